import type { Side } from '../../../src-shared/query/query';
import { reportProgress } from '../../base/task';
import { PatchIds } from '../../diff/patch-id';
import type { Frontier } from './frontier';
import { DONE, EQUIVALENT, LEFT } from './flags';

/** Finds the commits whose patch is on both sides of `a...b`, and marks or hides them. */
export function matchCherries({ marks, plan, graph }: Frontier, range: Int32Array): void {
  const left = range.filter((commit) => marks.has(commit, LEFT));
  const right = range.filter((commit) => !marks.has(commit, LEFT));
  const [fewer, more] = left.length < right.length ? [left, right] : [right, left];
  if (fewer.length === 0) return;
  const mark = plan.query.cherry === 'mark' ? EQUIVALENT : DONE | EQUIVALENT;
  const twinsOf = new PatchIds(plan.commits, plan.pathspec, 'none', graph).matcher(fewer);
  for (const [done, commit] of more.entries()) {
    reportProgress('Comparing patches', done, more.length);
    const twins = twinsOf(commit);
    if (twins.length > 0) for (const twin of [commit, ...twins]) marks.add(twin, mark);
  }
}

export function keepSide({ marks }: Frontier, range: Int32Array, side: Side): void {
  for (const commit of range) if (marks.has(commit, LEFT) !== (side === 'left')) marks.add(commit, DONE);
}
