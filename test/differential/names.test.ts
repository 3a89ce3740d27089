import { test } from 'vitest';
import { gitIsAtLeast } from '../support/git-version';
import type { Dice } from './dice';
import { expectGitsAnswers, UNTIMED } from './harness';
import { BRANCHES, FILES, type RandomHistory, TAGS, WORDS } from './history';
import { anyCommit } from './queries';

function anyName(dice: Dice, history: RandomHistory): string {
  const search = () => dice.pick([...WORDS, '^c1', '!-fix', 'leak.*docs', '!x', '^fix', 'docs$', '(']);
  const logged = () =>
    `@{${dice.pick([0, 1, 2, 9, dice.pick(history.times), '2023-11-14 22:20:00 +0000', 'now'])}}`;
  const start = dice.pick([
    () =>
      dice.pick([
        ...BRANCHES,
        ...TAGS,
        'HEAD',
        '@',
        'tree',
        'patterns',
        'origin',
        'heads/main',
        'refs/tags/v1',
        'mian',
      ]),
    () => anyCommit(dice, history),
    () => `v1-3-g${dice.pick(history.commits).slice(0, 7).toUpperCase()}`,
    () => dice.pick(['', 'HEAD', '@', 'main', 'topic', 'side', '@{-1}']) + logged(),
    () =>
      dice.pick(['', 'HEAD', '@', 'main', 'side', 'topic']) + dice.pick(['@{u}', '@{UPSTREAM}', '@{push}']),
    () => `@{-${dice.below(3)}}`,
  ])();
  const steps = [
    '^',
    '~',
    '^2',
    '~2',
    '^0',
    '~0',
    '^{}',
    '^{commit}',
    '^{tree}',
    '^{tag}',
    '^{object}',
    '^{blob}',
    '^{/}',
  ];
  const name =
    start + dice.several(0, dice.below(3), () => dice.pick([...steps, `^{/${search()}}`])).join('');
  const path = dice.pick([
    ...FILES,
    'dir',
    'dir/',
    '',
    './a.txt',
    'dir/../a.txt',
    './dir/../a.txt',
    '../a.txt',
    'a.txt/',
  ]);
  return dice.chance(0.75)
    ? name
    : dice.pick([`${name}:${path}`, `:${path}`, `:0:${path}`, `:2:${path}`, `:/${search()}`]);
}

test('rev-parse reads names as Git does', UNTIMED, () =>
  expectGitsAnswers(300, (dice, history) => {
    const name = () => anyName(dice, history);
    const commit = () => anyCommit(dice, history);
    const word = () =>
      dice.pick([
        name,
        name,
        name,
        () => `^${name()}`,
        () => dice.pick([commit(), '']) + dice.pick(['..', '...']) + dice.pick([commit(), '']),
        () => commit() + dice.pick(['^@', '^!', '^-', '^-2']),
        () =>
          dice.pick([
            '--all',
            '--branches',
            '--tags=v*',
            '--glob=remotes',
            '--exclude=main',
            '--bisect',
            '--not',
          ]),
        () => dice.pick(['--', 'dir', '-3', '--stat', '--parents', '--since=1700000000', '--end-of-options']),
      ])();
    const options = [
      ...dice.maybe(0.25, '--verify', '--short', '--short=10'),
      ...dice.maybe(0.1, '-q'),
      ...dice.maybe(0.3, '--symbolic', '--symbolic-full-name', '--abbrev-ref', '--abbrev-ref=loose'),
      ...dice.maybe(0.15, '--revs-only', '--no-revs', '--flags', '--no-flags', '--sq'),
      ...(dice.chance(0.1) ? ['--default', 'topic'] : []),
    ];
    const words = dice.several(1, 1 + dice.below(3), word);
    // Git 2.39 is not quiet about a missing upstream.
    const canBeQuiet = gitIsAtLeast(41) || !/@\{(u|upstream|push)\}/i.test(words.join());
    return ['rev-parse', ...options.filter((option) => option !== '-q' || canBeQuiet), ...words];
  }),
);

test('merge-base finds what Git does', UNTIMED, () =>
  expectGitsAnswers(150, (dice, history) => {
    const commit = () => dice.pick(history.commits);
    return dice.pick([
      () => ['merge-base', ...dice.maybe(0.7, '--all'), ...dice.several(2, 3, commit)],
      () => ['merge-base', '--all', ...dice.several(1, 2, () => anyCommit(dice, history))],
      () => ['merge-base', '--octopus', ...dice.maybe(0.7, '-a'), ...dice.several(1, 4, commit)],
      () => ['merge-base', '--independent', ...dice.several(1, 6, commit)],
      () => ['merge-base', '--is-ancestor', commit(), commit()],
      () => ['merge-base', '--fork-point', dice.pick([...BRANCHES, 'HEAD']), ...dice.maybe(0.8, commit())],
    ])();
  }),
);
