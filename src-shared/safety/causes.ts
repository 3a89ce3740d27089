import type { Expiry, Loss } from './model';

/** How a tip was lost, in plain words. */
export function describeLoss({ cause, branch }: Loss): string {
  const on = branch === null ? '' : ` on ${branch}`;
  switch (cause) {
    case 'detached':
      return 'Left on a detached HEAD';
    case 'amend':
      return `Replaced by an amend${on}`;
    case 'rebase':
      return branch === null ? 'Left by a rebase' : `Left by a rebase of ${branch}`;
    case 'reset':
      return branch === null ? 'Left by a reset' : `Left by a reset of ${branch}`;
    case 'deleted-branch':
      return `Branch ${branch} was deleted`;
    case 'dropped-stash':
      return `Dropped stash${branch === null ? '' : `, made${on}`}`;
    case 'unknown':
      return branch === null ? 'No reflog says how it was lost' : `Was once${on}`;
  }
}

/** Why `git gc` leaves it alone until then, or for good. */
export function describeExpiry(expiry: Expiry): string {
  switch (expiry.reason) {
    case 'reflog':
      return `Its entry in the reflog of ${expiry.name} keeps it until then.`;
    case 'tag':
      return `What remains of the deleted tag ${expiry.name} keeps it until then.`;
    case 'age':
      return 'Only the grace period for new objects (gc.pruneExpire) keeps it until then.';
    case 'config':
      return 'This repository is configured never to let it expire.';
    case 'kept-pack':
      return 'It lies in a pack that is marked to be kept.';
    case 'promised':
      return 'It came from the server of this partial clone, and such objects are never pruned.';
    case 'borrowed':
      return 'It is borrowed from another repository, whose own git gc decides.';
  }
}
