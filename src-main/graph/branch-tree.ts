import { checkpoint } from '../base/task';
import { NOWHERE, type RowGraph } from './row-graph';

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

  constructor(graph: RowGraph, mainTips: readonly number[]) {
    const { size } = graph;
    this.branches = new Int32Array(size).fill(NOWHERE);
    this.owners = new Int32Array(size);
    this.order = new Int32Array(size);
    this.counts = new Int32Array(size);
    // The commits that are taken and not yet in `order`, each with its next edge to follow and where its part begins.
    const [stack, nextEdges, begins] = [new Int32Array(size), new Int32Array(size), new Int32Array(size)];
    const { starts, targets } = graph;
    let [depth, done] = [0, 0];
    const take = (tip: number, owner: number): void => {
      for (let level = tip; level !== NOWHERE && this.branches[level] === NOWHERE; depth++) {
        this.branches[level] = tip;
        this.owners[level] = owner;
        stack[depth] = level;
        nextEdges[depth] = starts[level]! + 1;
        begins[depth] = NOWHERE;
        level = starts[level]! < starts[level + 1]! ? targets[starts[level]!]! : NOWHERE;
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
    for (const tip of mainTips) finish(tip);
    for (let level = size - 1; level >= 0 && done < size; level--) finish(level);
  }
}
