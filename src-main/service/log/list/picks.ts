import { reportProgress } from '../../../base/task';
import { subgraph } from '../../../graph/subgraph';
import type { RowGraph } from '../../../graph/row-graph';
import { Bitset } from '../../../history/bitset';
import type { CommitId } from '../../../history/commit-table';
import { drain } from '../../../revision/commit-list';
import { commitFilter } from '../../../revision/walk';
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

/** The second stage of a view. */
export function pickRows(engine: Engine, stages: Stages, history: OrderedHistory, faults: Faults): Picked {
  if (stages.pick === 'all')
    return { history, graph: history.graph, levelOf: (own) => own, nearestTo: (level) => level };
  const shown = pickLevels(history, testOf(engine, stages, faults), faults);
  const { graph, nearest } = subgraph(history.graph, shown);
  return { history, graph, levelOf: (own) => shown[own]!, nearestTo: (level) => nearest[level]! };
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
