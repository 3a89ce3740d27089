import type { CommitId } from '../history/commit-table';

/** Parents and dates: as the commit table has them, or as a walk has simplified them. */
export interface Ancestry {
  time(commit: CommitId): number;
  parentCount(commit: CommitId): number;
  parent(commit: CommitId, index: number): CommitId;
}

/** Equals keep their order. */
export function newestFirst(ancestry: Ancestry, list: readonly CommitId[]): CommitId[] {
  return [...list].sort((a, b) => ancestry.time(b) - ancestry.time(a));
}
