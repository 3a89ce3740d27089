import type { CommitId, CommitTable } from '../../history/commit-table';

/** The value of a path that is not there. Other known values count up from it. */
export const ABSENT = 1;

/** What a commit's value is called when the index cannot tell it. It is negative, and no other commit's. */
export const unknownAt = (commit: CommitId): number => -commit - 1;

/**
 * What a path is in every commit, as a number: equal numbers mean equal contents. The index gives the value
 * at each commit that changed the path, and every other commit has its first parent's.
 */
export class Track {
  /** Zero where the value has not been worked out yet. */
  readonly values: Int32Array;

  constructor(
    private readonly commits: CommitTable,
    private readonly isIndexed: (commit: CommitId) => boolean,
  ) {
    this.values = new Int32Array(commits.size);
  }

  /** -1 is the empty tree. */
  at(commit: CommitId): number {
    if (commit < 0) return ABSENT;
    return commit < this.values.length ? this.values[commit]! || this.inherit(commit) : unknownAt(commit);
  }

  private inherit(from: CommitId): number {
    const { commits, values } = this;
    let origin = from;
    while (values[origin] === 0) {
      if (!this.isIndexed(origin)) values[origin] = unknownAt(origin);
      else if (commits.firstParent(origin) < 0) values[origin] = ABSENT;
      else origin = commits.firstParent(origin);
    }
    for (let commit = from; commit !== origin; commit = commits.firstParent(commit))
      values[commit] = values[origin]!;
    return values[origin]!;
  }
}
