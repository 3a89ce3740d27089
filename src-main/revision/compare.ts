import { EMPTY_QUERY, nameTerm, type Query } from '../../src-shared/query/query';
import type { CommitId, CommitTable } from '../history/commit-table';
import { runQuery } from './walk';

export interface Comparison {
  /** Commits that only `tip` has, and those that only `base` has. */
  readonly ahead: number;
  readonly behind: number;
  /** How many of those ahead make a change that `base` has under another id. Zero unless asked for. */
  readonly applied: number;
}

/** The query that shows a comparison: `base` is the left side. */
export function comparisonQuery(base: string, tip: string): Query {
  return { ...EMPTY_QUERY, revisions: [nameTerm(`${base}...${tip}`)], leftRight: true, cherry: 'mark' };
}

/** `findApplied` compares patches, which costs far more than counting does. */
export function compareCommits(
  commits: CommitTable,
  base: CommitId,
  tip: CommitId,
  { findApplied = false }: { readonly findApplied?: boolean } = {},
): Comparison {
  const query = comparisonQuery(commits.oid(base), commits.oid(tip));
  const { list, walk } = runQuery(commits, findApplied ? query : { ...query, cherry: null });
  const ahead = list.filter((commit) => !walk.isLeft(commit));
  const applied = ahead.filter((commit) => walk.isEquivalent(commit));
  return { ahead: ahead.length, behind: list.length - ahead.length, applied: applied.length };
}
