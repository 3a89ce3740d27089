import type { CommitId } from '../../history/commit-table';

/** It has been put in the walk's queue. */
export const QUEUED = 1 << 0;
/** Git would have read it by now, and so would know its parents. */
export const READ = 1 << 1;
/** Its parents have been taken into the walk. */
export const EXPANDED = 1 << 2;
export const EXCLUDED = 1 << 3;
/** It was excluded by name. Such a commit still counts as part of the graph. */
export const RANGE_END = 1 << 4;
/** The `a` of `a...b` reaches it. */
export const LEFT = 1 << 5;
/** A commit named in `--ancestry-path` reaches it. */
export const ON_PATH = 1 << 6;
/** It leaves the paths as they were: "TREESAME" in Git's manuals. */
export const UNCHANGED = 1 << 7;
/** The paths differ from those of its first parent. */
export const PULLED = 1 << 8;
/** The other side of `a...b` makes the same change. */
export const EQUIVALENT = 1 << 9;
/** It has been listed, or never will be. */
export const DONE = 1 << 10;
export const HAS_LISTED_CHILD = 1 << 11;
export const BOUNDARY = 1 << 12;
/** Git would have printed it by now, and forgotten its parents. */
export const PRINTED = 1 << 13;
/** The walk has gone on to it from another commit. */
export const HAS_CHILD = 1 << 14;
/** It lies in a run of unchanged commits, and never entered the queue. */
export const SKIPPED = 1 << 15;

/** What one walk has learnt of each commit. */
export class CommitFlags {
  private bits = new Uint16Array(0);

  constructor(private readonly expected: number) {}

  of(commit: CommitId): number {
    return commit < this.bits.length ? this.bits[commit]! : 0;
  }

  /** Whether it has any of the marks. */
  has(commit: CommitId, marks: number): boolean {
    return (this.of(commit) & marks) !== 0;
  }

  add(commit: CommitId, marks: number): void {
    if (commit >= this.bits.length) {
      const longer = new Uint16Array(commit < this.expected ? this.expected : commit * 2 + 256);
      longer.set(this.bits);
      this.bits = longer;
    }
    this.bits[commit]! |= marks;
  }

  remove(commit: CommitId, marks: number): void {
    if (commit < this.bits.length) this.bits[commit]! &= ~marks;
  }

  /** Whether the commit belongs to the graph that is shown, if only as one of its ends. */
  isRelevant(commit: CommitId): boolean {
    return (this.of(commit) & (EXCLUDED | RANGE_END)) !== EXCLUDED;
  }
}
