import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Layout, type LayoutSettings } from '../../src-main/graph/layout';
import { NOWHERE, RowGraph } from '../../src-main/graph/row-graph';
import { subgraph } from '../../src-main/graph/subgraph';
import { EDGE, GHOST_COLOUR, type RowLanes, SHAPE, unpackLine } from '../../src-shared/lanes';
import { followLines } from '../log/support';

const RUNS = { seed: 20240309, numRuns: Number(process.env.BELAY_GRAPH_RUNS ?? 300) };

/** The parents of each level: roots, forks, merges and octopuses, near and far. */
const histories = fc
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

function graphOf(parents: number[][], kindOf = (_level: number, _parent: number): 0 | 1 => EDGE.direct) {
  const graph = new RowGraph();
  for (const [level, own] of parents.entries()) {
    for (const parent of own) graph.addEdge(parent, kindOf(level, parent));
    graph.finishRow();
  }
  return graph;
}

function layOut(graph: RowGraph, settings: Partial<LayoutSettings> = {}) {
  return new Layout(graph, { trunk: NOWHERE, drawnColumns: Infinity, ...settings }).rows(0, graph.size);
}

function edgesOf(graph: RowGraph, level: number) {
  return [...graph.targets.subarray(graph.starts[level], graph.starts[level + 1])].map((target, n) => ({
    target,
    kind: graph.kinds[graph.starts[level]! + n],
  }));
}

function trace(rows: RowLanes[], from: number) {
  return followLines(rows, from).map(({ row, kind }) => ({
    target: row === null ? NOWHERE : rows.length - 1 - row,
    kind,
  }));
}

function draw(rows: RowLanes[]) {
  return rows.map(({ column, lines }) => {
    const cells: string[] = [];
    for (const line of lines.map(unpackLine)) cells[line.column] = '│╯╮'[line.shape]!;
    cells[column] = '●';
    return Array.from(cells, (cell = ' ') => cell).join('');
  });
}

test('a merged branch leaves the current one and comes back at the commit where it forked', () => {
  expect(draw(layOut(graphOf([[], [0], [0], [2], [1, 3], [4]]), { trunk: 4 }))).toEqual([
    ' ●', //
    '●╮',
    '│●',
    '│●',
    '●│',
    '●╯',
  ]);
});

test('lanes join every commit to exactly its parents, and no line comes from nowhere or crosses a commit', () => {
  fc.assert(
    fc.property(histories, fc.nat(), fc.nat(), (parents, trunk, salt) => {
      const graph = graphOf(parents, (level, parent) =>
        (level * 7 + parent + salt) % 4 === 0 ? EDGE.indirect : EDGE.direct,
      );
      const rows = layOut(graph, {
        trunk: (trunk % (parents.length + 1)) - 1,
        isGhost: (level) => (level + salt) % 9 === 0,
      });
      const columns = (row: number, without: number) =>
        new Set(
          rows[row]?.lines
            .map(unpackLine)
            .filter(({ shape }) => shape !== without)
            .map(({ column }) => column),
        );
      expect(rows.map((_, row) => trace(rows, row))).toEqual(
        rows.map((_, row) => edgesOf(graph, rows.length - 1 - row)),
      );
      expect(rows.map((_, row) => columns(row, SHAPE.out))).toEqual(
        rows.map((_, row) => columns(row - 1, SHAPE.in)),
      );
      expect(
        rows.filter(({ column, lines }) =>
          lines.map(unpackLine).some((line) => line.shape === SHAPE.through && line.column === column),
        ),
      ).toEqual([]);
    }),
    RUNS,
  );
});

test('the current branch runs straight down the left, and a lane keeps its colour', () => {
  fc.assert(
    fc.property(histories, fc.nat(), (parents, pick) => {
      const trunk = pick % parents.length;
      const rows = layOut(graphOf(parents), { trunk });
      for (let level: number | undefined = trunk; level !== undefined; level = parents[level]![0]) {
        expect(rows[rows.length - 1 - level]).toMatchObject({ column: 0, colour: 0 });
      }
      const recoloured = rows
        .slice(1)
        .flatMap(({ lines }, above) =>
          lines
            .map(unpackLine)
            .filter(
              ({ shape, column, colour }) =>
                shape !== SHAPE.out &&
                !rows[above]!.lines.map(unpackLine).some(
                  (line) => line.shape !== SHAPE.in && line.column === column && line.colour === colour,
                ),
            ),
        );
      expect(recoloured).toEqual([]);
    }),
    RUNS,
  );
});

test('amber ends with the lost commits', () => {
  const rows = layOut(graphOf([[], [0], [1]]), { isGhost: (level) => level === 2 });
  expect(rows.map(({ colour }) => colour === GHOST_COLOUR)).toEqual([true, false, false]);
});

test('any window of rows equals the same rows of a whole layout, and a second jump is short', () => {
  const gaps = fc.sample(fc.nat(300), { seed: RUNS.seed, numRuns: 20_000 });
  const graph = graphOf(
    gaps.map((gap, level) =>
      level < 1
        ? []
        : [Math.max(0, level - 1 - (gap % 5)), ...(gap % 3 ? [] : [Math.max(0, level - 6 - gap)])],
    ),
  );
  const whole = layOut(graph, { trunk: graph.size - 3 });
  const layout = new Layout(graph, { trunk: graph.size - 3, drawnColumns: Infinity });
  layout.rows(graph.size - 1, graph.size);
  for (const first of fc.sample(fc.nat(graph.size - 20), { seed: RUNS.seed, numRuns: 40 })) {
    const before = layout.steps;
    expect(layout.rows(first, first + 20)).toEqual(whole.slice(first, first + 20));
    expect(layout.steps - before).toBeLessThan(1100);
  }
});

test('a filtered graph has only true edges, dashed unless direct, and leaves no commit cut off', () => {
  fc.assert(
    fc.property(histories, fc.infiniteStream(fc.boolean()), (parents, coins) => {
      const ancestors: Set<number>[] = [];
      for (const own of parents)
        ancestors.push(new Set(own.flatMap((parent) => [parent, ...ancestors[parent]!])));
      const shown = [...parents.keys()].filter(() => coins.next().value);
      const { graph } = subgraph(graphOf(parents), Int32Array.from(shown));
      const joined = new Set<number>();
      for (const [row, level] of shown.entries()) {
        const edges = edgesOf(graph, row)
          .filter(({ target }) => target !== NOWHERE)
          .map(({ target, kind }) => ({ to: shown[target]!, kind }));
        const nearest = shown.findLast((other) => ancestors[level]!.has(other));
        expect(edges.filter(({ to }) => !ancestors[level]!.has(to))).toEqual([]);
        expect(new Set(edges.filter(({ kind }) => kind === EDGE.direct).map(({ to }) => to))).toEqual(
          new Set(parents[level]!.filter((parent) => shown.includes(parent))),
        );
        expect(edges.map(({ to }) => to).sort((a, b) => b - a)[0]).toBe(nearest);
        for (const { to } of edges) joined.add(to);
      }
      expect(joined).toEqual(
        new Set(shown.filter((level) => shown.some((other) => ancestors[other]!.has(level)))),
      );
    }),
    RUNS,
  );
});
