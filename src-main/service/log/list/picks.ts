import { reportProgress } from '../../../base/task';
import { subgraph } from '../../../graph/subgraph';
import { NOWHERE, type RowGraph } from '../../../graph/row-graph';
import type { CommitId } from '../../../history/commit-table';
import { CommitList } from '../../../revision/commit-list';
import { commitFilter, NO_COMMIT } from '../../../revision/walk';
import type { Engine } from '../../engine';
import { type Faults, salvage } from './faults';
import type { OrderedHistory } from './ordered-history';
import { rerun } from './rerun';
import type { Stages } from './stages';
import { matchingOptions } from './walk-options';

/** The levels of a history that show, as a graph of their own. */
export interface Picked {
  readonly history: OrderedHistory;
  readonly graph: RowGraph;
  /** The level in the history of a level of `graph`. */
  levelOf(own: number): number;
  /** The other way round: the commit itself, or its nearest ancestor that shows; `NOWHERE` if none does. */
  nearestTo(level: number): number;
}

/** A search that takes longer than this shows what it has found, until that fills a screen. */
const EARLY_MS = 60;
const SCREEN_ROWS = 50;

/** The second stage of a view, after the first. */
export function pickRows(
  engine: Engine,
  stages: Stages,
  walk: () => OrderedHistory,
  faults: Faults,
  onEarly?: (picked: Picked) => void,
): Picked {
  // Made before the walk, it sees the messages that the walk reads and has no room to keep.
  const test =
    stages.pick === 'test' &&
    commitFilter(engine.commits, stages.changes.query, matchingOptions(engine, stages.output));
  const history = walk();
  if (stages.pick === 'all')
    return { history, graph: history.graph, levelOf: (own) => own, nearestTo: (level) => level };
  const join = (shown: Int32Array): Picked => {
    const { graph, nearest } = subgraph(history.graph, shown);
    return { history, graph, levelOf: (own) => shown[own]!, nearestTo: (level) => nearest[level]! };
  };
  if (test) return join(pickLevels(history, test, faults));
  return join(
    salvage(engine.commits, faults, () => {
      const levels: number[] = [];
      const sorted = (): Int32Array =>
        Int32Array.from(new Set(levels))
          .filter((level) => level !== NOWHERE)
          .sort();
      let [dueAt, told] = [performance.now() + EARLY_MS, 0];
      const tellIfDue = (): void => {
        if (!onEarly || told === levels.length || told >= SCREEN_ROWS || performance.now() < dueAt) return;
        onEarly(join(sorted()));
        [dueAt, told] = [performance.now() + 2 * EARLY_MS, levels.length];
      };
      const again = rerun(engine, stages, faults, tellIfDue);
      for (let commit = again.next(); commit !== NO_COMMIT; commit = again.next()) {
        levels.push(history.levelOf(commit));
        tellIfDue();
      }
      return sorted();
    }),
  );
}

/** From the top down, which is the order in which a pack holds commits. */
function pickLevels(
  { size, commits }: OrderedHistory,
  test: (commit: CommitId) => boolean,
  faults: Faults,
): Int32Array {
  const picked = new CommitList();
  for (let level = size - 1; level >= 0; level--) {
    if ((level & 4095) === 0) reportProgress('Searching', size - level, size);
    try {
      if (test(commits[level]!)) picked.push(level);
    } catch (error) {
      faults.note(error);
    }
  }
  return picked.view().toReversed();
}
