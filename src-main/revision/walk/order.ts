import type { Order } from '../../../src-shared/query/query';
import { checkpoint } from '../../base/task';
import { CommitQueue, NO_COMMIT } from '../../history/commit-queue';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { Ancestry } from '../ancestry';
import { CommitColumn, CommitList } from '../commit-list';
import type { UnchangedRuns } from '../simplify/unchanged-runs';

/** The commits whose children have all been listed. The order decides which of them goes next. */
export class ReadyCommits {
  private readonly stack = new CommitList();
  private readonly queue = new CommitQueue();
  private readonly dateOf: ((commit: CommitId) => number) | null;

  constructor(commits: CommitTable, ancestry: Ancestry, order: Order, first: Int32Array) {
    if (order === 'date') this.dateOf = (commit) => ancestry.time(commit);
    else this.dateOf = order === 'author-date' ? (commit) => commits.authorTime(commit) : null;
    for (const commit of this.dateOf ? first : first.slice().reverse()) this.add(commit);
  }

  /** The date of the commit that goes next; -Infinity if there is none, or dates do not decide. */
  get nextDate(): number {
    return this.queue.topKey;
  }

  add(commit: CommitId): void {
    if (this.dateOf) this.queue.push(commit, this.dateOf(commit));
    else this.stack.push(commit);
  }

  take(): CommitId {
    return this.dateOf ? this.queue.pop() : this.stack.pop();
  }
}

/** Puts every commit before those of its parents that are in the list. One of the `runs` is put back if others come between its commits. */
export function sortTopologically(
  commits: CommitTable,
  ancestry: Ancestry,
  list: Int32Array,
  order: Order,
  runs?: UnchangedRuns | null,
): Int32Array {
  // Zero for a commit outside the list; otherwise one more than its children that are still to come.
  const waiting = new CommitColumn(commits.size);
  for (let at = 0; at < list.length; at++) waiting.set(list[at]!, 1);
  for (let at = 0; at < list.length; at++) {
    const commit = list[at]!;
    for (let index = ancestry.parentCount(commit) - 1; index >= 0; index--) {
      const parent = ancestry.parent(commit, index);
      if (waiting.get(parent) > 0) waiting.add(parent, 1);
    }
  }
  const childless = new CommitList();
  for (let at = 0; at < list.length; at++) if (waiting.get(list[at]!) === 1) childless.push(list[at]!);

  const ready = new ReadyCommits(commits, ancestry, order, childless.view());
  const sorted = new CommitList(list.length);
  for (let commit = ready.take(); commit !== NO_COMMIT; commit = ready.take()) {
    if ((sorted.length & 0xffff) === 0) checkpoint();
    sorted.push(commit);
    if (runs) for (const restored of runs.restore(commit, ready.nextDate)) waiting.set(restored, 2);
    for (let index = 0, count = ancestry.parentCount(commit); index < count; index++) {
      const parent = ancestry.parent(commit, index);
      if (waiting.get(parent) > 0 && waiting.add(parent, -1) === 1) ready.add(parent);
    }
  }
  return sorted.view();
}
