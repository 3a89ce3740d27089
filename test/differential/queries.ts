import { gitIsAtLeast } from '../support/git-version';
import type { Dice } from './dice';
import { BRANCHES, FILES, type RandomHistory, REMOTE_BRANCHES, TAGS, WORDS } from './history';

/* The parts of a random query. A test of output or diffs puts its own options in front of `anyQuery`. */

export function anyCommit(dice: Dice, history: RandomHistory) {
  if (dice.chance(0.3)) return dice.pick(history.commits).slice(0, dice.pick([8, 40]));
  const ref = dice.pick(['HEAD', ...BRANCHES, ...BRANCHES, ...TAGS, ...REMOTE_BRANCHES]);
  return ref + dice.maybe(0.12, '^', '~2', '^0', '^{commit}', '~1^').join('');
}

export function anyRevisions(dice: Dice, history: RandomHistory): string[] {
  const commit = () => anyCommit(dice, history);
  const set = () =>
    dice.pick([
      ['--all'],
      ['--all'],
      ['--branches'],
      ['--tags'],
      ['--remotes'],
      ['--branches=feature', '--remotes=*/t*'],
      ['--glob=heads/[mt]*'],
      ['--exclude=main', '--branches'],
      ['--exclude=refs/heads/*', '--exclude=HEAD', '--all'],
    ]);
  return dice.pick([
    () => ['main'],
    () => dice.several(1, 3, commit),
    set,
    set,
    () => [`${commit()}..${dice.pick(['main', '', commit()])}`],
    () => [`${commit()}...${commit()}`],
    () => dice.shuffled([...dice.several(1, 3, commit), ...dice.several(1, 2, () => `^${commit()}`)]),
    () => [...set(), '--not', ...(dice.chance(0.7) ? [commit()] : set()), '--not'],
    () => [commit() + dice.pick(['^!', '^@', '^-', '^-2']), ...dice.maybe(0.3, commit())],
  ])();
}

export function anyPaths(dice: Dice) {
  const specs = [
    ...FILES,
    'dir',
    'dir/',
    'other/sub',
    '.',
    '*.c',
    ':!dir',
    ':(icase)A.TXT',
    ':(glob)**/e.txt',
    'none',
  ];
  return dice.several(1, 2, () => dice.pick(specs));
}

export function anyOrder(dice: Dice) {
  return dice.maybe(0.45, '--topo-order', '--date-order', '--author-date-order');
}

/** `density` is the chance of each kind of limit. */
export function anyLimits(dice: Dice, history: RandomHistory, density: number) {
  const time = () => dice.pick(history.times);
  const person = () =>
    dice.pick(['Ada', 'zoë', 'Zoë', 'example.com', 'build[bot]', '^a', 'org>$', 'Ada|bot']);
  const grep = () => `--grep=${dice.pick([...WORDS, '^c1', 'fix$', 'a.*e', 'fix\\|leak', '^$'])}`;
  const messages = () => [
    ...dice.several(1, 2, grep),
    ...dice.maybe(0.3, '--all-match'),
    ...dice.maybe(0.3, '--invert-grep'),
  ];
  return [
    ...dice.maybe(
      density,
      `-${dice.below(8)}`,
      `--max-count=${dice.below(20)}`,
      ...(gitIsAtLeast(55) ? [`--max-count-oldest=${dice.below(9)}`] : []),
    ),
    // Under wrong clocks Git lists commits that are not maximal.
    ...(gitIsAtLeast(55) && history.hasRightClocks ? dice.maybe(density, '--maximal-only') : []),
    ...dice.maybe(density, `--skip=${dice.below(5)}`),
    ...dice.maybe(density, `--since=${time()}`, `--max-age=${time()}`, `--since-as-filter=@${time()} +0000`),
    ...dice.maybe(density, `--until=${new Date(time() * 1000).toISOString()}`, `--min-age=${time()}`),
    ...dice.maybe(density, `--author=${person()}`, `--committer=${person()}`),
    ...dice.maybe(density / 3, `--author=${person()}`),
    ...(dice.chance(density) ? messages() : []),
    ...dice.maybe(density * 2, '-i', '-E', '-F'),
    ...dice.maybe(
      density,
      '--merges',
      '--no-merges',
      '--min-parents=1',
      '--max-parents=2',
      '--min-parents=3',
    ),
    ...dice.maybe(density, '--first-parent'),
    ...dice.maybe(density, '--exclude-first-parent-only'),
    ...dice.maybe(density, '--boundary'),
  ];
}

