import type { CommitId, CommitTable } from '../../../history/commit-table';
import { History } from '../../../safety/history';
import { ReachableSet } from '../../../safety/reachable';
import { perEngine } from '../../engine';
import { knownRefs } from './known-refs';

interface Ancestors {
  readonly head: CommitId;
  readonly history: History;
  readonly reached: ReachableSet;
}

/** A commit or a pull moves HEAD a few first parents on. */
const MAX_STEPS = 100;

const latest = new WeakMap<CommitTable, Ancestors>();

/** HEAD's ancestors. To find that a commit is none of them walks them all, so they are kept while HEAD only moves forward. */
export const onHead = perEngine((engine): ReachableSet => {
  const { commits, past } = engine;
  const { head } = knownRefs(engine);
  const last = past ? undefined : latest.get(commits);
  const fresh = new History(commits);
  const { history, reached } =
    last && isStillTrue(last, head) ? last : { history: fresh, reached: new ReachableSet(fresh) };
  reached.add(head);
  if (!past) latest.set(commits, { head, history, reached });
  return reached;
});

function isStillTrue({ head: earlier, history }: Ancestors, head: CommitId): boolean {
  let commit = head;
  for (let step = 0; step < MAX_STEPS && commit !== earlier && history.parentCount(commit) > 0; step++)
    commit = history.commits.parent(commit, 0);
  return commit === earlier && history.problems.length === 0;
}
