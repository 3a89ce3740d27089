import { withRoom } from '../history/columns';
import type { CommitId } from '../history/commit-table';
import { NO_COMMIT } from '../history/commit-queue';

/** Gives commits one at a time, and then `NO_COMMIT`. */
export interface CommitStream {
  next(): CommitId;
}

/** A list or stack of commits, at four bytes each. */
export class CommitList {
  length = 0;
  private items: Int32Array;

  constructor(expected: number = 0) {
    this.items = new Int32Array(Math.max(16, expected));
  }

  push(commit: CommitId): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length * 2);
    this.items[this.length++] = commit;
  }

  pop(): CommitId {
    return this.length === 0 ? NO_COMMIT : this.items[--this.length]!;
  }

  /** It shares the list's memory. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

export function drain(stream: CommitStream): Int32Array {
  const list = new CommitList();
  for (let commit = stream.next(); commit !== NO_COMMIT; commit = stream.next()) list.push(commit);
  return list.view();
}

export class ListStream implements CommitStream {
  private at = 0;

  constructor(private readonly list: ArrayLike<CommitId>) {}

  next(): CommitId {
    return this.at < this.list.length ? this.list[this.at++]! : NO_COMMIT;
  }
}

/** A number for each commit, zero until it is set. It grows with the commit table. */
export class CommitColumn {
  private values = new Int32Array(0);

  /** Room for `expected` commits is made when the first is set. */
  constructor(private readonly expected: number = 0) {}

  get(commit: CommitId): number {
    return commit < this.values.length ? this.values[commit]! : 0;
  }

  set(commit: CommitId, value: number): void {
    if (commit >= this.values.length)
      this.values = withRoom(this.values, Math.max(commit + 1, this.expected));
    this.values[commit] = value;
  }

  /** Gives the new value. */
  add(commit: CommitId, amount: number): number {
    const value = this.get(commit) + amount;
    this.set(commit, value);
    return value;
  }
}
