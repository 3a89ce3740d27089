import type { LogSummary, LogView } from '../../../../src-shared/contract/log';
import { ifReadable } from '../../../../src-shared/errors';
import type { RowLanes } from '../../../../src-shared/lanes';
import { ALL_BRANCHES, EMPTY_QUERY } from '../../../../src-shared/query/query';
import type { BranchTree } from '../../../graph/branch-tree';
import { Layout } from '../../../graph/layout';
import { NOWHERE } from '../../../graph/row-graph';
import type { CommitId } from '../../../history/commit-table';
import { reachableFrom } from '../../../revision/reachability';
import { type Engine, perEngine } from '../../engine';
import { knownRefs } from '../refs/known-refs';
import { branchTreeOf } from './branches';
import { Faults } from './faults';
import { canFold, Folds, wholeView } from './folds';
import { hasHistory, isKept, orderedHistoryOf } from './histories';
import { Matches } from './matches';
import type { OrderedHistory } from './ordered-history';
import { type Picked, pickRows } from './picks';
import { tipsOf, walkBestEffort } from './plain-walk';
import { isPlain, type Stages, stagesOf } from './stages';

/** How many commits a provisional screen looks at, without a filter and with one. */
const PREVIEW_COMMITS = { all: 400, test: 2000 };
/** A folded list is made from an unfolded one, and one that finds from two others. */
const MAX_CACHED = 5;

const started = Date.now().toString(36);
let made = 0;

/** Is given the first rows of a list that takes long to make. */
type OnEarly = (listing: Listing) => void;
type Counts = Pick<LogSummary, 'total' | 'of' | 'sides' | 'notices'>;

/** The rows of one view: a history, the levels of it that were picked, and their lanes. */
export class Listing {
  readonly summary: LogSummary;
  readonly history: OrderedHistory;
  readonly tree: BranchTree;
  private readonly layout: Layout;
  private readonly isReversed: boolean;

  constructor(
    engine: Engine,
    view: LogView,
    readonly picked: Picked,
    counts: Counts,
    /** Set where merges are folded. */
    readonly folds: Folds | null = null,
    /** Set where a filter's commits are found, and the others stay. */
    readonly matches: Matches | null = null,
  ) {
    const { history, graph } = picked;
    this.history = history;
    this.isReversed = view.query.reverse;
    const { head } = knownRefs(engine);
    const headLevel = view.query.walk === 'reflog' ? history.size - 1 : history.levelOf(head);
    const kept =
      view.ghostTips?.length && history.faults.length === 0
        ? ifReadable(
            () => reachableCommits(engine),
            () => null,
          )
        : null;
    const { branches } = (this.tree = branchTreeOf(engine, history));
    this.layout = new Layout(graph, {
      trunk: headLevel === NOWHERE ? NOWHERE : picked.nearestTo(headLevel),
      isGhost: kept ? (own) => !kept.has(history.commits[picked.levelOf(own)]!) : undefined,
      branchOf: (own) => branches[picked.levelOf(own)]!,
    });
    const { total, of, sides, notices } = counts;
    const version = `${started}-${++made}`;
    const summary = {
      version,
      rowCount: graph.size,
      total,
      of,
      sides,
      isReversed: this.isReversed,
      headRow: this.rowOf(head),
      notices,
      matchMarks: null,
    };
    this.summary = summary;
    if (matches) this.summary = { ...summary, matchMarks: matches.marksIn(this) };
  }

  /** A row's level in the history. */
  levelAt(row: number): number {
    return this.picked.levelOf(this.flip(row));
  }

  commitAt(row: number): CommitId {
    return this.history.commits[this.levelAt(row)]!;
  }

  rowOf(commit: CommitId): number | null {
    const level = this.history.levelOf(commit);
    const own = level === NOWHERE ? NOWHERE : this.picked.nearestTo(level);
    return own === NOWHERE || this.picked.levelOf(own) !== level ? null : this.flip(own);
  }

  lanes(first: number, end: number): RowLanes[] {
    const { size } = this.picked.graph;
    return this.isReversed
      ? this.layout.rows(size - end, size - first).reverse()
      : this.layout.rows(first, end);
  }

  /** From a row to a level among the shown, and back. */
  flip(index: number): number {
    return this.isReversed ? index : this.picked.graph.size - 1 - index;
  }
}

