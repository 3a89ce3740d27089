import { indexPaths } from '../../diff/path-index/build';
import { UnusableCache } from '../../history/cache/cache-file';
import type { SegmentName } from '../../history/cache/cache-folder';
import { indexCommits } from '../../history/cache/index-commits';
import { verifySegments } from '../../history/cache/verify';
import { listWorktrees } from '../../store/worktrees';
import type { Engine } from '../engine';

/** What the cache holds of a repository. */
export interface IndexState {
  readonly folder: string;
  readonly commits: number;
  readonly bytes: number;
  /** Whether the cache's size limit stopped the build. */
  readonly isFull: boolean;
}

/** What the engine's threads do for the index. These are no part of the contract, so no page can ask for them. */
export const indexJobs = {
  /** How many commits this thread has had to do without the index for. */
  'index.backlog': (_input: null, { commits }: Engine): number =>
    commits.cache.folder
      .segments()
      .reduce((sum, { count, hasPaths }) => sum + (hasPaths ? 0 : count), commits.uncached),

  /** Emits each new segment as soon as it is on disk. */
  'index.commits'(
    { verify }: { verify: boolean },
    { repo, commits }: Engine,
    emit: (part: SegmentName) => void,
  ): null {
    const { folder } = commits.cache;
    folder.create();
    folder.sweep();
    if (verify) verifySegments(folder, repo.hash.bytes);
    const heads = listWorktrees(repo).flatMap(({ refPrefix }) => repo.refs.oid(`${refPrefix}HEAD`) ?? []);
    const tips = [...heads, ...repo.refs.list().map((ref) => ref.peeled ?? ref.oid)];
    for (const segment of folder.makeRoom() ? indexCommits(repo, folder, tips) : []) {
      if (!folder.makeRoom()) break;
      emit(segment);
    }
    return null;
  },

  'index.pathless': (_input: null, { commits }: Engine): SegmentName[] =>
    commits.cache.folder.segments().filter(({ hasPaths }) => !hasPaths),

  'index.paths'(segment: SegmentName, { repo, commits }: Engine): null {
    try {
      if (commits.cache.folder.makeRoom()) indexPaths(repo.objects, segment);
    } catch (error) {
      if (!(error instanceof UnusableCache)) throw error;
      commits.cache.folder.remove(error.file);
    }
    return null;
  },

  'index.state'(_input: null, { commits }: Engine): IndexState {
    const { folder } = commits.cache;
    const count = folder.segments().reduce((sum, segment) => sum + segment.count, 0);
    return { folder: folder.path, commits: count, bytes: folder.size(), isFull: !folder.makeRoom() };
  },
};
