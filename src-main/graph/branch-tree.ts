import { checkpoint } from '../base/task';
import { NOWHERE, type RowGraph, SPARE_ROWS } from './row-graph';

/**
 * Divides a history into lines of development, and tells which merge brought each commit.
 *
 *   m        A line runs down first parents until it meets a commit that is taken. The main lines go first, then the
 *   │╲       other tips. Along a line, the oldest merge takes what it reaches before any later one does, so a commit
 *   │ d      belongs to the first merge that brought it: c and d to m, though a later merge may reach them too.
 *   b c      Commits that no merge has taken are the top level, which is all that a folded history shows.
 *   a─╯
 */
export class BranchTree {
  /** By level: the level of its line's newest commit, which stands for the line. */
  readonly branches: Int32Array;
  /** By level: the merge that brought it; `NOWHERE` at the top level. */
  readonly owners: Int32Array;
  /** Levels with parents before children, and each merge straight after all that it brought. */
  readonly order: Int32Array;
  /** By level: how many commits it brought, nested ones included. */
  readonly counts: Int32Array;
  private readonly mainTip: number;
  private done = 0;

  /**
   * `earlier` is a tree of this graph from before its levels changed, from `changedFrom` up. It is used up. What the main
   * line reaches depends on nothing above it, so only the rest is worked out again.
   */
  constructor(
    private readonly graph: RowGraph,
    mainTips: readonly number[],
    earlier?: BranchTree,
    changedFrom: number = 0,
  ) {
    const { size } = graph;
    const mainTip = (this.mainTip = mainTips[0] ?? NOWHERE);
    let shared = earlier ? mainTip : NOWHERE;
    while (shared !== NOWHERE && (shared >= changedFrom || earlier!.branches[shared] !== earlier!.mainTip))
      shared = this.firstParent(shared);
    if (earlier) {
      const { order, branches } = earlier;
      this.done = order.lastIndexOf(shared) + 1;
      for (let at = this.done; at < order.length; at++) branches[order[at]!] = NOWHERE;
      for (
        let level = shared;
        level !== NOWHERE && branches[level] !== mainTip;
        level = this.firstParent(level)
      )
        branches[level] = mainTip;
    }
    this.branches = resized(earlier?.branches, size).fill(NOWHERE, earlier?.order.length ?? 0);
    this.owners = resized(earlier?.owners, size);
    this.order = resized(earlier?.order, size);
    this.counts = resized(earlier?.counts, size);
    for (const tip of mainTips) this.finish(tip);
    for (let level = size - 1; level >= 0 && this.done < size; level--)
      if (this.branches[level] === NOWHERE) this.finish(level);
  }

  private firstParent(level: number): number {
    const { starts, targets } = this.graph;
    return starts[level]! < starts[level + 1]! ? targets[starts[level]!]! : NOWHERE;
  }

  /**
   * Orders all that a tip reaches and is not taken. The commits that wait lie in the free end of `order`, as a stack that
   * grows down, and until its turn a merge's count says where its part begins.
   */
  private finish(tip: number): void {
    const { order, counts, branches } = this;
    const { starts, targets } = this.graph;
    let { done } = this;
    for (let top = this.take(tip, NOWHERE, order.length); top < order.length;) {
      const level = order[top]!;
      if (counts[level] === NOWHERE) counts[level] = done;
      let edge = starts[level]! + 1;
      while (edge < starts[level + 1]! && (targets[edge] === NOWHERE || branches[targets[edge]!] !== NOWHERE))
        edge++;
      if (edge < starts[level + 1]!) top = this.take(targets[edge]!, level, top);
      else {
        if ((done & 0xffff) === 0xffff) checkpoint();
        counts[level] = done - counts[level]!;
        order[done++] = level;
        top++;
      }
    }
    this.done = done;
  }

  /** Puts a line on the stack, and gives the new top. */
  private take(tip: number, owner: number, from: number): number {
    let top = from;
    for (
      let level = tip;
      level !== NOWHERE && this.branches[level] === NOWHERE;
      level = this.firstParent(level)
    ) {
      this.branches[level] = tip;
      this.owners[level] = owner;
      this.counts[level] = NOWHERE;
      this.order[--top] = level;
    }
    return top;
  }
}

/** With room behind it for a few more commits. */
function resized(column: Int32Array | undefined, size: number): Int32Array {
  if (column && size * 4 <= column.buffer.byteLength) return new Int32Array(column.buffer, 0, size);
  const longer = new Int32Array(size + SPARE_ROWS).subarray(0, size);
  if (column) longer.set(column);
  return longer;
}