export function listHistory(
  engine: Engine,
  view: LogView,
  stages: Stages,
  walk: () => OrderedHistory,
  onEarly?: OnEarly,
): Listing {
  const faults = new Faults();
  const tell = (early: Picked): void =>
    onEarly!(new Listing(engine, view, early, { total: null, of: null, sides: null, notices: [] }));
  const picked = pickRows(engine, stages, walk, faults, onEarly && tell);
  const { history } = picked;
  const gaps = [...history.faults, ...faults.notices];
  const { boundary, ...sides } = countMarks(picked);
  return new Listing(engine, view, picked, {
    total: gaps.length > 0 ? null : picked.graph.size - boundary,
    of: gaps.length > 0 || stages.pick !== 'test' ? null : history.size,
    sides: gaps.length === 0 && history.marks?.hasSides ? sides : null,
    notices: [...new Set([...gaps, ...knownRefs(engine).faults.notices])],
  });
}

function countMarks({
  history: { marks, commits },
  graph,
  levelOf,
}: Picked): Record<'left' | 'right' | 'equivalent' | 'boundary', number> {
  const counts = { left: 0, right: 0, equivalent: 0, boundary: 0 };
  for (let own = 0; marks && own < graph.size; own++) {
    const commit = commits[levelOf(own)]!;
    const mark = marks.of(commit);
    // A change that both sides have is counted once.
    if (mark && !(mark === 'equivalent' && marks.isLeft(commit))) counts[mark]++;
  }
  return counts;
}

/** What any ref, stash or HEAD holds. The rest is lost. */
const reachableCommits = perEngine((engine) => {
  const { walk } = stagesOf(engine, { query: { ...EMPTY_QUERY, revisions: ALL_BRANCHES } });
  return reachableFrom(engine.commits, [
    ...tipsOf(engine, walk),
    ...knownRefs(engine).all.map(({ commit }) => commit),
  ]);
});

const cachedListings = perEngine(() => new Map<string, Listing>());

export function listingOf(
  engine: Engine,
  {
    query,
    changeArguments = [],
    withParents = false,
    ghostTips = [],
    isDefault = false,
    openMerges,
    finds,
  }: LogView,
  onEarly?: OnEarly,
): Listing {
  const unfolded = { query, changeArguments, withParents, ghostTips, isDefault };
  const folded = openMerges && canFold(query) ? { openMerges } : {};
  const view: LogView = { ...unfolded, ...folded, ...(finds && query.walk === 'ancestry' && { finds }) };
  const kept = cachedListings(engine);
  const key = JSON.stringify(view);
  let listing = kept.get(key);
  if (!listing && view.finds) {
    const filtered = listingOf(engine, unfolded);
    const { picked, folds, history, summary } = listingOf(engine, { ...wholeView(view), ...folded });
    const isFiltered = filtered.summary.rowCount < history.size;
    const counts = { ...filtered.summary, of: isFiltered ? summary.total : null };
    listing = new Listing(
      engine,
      view,
      picked,
      counts,
      folds,
      isFiltered ? new Matches(filtered, history) : null,
    );
  } else if (!listing && view.openMerges) {
    const flat = listingOf(engine, unfolded);
    const folds = new Folds(engine, unfolded, flat.picked, view.openMerges);
    listing = new Listing(engine, view, folds.picked, flat.summary, folds);
  } else if (!listing) {
    const stages = stagesOf(engine, view);
    listing = listHistory(engine, view, stages, () => orderedHistoryOf(engine, stages), onEarly);
  }
  // A listing holds its whole history in memory.
  for (const [other, { history }] of kept) if (other === key || !isKept(engine, history)) kept.delete(other);
  kept.set(key, listing);
  if (kept.size > MAX_CACHED) kept.delete(kept.keys().next().value!);
  return listing;
}

/** The newest commits of a view whose walk has yet to be made, if they can be had without it. */
export function previewOf(engine: Engine, view: LogView): Listing | null {
  const stages = stagesOf(engine, view);
  const { walk, pick } = stages;
  const isByDate = walk.order === 'date' || walk.order === 'default';
  const needsWhole =
    pick === 'rerun' || view.query.reverse || view.ghostTips?.length || view.openMerges || view.finds;
  if (needsWhole || !isByDate || !isPlain(walk) || hasHistory(engine, stages)) return null;
  const top = walkBestEffort(engine, stages, PREVIEW_COMMITS[pick]);
  return top.size + stages.hidden.size < PREVIEW_COMMITS[pick]
    ? null
    : listHistory(engine, view, stages, () => top);
}
