import { ifReadable } from '../../../src-shared/errors';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { CommitStream } from '../commit-list';
import { NO_COMMIT, startWalk, type Walk, type WalkOptions } from '../walk';
import { ChangeFilter, type CommitDiff } from './change-filter';
import type { ChangePlan } from './plan';

export interface LogWalkOptions extends WalkOptions {
  /** Is called for each commit whose changes are about to be looked at. */
  readonly onCompare?: () => void;
  /** With this, a commit whose changes cannot be read is left out, and the walk goes on. */
  readonly onUnreadable?: (error: Error) => void;
}

/** The commits that `git log` lists, for callers that print no diff: a walk, and the changes that pick from it. */
export class LogWalk implements CommitStream {
  readonly walk: Walk;
  /** Those of the last commit, if changes pick commits at all. */
  diffs: readonly CommitDiff[] = [];
  private readonly filter: ChangeFilter | null;

  constructor(
    commits: CommitTable,
    plan: ChangePlan,
    private readonly options: LogWalkOptions = {},
  ) {
    this.filter = plan.picksCommits ? new ChangeFilter(commits, plan) : null;
    this.walk = startWalk(commits, plan.query, { ...options, ...this.filter?.walkOptions });
  }

  next(): CommitId {
    const { walk, filter } = this;
    if (!filter) return walk.next();
    for (let commit = walk.next(); commit !== NO_COMMIT; commit = walk.next()) {
      this.options.onCompare?.();
      const diffs = ifReadable(
        () => filter.diffsOf(commit, walk),
        (error) => this.skip(error),
      );
      if (!diffs) continue;
      this.diffs = diffs;
      return commit;
    }
    return NO_COMMIT;
  }

  private skip(error: Error): null {
    const { onUnreadable } = this.options;
    if (!onUnreadable) throw error;
    onUnreadable(error);
    this.walk.uncount();
    return null;
  }
}
