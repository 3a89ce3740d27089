import fs from 'node:fs';
import { expect, test } from 'vitest';
import type { LogRow } from '../../src-shared/contract/log';
import { BelayError } from '../../src-shared/errors';
import { quoteArgument } from '../../src-shared/filter/words';
import { editedHistory } from '../diff/edited-history';
import { Log } from '../log/support';
import type { Fixture } from '../support/fixture';
import { gitIsAtLeast } from '../support/git-version';
import { indexNow } from '../support/index';
import { anyChangeModifiers, anyChooser, anySettings, type Material } from './change-options';
import { Dice } from './dice';
import { askGit, UNTIMED } from './harness';
import { BRANCHES, FILES, RandomHistory, WORDS } from './history';
import { anyLimits, anyOrder, anyQuery, anyRevisions, forInstalledGit } from './queries';

const BATCH = 24;
const MAX_REPORTED = 30;

/** Set in the config, where a format has no say in which notes are searched. */
const FORMAT = 'tformat:%x01%H%gD%x02';

/** Git aborts, loses its path or gives up on these commands, which the manual lists. There is no answer to compare with. */
function gitBreaks(args: string[], stderr: string) {
  if (args.includes('-t') && /unable to read files to diff|is not a blob/.test(stderr)) return true;
  if (args.includes('-i') && /^BUG: .*needle/.test(stderr)) return true;
  // The window draws a graph where Git cannot.
  if (stderr.includes("and '--graph' cannot be used together")) return true;
  return args.includes('--full-diff') && stderr.includes('--follow requires exactly one pathspec');
}

