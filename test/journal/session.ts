import { copyWithStorage, HAS_REFTABLES } from '../safety/ref-storage';
import { Fixture, tempDir } from '../support/fixture';
import { seeded } from '../support/seeded';

export interface Record {
  readonly time: number;
  readonly command: string;
  readonly refs: { [name: string]: string };
}

export const refsOf = (repo: Fixture) =>
  Object.fromEntries(
    repo
      .lines('for-each-ref', '--format=%(if)%(symref)%(then)%(else)%(refname) %(objectname)%(end)')
      .map((line) => line.split(' ')),
  );

/** A clone in which random commands were run, a minute apart, with its refs after each. A command may fail. */
export function randomSession(seed: number, steps: number, storage: 'files' | 'reftable') {
  const standsIn = storage === 'reftable' && !HAS_REFTABLES;
  const { below, pick } = seeded(seed);
  const host = Fixture.init();
  host.commit('root', { files: { f0: '0\n', f1: '0\n', f2: '0\n' } });
  host.git('branch', 'shared');
  host.git('config', 'receive.denyCurrentBranch', 'ignore');
  const repo = new Fixture(tempDir());
  repo.clock = host.clock + 60;
  repo.git(
    'clone',
    '-q',
    '--template=',
    ...(HAS_REFTABLES ? [`--ref-format=${storage}`] : []),
    host.dir,
    '.',
  );
  // By the real clock every entry is old enough to expire.
  repo.git('config', 'maintenance.auto', 'false');
  const records: Record[] = [{ time: repo.clock, command: 'clone', refs: refsOf(repo) }];
  let [serial, worktree] = [0, ''];
  const git = (...args: string[]) => {
    repo.clock += 60;
    const { status } = repo.run(args);
    records.push({ time: repo.clock, command: args.join(' '), refs: refsOf(repo) });
    return status === 0;
  };
  const name = () => pick(['main', 'a', 'b', 'c', 'x/y', 'shared']);
  const edit = () => {
    repo.write(below(4) ? `new${serial++}` : `f${below(3)}`, `${serial++}\n`);
    repo.git('add', '-A');
  };
  const commit = (...flags: string[]) => (edit(), git('commit', '-q', '-m', `work ${serial}`, ...flags));
  /** After a conflict: gives up, or settles it and goes on. */
  const finish = (command: string) => {
    for (let left = 5; left > 0 && below(3); left--) {
      repo.git('add', '-A');
      if (git(command, '--continue')) return;
    }
    git(command, '--abort');
  };
  const onHost = (...flags: string[]) => {
    const branch = pick(['main', 'shared']);
    host.clock = repo.clock;
    const made = host.git(
      'commit-tree',
      '-m',
      `host ${serial++}`,
      ...flags.map((flag) => flag.replace('@', branch)),
      `${branch}^{tree}`,
    );
    host.git('update-ref', `refs/heads/${branch}`, made);
  };
  const moves = [
    commit,
    commit,
    commit,
    commit,
    commit,
    () => commit('--amend'),
    () => git('switch', '-q', name()),
    () => git('switch', '-q', name()),
    () => git('switch', '-q', pick(['-c', '-C']), name()),
    () => git('switch', '-q', '--detach', pick(['HEAD', 'HEAD~1'])),
    () => git('branch', '-f', name(), pick(['HEAD', name()])),
    () => git('branch', '-D', name()),
    () => git('branch', pick(['-m', '-c']), name(), name()),
    () => git('reset', '-q', '--hard', pick(['HEAD~1', 'HEAD~2', name()])),
    () => git('merge', '-q', name()) || finish('merge'),
    () => git('rebase', '-q', name()) || finish('rebase'),
    () => git('rebase', '-q', name(), name()) || finish('rebase'),
    () => git('rebase', '-q', '--update-refs', name()) || finish('rebase'),
    () => git('cherry-pick', name()) || finish('cherry-pick'),
    () => git('revert', '--no-edit', 'HEAD') || finish('revert'),
    () => (onHost('-p', '@'), git('fetch', '-q')),
    () => (onHost('-p', 'main'), git('fetch', '-q')),
    () => (onHost('-p', '@'), git('pull', '-q', '--rebase', 'origin', 'main') || finish('rebase')),
    () => git('push', '-qf', 'origin', name()),
    () => git('tag', ...pick([[], ['-m', 'note']]), `v${serial++}`),
    () => (edit(), git('stash', '-q')),
    () => git('stash', 'drop', '-q'),
    // The stand-in for a reftable knows one worktree.
    () =>
      standsIn ||
      (worktree
        ? git('-C', worktree, 'commit', '-q', '--allow-empty', '-m', 'elsewhere')
        : git('worktree', 'add', '-q', '-b', 'other', (worktree = tempDir()))),
  ];
  for (let step = 0; step < steps; step++) pick(moves)();
  return { repo: standsIn ? copyWithStorage(repo, storage) : repo, records };
}
