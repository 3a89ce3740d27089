import type { Activity, Leaders, LogView, TimeSpan } from '../../../src-shared/contract/log';
import { ifReadable } from '../../../src-shared/errors';
import { checkpoint } from '../../base/task';
import type { CommitId } from '../../history/commit-table';
import { History } from '../../safety/history';
import type { Engine } from '../engine';
import { countAuthors } from './filter/people';
import { wholeHistoryOf } from './list/folds';
import { type Listing, listingOf } from './list/listing';
import type { OrderedHistory } from './list/ordered-history';
import { knownRefs, shortNameOf } from './refs/known-refs';
import { shownTime } from './rows/row-text';

const YEAR = 365 * 86_400;
const MAX_LEADERS = 8;
/** Paths are counted in so many of the newest commits, since each must be compared with its parent. */
const MAX_COMPARED = 1000;
const RELEASE = /^(?:[\w-]*?[-_/])?v?\d+(?:\.\d+)+$/;

const filteredListing = (engine: Engine, view: LogView): Listing =>
  listingOf(engine, { ...view, openMerges: undefined, finds: undefined });

const timesByHistory = new WeakMap<OrderedHistory, { readonly key: string; readonly times: Float64Array }>();

/** The dates of all that the view's revisions reach, oldest first. */
function allTimes(engine: Engine, view: LogView): Float64Array {
  const history =
    view.query.walk === 'ancestry' && !view.query.merge
      ? wholeHistoryOf(engine, view)
      : filteredListing(engine, view).history;
  const key = `${history.changes.length} ${Boolean(view.query.authorDates)}`;
  if (timesByHistory.get(history)?.key !== key) {
    const times = new Float64Array(history.size);
    for (let level = 0; level < times.length; level++) {
      if ((level & 0xffff) === 0) checkpoint();
      times[level] = shownTime(engine.commits, view.query, history.commits[level]!) || 0;
    }
    timesByHistory.set(history, { key, times: times.sort() });
  }
  return timesByHistory.get(history)!.times;
}

/** How many of the rising `values` are less than one. */
function countBelow(values: ArrayLike<number>, value: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** When the history was made. A date far from the bulk of the others is taken for a wrong clock, and left out. */
export function spanOf(engine: Engine, view: LogView): TimeSpan | null {
  const all = allTimes(engine, view);
  const likely = all.subarray(countBelow(all, YEAR), countBelow(all, Date.now() / 1000 + YEAR));
  const times = likely.length > 0 ? likely : all;
  if (times.length === 0) return null;
  const [low, high] = [times[Math.floor(times.length * 0.02)]!, times[Math.floor(times.length * 0.98)]!];
  const margin = high - low + YEAR;
  return {
    first: times[countBelow(times, low - margin)]!,
    last: times[countBelow(times, high + margin) - 1]!,
  };
}

/** `edges` are the times between bars. The first bar and the last take all that lies beyond them. */
export function activityOf(engine: Engine, view: LogView, edges: readonly number[]): Activity {
  const times = allTimes(engine, view);
  const listing = filteredListing(engine, view);
  const below = [0, ...edges.map((edge) => countBelow(times, edge)), times.length];
  const matching = below.slice(1).fill(0);
  const timeOf = (commit: CommitId): number => shownTime(engine.commits, view.query, commit) || 0;
  for (let row = 0; row < listing.summary.rowCount; row++) {
    const commit = listing.commitAt(row);
    if (listing.history.marks?.of(commit) !== 'boundary') matching[countBelow(edges, timeOf(commit) + 1)]!++;
  }
  const releases = knownRefs(engine).all.filter(
    (ref) => ref.kind === 'tag' && RELEASE.test(shortNameOf(ref)),
  );
  return {
    all: matching.map((_, bar) => below[bar + 1]! - below[bar]!),
    matching,
    releases: releases
      .map((ref) => ({
        name: shortNameOf(ref),
        time: ifReadable(
          () => timeOf(ref.commit),
          () => 0,
        ),
      }))
      .sort((a, b) => a.time - b.time),
  };
}

/** The newest listed commit before a time, or else the oldest of all. */
export function commitBefore(engine: Engine, view: LogView, time: number): CommitId | null {
  const listing = filteredListing(engine, view);
  let [best, bestDistance]: [CommitId | null, number] = [null, Infinity];
  for (let row = 0; row < listing.summary.rowCount; row++) {
    const own = shownTime(engine.commits, view.query, listing.commitAt(row));
    const distance = own < time ? time - own : 2 ** 40 + own - time;
    if (distance < bestDistance) [best, bestDistance] = [listing.commitAt(row), distance];
  }
  return best;
}

export function leadersOf(engine: Engine, view: LogView): Leaders {
  const listing = filteredListing(engine, view);
  const { rowCount } = listing.summary;
  const history = new History(engine.commits);
  const paths = new Map<string, number>();
  let [compared, row] = [0, 0];
  for (; row < rowCount && compared < MAX_COMPARED; row++) {
    checkpoint();
    const commit = listing.commitAt(view.query.reverse ? rowCount - 1 - row : row);
    if (history.parentCount(commit) > 1) continue;
    compared++;
    for (const { path } of history.orElse(() => history.changes(commit), []))
      paths.set(path, (paths.get(path) ?? 0) + 1);
  }
  return {
    people: countAuthors(engine, rowCount, (index) => listing.commitAt(index)).slice(0, MAX_LEADERS),
    paths: [...paths]
      .sort((a, b) => b[1] - a[1])
      .slice(0, MAX_LEADERS)
      .map(([value, count]) => ({ value, label: value, detail: '', count })),
    pathsOfNewest: row < rowCount ? compared : null,
  };
}
