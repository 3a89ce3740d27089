import { checkpoint } from '../../base/task';
import { Bitset } from '../../history/bitset';
import { CommitQueue, NO_COMMIT } from '../../history/commit-queue';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { Frontier } from './frontier';

/** One pass down the history, highest generation first, that meets each commit once. */
export interface Descent {
  add(commit: CommitId): void;
  /** `NO_COMMIT` once the next commit is below that generation. */
  takeDownTo(generation: number): CommitId;
}

export class OrderedDescent implements Descent {
  private readonly queue = new CommitQueue();
  private readonly met = new Bitset();

  constructor(private readonly commits: CommitTable) {}

  add(commit: CommitId): void {
    const { commits } = this;
    if (this.met.add(commit)) this.queue.push(commit, commits.generation(commit), commits.time(commit));
  }

  takeDownTo(generation: number): CommitId {
    return this.queue.topKey >= generation ? this.queue.pop() : NO_COMMIT;
  }
}

/**
 * Under `--first-parent` Git meets second parents that it has not read. It ranks them above every generation,
 * and leaves one where it stands if it is read while it waits. `--source`, boundaries and rewritten parents
 * all show the order that results, so this heap looks its keys up afresh at each comparison.
 */
export class FirstParentDescent implements Descent {
  private readonly heap: { readonly commit: CommitId; readonly arrival: number }[] = [];
  private readonly met = new Bitset();
  private arrivals = 0;

  constructor(private readonly frontier: Frontier) {}

  add(commit: CommitId): void {
    if (!this.met.add(commit)) return;
    if ((++this.arrivals & 1023) === 0) checkpoint();
    let at = this.heap.push({ commit, arrival: this.arrivals }) - 1;
    while (at > 0 && this.precedes(at, (at - 1) >> 1)) this.swap(at, (at = (at - 1) >> 1));
  }

  takeDownTo(generation: number): CommitId {
    const { heap } = this;
    if (heap.length === 0 || this.generation(heap[0]!.commit) < generation) return NO_COMMIT;
    this.swap(0, heap.length - 1);
    const { commit } = heap.pop()!;
    for (let at = 0, below = 1; below < heap.length; at = below, below = 2 * at + 1) {
      if (below + 1 < heap.length && this.precedes(below + 1, below)) below++;
      if (!this.precedes(below, at)) break;
      this.swap(at, below);
    }
    return commit;
  }

  private generation(commit: CommitId): number {
    return this.frontier.isRead(commit) ? this.frontier.plan.commits.generation(commit) : Infinity;
  }

  private time(commit: CommitId): number {
    return this.frontier.isRead(commit) ? this.frontier.graph.time(commit) : 0;
  }

  private precedes(a: number, b: number): boolean {
    const [one, other] = [this.heap[a]!, this.heap[b]!];
    const [mine, theirs] = [this.generation(one.commit), this.generation(other.commit)];
    if (mine !== theirs) return mine > theirs;
    const newer = this.time(one.commit) - this.time(other.commit);
    return newer === 0 ? one.arrival < other.arrival : newer > 0;
  }

  private swap(a: number, b: number): void {
    [this.heap[a], this.heap[b]] = [this.heap[b]!, this.heap[a]!];
  }
}
