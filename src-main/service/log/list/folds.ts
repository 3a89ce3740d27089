import type { LogView } from '../../../../src-shared/contract/log';
import { EMPTY_QUERY, type Query } from '../../../../src-shared/query/query';
import type { FoldOrder } from '../../../graph/folds';
import { NOWHERE } from '../../../graph/row-graph';
import { Bitset } from '../../../history/bitset';
import type { Engine } from '../../engine';
import { foldOrderOf } from './branches';
import { orderedHistoryOf } from './histories';
import type { OrderedHistory } from './ordered-history';
import type { Picked } from './picks';
import { stagesOf } from './stages';

/** Other lists have no merged commits below their merges. */
export function canFold({ walk, firstParent, merge }: Query): boolean {
  return walk === 'ancestry' && !firstParent && !merge;
}

/** All that a view's revisions reach. Paths would simplify away the very merges that are to be shown. */
export function wholeView({ query, ghostTips, isDefault }: LogView): LogView {
  const { revisions, order, boundary, excludeFirstParentOnly, leftRight, cherry, reverse } = query;
  const marks = { boundary, leftRight, cherry: cherry === 'mark' ? cherry : null };
  return {
    query: { ...EMPTY_QUERY, revisions, order, excludeFirstParentOnly, reverse, ...marks },
    ghostTips,
    isDefault,
  };
}

export function wholeHistoryOf(engine: Engine, view: LogView): OrderedHistory {
  return orderedHistoryOf(engine, stagesOf(engine, wholeView(view)));
}

/** A view with its merges folded. The commits that the unfolded view lists are its matches. */
export class Folds {
  readonly picked: Picked;
  readonly order: FoldOrder;
  /** Levels. */
  readonly open: ReadonlySet<number>;
  /** By place; null where everything matches. */
  private readonly matchesBelow: Int32Array | null;

  constructor(engine: Engine, view: LogView, flat: Picked, openMerges: readonly string[]) {
    const { commits, repo } = engine;
    const history = wholeHistoryOf(engine, view);
    const order = (this.order = foldOrderOf(engine, history));
    const matches = new Bitset();
    const isFiltered = flat.history !== history || flat.graph.size < history.size;
    for (let own = 0; isFiltered && own < flat.graph.size; own++)
      matches.add(flat.history.commits[flat.levelOf(own)]!);
    this.matchesBelow = isFiltered
      ? order.countMatches((level) => matches.has(history.commits[level]!))
      : null;
    this.open = new Set(
      openMerges
        .filter((oid) => oid.length === repo.hash.zero.length)
        .map((oid) => history.levelOf(commits.find(oid))),
    );
    const { graph, shown, nearest } = order.show(this.open, this.matchesBelow);
    this.picked = {
      history,
      graph,
      levelOf: (own) => order.levels[shown[own]!]!,
      nearestTo: (level) => nearest[order.places[level]!]!,
    };
  }

  /** The levels that a merge brought. */
  membersOf(level: number): Int32Array {
    const place = this.order.places[level]!;
    return this.order.levels.subarray(place - this.order.tree.counts[level]!, place);
  }

  isMatch(level: number): boolean {
    const place = this.order.places[level]!;
    return !this.matchesBelow || this.matchesBelow[place + 1]! > this.matchesBelow[place]!;
  }

  /** Null with no filter. */
  matchesIn(level: number): number | null {
    const place = this.order.places[level]!;
    return (
      this.matchesBelow &&
      this.matchesBelow[place]! - this.matchesBelow[place - this.order.tree.counts[level]!]!
    );
  }
}

/** The merges that brought a level, from the inside out. */
export function mergesAround(owners: Int32Array, level: number): number[] {
  const merges: number[] = [];
  for (let owner = owners[level] ?? NOWHERE; owner !== NOWHERE; owner = owners[owner]!) merges.push(owner);
  return merges;
}
