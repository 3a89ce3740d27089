import type { EdgeKind } from '../../src-shared/lanes';
import type { BranchTree } from './branch-tree';
import { NOWHERE, RowGraph } from './row-graph';
import { type Subgraph, subgraph } from './subgraph';

/** A history in another order: each merge has all that it brought directly below it. Places count from the bottom. */
export class FoldOrder {
  /** By place, the level in the history; and the other way round. */
  readonly levels: Int32Array;
  readonly places: Int32Array;
  private readonly graph: RowGraph;

  constructor(
    whole: RowGraph,
    readonly tree: BranchTree,
  ) {
    const { size, starts, targets, kinds } = whole;
    const { order, owners, counts } = tree;
    // The top level keeps its order, except that a commit rises above any fold in which it has a parent.
    const heights = new Int32Array(size);
    const tops: number[] = [];
    order.forEach((top, at) => {
      if (owners[top] !== NOWHERE) return;
      const block = order.subarray(at - counts[top]!, at + 1);
      let height = top;
      for (const level of block)
        for (let edge = starts[level]!; edge < starts[level + 1]!; edge++)
          if (targets[edge] !== NOWHERE) height = Math.max(height, heights[targets[edge]!]!);
      for (const level of block) heights[level] = height;
      tops.push(at);
    });
    tops.sort((a, b) => heights[order[a]!]! - heights[order[b]!]! || a - b);

    this.levels = new Int32Array(size);
    this.places = heights;
    this.graph = new RowGraph(size);
    for (const top of tops) {
      for (let at = top - counts[order[top]!]!; at <= top; at++) {
        const level = order[at]!;
        for (let edge = starts[level]!; edge < starts[level + 1]!; edge++)
          this.graph.addEdge(
            targets[edge] === NOWHERE ? NOWHERE : this.places[targets[edge]!]!,
            kinds[edge] as EdgeKind,
          );
        this.levels[(this.places[level] = this.graph.finishRow())] = level;
      }
    }
  }

  /** For each place, how many of the places below it match. `matches` takes a level. */
  countMatches(matches: (level: number) => boolean): Int32Array {
    const below = new Int32Array(this.levels.length + 1);
    this.levels.forEach((level, place) => (below[place + 1] = below[place]! + Number(matches(level))));
    return below;
  }

  /** The rows that show: those outside closed merges, and under a filter those that match or hold a match. */
  show(
    open: ReadonlySet<number>,
    matchesBelow: Int32Array | null,
  ): Subgraph & { readonly shown: Int32Array } {
    const { levels } = this;
    const { counts } = this.tree;
    const found = new Int32Array(levels.length);
    let first = found.length;
    for (let place = levels.length - 1; place >= 0; place--) {
      const count = counts[levels[place]!]!;
      const isWanted = !matchesBelow || matchesBelow[place + 1]! > matchesBelow[place - count]!;
      if (isWanted) found[--first] = place;
      if (!isWanted || !open.has(levels[place]!)) place -= count;
    }
    const shown = found.slice(first);
    const isClosed = (place: number): boolean => counts[levels[place]!]! > 0 && !open.has(levels[place]!);
    return { shown, ...subgraph(this.graph, shown, isClosed) };
  }
}
