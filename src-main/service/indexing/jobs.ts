import { ifReadable } from '../../../src-shared/errors';
import { ALL_BRANCHES, EMPTY_QUERY } from '../../../src-shared/query/query';
import { indexPaths } from '../../diff/path-index/build';
import { indexChanges } from '../../diff/search/change-index';
import type { AdoptedSegment } from '../../history/cache/cached-commits';
import type { CommitTable } from '../../history/commit-table';
import { History } from '../../safety/history';
import { ReachableSet } from '../../safety/reachable';
import { UnusableCache } from '../../history/cache/cache-file';
import type { SegmentName } from '../../history/cache/cache-folder';
import { indexCommits } from '../../history/cache/index-commits';
import { verifySegments } from '../../history/cache/verify';
import { listWorktrees } from '../../store/worktrees';
import { type Engine, perEngine } from '../engine';
import { tipsOf } from '../log/list/plain-walk';

/** What the cache holds of a repository. */
export interface IndexState {
  readonly folder: string;
  readonly commits: number;
  readonly bytes: number;
  /** Whether the cache's size limit stopped the build. */
  readonly isFull: boolean;
}

function adoptedSegment(commits: CommitTable, { name }: SegmentName): AdoptedSegment | null {
  commits.cache.lookAgain();
  commits.cache.adopt();
  return commits.cache.adopted.find((each) => each?.segment.name.name === name) ?? null;
}

/** Tools' refs can hold many times the commits of the branches, which are what people search. */
const onBranches = perEngine(
  (engine) =>
    new ReachableSet(
      new History(engine.commits),
      tipsOf(engine, {
        ...EMPTY_QUERY,
        revisions: ALL_BRANCHES.map((term) => ({ ...term, ignoreMissing: true })),
      }),
    ),
);

/** What the engine's threads do for the index. These are no part of the contract, so no page can ask for them. */
export const indexJobs = {
  /** How many commits this thread has had to do without the index for. */
  'index.backlog': ({ changes }: { changes: boolean }, { commits }: Engine): number =>
    commits.cache.folder
      .segments()
      .reduce(
        (sum, { count, hasPaths, hasChanges }) => sum + (hasPaths && (hasChanges || !changes) ? 0 : count),
        commits.uncached,
      ),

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

  /** The newest first. */
  'index.changeless'(_input: null, { commits }: Engine): SegmentName[] {
    const newest = (name: SegmentName): number =>
      adoptedSegment(commits, name)
        ?.commits.subarray(0, name.count)
        .reduce(
          (time, commit) =>
            Math.max(
              time,
              ifReadable(
                () => commits.time(commit),
                () => 0,
              ),
            ),
          0,
        ) ?? 0;
    const dated = commits.cache.folder
      .segments()
      .flatMap((name) => (name.hasChanges ? [] : { name, time: newest(name) }));
    return dated.sort((a, b) => b.time - a.time).map(({ name }) => name);
  },

  'index.changes'(name: SegmentName, engine: Engine): null {
    const { commits } = engine;
    const adopted = adoptedSegment(commits, name);
    if (adopted && commits.cache.folder.makeRoom())
      indexChanges(commits, adopted, (commit) => onBranches(engine).has(commit));
    return null;
  },

  'index.state'(_input: null, { commits }: Engine): IndexState {
    const { folder } = commits.cache;
    const count = folder.segments().reduce((sum, segment) => sum + segment.count, 0);
    return { folder: folder.path, commits: count, bytes: folder.size(), isFull: !folder.makeRoom() };
  },
};
