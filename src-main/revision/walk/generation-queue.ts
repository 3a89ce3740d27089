import { Bitset } from '../../history/bitset';
import { CommitQueue, NO_COMMIT } from '../../history/commit-queue';
import type { CommitId, CommitTable } from '../../history/commit-table';

/**
 * One pass down the history, highest generation first, that meets each commit once.
 *
 * Under `--first-parent` Git meets second parents that it has not read. It ranks them above every generation, and
 * leaves one where it stands if it is read while it waits. `--source`, boundaries and rewritten parents all show
 * the order that results. A pass that must match it gives `isRead`.
 */
export class GenerationQueue {
  private readonly queue = new CommitQueue();
  private readonly met = new Bitset();
  private readonly waitingUnread = new Set<CommitId>();

  constructor(
    private readonly commits: CommitTable,
    private readonly isRead?: (commit: CommitId) => boolean,
  ) {}

  add(commit: CommitId): void {
    const { commits, queue, isRead } = this;
    if (!this.met.add(commit)) return;
    this.updateKeys();
    if (isRead && !isRead(commit)) {
      this.waitingUnread.add(commit);
      queue.push(commit, Infinity);
    } else queue.push(commit, commits.generation(commit), commits.time(commit));
  }

  /** `NO_COMMIT` once the next commit is below that generation. */
  takeDownTo(generation: number): CommitId {
    this.updateKeys();
    const commit = this.queue.topKey >= generation ? this.queue.pop() : NO_COMMIT;
    if (this.isRead) this.waitingUnread.delete(commit);
    return commit;
  }

  private updateKeys(): void {
    const { commits, waitingUnread, isRead } = this;
    if (!isRead) return;
    for (const commit of waitingUnread) {
      if (!isRead(commit)) continue;
      waitingUnread.delete(commit);
      this.queue.overwriteKeys(commit, commits.generation(commit), commits.time(commit));
    }
  }
}
