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
  /** The first of the main tips, and how many of `order` it reaches. */
  private readonly main: { readonly tip: number; readonly count: number };

  /** `earlier` is a tree of this graph before it grew. It is used up. */
  constructor(graph: RowGraph, mainTips: readonly number[], earlier?: BranchTree) {
    const { size, starts, targets } = graph;
    const firstParent = (level: number): number =>
      starts[level]! < starts[level + 1]! ? targets[starts[level]!]! : NOWHERE;
    const [mainTip = NOWHERE] = mainTips;
    // What the main line reached stays as it is while that line only grows.
    let below = mainTip;
    while (earlier && below > earlier.main.tip) below = firstParent(below);
    const kept = below === earlier?.main.tip ? earlier : undefined;
    this.branches = resized(kept?.branches, size).fill(NOWHERE, kept?.order.length ?? 0);
    this.owners = resized(kept?.owners, size);
    this.order = resized(kept?.order, size);
    this.counts = resized(kept?.counts, size);
    let [depth, done] = [0, kept?.main.count ?? 0];
    if (kept) {
      for (const level of kept.order.subarray(done)) this.branches[level] = NOWHERE;
      for (let level = below; below !== mainTip && level !== NOWHERE; level = firstParent(level))
        this.branches[level] = mainTip;
    }
    // The commits that are taken and not yet in `order`, each with its next edge to follow and where its part begins.
    const [stack, nextEdges, begins] = [new Int32Array(size), new Int32Array(size), new Int32Array(size)];
    const take = (tip: number, owner: number): void => {
      for (let level = tip; level !== NOWHERE && this.branches[level] === NOWHERE; depth++) {
        this.branches[level] = tip;
        this.owners[level] = owner;
        stack[depth] = level;
        nextEdges[depth] = starts[level]! + 1;
        begins[depth] = NOWHERE;
        level = firstParent(level);
      }
    };
    const finish = (tip: number): void => {
      for (take(tip, NOWHERE); depth > 0;) {
        const top = depth - 1;
        const level = stack[top]!;
        if (begins[top] === NOWHERE) begins[top] = done;
        if (nextEdges[top]! < starts[level + 1]!) take(targets[nextEdges[top]!++]!, level);
        else {
          if ((done & 0xffff) === 0xffff) checkpoint();
          this.counts[level] = done - begins[top]!;
          this.order[done++] = level;
          depth--;
        }
      }
    };
    finish(mainTip);
    this.main = { tip: mainTip, count: done };
    for (const tip of mainTips) finish(tip);
    for (let level = size - 1; level >= 0 && done < size; level--)
      if (this.branches[level] === NOWHERE) finish(level);
  }
}

/** With room behind it for a few more commits. */
function resized(column: Int32Array | undefined, size: number): Int32Array {
  if (column && size * 4 <= column.buffer.byteLength) return new Int32Array(column.buffer, 0, size);
  const longer = new Int32Array(size + SPARE_ROWS).subarray(0, size);
  if (column) longer.set(column);
  return longer;
}