/** Before 2.42, `log.follow` also took up a path with magic, and Git then aborted at the first new file. */
function withoutMagicFollow(args: string[]) {
  const hasLoneMagicPath = args.at(-2) === '--' && /^:[(!^]/.test(args.at(-1)!);
  return hasLoneMagicPath && !gitIsAtLeast(42) ? ['--no-follow', ...args] : args;
}

interface Subject extends Material {
  readonly repo: Fixture;
  readonly anyQuery: () => string[];
  readonly anyStart: () => string[];
}

function material(repo: Fixture, files: readonly string[], words: readonly string[]) {
  const objects = repo.lines('cat-file', '--batch-all-objects', '--batch-check');
  const blobs = objects.filter((line) => line.includes(' blob ')).map((line) => line.split(' ')[0]!);
  return { repo, files, words, blobs };
}

/** A tangled graph with bad clocks, and notes. */
function tangled(dice: Dice): Subject {
  const repo = RandomHistory.generate(dice);
  for (const ref of ['commits', 'commits', 'other'])
    repo.git('notes', `--ref=${ref}`, 'add', '-f', '-m', dice.pick(WORDS), dice.pick(repo.commits));
  const matching = () => [
    ...dice.maybe(0.3, `--format=${FORMAT}`, `--pretty=${FORMAT}%N`),
    ...dice.maybe(0.15, '--notes', '--no-notes', '--notes=other'),
    ...dice.maybe(0.1, '--no-mailmap', '--use-mailmap'),
    ...dice.maybe(
      0.1,
      '--decorate-refs=refs/tags',
      '--decorate-refs-exclude=refs/heads',
      '--clear-decorations',
    ),
    ...dice.maybe(0.25, '--parents', '--graph', '--reverse'),
  ];
  const reflog = () => [
    '-g',
    ...anyLimits(dice, repo, 0.05),
    dice.pick(['HEAD', ...BRANCHES.slice(0, 2)]),
    '--',
  ];
  return {
    ...material(repo, FILES, ['one', 'two', 'cache', 'e']),
    tracedFiles: repo.lines('ls-files'),
    anyQuery: () =>
      dice.chance(0.05)
        ? reflog()
        : [...matching(), ...dice.maybe(0.03, '--no-walk'), ...anyQuery(dice, repo)],
    anyStart: () => [...anyOrder(dice), ...anyLimits(dice, repo, 0.05), ...anyRevisions(dice, repo)],
  };
}

/** A simple graph with every kind of change: binary files, copies, rewrites, links, submodules, whitespace. */
function edited(dice: Dice, seed: number): Subject {
  const { repo, filesAt } = editedHistory(seed, 24);
  const files = [...filesAt(), ...filesAt(dice.below(24))].map(({ path }) => path);
  const anyStart = () => [
    ...anyOrder(dice),
    ...dice.maybe(0.3, '-3', '--skip=2', '--first-parent', '--author=Ada', '--graph', '--reverse'),
  ];
  return {
    ...material(repo, files, ['alpha', 'Gamma', 'total', 'void', '42']),
    tracedFiles: filesAt().map(({ path }) => path),
    anyQuery: () => [...anyStart(), '--', ...dice.maybe(0.4, 'src', '*.c', ...files)],
    anyStart,
  };
}

function anyWithChanges(dice: Dice, subject: Subject) {
  const { files, tracedFiles, anyQuery, anyStart } = subject;
  const kind = dice.pick(['chooser', 'chooser', 'chooser', 'chooser', 'modifiers', 'follow', 'lines']);
  if (kind === 'lines' && tracedFiles.length > 0) {
    const options = dice.maybe(
      0.5,
      '-2',
      '--first-parent',
      '--no-merges',
      '--graph',
      '--no-renames',
      '-M90%',
      '-s',
    );
    return [`-L${dice.pick(['1,1', '1,3', '1,'])}:${dice.pick(tracedFiles)}`, ...options];
  }
  const modifiers = anyChangeModifiers(dice);
  if (kind === 'follow') {
    const chooser = dice.chance(0.25) ? anyChooser(dice, subject) : [];
    return ['--follow', ...modifiers, ...chooser, ...anyStart(), '--', dice.pick(files)];
  }
  return [...modifiers, ...(kind === 'modifiers' ? [] : anyChooser(dice, subject)), ...anyQuery()];
}

/** Gives a test of whether a list has a commit above one of its descendants. */
function orderCheck(repo: Fixture) {
  const ancestors = new Map<string, Set<string>>();
  const times = new Map<string, number>();
  let isSkewed = false;
  for (const line of repo.lines(
    'rev-list',
    '--all',
    '--reflog',
    '--topo-order',
    '--reverse',
    '--timestamp',
    '--parents',
  )) {
    const [time, oid, ...parents] = line.split(' ');
    times.set(oid!, Number(time));
    isSkewed ||= parents.some((parent) => times.get(parent)! >= Number(time));
    ancestors.set(oid!, new Set(parents.flatMap((parent) => [parent, ...ancestors.get(parent)!])));
  }
  const hasParentFirst = (list: string[]) =>
    list.some((oid, at) => list.slice(0, at).some((above) => ancestors.get(oid)?.has(above)));
  return { isSkewed, hasParentFirst };
}

function windowsList(log: Log, line: string) {
  try {
    const { rows, notices } = log.page(line);
    return notices.length > 0 ? notices.join(' ') : rows.map(({ oid }: LogRow) => oid);
  } catch (error) {
    if (error instanceof BelayError) return error.message;
    throw error;
  }
}

/**
 * Every history is tried bare, then with the cache or a commit-graph, and then with both.
 * `BELAY_CASES` sets the number of commands, and `BELAY_SEED` the first history.
 */
test('a pasted command lists the same commits in the window as in Git, in the same order', UNTIMED, () => {
  const cases = Number(process.env.BELAY_CASES ?? 760);
  const failures: string[] = [];
  const counts = { run: 0, withChanges: 0, answered: 0, inOrder: 0 };
  for (let seed = Number(process.env.BELAY_SEED ?? 0); counts.run < cases; seed++) {
    const dice = new Dice(seed);
    const isEdited = seed % 4 === 3;
    const subject = isEdited ? edited(dice, seed) : tangled(dice);
    const { repo } = subject;
    fs.appendFileSync(repo.path('.git/config'), anySettings(dice));
    const { isSkewed, hasParentFirst } = orderCheck(repo);
    const steps = [() => {}, () => indexNow(repo), () => repo.git('commit-graph', 'write', '--reachable')];
    for (const [round, prepare] of [steps[0]!, ...dice.shuffled(steps.slice(1))].entries()) {
      prepare();
      const log = new Log(repo);
      const hasChanges = Array.from({ length: BATCH }, () => dice.chance(isEdited ? 0.8 : 0.25));
      const batch = hasChanges.map((has) =>
        forInstalledGit([
          'log',
          ...withoutMagicFollow(has ? anyWithChanges(dice, subject) : subject.anyQuery()),
        ]),
      );
      const answers = askGit(
        repo,
        batch.map((args) => ({ args: ['-c', `format.pretty=${FORMAT}`, ...args] })),
      );
      for (const [index, git] of answers.entries()) {
        const args = batch[index]!;
        const line = ['git', ...args.slice(args.indexOf('log')).map(quoteArgument)].join(' ');
        // Under -m a merge has a header for each parent.
        const headers = [...git.stdout.toString('latin1').matchAll(/\x01([0-9a-f]{40}.*?)\x02/g)].map(
          ([, text]) => text!,
        );
        const expected = [...new Set(headers)].map((text) => text.slice(0, 40));
        const actual = windowsList(log, line);
        if (gitBreaks(args, git.stderr)) continue;
        counts.run++;
        counts.withChanges += Number(hasChanges[index]);
        let isRight = git.status !== 0 && typeof actual === 'string';
        if (git.status === 0 && typeof actual !== 'string') {
          // The window keeps children above parents, which Git's default order does only while clocks are right.
          const isSorted = args.some((word) => /^(--graph|--[a-z-]+-order|-L.*)$/.test(word));
          const forwards = args.includes('--reverse') ? [...expected].reverse() : expected;
          const keepsOrder = args.includes('-g') || ((isSorted || !isSkewed) && !hasParentFirst(forwards));
          const spell = (list: string[]) => (keepsOrder ? list : [...list].sort()).join();
          isRight = spell(actual) === spell(expected);
          counts.answered += Number(expected.length > 0);
          counts.inOrder += Number(keepsOrder && expected.length > 1);
        }
        if (isRight) continue;
        const brief = (list: string[] | string) =>
          typeof list === 'string' ? list : list.map((oid) => oid.slice(0, 4)).join(' ');
        failures.push(
          `${seed}.${round}: ${line}\n  git: ${brief(expected)} ${git.stderr.trim()}\n  window: ${brief(actual)}`,
        );
        if (process.env.BELAY_KEEP)
          fs.cpSync(repo.dir, `${process.env.BELAY_KEEP}/${seed}.${round}`, { recursive: true });
      }
    }
  }
  if (process.env.BELAY_CASES) console.log(counts);
  expect(failures.length, failures.slice(0, MAX_REPORTED).join('\n')).toBe(0);
  // Agreeing on errors and empty lists would prove little.
  expect(counts.answered / counts.run).toBeGreaterThan(0.4);
  expect(counts.inOrder / counts.run).toBeGreaterThan(0.15);
  expect(counts.withChanges / counts.run).toBeGreaterThan(1 / 3);
});
