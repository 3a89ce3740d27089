import type { CommitId, CommitTable } from '../../history/commit-table';
import type { Pathspec } from '../paths/pathspec';
import { treesDiffer } from '../trees/compare';
import { openPathIndex, type PathIndex } from './path-index';

export interface PathComparer {
  /** Whether the two commits differ in the paths. A `parent` of -1 is the empty tree. */
  differs(commit: CommitId, parent: CommitId): boolean;
  isUntouched: PathIndex['isUntouched'];
  entryAt: NonNullable<PathIndex['entryAt']>;
}

/** Answers from the index of changed paths where it can, and from the trees otherwise. Make one for a query. */
export function pathComparer(commits: CommitTable, pathspec: Pathspec): PathComparer {
  const { cache } = commits;
  let index: PathIndex | null | undefined;
  const compareTrees = (commit: CommitId, parent: CommitId): boolean =>
    treesDiffer(
      commits.repo.objects,
      parent < 0 ? null : commits.tree(parent),
      commits.tree(commit),
      pathspec,
    );
  return {
    isUntouched: (commit) => index?.isUntouched(commit) ?? false,
    entryAt: (commit, path) => index?.entryAt?.(commit, path) ?? null,
    differs(commit, parent) {
      if (index === undefined && (cache.miss() || cache.adopted.length > 0))
        index = openPathIndex(commits, pathspec);
      const known = index?.differs(commit, parent) ?? null;
      if (known !== null) return known;
      // A partial clone may lack every tree. Unlike a damaged tree, that is not skipped: the walk stops and says so.
      if (commits.repo.objects.isPartial) return compareTrees(commit, parent);
      // An unreadable merge counts as different, or the walk would drop its other parents.
      return (
        commits.unlessDamaged(() => compareTrees(commit, parent), null) ?? commits.parentCount(commit) > 1
      );
    },
  };
}
