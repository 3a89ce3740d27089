import type { Bisection, BisectMarks, BisectRole } from '../../../../src-shared/contract/log';
import { Bitset } from '../../../history/bitset';
import type { CommitId } from '../../../history/commit-table';
import { bisect, type BisectState, readBisection } from '../../../revision/bisect/state';
import { NO_COMMIT } from '../../../revision/walk';
import { splitMessage } from '../../../store/objects/commit';
import { type Engine, perEngine } from '../../engine';

interface Search extends BisectState {
  readonly isSuspect: Bitset;
}

const inProgress = perEngine(({ repo }) => readBisection(repo));
const lastSearch = perEngine((): { key?: string; search?: Search } => ({}));

/** Null until there is a commit on each side. Every page of rows asks, so the last answer is kept. */
function searchOf(engine: Engine, { bad, good, skipped }: BisectMarks): Search | null {
  if (bad === null || good.length === 0) return null;
  const last = lastSearch(engine);
  const key = JSON.stringify([bad, good, skipped]);
  if (last.key !== key) {
    const state = bisect(engine.commits, { ...inProgress(engine), bad, good, skipped });
    const isSuspect = new Bitset();
    for (const commit of state.suspects) isSuspect.add(commit);
    Object.assign(last, { key, search: { ...state, isSuspect } });
  }
  return last.search!;
}

/** The window's marks on top of Git's. Once Git has narrowed the search past the window's bad commit, its own counts. */
function joinMarks(engine: Engine, own: BisectMarks): BisectMarks {
  const git = inProgress(engine);
  if (!git) return own;
  const good = [...new Set([...git.good, ...own.good])];
  const skipped = [...new Set([...git.skipped, ...own.skipped])];
  const suspects = searchOf(engine, { bad: git.bad, good, skipped })?.isSuspect;
  const isNarrower = own.bad !== null && (suspects?.has(engine.commits.peel(own.bad)) ?? true);
  return { bad: isNarrower ? own.bad : git.bad, good, skipped };
}

export function bisectionOf(engine: Engine, own: BisectMarks): Bisection {
  const { commits } = engine;
  const marks = joinMarks(engine, own);
  const found = searchOf(engine, marks);
  const isInProgress = inProgress(engine) !== null;
  if (!found) return { marks, isInProgress, search: null };
  const { suspects, steps, midpoint } = found;
  const named = suspects.length === 1 ? suspects[0]! : midpoint;
  return {
    marks,
    isInProgress,
    search: {
      suspects: suspects.length,
      steps: suspects.length > 1 ? steps + 1 : 0,
      midpoint:
        named === NO_COMMIT
          ? null
          : { oid: commits.oid(named), subject: splitMessage(commits.message(named)).subject },
    },
  };
}

export function bisectRoles(engine: Engine, marks: BisectMarks): (commit: CommitId) => BisectRole | null {
  const search = searchOf(engine, marks);
  return (commit) => {
    const oid = engine.commits.oid(commit);
    if (oid === marks.bad) return 'bad';
    if (marks.good.includes(oid)) return 'good';
    if (marks.skipped.includes(oid)) return 'skipped';
    return commit === search?.midpoint ? 'midpoint' : search?.isSuspect.has(commit) ? 'suspect' : null;
  };
}
