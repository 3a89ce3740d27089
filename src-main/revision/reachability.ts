import { checkpoint } from '../base/task';
import { Bitset } from '../history/bitset';
import { NO_COMMIT } from '../history/commit-queue';
import type { CommitId } from '../history/commit-table';
import type { Ancestry } from './ancestry';
import { CommitList } from './commit-list';

/** The tips and all their ancestors. No clock is trusted, so it reads them all. */
export function reachableFrom(
  ancestry: Ancestry,
  tips: Iterable<CommitId>,
  visit?: (commit: CommitId) => void,
): Bitset {
  const reached = new Bitset();
  const stack = new CommitList();
  for (const tip of tips) if (reached.add(tip)) stack.push(tip);
  for (let commit = stack.pop(), steps = 1; commit !== NO_COMMIT; commit = stack.pop(), steps++) {
    if ((steps & 4095) === 0) checkpoint();
    visit?.(commit);
    for (let index = ancestry.parentCount(commit) - 1; index >= 0; index--) {
      const parent = ancestry.parent(commit, index);
      if (reached.add(parent)) stack.push(parent);
    }
  }
  return reached;
}
