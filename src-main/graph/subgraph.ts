import { EDGE, type EdgeKind } from '../../src-shared/lanes';
import { withRoom } from '../history/columns';
import { NOWHERE, RowGraph } from './row-graph';

export interface Subgraph {
  readonly graph: RowGraph;
  /** For each level of the whole graph, the level here of itself or of its nearest shown ancestor, if any. */
  readonly nearest: Int32Array;
}

/**
 * The graph of the `shown` levels (in rising order), kept connected across the hidden ones.
 *
 *   e       e
 *   m       ┊╲      An edge to a hidden parent goes on to the nearest shown ancestor: e to c. To draw every
 *   │╲      c ┊     such ancestor would bury a busy history in lines, so others are joined only where they
 *   │ c     ┊ b     would pass for the tip of a branch: b gets an edge from its nearest shown descendant.
 *   b │     ┊╱
 *   a─╯     a
 *
 * A shown merge that `isClosed` keeps only its first edge.
 */
export function subgraph(
  whole: RowGraph,
  shown: Int32Array,
  isClosed?: (level: number) => boolean,
): Subgraph {
  const { nearest, hasChild } = findNearestAncestors(whole, shown, isClosed);
  const { firstAdopted, nextAdopted } = adoptFalseTips(whole, shown, hasChild);
  const { starts, targets, kinds } = whole;
  const graph = new RowGraph(shown.length);
  for (let row = 0; row < shown.length; row++) {
    const level = shown[row]!;
    const end = isClosed?.(level) ? starts[level]! + 1 : starts[level + 1]!;
    for (let edge = starts[level]!; edge < end; edge++) {
      const parent = targets[edge]!;
      const target = parent === NOWHERE ? NOWHERE : nearest[parent]!;
      if (target === NOWHERE) graph.addEdge(NOWHERE, EDGE.missing);
      else graph.addEdge(target, shown[target] === parent ? (kinds[edge] as EdgeKind) : EDGE.indirect);
    }
    for (let tip = firstAdopted[row]!; tip !== NOWHERE; tip = nextAdopted[tip]!)
      graph.addEdge(tip, EDGE.indirect);
    graph.finishRow();
  }
  return { graph, nearest };
}

function findNearestAncestors(
  { size, starts, targets }: RowGraph,
  shown: Int32Array,
  isClosed?: (level: number) => boolean,
): { nearest: Int32Array; hasChild: Uint8Array } {
  const nearest = new Int32Array(size);
  const hasChild = new Uint8Array(shown.length);
  let row = 0;
  for (let level = 0; level < size; level++) {
    const isShown = row < shown.length && shown[row] === level;
    let highest = NOWHERE;
    for (let edge = starts[level]!; edge < starts[level + 1]!; edge++) {
      const parent = targets[edge]!;
      const target = parent === NOWHERE ? NOWHERE : nearest[parent]!;
      if (target > highest) highest = target;
      if (isShown && target !== NOWHERE && (edge === starts[level] || !isClosed?.(level)))
        hasChild[target] = 1;
    }
    nearest[level] = isShown ? row++ : highest;
  }
  return { nearest, hasChild };
}

/** Kept from one filter to the next: touching fresh memory costs more than the pass that uses it. */
let scratch = new Int32Array(0);

/** For each shown row, a linked list of the childless rows whose nearest shown descendant it is. */
function adoptFalseTips(
  { size, starts, targets }: RowGraph,
  shown: Int32Array,
  hasChild: Uint8Array,
): { firstAdopted: Int32Array; nextAdopted: Int32Array } {
  const none = shown.length;
  const descendants = (scratch = withRoom(scratch, size)).fill(none, 0, size);
  const firstAdopted = new Int32Array(shown.length).fill(NOWHERE);
  const nextAdopted = new Int32Array(shown.length);
  for (let level = size - 1, row = shown.length - 1; row >= 0; level--) {
    let lowest = descendants[level]!;
    if (shown[row] === level) {
      if (!hasChild[row] && lowest !== none) {
        nextAdopted[row] = firstAdopted[lowest]!;
        firstAdopted[lowest] = row;
      }
      lowest = row--;
    }
    for (let edge = starts[level]!; edge < starts[level + 1]!; edge++) {
      const parent = targets[edge]!;
      if (parent !== NOWHERE && lowest < descendants[parent]!) descendants[parent] = lowest;
    }
  }
  return { firstAdopted, nextAdopted };
}
