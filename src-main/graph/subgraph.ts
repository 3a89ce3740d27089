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
  const nearest = new Int32Array(size).fill(NOWHERE, 0, shown.at(0) ?? size);
  const hasChild = new Uint8Array(shown.length);
  for (let row = 0; row < shown.length; row++) {
    const level = shown[row]!;
    nearest[level] = row;
    const end = isClosed?.(level) ? starts[level]! + 1 : starts[level + 1]!;
    for (let edge = starts[level]!; edge < end; edge++) {
      const target = targets[edge] === NOWHERE ? NOWHERE : nearest[targets[edge]!]!;
      if (target !== NOWHERE) hasChild[target] = 1;
    }
    passUp(starts, targets, nearest, level + 1, row + 1 < shown.length ? shown[row + 1]! : size);
  }
  return { nearest, hasChild };
}

/** Gives each of some hidden levels the highest value among its parents. */
function passUp(
  starts: Int32Array,
  targets: Int32Array,
  nearest: Int32Array,
  from: number,
  to: number,
): void {
  for (let level = from; level < to; level++) {
    const first = starts[level]!;
    const last = starts[level + 1]! - 1;
    let highest = NOWHERE;
    if (isUsual(targets, first, last)) highest = max(nearest[targets[first]!]!, nearest[targets[last]!]!);
    else {
      for (let edge = first; edge <= last; edge++)
        if (targets[edge] !== NOWHERE) highest = max(highest, nearest[targets[edge]!]!);
    }
    nearest[level] = highest;
  }
}

/*
 * A processor cannot guess which commits are merges, nor which parent wins, and each wrong guess costs more than a level does.
 * So one edge or two are both taken as a first and a last, and compared without a branch.
 */
const isUsual = (targets: Int32Array, first: number, last: number): boolean =>
  (last - first) >> 1 === 0 && (targets[first]! | targets[last]!) >= 0;
const max = (a: number, b: number): number => a - ((a - b) & ((a - b) >> 31));
const min = (a: number, b: number): number => b + ((a - b) & ((a - b) >> 31));

/** Gives the parents of some levels the lowest value among their children. */
function passDown(
  starts: Int32Array,
  targets: Int32Array,
  lowest: Int32Array,
  from: number,
  to: number,
): void {
  for (let level = from; level > to; level--) {
    const first = starts[level]!;
    const last = starts[level + 1]! - 1;
    const value = lowest[level]!;
    if (isUsual(targets, first, last)) {
      lowest[targets[first]!] = min(lowest[targets[first]!]!, value);
      lowest[targets[last]!] = min(lowest[targets[last]!]!, value);
    } else {
      for (let edge = first; edge <= last; edge++)
        if (targets[edge] !== NOWHERE) lowest[targets[edge]!] = min(lowest[targets[edge]!]!, value);
    }
  }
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
  const last = hasChild.indexOf(0);
  for (let row = shown.length - 1; last >= 0 && row >= last; row--) {
    const level = shown[row]!;
    const lowest = descendants[level]!;
    if (!hasChild[row] && lowest !== none) {
      nextAdopted[row] = firstAdopted[lowest]!;
      firstAdopted[lowest] = row;
    }
    descendants[level] = row;
    if (row > last) passDown(starts, targets, descendants, level, shown[row - 1]!);
  }
  return { firstAdopted, nextAdopted };
}
