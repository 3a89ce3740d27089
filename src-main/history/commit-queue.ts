import { withRoom } from './columns';

/** Gives commits back latest first, and those of one time in the order that they came, as Git's queue does. */
export class CommitQueue {
  size = 0;
  // A binary heap, in three columns.
  private commits = new Int32Array(64);
  private times = new Float64Array(64);
  private arrivals = new Float64Array(64);
  private arrived = 0;

  push(commit: number, time: number): void {
    if (this.size === this.commits.length) {
      this.commits = withRoom(this.commits, this.size + 1);
      this.times = withRoom(this.times, this.size + 1);
      this.arrivals = withRoom(this.arrivals, this.size + 1);
    }
    let slot = this.size++;
    for (let above = (slot - 1) >> 1; slot > 0 && this.times[above]! < time; above = (slot - 1) >> 1) {
      this.move(above, slot);
      slot = above;
    }
    this.commits[slot] = commit;
    this.times[slot] = time;
    this.arrivals[slot] = this.arrived++;
  }

  /** -1 if the queue is empty. */
  pop(): number {
    if (this.size === 0) return -1;
    const top = this.commits[0]!;
    const last = --this.size;
    let slot = 0;
    for (let below = 1; below < last; below = 2 * slot + 1) {
      if (below + 1 < last && this.precedes(below + 1, below)) below++;
      if (!this.precedes(below, last)) break;
      this.move(below, slot);
      slot = below;
    }
    this.move(last, slot);
    return top;
  }

  private precedes(a: number, b: number): boolean {
    const { times, arrivals } = this;
    return times[a]! > times[b]! || (times[a] === times[b] && arrivals[a]! < arrivals[b]!);
  }

  private move(from: number, to: number): void {
    this.commits[to] = this.commits[from]!;
    this.times[to] = this.times[from]!;
    this.arrivals[to] = this.arrivals[from]!;
  }
}
