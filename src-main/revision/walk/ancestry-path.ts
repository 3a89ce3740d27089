import { BelayError } from '../../../src-shared/errors';
import { checkpoint } from '../../base/task';
import { Bitset } from '../../history/bitset';
import type { CommitId } from '../../history/commit-table';
import { resolveCommit, resolveRevision } from '../names/resolve';
import type { Frontier } from './frontier';
import { EXCLUDED, ON_PATH, RANGE_END, READ } from './flags';

/** The commits that `--ancestry-path` runs through. Call it before the walk, which marks their ancestors. */
export function markPathAnchors({ marks, starts, plan }: Frontier): CommitId[] {
  const { commits, tips } = plan;
  const { ancestryPaths } = plan.query;
  const named = ancestryPaths.flatMap((name) => {
    if (name === null) return [];
    const [commit, { oid }] = [resolveCommit(commits, name), resolveRevision(commits, name, 'committish')];
    // Git marks a tag itself, and the mark reaches the commit only if the walk also starts from that tag.
    const isReached = oid === commits.oid(commit) || tips.some((tip) => tip.oid === oid);
    marks.add(commit, isReached ? ON_PATH | READ : READ);
    return [commit];
  });
  if (!ancestryPaths.includes(null)) return named;
  const anchors = [...named, ...starts.filter((commit) => marks.has(commit, RANGE_END))];
  if (anchors.length > 0) return anchors;
  throw new BelayError(
    'usage',
    '--ancestry-path needs a commit to start from: give a range, or --ancestry-path=<commit>.',
    '--ancestry-path',
  );
}

/** Excludes all that is neither a descendant of an anchor nor an ancestor of a named one. */
export function keepAncestryPath({ marks, graph }: Frontier, range: Int32Array, anchors: CommitId[]): void {
  const descendants = new Bitset();
  for (const anchor of anchors) descendants.add(anchor);
  // Oldest first, one pass nearly always finds them all. Each skewed clock can cost another.
  for (let hasGrown = true; hasGrown;) {
    checkpoint();
    hasGrown = false;
    for (let at = range.length - 1; at >= 0; at--) {
      const commit = range[at]!;
      if (descendants.has(commit) || marks.has(commit, EXCLUDED)) continue;
      for (let index = graph.parentCount(commit) - 1; index >= 0; index--) {
        if (descendants.has(graph.parent(commit, index)) && descendants.add(commit)) hasGrown = true;
      }
    }
  }
  for (const commit of range) {
    if (!descendants.has(commit) && !marks.has(commit, ON_PATH)) marks.add(commit, EXCLUDED);
  }
}
