import type { LogSummary, LogView } from '../../../../src-shared/contract/log';
import { ifReadable } from '../../../../src-shared/errors';
import { ALL_BRANCHES } from '../../../../src-shared/filter/line';
import type { RowLanes } from '../../../../src-shared/lanes';
import { EMPTY_QUERY } from '../../../../src-shared/query/query';
import { reportProgress } from '../../../base/task';
import { Layout } from '../../../graph/layout';
import { NOWHERE } from '../../../graph/row-graph';
import { subgraph } from '../../../graph/subgraph';
import { Bitset } from '../../../history/bitset';
import type { CommitId } from '../../../history/commit-table';
import { drain } from '../../../revision/commit-list';
import { reachableFrom } from '../../../revision/reachability';
import { commitFilter } from '../../../revision/walk';
import { type Engine, perEngine } from '../../engine';
import { knownRefs } from '../refs/known-refs';
import { Faults, salvage } from './faults';
import { hasHistory, orderedHistoryOf } from './histories';
import type { OrderedHistory } from './ordered-history';
import { tipsOf, walkBestEffort } from './plain-walk';
import { rerun } from './rerun';
import { isPlain, type Stages, stagesOf } from './stages';
import { matchingOptions } from './walk-options';

/** More than the widest graph column can show. */
const DRAWN_COLUMNS = 160;
/** How many commits a provisional screen looks at, without a filter and with one. */
const PREVIEW_COMMITS = { all: 400, test: 2000 };
const MAX_CACHED = 2;

const started = Date.now().toString(36);
let made = 0;

/** The rows of one view: a history, the levels of it that were picked, and their lanes. */
export class Listing {
  readonly summary: LogSummary;
  private readonly layout: Layout;
  /** The levels of the history that show, in rising order; null for all. */
  private readonly shown: Int32Array | null;
  private readonly nearest: Int32Array | null;

  constructor(
    engine: Engine,
    view: LogView,
    stages: Stages,
    readonly history: OrderedHistory,
  ) {
    const faults = new Faults();
    const { pick } = stages;
    this.shown = pick === 'all' ? null : pickLevels(history, testOf(engine, stages, faults), faults);
    const { graph, nearest } = this.shown
      ? subgraph(history.graph, this.shown)
      : { graph: history.graph, nearest: null };
    this.nearest = nearest;

    const refs = knownRefs(engine);
    const head = stages.walk.walk === 'reflog' ? history.size - 1 : history.levelOf(refs.head);
    const kept =
      view.ghostTips?.length && history.faults.length === 0
        ? ifReadable(
            () => reachableCommits(engine),
            () => null,
          )
        : null;
    this.layout = new Layout(graph, {
      trunk: head === NOWHERE ? NOWHERE : (nearest?.[head] ?? head),
      isGhost: kept ? (level) => !kept.has(history.commits[this.shown?.[level] ?? level]!) : undefined,
      drawnColumns: DRAWN_COLUMNS,
    });

    const gaps = [...history.faults, ...faults.notices];
    const { boundary, ...sides } = this.countMarks(history.marks ? graph.size : 0);
    this.summary = {
      version: `${started}-${++made}`,
      rowCount: graph.size,
      total: gaps.length > 0 ? null : graph.size - boundary,
      of: gaps.length > 0 || pick !== 'test' ? null : history.size,
      sides: gaps.length === 0 && history.marks?.hasSides ? sides : null,
      isReversed: view.query.reverse,
      notices: [...new Set([...gaps, ...refs.faults.notices])],
    };
  }

  /** A row's level in the history. */
  levelAt(row: number): number {
    const level = this.flip(row);
    return this.shown?.[level] ?? level;
  }

  rowOf(commit: CommitId): number | null {
    const level = this.history.levelOf(commit);
    const own = level === NOWHERE ? NOWHERE : (this.nearest?.[level] ?? level);
    return own === NOWHERE || (this.shown && this.shown[own] !== level) ? null : this.flip(own);
  }

  lanes(first: number, end: number): RowLanes[] {
    const { rowCount, isReversed } = this.summary;
    return isReversed
      ? this.layout.rows(rowCount - end, rowCount - first).reverse()
      : this.layout.rows(first, end);
  }

  /** From a row to a level among the shown, and back. */
  private flip(index: number): number {
    return this.summary.isReversed ? index : this.summary.rowCount - 1 - index;
  }

  private countMarks(size: number): Record<'left' | 'right' | 'equivalent' | 'boundary', number> {
    const counts = { left: 0, right: 0, equivalent: 0, boundary: 0 };
    for (let level = 0; level < size; level++) {
      const commit = this.history.commits[this.shown?.[level] ?? level]!;
      const mark = this.history.marks!.of(commit);
      // A change that both sides have is counted once.
      if (mark && !(mark === 'equivalent' && this.history.marks!.isLeft(commit))) counts[mark]++;
    }
    return counts;
  }
}

function testOf(engine: Engine, stages: Stages, faults: Faults): (commit: CommitId) => boolean {
  if (stages.pick === 'test')
    return commitFilter(engine.commits, stages.changes.query, matchingOptions(engine, stages.output));
  const listed = new Bitset();
  for (const commit of salvage(engine.commits, faults, () => drain(rerun(engine, stages, faults))))
    listed.add(commit);
  return (commit) => listed.has(commit);
}

/** From the top down, which is the order in which a pack holds commits. */
function pickLevels(
  { size, commits }: OrderedHistory,
  test: (commit: CommitId) => boolean,
  faults: Faults,
): Int32Array {
  const picked = new Int32Array(size);
  let first = size;
  for (let level = size - 1; level >= 0; level--) {
    if ((level & 4095) === 0) reportProgress('Searching', size - level, size);
    try {
      if (test(commits[level]!)) picked[--first] = level;
    } catch (error) {
      faults.note(error);
    }
  }
  return picked.slice(first);
}

/** What any ref, stash or HEAD holds. The rest is lost. */
const reachableCommits = perEngine((engine) => {
  const { walk } = stagesOf(engine, { query: { ...EMPTY_QUERY, revisions: ALL_BRANCHES } });
  return reachableFrom(engine.commits, [
    ...tipsOf(engine.commits, walk),
    ...knownRefs(engine).all.map(({ commit }) => commit),
  ]);
});

const cachedListings = perEngine(() => new Map<string, Listing>());

export function listingOf(
  engine: Engine,
  { query, changeArguments = [], withParents = false, ghostTips = [] }: LogView,
): Listing {
  const view = { query, changeArguments, withParents, ghostTips };
  const kept = cachedListings(engine);
  const key = JSON.stringify(view);
  let listing = kept.get(key);
  if (!listing) {
    const stages = stagesOf(engine, view);
    listing = new Listing(engine, view, stages, orderedHistoryOf(engine, stages));
  }
  kept.delete(key);
  kept.set(key, listing);
  if (kept.size > MAX_CACHED) kept.delete(kept.keys().next().value!);
  return listing;
}

/** The newest commits of a view whose walk has yet to be made, if they can be had without it. */
export function previewOf(engine: Engine, view: LogView): Listing | null {
  const stages = stagesOf(engine, view);
  const { walk, pick } = stages;
  const isByDate = walk.order === 'date' || walk.order === 'default';
  if (
    pick === 'rerun' ||
    view.query.reverse ||
    view.ghostTips?.length ||
    !isByDate ||
    !isPlain(walk) ||
    hasHistory(engine, stages)
  )
    return null;
  const top = walkBestEffort(engine, walk, PREVIEW_COMMITS[pick]);
  return top.size < PREVIEW_COMMITS[pick] ? null : new Listing(engine, view, stages, top);
}
