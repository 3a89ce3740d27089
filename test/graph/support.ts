import fc from 'fast-check';
import { Layout, type LayoutSettings } from '../../src-main/graph/layout';
import { NOWHERE, RowGraph } from '../../src-main/graph/row-graph';
import { EDGE, type RowLanes } from '../../src-shared/lanes';
import { followLines } from '../log/support';

export const RUNS = { seed: 20240309, numRuns: Number(process.env.BELAY_GRAPH_RUNS ?? 300) };

/** The parents of each level: roots, forks, merges and octopuses, near and far. */
export const histories = fc
  .array(fc.array(fc.oneof(fc.nat(2), fc.nat(200)), { maxLength: 4 }), {
    minLength: 1,
    maxLength: 90,
    size: 'max',
  })
  .map((rows) =>
    rows.map((gaps, level) =>
      level === 0 ? [] : [...new Set(gaps.map((gap) => level - 1 - (gap % level)))],
    ),
  );

export function graphOf(
  parents: number[][],
  kindOf = (_level: number, _parent: number): 0 | 1 => EDGE.direct,
) {
  const graph = new RowGraph();
  for (const [level, own] of parents.entries()) {
    for (const parent of own) graph.addEdge(parent, kindOf(level, parent));
    graph.finishRow();
  }
  return graph;
}

/** By level, every level that it reaches. */
export function ancestorsOf(parents: number[][]) {
  const ancestors: Set<number>[] = [];
  for (const own of parents)
    ancestors.push(new Set(own.flatMap((parent) => [parent, ...ancestors[parent]!])));
  return ancestors;
}

export function layOut(graph: RowGraph, settings: Partial<LayoutSettings> = {}) {
  return new Layout(graph, { trunk: NOWHERE, ...settings }).rows(0, graph.size);
}

export const byTarget = (a: { target: number }, b: { target: number }) => a.target - b.target;

export function edgesOf(graph: RowGraph, level: number) {
  return [...graph.targets.subarray(graph.starts[level], graph.starts[level + 1])].map((target, n) => ({
    target,
    kind: graph.kinds[graph.starts[level]! + n],
  }));
}

/** The edges of a row as a reader finds them, by target. */
export function trace(rows: RowLanes[], from: number) {
  return followLines(rows, from)
    .map(({ row, kind }) => ({ target: row === null ? NOWHERE : rows.length - 1 - row, kind }))
    .sort(byTarget);
}
