import type { Oid } from '../objects/object';

export interface IndexEntry {
  /** In a sparse index, a folder outside the checkout is one entry, with a tree's mode and a final slash. */
  readonly path: string;
  readonly mode: number;
  readonly oid: Oid;
  /** 0, or in a conflict 1 for the base, 2 for ours and 3 for theirs. */
  readonly stage: number;
}

/** An entry of the index proper, with what Git noted of its file. Times are in milliseconds, to the nanosecond. */
export interface TrackedEntry extends IndexEntry {
  readonly ctime: number;
  readonly mtime: number;
  /** These two are cut to 32 bits. */
  readonly inode: number;
  readonly size: number;
  readonly assumeUnchanged: boolean;
  readonly skipWorktree: boolean;
  readonly intentToAdd: boolean;
}
