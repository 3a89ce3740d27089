import { test } from 'vitest';
import { gitIsAtLeast } from '../support/git-version';
import { expectGitsAnswers, UNTIMED } from './harness';
import { BRANCHES, FILES, WORDS } from './history';
import { anyCommit, anyLimits, anyPaths, anyQuery, anyRevisions, forInstalledGit } from './queries';

test('rev-list and log list the commits that Git does', UNTIMED, () =>
  expectGitsAnswers(600, (dice, history) => {
    const log = [
      'log',
      ...dice.maybe(0.25, '--graph'),
      ...dice.pick([['--format=%m %H %P %S'], ['--oneline', '--source'], ['--format=%H']]),
    ];
    const command = dice.chance(0.4) ? log : ['rev-list', ...dice.maybe(0.1, '--count', '--timestamp')];
    const query = anyQuery(dice, history);
    const options = [
      ...dice.maybe(0.5, '--parents', '--parents', '--parents', '--children'),
      ...dice.maybe(0.08, '--reverse'),
      ...dice.maybe(0.04, '--no-walk', '--no-walk=unsorted'),
    ];
    return forInstalledGit([...command, ...options, ...query], history.hasGraph);
  }),
);

test('first parents are sorted as by Git', UNTIMED, () =>
  expectGitsAnswers(150, (dice, history) => {
    const args = [
      ...dice.pick([
        ['log', '--format=%m %H %P %S'],
        ['log', '--format=%m %H %P %S', '--graph'],
        ['rev-list', '--parents', '--timestamp'],
      ]),
      '--first-parent',
      dice.pick(['--topo-order', '--date-order', '--author-date-order']),
      ...dice.maybe(0.5, '--boundary'),
      ...anyQuery(dice, history),
    ];
    return forInstalledGit(args, history.hasGraph);
  }),
);

test('reflogs are walked as Git walks them', UNTIMED, () =>
  expectGitsAnswers(100, (dice, history) => {
    const selector = () => dice.maybe(0.3, '@{1}', '@{0}', `@{${dice.pick(history.times)}}`).join('');
    const refs = dice.several(
      0,
      3,
      () => dice.pick(['HEAD', '@', 'heads/topic', 'refs/heads/main', ...BRANCHES]) + selector(),
    );
    const options = [
      // With this one, Git gives every commit the last entry of the reflog.
      ...anyLimits(dice, history, 0.06).filter((word) => !word.startsWith('--max-count-oldest')),
      ...dice.maybe(0.2, `--grep-reflog=${dice.pick(['checkout', '^reset', ...WORDS])}`),
      ...dice.maybe(0.15, '--parents', '--reverse', '--topo-order', '--full-history', '--branches', '^side'),
    ];
    return [
      'log',
      '-g',
      '--format=%H %P %gD %gd %gs',
      ...options,
      ...refs,
      '--',
      ...(dice.chance(0.2) ? anyPaths(dice) : []),
    ];
  }),
);

test('bisection finds the midpoints that Git does', UNTIMED, () =>
  expectGitsAnswers(100, (dice, history) => {
    const mode = dice.pick([
      ['--bisect'],
      ['--bisect-vars'],
      ['--bisect-all'],
      ['--bisect-all', '--bisect-vars'],
    ]);
    const range = [
      ...dice.several(1, 2, () => anyCommit(dice, history)),
      ...dice.maybe(0.6, `^${dice.pick(history.commits)}`),
    ];
    const options = dice.maybe(0.3, '--first-parent', '--full-history', '--topo-order', '--parents');
    return ['rev-list', ...mode, ...options, ...range, '--', ...(dice.chance(0.3) ? anyPaths(dice) : [])];
  }),
);

test('objects are listed and filtered as by Git', UNTIMED, () =>
  expectGitsAnswers(150, (dice, history) => {
    const types = ['commit', 'tree', 'blob', 'tag'].map((type) => `object:type=${type}`);
    const specs = [
      'blob:none',
      'blob:limit=76',
      'tree:0',
      'tree:1',
      'tree:2',
      'tree:3',
      'sparse:oid=patterns',
    ];
    const [one, other] = dice.shuffled([...specs, dice.pick(types)]);
    const filters = dice.pick([[], [one], [one], [one, other], [`combine:${one}+${other}`]]);
    const object = () =>
      dice.pick(['main^{tree}', 'topic:', 'main:dir', `main:${dice.pick(FILES)}`, 'tree', 'patterns']);
    const args = [
      'rev-list',
      dice.pick(['--objects', '--objects', '--objects-edge', '--objects-edge-aggressive']),
      ...filters.map((filter) => `--filter=${filter}`),
      ...dice.maybe(0.4, '--filter-print-omitted'),
      ...dice.maybe(0.2, '--filter-provided-objects'),
      ...dice.maybe(0.2, '--in-commit-order'),
      ...(gitIsAtLeast(55) ? dice.maybe(0.2, '-z') : []),
      ...dice.maybe(0.2, '--no-object-names', '--count', '--disk-usage', '--disk-usage=human', '--quiet'),
      ...dice.maybe(
        0.2,
        '--topo-order',
        '--reverse',
        '--indexed-objects',
        ...(gitIsAtLeast(43) ? ['--unpacked'] : []),
      ),
      ...anyLimits(dice, history, 0.04),
      ...anyRevisions(dice, history),
      ...dice.maybe(0.25, object(), `^${object()}`),
      '--',
      ...(dice.chance(0.15) ? [dice.pick([...anyPaths(dice), 'd*', 'dir/*.c', ':!d*', ':!dir/sub'])] : []),
    ];
    // Git lists what it omitted in the order of its hash table.
    const normalize = (output: string) =>
      output.replace(/((?<=^|\0)~.*\n)+/m, (lines) => lines.split('\n').sort().join('\n'));
    return { args: forInstalledGit(args, history.hasGraph), normalize };
  }),
);