export function anySimplification(dice: Dice, history: RandomHistory) {
  return [
    ...dice.maybe(0.5, '--full-history', '--simplify-merges'),
    ...dice.maybe(0.1, '--simplify-by-decoration'),
    ...dice.maybe(0.15, '--sparse', '--sparse', '--dense'),
    ...dice.maybe(0.15, '--show-pulls'),
    ...dice.maybe(0.12, '--remove-empty'),
    ...dice.maybe(0.1, '--ancestry-path', `--ancestry-path=${anyCommit(dice, history)}`),
  ];
}

export function anySides(dice: Dice) {
  // Before 2.50, one side alone was kept only if the range had a merge base.
  const alone = gitIsAtLeast(50) ? [['--left-only'], ['--right-only']] : [];
  const sides = [
    ['--cherry'],
    ['--cherry-mark'],
    ['--cherry-pick'],
    ['--cherry-pick', '--left-only'],
    [],
    ...alone,
  ];
  return [...dice.maybe(0.6, '--left-right'), ...dice.pick(sides)];
}

/** Options, revisions, a `--` and perhaps paths: arguments that both `log` and `rev-list` take. */
export function anyQuery(dice: Dice, history: RandomHistory): string[] {
  const comparesSides = dice.chance(0.2);
  const revisions = comparesSides
    ? [`${anyCommit(dice, history)}...${anyCommit(dice, history)}`]
    : anyRevisions(dice, history);
  const paths = dice.chance(0.5) ? anyPaths(dice) : [];
  const options = [
    ...anyOrder(dice),
    ...anyLimits(dice, history, dice.pick([0.03, 0.1, 0.2])),
    ...(comparesSides ? anySides(dice) : []),
    ...(dice.chance(paths.length > 0 ? 0.8 : 0.3) ? anySimplification(dice, history) : []),
  ];
  return [...dice.shuffled(options), ...revisions, '--', ...paths];
}

/** Takes out of a command the points on which Belay and the installed Git are of different versions. */
export function forInstalledGit(args: string[], hasGraph = true) {
  const has = (pattern: RegExp) => args.some((word) => pattern.test(word));
  if (gitIsAtLeast(55)) {
    // It loses the boundary of the oldest commits.
    if (has(/^--max-count-oldest/)) args = args.filter((word) => word !== '--boundary');
    // It heeds no paths under --no-walk, and reads no parent there.
    const readsParents = args.at(-1) !== '--' || has(/^--(boundary|simplify-by-decoration)$/);
    return readsParents ? args.filter((word) => !word.startsWith('--no-walk')) : args;
  }
  // Git 2.39 scrambles a walk that undoes --no-walk=unsorted.
  const resumes = has(/^(-\d|--max-count|--not|\^)|\.\.|\^[!-]/);
  const kept = args.map((word) => (resumes && word === '--no-walk=unsorted' ? '--no-walk' : word));
  const sortsFirstParents = has(/^--(graph|[a-z-]+-order)$/) && has(/^--first-parent$/);
  // These have the whole range read before it is sorted, so the commit-graph plays no part.
  const readsRange = has(/^--(simplify-|ancestry-path|cherry|(left|right)-only$|children$)/);
  return sortsFirstParents && hasGraph && !readsRange ? withoutReadingOrder(kept) : kept;
}

/**
 * With a commit-graph, Git 2.39 reads second parents later than 2.55. That shows in sources, boundaries and rewritten
 * parents, in a range with paths or `--exclude-first-parent-only`, and where `--since` or `--remove-empty` ends a line.
 * test/revision/first-parent.test.ts has 2.55's answers.
 */
function withoutReadingOrder(args: string[]) {
  const hasPaths = args.includes('--') && args.at(-1) !== '--';
  const isRange = args.some((word) => /^(--not$|\^)|^[^-].*(\.\.|\^[!-])/.test(word));
  const endsEarly = args.some((word) => /^--(since=|after=|max-age=|remove-empty$)/.test(word));
  if ((hasPaths && isRange) || endsEarly)
    return args.filter((word) => !/^--(graph|[a-z-]+-order)$/.test(word));
  return args.flatMap((word) => {
    if (isRange && word === '--exclude-first-parent-only') return [];
    if (word === '--source' || word === '--boundary' || (hasPaths && word === '--parents')) return [];
    return hasPaths && word === '--graph' ? '--topo-order' : word.replace('%S', '');
  });
}
