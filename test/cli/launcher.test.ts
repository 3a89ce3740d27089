import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../support/fixture';

const BELAY = path.resolve(import.meta.dirname, '../../dist/belay.cjs');

test('compiled code is kept, added to by a new option, and replaced when damaged', () => {
  const repo = build('a-b main');
  const folder = path.join(repo.env.BELAY_CACHE_DIR, 'code');
  const file = () => path.join(folder, fs.readdirSync(folder)[0]);
  const keptAfter = (...args: string[]) => {
    const output = execFileSync(process.execPath, [BELAY, ...args], { cwd: repo.dir, env: repo.env });
    expect(output).toEqual(repo.run(args).stdout);
    return fs.readFileSync(file());
  };
  const first = keptAfter('log', '--grep=a');
  expect(keptAfter('log', '--grep=b').equals(first)).toBe(true);
  const second = keptAfter('log', '--stat');
  expect(second.length).toBeGreaterThan(first.length);
  expect(keptAfter('log', '--grep=a', '--stat').equals(second)).toBe(true);

  fs.writeFileSync(file(), second.subarray(0, 5000));
  expect(keptAfter('log', '--grep=a').length).toBeGreaterThan(5000);
});
