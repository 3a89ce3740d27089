import path from 'node:path';
import { EMPTY_QUERY, nameTerm } from '../../../src-shared/query/query';
import { readTextFile, statFile } from '../../base/files';
import { NO_COMMIT } from '../../history/commit-queue';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { startWalk } from '../walk';
import { Bisection, stepsLeft } from './midpoint';
import { type BisectRefs, readBisectRefs } from './refs';

/** What is known in a hunt for the first bad commit. */
export interface Verdicts {
  readonly bad: Oid;
  readonly good: readonly Oid[];
  /** Commits that cannot be tested. */
  readonly skipped?: readonly Oid[];
  readonly paths?: readonly string[];
  readonly firstParent?: boolean;
}

export interface BisectState {
  /** Newest first. None means that a good commit reaches the bad one; one is the first bad commit. */
  readonly suspects: Int32Array;
  /** The commit to test next; `NO_COMMIT` if no test can tell more. */
  readonly midpoint: CommitId;
  /** Roughly how many tests will follow that one. */
  readonly steps: number;
}

export function bisect(commits: CommitTable, verdicts: Verdicts): BisectState {
  const { bad, good, skipped = [], paths = [], firstParent = false } = verdicts;
  const revisions = [nameTerm(bad), ...good.map((oid) => nameTerm(oid, true))];
  const query = { ...EMPTY_QUERY, revisions, paths, firstParent };
  const { frontier, candidates } = startWalk(commits, query, { narrow: (range) => range });
  const bisection = new Bisection(frontier, candidates.list!);
  const { suspects } = bisection;

  const untestable = new Set([bad, ...skipped].map((oid) => commits.peel(oid)));
  let midpoint = suspects.length > 1 ? bisection.midpoint() : NO_COMMIT;
  if (untestable.has(midpoint) && midpoint !== NO_COMMIT)
    midpoint = bisection.ranked().find((commit) => !untestable.has(commit)) ?? NO_COMMIT;
  return { suspects, midpoint, steps: stepsLeft(suspects.length) };
}

export interface BisectInProgress extends Required<Omit<Verdicts, 'bad'>>, Pick<BisectRefs, 'terms'> {
  /** Null until a commit has been marked bad. */
  readonly bad: Oid | null;
}

/** The `git bisect` that is under way in this worktree, if any. */
export function readBisection(repo: Repository): BisectInProgress | null {
  const file = (name: string): string => path.join(repo.gitDir, name);
  const { terms, bad, good, skipped } = readBisectRefs(repo);
  if (!statFile(file('BISECT_START')) && bad.length + good.length === 0) return null;
  // The file holds the paths as a shell's words, each in single quotes.
  const quoted = readTextFile(file('BISECT_NAMES'))?.match(/(?:'[^']*'|\\.)+/g) ?? [];
  const words = quoted.map((word) => word.replace(/'([^']*)'|\\(.)/g, '$1$2'));
  return {
    terms,
    bad: bad[0]?.oid ?? null,
    good: good.map(({ oid }) => oid),
    skipped: skipped.map(({ oid }) => oid),
    paths: words[0] === '--' ? words.slice(1) : words,
    firstParent: statFile(file('BISECT_FIRST_PARENT')) !== null,
  };
}
