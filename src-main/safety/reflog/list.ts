import type { ReflogMove } from '../../../src-shared/safety/model';
import type { History } from '../history';
import { Roots, readLog } from '../roots';
import { describeMove } from './describe';

/** A ref's moves, newest first. */
export function listMoves(history: History, ref: string): ReflogMove[] {
  const roots = new Roots(history);
  // A listed stash is not meant to be on a branch, so it is not marked as being on none.
  const kept = ref === 'refs/stash' ? roots.reachable() : roots.reachableFromPermanentRefs();
  return readLog(history, ref)
    .reverse()
    .flatMap(({ to, time, message }, index) => {
      // A rename writes one more entry, for the moment in which the ref has neither name.
      if (to === history.repo.hash.zero) return [];
      const commit = history.find(to);
      return {
        index,
        oid: to,
        time,
        description: describeMove(message),
        message,
        subject: commit < 0 ? null : history.summarize(commit).subject,
        isOnNoBranch: commit >= 0 && !kept.has(commit),
      };
    });
}
