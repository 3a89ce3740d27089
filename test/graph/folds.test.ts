import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BranchTree } from '../../src-main/graph/branch-tree';
import { FoldOrder } from '../../src-main/graph/folds';
import { NOWHERE } from '../../src-main/graph/row-graph';
import { EDGE } from '../../src-shared/lanes';
import { ancestorsOf, graphOf, histories, layOut, RUNS, trace } from './support';

const coins = fc.infiniteStream(fc.boolean());
const rising = (levels: Iterable<number>) => [...levels].sort((a, b) => a - b);

function fold(parents: number[][], pick: number) {
  const whole = graphOf(parents);
  const main = pick % parents.length;
  const order = new FoldOrder(whole, new BranchTree(whole, [main]));
  const mergesAround = (level: number): number[] => {
    const owner = order.tree.owners[level]!;
    return owner === NOWHERE ? [] : [owner, ...mergesAround(owner)];
  };
  /** The rows from the top, each with the commits that a reader finds at the ends of its edges. */
  const show = (open: Iterable<number>, matches?: Set<number>) => {
    const { graph, shown } = order.show(
      new Set(open),
      matches ? order.countMatches((level) => matches.has(level)) : null,
    );
    const lanes = layOut(graph, { maxEdgeRows: 4 });
    const levelOf = (own: number) => order.levels[shown[own]!]!;
    return lanes.map((_, row) => ({
      level: levelOf(lanes.length - 1 - row),
      edges: trace(lanes, row)
        .filter(({ target }) => target !== NOWHERE)
        .map(({ target, kind }) => ({ to: levelOf(target), kind })),
    }));
  };
  return { main, order, mergesAround, show };
}

test('with every fold open, each commit is listed once, and its edges lead to exactly its parents', () => {
  fc.assert(
    fc.property(histories, fc.nat(), (parents, pick) => {
      const rows = fold(parents, pick).show(parents.keys());
      expect(rising(rows.map(({ level }) => level))).toEqual([...parents.keys()]);
      for (const { level, edges } of rows) {
        expect(rising(edges.map(({ to }) => to))).toEqual(rising(parents[level]!));
        expect(edges.filter(({ kind }) => kind !== EDGE.direct)).toEqual([]);
      }
    }),
    RUNS,
  );
});

test('a merge on the main line has directly below it what its first parent lacked, and nothing else', () => {
  fc.assert(
    fc.property(histories, fc.nat(), (parents, pick) => {
      const { main, order, show } = fold(parents, pick);
      const ancestors = ancestorsOf(parents);
      const listed = show(parents.keys()).map(({ level }) => level);
      const closed = show([]).map(({ level }) => level);
      for (let level: number | undefined = main; level !== undefined; level = parents[level]![0]) {
        const first = parents[level]![0];
        const brought = [...ancestors[level]!].filter(
          (other) => other !== first && !ancestors[first!]!.has(other),
        );
        const below = listed.indexOf(level) + 1;
        expect(rising(listed.slice(below, below + order.tree.counts[level]!))).toEqual(rising(brought));
        expect(closed).toContain(level);
        expect(closed.filter((other) => brought.includes(other))).toEqual([]);
      }
    }),
    RUNS,
  );
});

test('with any folds open and any filter, a solid edge is a parent, a dashed one an ancestor, and no match is out of reach', () => {
  fc.assert(
    fc.property(histories, fc.nat(), coins, (parents, pick, tosses) => {
      const { order, mergesAround, show } = fold(parents, pick);
      const ancestors = ancestorsOf(parents);
      const some = () => new Set([...parents.keys()].filter(() => tosses.next().value));
      const [open, matches] = [some(), tosses.next().value ? some() : new Set(parents.keys())];
      const rows = show(open, matches);
      const listed = rows.map(({ level }) => level);
      const wanted = new Set([...matches].flatMap((level) => [level, ...mergesAround(level)]));
      expect(rising(listed)).toEqual(
        rising([...wanted].filter((level) => mergesAround(level).every((merge) => open.has(merge)))),
      );
      for (const { level, edges } of rows) {
        const isClosed = order.tree.counts[level]! > 0 && !open.has(level);
        const drawn = parents[level]!.slice(0, isClosed ? 1 : undefined).filter((parent) =>
          listed.includes(parent),
        );
        const solid = edges.filter(({ kind }) => kind === EDGE.direct).map(({ to }) => to);
        expect(rising(solid)).toEqual(rising(drawn));
        expect(edges.filter(({ to }) => !ancestors[level]!.has(to))).toEqual([]);
      }
    }),
    RUNS,
  );
});

test('a tree that is brought up to date equals one that is made afresh', () => {
  const columns = ({ branches, owners, order, counts }: BranchTree) =>
    [branches, owners, order, counts].map((column) => [...column]);
  fc.assert(
    fc.property(
      histories,
      fc.array(fc.tuple(histories, fc.nat(), fc.array(fc.nat(), { maxLength: 2 }))),
      (first, steps) => {
        let parents = first;
        let tree = new BranchTree(graphOf(parents), [parents.length - 1]);
        for (const [other, cut, picks] of steps) {
          const from = cut % (parents.length + 1);
          parents = [...parents.slice(0, from), ...other.slice(Math.min(from, other.length - 1))];
          parents = parents.map((own, level) => own.filter((parent) => parent < level));
          const tips = picks.map((pick) => pick % parents.length);
          tree = new BranchTree(graphOf(parents), tips, tree, from);
          expect(columns(tree)).toEqual(columns(new BranchTree(graphOf(parents), tips)));
        }
      },
    ),
    RUNS,
  );
});
