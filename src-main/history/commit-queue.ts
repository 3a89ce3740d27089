import { checkpoint } from '../base/task';
import { withRoom } from './columns';
import type { CommitId } from './commit-table';

/** Where a stream of commits ends. */
export const NO_COMMIT = -1;

/** An entry is four numbers: two keys, its place in the order of arrival, and the commit. */
const STRIDE = 4;

/** A heap of commits. The greatest keys leave first and, as in Git, equals leave in the order they came. */
export class CommitQueue {
  private entries = new Float64Array(64 * STRIDE);
  private end = 0;
  private arrivals = 0;
  private witness = NO_COMMIT;

  get size(): number {
    return this.end / STRIDE;
  }

  /** The first key of the commit that leaves next; -Infinity if there is none. */
  get topKey(): number {
    return this.end === 0 ? -Infinity : this.entries[0]!;
  }

  push(commit: CommitId, key: number, secondKey: number = 0): void {
    if (this.end === this.entries.length) this.entries = withRoom(this.entries, this.end * 2);
    if ((++this.arrivals & 1023) === 0) checkpoint();
    const { entries } = this;
    let at = this.end;
    this.end += STRIDE;
    while (at > 0) {
      const above = ((at - STRIDE) >> 3) << 2;
      const aboveKey = entries[above]!;
      if (aboveKey > key || (aboveKey === key && entries[above + 1]! >= secondKey)) break;
      move(entries, above, at);
      at = above;
    }
    entries[at] = key;
    entries[at + 1] = secondKey;
    entries[at + 2] = this.arrivals;
    entries[at + 3] = commit;
  }

  pop(): CommitId {
    if (this.end === 0) return NO_COMMIT;
    const { entries } = this;
    const commit = entries[3]! | 0;
    const last = (this.end -= STRIDE);
    let at = 0;
    for (let below = STRIDE; below < last; below = 2 * at + STRIDE) {
      if (below + STRIDE < last && precedes(entries, below + STRIDE, below)) below += STRIDE;
      if (precedes(entries, last, below)) break;
      move(entries, below, at);
      at = below;
    }
    move(entries, last, at);
    if (commit === this.witness) this.witness = NO_COMMIT;
    return commit;
  }

  /** Changes a waiting commit's keys but not its place, so that commits may then leave out of order. */
  overwriteKeys(commit: CommitId, key: number, secondKey: number): void {
    const { entries } = this;
    for (let at = 0; at < this.end; at += STRIDE) {
      if (entries[at + 3] !== commit) continue;
      entries[at] = key;
      entries[at + 1] = secondKey;
      return;
    }
  }

  /** Whether any waiting commit passes. The last one that did is tried first, so asking at every step is cheap. */
  holds(test: (commit: CommitId) => boolean): boolean {
    if (this.witness !== NO_COMMIT && test(this.witness)) return true;
    for (let at = this.end - STRIDE; at >= 0; at -= STRIDE) {
      const commit = this.entries[at + 3]! | 0;
      if (!test(commit)) continue;
      this.witness = commit;
      return true;
    }
    return false;
  }
}

function precedes(entries: Float64Array, a: number, b: number): boolean {
  if (entries[a] !== entries[b]) return entries[a]! > entries[b]!;
  if (entries[a + 1] !== entries[b + 1]) return entries[a + 1]! > entries[b + 1]!;
  return entries[a + 2]! < entries[b + 2]!;
}

function move(entries: Float64Array, from: number, to: number): void {
  entries[to] = entries[from]!;
  entries[to + 1] = entries[from + 1]!;
  entries[to + 2] = entries[from + 2]!;
  entries[to + 3] = entries[from + 3]!;
}
