import { BelayError } from '../../src-shared/errors';
import type { Query } from '../../src-shared/query/query';
import type { CommitId, CommitTable } from '../history/commit-table';
import { type Cause, ExplainContext } from './explain/context';
import { filterCause, limitCause, pageCause, remainingCause } from './explain/limits';
import { pathCause } from './explain/paths';
import { exclusionCause, rangeCause } from './explain/range';
import type { WalkOptions } from './walk';

export type { Cause };

export interface Explanation {
  /** Each part of the query that hides the commit. A cause's `query` has it and those before it put right. */
  readonly causes: readonly Cause[];
  /** The query, changed no more than it takes to list the commit. */
  readonly query: Query;
}

/** From the broadest to the finest. Each may take it that those before it found nothing. */
const FINDERS = [pageCause, rangeCause, filterCause, limitCause, pathCause, remainingCause, exclusionCause];

/** Why a query does not list a commit; null if it does. The changed query has been run, and does list it. */
export function explainHidden(
  commits: CommitTable,
  query: Query,
  commit: CommitId,
  options: WalkOptions = {},
): Explanation | null {
  const causes: Cause[] = [];
  for (let current = query; ;) {
    const context = new ExplainContext(commits, current, commit, options);
    if (context.isListed) return causes.length > 0 ? { causes, query: current } : null;
    let cause: Cause | null = null;
    for (const find of FINDERS) cause ??= find(context);
    if (!cause)
      throw new BelayError('internal', `Nothing in the query accounts for ${context.short(commit)}.`);
    causes.push(cause);
    current = cause.query;
  }
}
