import type { CommitId, CommitTable } from '../../history/commit-table';
import { findEntry, MODE } from '../../store/objects/tree';
import type { FileVersion } from '../change';
import { type PathComparer, pathComparer } from '../path-index/comparer';
import { literalPathspec } from '../paths/pathspec';

/** Asks about a few paths in one commit after another. Make one for a query. */
export class PathVersions {
  private readonly comparers = new Map<string, PathComparer>();

  constructor(private readonly commits: CommitTable) {}

  /** Cheaper than comparing two `fileAt`: with the index of changed paths, no tree is read. */
  differs(commit: CommitId, parent: CommitId | null, path: string): boolean {
    let comparer = this.comparers.get(path);
    if (!comparer) this.comparers.set(path, (comparer = pathComparer(this.commits, literalPathspec([path]))));
    return comparer.differs(commit, parent ?? -1);
  }

  /** Null for a folder too. It reads no tree either, once `differs` has been asked about the path. */
  fileAt(commit: CommitId, path: string): FileVersion | null {
    const entry =
      this.comparers.get(path)?.entryAt(commit, path) ??
      findEntry(this.commits.repo.objects, this.commits.tree(commit), path);
    return entry && entry.mode !== MODE.tree ? { path, mode: entry.mode, oid: entry.oid } : null;
  }
}
