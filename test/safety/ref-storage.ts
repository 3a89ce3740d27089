import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Fixture, type RunOptions, tempDir } from '../support/fixture';
import { gitIsAtLeast } from '../support/git-version';

const STAND_IN = path.join(__dirname, 'reftable-git.cjs');
const { filesEnvironment, writeTable } = createRequire(STAND_IN)(STAND_IN);

/** `git refs migrate` came with 2.46. */
export const HAS_REFTABLES = gitIsAtLeast(46);

/** Belay finds the stand-in on its PATH, while the test's own commands reach the file refs behind it. */
class StandInFixture extends Fixture {
  override run(args: string[], options: RunOptions = {}) {
    const env = { ...options.env, ...filesEnvironment(this.dir), PATH: process.env.PATH! };
    const result = super.run(args, { ...options, env });
    writeTable(this.path('.git'));
    return result;
  }
}

/** A copy of a repository with loose refs, which keeps them in the given way. */
export function copyWithStorage(source: Fixture, storage: 'files' | 'reftable') {
  const standsIn = storage === 'reftable' && !HAS_REFTABLES;
  const repo = new (standsIn ? StandInFixture : Fixture)(tempDir());
  fs.cpSync(source.dir, repo.dir, { recursive: true });
  fs.mkdirSync(repo.path('.git/hooks'), { recursive: true });
  for (const [name, oid] of source.names) repo.names.set(name, oid);
  if (standsIn) useStandIn(repo);
  else if (storage === 'reftable') repo.git('refs', 'migrate', '--ref-format=reftable');
  repo.git('update-index', '-q', '--refresh');
  return repo;
}

export function hook(repo: Fixture, name: string, script: string) {
  repo.write(`.git/hooks/${name}`, `#!/bin/sh\n${script}\n`);
  fs.chmodSync(repo.path('.git/hooks', name), 0o755);
}

function useStandIn(repo: Fixture) {
  repo.write('.git/files/config', '[include]\npath = ../config\n');
  for (const name of ['HEAD', 'refs', 'logs'])
    fs.renameSync(repo.path('.git', name), repo.path('.git/files', name));
  for (const name of ['objects', 'hooks']) fs.symlinkSync(`../${name}`, repo.path('.git/files', name));
  repo.write('.git/HEAD', 'ref: refs/heads/.invalid\n');
  repo.write('.git/refs/heads', '');
  fs.appendFileSync(
    repo.path('.git/config'),
    '[core]\nrepositoryFormatVersion = 1\n[extensions]\nrefStorage = reftable\n',
  );
  const bin = tempDir();
  const script = `#!/bin/sh
    [ "$1" = -C ] && exec '${process.execPath}' '${STAND_IN}' '${repo.env.PATH}' "$@"
    [ "$1" = version ] && exec echo git version 2.46.0
    PATH='${repo.env.PATH}' exec git "$@"`;
  fs.writeFileSync(path.join(bin, 'git'), script, { mode: 0o755 });
  repo.env.PATH = bin + path.delimiter + repo.env.PATH;
}
