import { reportProgress } from '../../base/task';
import { Bitset } from '../../history/bitset';
import { NO_COMMIT } from '../../history/commit-queue';
import type { CommitId } from '../../history/commit-table';
import { CommitColumn, CommitList } from '../commit-list';
import type { Frontier } from '../walk/frontier';
import { EXCLUDED, UNCHANGED } from '../walk/flags';

const UNKNOWN = -1;

/** Splits a range of suspects. A commit's weight is how many suspects it reaches, itself included. */
export class Bisection {
  /** The commits that could be to blame, newest first. With paths, only those that change them. */
  readonly suspects: Int32Array;
  /** The whole range, oldest first. */
  private readonly range: Int32Array;
  /** Two more than each weight, so that a commit outside the range has less than `UNKNOWN`. */
  private readonly weights = new CommitColumn();

  constructor(
    private readonly frontier: Frontier,
    range: Int32Array,
  ) {
    const included = range.filter((commit) => !frontier.marks.has(commit, EXCLUDED));
    this.suspects = included.filter((commit) => this.isSuspect(commit));
    this.range = included.reverse();
  }

  /** Known for what `midpoint` or `ranked` has given. */
  weight(commit: CommitId): number {
    return this.weights.get(commit) - 2;
  }

  /** How many suspects a verdict on the commit is sure to settle. */
  distance(commit: CommitId): number {
    return Math.min(this.weight(commit), this.suspects.length - this.weight(commit));
  }

  /** Like Git, it takes the first commit found that is near enough to the middle. */
  midpoint(): CommitId {
    const all = this.suspects.length;
    const slack = Math.max(2, Math.floor(all / 1024));
    const near = this.weigh(
      (commit) => this.isSuspect(commit) && Math.abs(2 * this.weight(commit) - all) < slack,
    );
    if (near !== NO_COMMIT) return near;
    let [best, bestDistance] = [this.range[0] ?? NO_COMMIT, -1];
    for (const commit of this.range) {
      if (this.isSuspect(commit) && this.distance(commit) > bestDistance)
        [best, bestDistance] = [commit, this.distance(commit)];
    }
    return best;
  }

  /** Every suspect, the best to test first. */
  ranked(): Int32Array {
    const { commits } = this.frontier.plan;
    this.weigh(() => false);
    const byId = (a: CommitId, b: CommitId): number => (commits.oid(a) < commits.oid(b) ? -1 : 1);
    return this.suspects.slice().sort((a, b) => this.distance(b) - this.distance(a) || byId(a, b));
  }

  /** Whether the commit is in the range. */
  covers(commit: CommitId): boolean {
    return this.weight(commit) >= UNKNOWN;
  }

  private isSuspect(commit: CommitId): boolean {
    return !this.frontier.marks.has(commit, UNCHANGED);
  }

  private includedParents(commit: CommitId): CommitId[] {
    const { frontier } = this;
    const followed = frontier.graph.parents(commit).slice(0, frontier.followedParents(commit));
    return followed.filter((parent) => !frontier.marks.has(parent, EXCLUDED));
  }

  /** Weighs roots, then merges, then the chains between them, and stops at a commit that `isEnough` takes. */
  private weigh(isEnough: (commit: CommitId) => boolean): CommitId {
    const { range } = this;
    const setWeight = (commit: CommitId, weight: number): void => this.weights.set(commit, weight + 2);
    const own = (commit: CommitId): number => Number(this.isSuspect(commit));
    const [merges, chained] = [new CommitList(), new CommitList()];
    for (const commit of range) {
      const count = this.includedParents(commit).length;
      setWeight(commit, count === 0 ? own(commit) : UNKNOWN);
      if (count > 0) (count === 1 ? chained : merges).push(commit);
    }
    for (const [done, merge] of merges.view().entries()) {
      reportProgress('Weighing merges', done, merges.length);
      setWeight(merge, this.countReached(merge));
      if (isEnough(merge)) return merge;
    }
    // Git counts even an unchanged merge towards the suspects weighed, and so can stop while some have no weight.
    let unweighed = chained.view().filter(own).length - merges.view().filter((merge) => !own(merge)).length;
    for (let open = chained.view(); open.length > 0 && unweighed > 0;) {
      const later = new CommitList();
      for (const commit of open) {
        const parent = this.includedParents(commit)[0]!;
        if (this.weight(parent) === UNKNOWN) later.push(commit);
        else {
          setWeight(commit, Math.max(0, this.weight(parent)) + own(commit));
          unweighed -= own(commit);
          if (isEnough(commit)) return commit;
        }
      }
      // Grafts can tie history in a loop.
      open = later.length < open.length ? later.view() : new Int32Array(0);
    }
    return NO_COMMIT;
  }

  private countReached(start: CommitId): number {
    const { graph, marks } = this.frontier;
    const [reached, stack] = [new Bitset(this.frontier.plan.commits.size), new CommitList()];
    let count = 0;
    for (let commit = start; commit !== NO_COMMIT; commit = stack.pop()) {
      if (this.isSuspect(commit)) count++;
      for (let index = graph.parentCount(commit) - 1; index >= 0; index--) {
        const parent = graph.parent(commit, index);
        if (!marks.has(parent, EXCLUDED) && reached.add(parent)) stack.push(parent);
      }
    }
    return count;
  }
}

/** Git's estimate of the tests that remain after the next. */
export function stepsLeft(suspects: number): number {
  if (suspects < 3) return 0;
  const whole = 31 - Math.clz32(suspects);
  return 2 ** whole < 3 * (suspects - 2 ** whole) ? whole : whole - 1;
}
