import { quoteArgument } from '../../src-shared/filter/words';
import {
  type Action,
  actionArguments,
  type Destination,
  switchArguments,
} from '../../src-shared/safety/actions';
import type { Detachment, Expiry, HeadState, Loss, Operation } from '../../src-shared/safety/model';
import { formatDay, plural, shortId } from '../ui/format';

function commandLine(args: readonly string[]): string {
  return ['git', ...args.map(quoteArgument)].join(' ');
}

export function actionCommand(action: Action): string {
  return commandLine(actionArguments(action, shortId));
}

export function switchCommand(to: Destination): string {
  return commandLine(switchArguments(to, shortId));
}

export function destinationName(to: Destination): string {
  return to.kind === 'branch' ? to.name : shortId(to.oid);
}

export function describeDone(actions: readonly Action[]): string {
  const action = actions[0]!;
  if (actions.length > 1) return `Kept ${plural(actions.length, 'entry', 'entries')}`;
  if (action.kind === 'stash') return 'Put the stash back on the list';
  if (action.kind === 'attach') return `Created branch ${action.name} and switched to it`;
  return `Created ${action.kind} ${action.name}`;
}

/** "2 commits are", "1 commit is". */
export function commitsAre(count: number): string {
  return `${plural(count, 'commit')} ${count === 1 ? 'is' : 'are'}`;
}

const OPERATIONS: Readonly<Record<Operation['kind'], string>> = {
  rebase: 'Rebasing',
  am: 'Applying patches',
  bisect: 'Bisecting',
  merge: 'Merging',
  'cherry-pick': 'Cherry-picking',
  revert: 'Reverting',
};

export function describeOperation({ kind, branch, commit, step }: Operation): string {
  const id = commit && shortId(commit);
  const object = kind === 'rebase' ? [branch, id && `onto ${id}`] : [id];
  const progress = step ? `, step ${step.current}${step.total === null ? '' : ` of ${step.total}`}` : '';
  const after = kind === 'bisect' && branch ? ` HEAD goes back to ${branch} afterwards.` : '';
  return `${[OPERATIONS[kind], ...object].filter(Boolean).join(' ')}${progress}.${after}`;
}

/** "tag v2.0", or "3fa2c1d0 on main". */
function describeBase({ base, landmark }: Detachment): string | null {
  if (landmark?.isExact)
    return landmark.kind === 'tag' ? `tag ${landmark.name}` : `the tip of ${landmark.name}`;
  return base && shortId(base.oid) + (landmark ? ` on ${landmark.name}` : '');
}

/** Where HEAD is, in a sentence or two. Nothing is called safe or counted unless all of it could be read. */
export function describeHead({ place, operation, detachment, problems }: HeadState): string {
  const doing = operation ? `${describeOperation(operation)} ` : '';
  if (place.kind === 'broken') return 'HEAD cannot be read.';
  if (place.kind === 'unborn') return `${doing}HEAD is on ${place.branch}, which has no commits yet.`;
  if (place.kind === 'branch') return `${doing}HEAD is on the branch ${place.branch}.`;
  if (!detachment) return `${doing}Git has detached HEAD for this, as it should.`;
  if (problems.length > 0)
    return `${doing}HEAD is detached. Part of the history cannot be read, so commits may be at risk.`;
  const base = describeBase(detachment);
  if (!detachment.atRisk) return `${doing}HEAD is detached at ${base}; nothing is at risk.`;
  return `${doing}HEAD is detached${base ? ` from ${base}` : ''}. ${commitsAre(detachment.atRisk.count)} on no branch.`;
}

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
      return branch === null ? 'Cause unknown' : `Was once${on}`;
  }
}

export function describeDeadline({ at, reason }: Expiry): string {
  if (at === null) return reason === 'borrowed' ? 'Expiry unknown' : 'Git will not delete it';
  return at <= Date.now() / 1000
    ? 'Git may delete it any time now'
    : `Git may delete it from ${formatDay(at)}`;
}

/** Why `git gc` leaves it alone until then, or for good. */
export function explainDeadline(expiry: Expiry): string {
  const keeps =
    expiry.at !== null && expiry.at <= Date.now() / 1000
      ? `kept it until ${formatDay(expiry.at)}`
      : 'keeps it until then';
  switch (expiry.reason) {
    case 'reflog':
      return `Its entry in the reflog of ${expiry.name} ${keeps}.`;
    case 'tag':
      return `What remains of the deleted tag ${expiry.name} ${keeps}.`;
    case 'age':
      return `The grace period for new objects (gc.pruneExpire) ${keeps}.`;
    case 'config':
      return 'This repository is set never to let it expire.';
    case 'kept-pack':
      return 'It lies in a pack that is marked to be kept.';
    case 'promised':
      return 'It came from the server of this partial clone, and git gc keeps such objects.';
    case 'borrowed':
      return 'It is borrowed from another repository, whose own git gc decides.';
  }
}
