import type { Oid } from '../objects/object';

export interface IndexEntry {
  /** In a sparse index, a folder outside the checkout is one entry, with a tree's mode and a final slash. */
  readonly path: string;
  readonly mode: number;
  readonly oid: Oid;
  /** 0, or in a conflict 1 for the base, 2 for ours and 3 for theirs. */
  readonly stage: number;
}
