import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Fixture, tempDir } from './fixture';

/** Unpacks the repositories that only a newer Git can write, with the answers that Git 2.55 gave for them. */
export function unpackNewerFormats() {
  const root = tempDir();
  execFileSync('tar', [
    '-xzf',
    path.join(import.meta.dirname, '../fixtures/newer-formats.tar.gz'),
    '--no-same-owner',
    '-C',
    root,
  ]);
  const expected: { repo: string; args: string[]; stdout: string }[] = JSON.parse(
    fs.readFileSync(path.join(root, 'expected.json'), 'utf8'),
  );
  return { expected, fixture: (name: string) => new Fixture(path.join(root, name)) };
}
