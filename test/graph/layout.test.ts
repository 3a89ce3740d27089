import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Layout } from '../../src-main/graph/layout';
import { NOWHERE } from '../../src-main/graph/row-graph';
import { subgraph } from '../../src-main/graph/subgraph';
import { EDGE, GHOST_COLOUR, paintedColumns, type RowLanes, SHAPE, unpackLine } from '../../src-shared/lanes';
import { ancestorsOf, byTarget, edgesOf, graphOf, histories, layOut, RUNS, trace } from './support';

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

test('lanes and arrows join every commit to exactly its parents, and no line comes from nowhere or crosses a commit', () => {
  fc.assert(
    fc.property(
      histories,
      fc.nat(),
      fc.nat(),
      fc.constantFrom(1, 3, 30, Infinity),
      (parents, trunk, salt, maxEdgeRows) => {
        const graph = graphOf(parents, (level, parent) =>
          (level * 7 + parent + salt) % 4 === 0 ? EDGE.indirect : EDGE.direct,
        );
        const rows = layOut(graph, {
          trunk: (trunk % (parents.length + 1)) - 1,
          isGhost: (level) => (level + salt) % 9 === 0,
          maxEdgeRows,
        });
        const columns = (row: number, without: number) =>
          new Set(
            rows[row]?.lines
              .map(unpackLine)
              .filter(({ shape }) => shape !== without)
              .map(({ column }) => column),
          );
        expect(rows.map((_, row) => trace(rows, row))).toEqual(
          rows.map((_, row) => edgesOf(graph, rows.length - 1 - row).sort(byTarget)),
        );
        expect(rows.map((_, row) => columns(row, SHAPE.out))).toEqual(
          rows.map((_, row) => columns(row - 1, SHAPE.in)),
        );
        expect(
          rows.filter(({ column, lines }) =>
            lines.map(unpackLine).some((line) => line.shape === SHAPE.through && line.column === column),
          ),
        ).toEqual([]);
      },
    ),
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

test('an arrow has its column to itself, and only a long edge off the current branch is cut', () => {
  fc.assert(
    fc.property(histories, fc.nat(), fc.integer({ min: 1, max: 30 }), (parents, pick, maxEdgeRows) => {
      const trunk = pick % parents.length;
      const rows = layOut(graphOf(parents), { trunk, maxEdgeRows });
      for (const [row, { lines, arrows }] of rows.entries()) {
        for (const arrow of arrows) {
          const rivals = [...lines.map(unpackLine), ...arrows.filter((other) => other !== arrow)].filter(
            ({ column, shape }) =>
              column === arrow.column && (shape === arrow.shape || shape === SHAPE.through),
          );
          expect(rivals).toEqual([]);
          expect(Math.min(...arrow.distances)).toBeGreaterThan(maxEdgeRows);
          for (const distance of arrow.shape === SHAPE.in ? arrow.distances : [])
            expect(parents[rows.length - 1 - row + distance]).toContain(rows.length - 1 - row);
        }
      }
      for (let level = trunk; parents[level]!.length > 0; level = parents[level]![0]!)
        expect(
          unpackLine(
            rows[rows.length - 1 - level]!.lines.find((line) => unpackLine(line).shape === SHAPE.out)!,
          ).column,
        ).toBe(0);
    }),
    RUNS,
  );
});

test('branches that forked long ago take no room between their ends', () => {
  // A main line of 200 commits, and above it 40 tips that fork from its oldest commits.
  const parents = [...Array(240).keys()].map((level) =>
    level === 0 ? [] : [level < 200 ? level - 1 : level - 200],
  );
  const widest = (maxEdgeRows?: number) =>
    Math.max(...layOut(graphOf(parents), { trunk: 199, maxEdgeRows }).map((row) => paintedColumns(row).size));
  expect([widest(Infinity), widest()]).toEqual([41, 2]);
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
  const layout = new Layout(graph, { trunk: graph.size - 3 });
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
      const ancestors = ancestorsOf(parents);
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
