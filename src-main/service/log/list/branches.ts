import { BranchTree } from '../../../graph/branch-tree';
import { FoldOrder } from '../../../graph/folds';
import { NOWHERE } from '../../../graph/row-graph';
import type { Engine } from '../../engine';
import { knownRefs } from '../refs/known-refs';
import type { OrderedHistory } from './ordered-history';

/** A feature branch that has merged the main one must not fold that away, so these go before HEAD. */
const MAIN_BRANCHES = ['main', 'master', 'trunk'].flatMap((name) => [
  `refs/heads/${name}`,
  `refs/remotes/origin/${name}`,
]);

interface Cached {
  readonly key: string;
  readonly changeCount: number;
  readonly tree: BranchTree;
  order?: FoldOrder;
}

const byHistory = new WeakMap<OrderedHistory, Cached>();

function cachedFor(engine: Engine, history: OrderedHistory): Cached {
  const refs = knownRefs(engine);
  const tips = [
    refs.commitOf(refs.defaultBranch),
    ...MAIN_BRANCHES.map((name) => refs.commitOf(name)),
    refs.head,
  ]
    .map((commit) => history.levelOf(commit))
    .filter((level) => level !== NOWHERE);
  const key = [history.changes.length, ...tips].join();
  const earlier = byHistory.get(history);
  if (earlier?.key !== key) {
    byHistory.delete(history);
    const changedFrom = history.changes
      .slice(earlier?.changeCount)
      .reduce((a, b) => Math.min(a, b), history.size);
    const tree = new BranchTree(history.graph, tips, earlier?.tree, changedFrom);
    byHistory.set(history, { key, tree, changeCount: history.changes.length });
  }
  return byHistory.get(history)!;
}

export function branchTreeOf(engine: Engine, history: OrderedHistory): BranchTree {
  return cachedFor(engine, history).tree;
}

export function foldOrderOf(engine: Engine, history: OrderedHistory): FoldOrder {
  const cached = cachedFor(engine, history);
  return (cached.order ??= new FoldOrder(history.graph, cached.tree));
}
