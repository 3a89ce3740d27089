import { reportProgress } from '../../../base/task';
import { LogWalk, type LogWalkOptions } from '../../../revision/changes/log-walk';
import type { ChangePlan } from '../../../revision/changes/plan';
import type { Engine } from '../../engine';
import type { Faults } from './faults';
import type { Stages } from './stages';
import { matchingOptions } from './walk-options';

/* The two walks of a view, as `git log` would make them. A commit whose changes cannot be read is noted in `faults`. */

/** The walk that is kept, and that the rows are picked from. */
export function startFirstStage(engine: Engine, stages: Stages, faults: Faults): LogWalk {
  const { changes, walk, pick, rewriteParents } = stages;
  const plan = { ...changes, query: walk, picksCommits: changes.picksCommits && pick === 'all' };
  return start(engine, stages, plan, faults, { rewriteParents });
}

/** All of the query at once, for a view whose rows no test of a commit alone can pick. */
export function rerun(engine: Engine, stages: Stages, faults: Faults, onCompare?: () => void): LogWalk {
  return start(engine, stages, stages.changes, faults, { rewriteParents: stages.withParents, onCompare });
}

function start(
  engine: Engine,
  stages: Stages,
  plan: ChangePlan,
  faults: Faults,
  options: LogWalkOptions,
): LogWalk {
  let compared = 0;
  return new LogWalk(engine.commits, plan, {
    ...matchingOptions(engine, stages.output),
    ...options,
    eager: true,
    onCompare: () => {
      reportProgress('Searching changes', ++compared, null);
      options.onCompare?.();
    },
    onUnreadable: (error) => faults.note(error),
  });
}
