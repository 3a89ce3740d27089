import { quoteArgument } from '../../src-shared/filter/words';
import {
  actionArguments,
  type Destination,
  type KeepAction,
  type Receipt,
  switchArguments,
} from '../../src-shared/safety/actions';
import type {
  Detachment,
  Expiry,
  HeadState,
  Loss,
  Missing,
  Operation,
  Rewrite,
  Verdict,
} from '../../src-shared/safety/model';
import { formatCount, formatDay, plural, shortId, shortRef } from '../ui/format';

export function commandLine(args: readonly string[]): string {
  const spell = (word: string): string =>
    word === '>' ? word : quoteArgument(/^[0-9a-f]{40,64}$/.test(word) ? shortId(word) : word);
  return ['git', ...args.map(spell)].join(' ');
}

export function actionCommand(action: KeepAction): string {
  return commandLine(actionArguments(action, shortId));
}

export function switchCommand(to: Destination): string {
  return commandLine(switchArguments(to, shortId));
}

export function destinationName(to: Destination): string {
  return to.kind === 'branch' ? to.name : shortId(to.oid);
}

export function describeDone(receipts: readonly Receipt[]): string {
  const { action, moved, keptAs, backups, conflicts } = receipts[0]!;
  if (receipts.length > 1) return `Kept ${plural(receipts.length, 'entry', 'entries')}`;
  switch (action.kind) {
    case 'stash':
      return 'Put the stash back on the list';
    case 'attach':
      return `Created branch ${action.name} and switched to it`;
    case 'branch':
    case 'tag':
      return `Created ${action.kind} ${action.name}`;
    case 'move':
      return `Moved ${action.name} to ${shortId(action.oid)}${keptAs ? `, and kept its old tip as ${keptAs}` : ''}`;
    case 'refs': {
      const names = (moves: readonly { ref: string }[]): string =>
        moves.length > 2
          ? plural(moves.length, 'branch', 'branches')
          : moves.map(({ ref }) => shortRef(ref)).join(' and ');
      return `Restored ${names(action.moves)}${backups?.length ? `, and kept what was there as ${names(backups)}` : ''}`;
    }
    case 'cherry-pick':
    case 'revert': {
      const count = plural(action.oids.length, 'commit');
      if (conflicts) return `Began to ${action.kind} ${count}`;
      return `${action.kind === 'revert' ? `Reverted ${count} on` : `Brought ${count} onto`} ${moved?.name ?? 'HEAD'}`;
    }
    case 'apply':
      return conflicts ? 'Applied the stash, with conflicts' : 'Applied the stash';
    case 'restore':
      return `Restored ${action.files.length === 1 ? action.files[0]!.path : plural(action.files.length, 'file')}`;
    case 'repair':
      return 'Repaired the repository';
  }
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

export function describeOperation({ kind, branch, commit, step, autostash }: Operation): string {
  const id = commit && shortId(commit);
  const object = kind === 'rebase' ? [branch, id && `onto ${id}`] : [id];
  const progress = step ? `, step ${step.current}${step.total === null ? '' : ` of ${step.total}`}` : '';
  const after = kind === 'bisect' && branch ? ` HEAD goes back to ${branch} afterwards.` : '';
  const stashed = autostash ? ' Your local changes are stashed, and Git will apply them afterwards.' : '';
  return `${[OPERATIONS[kind], ...object].filter(Boolean).join(' ')}${progress}.${after}${stashed}`;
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
export function describeLoss({ cause, branch, detail }: Loss, verdict?: Verdict): string {
  const on = branch === null ? '' : ` on ${branch}`;
  const forced = (verdict?.kind === 'missing' && verdict.forcePushed) || (detail === 'force-push' && branch);
  if (forced) return `Force-pushed over on ${forced}`;
  if (detail === 'rebase-abort')
    return `Made during a rebase${branch === null ? '' : ` of ${branch}`} that was aborted`;
  if (detail === 'crash') return `Cut off by a crash${on}`;
  if (detail === 'pruned') return `Was on the remote’s branch ${branch}, which was pruned`;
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

const REWRITES: Readonly<Record<Rewrite, string>> = {
  amend: 'Amended into',
  rebase: 'Rebased into',
  'force-push': 'Force-pushed anew as',
  commit: 'Committed later as',
  stash: 'Stashed again as',
};

/** What became of the changes. Null where the cause says it all. */
export function describeVerdict(verdict: Verdict): string | null {
  if (verdict.kind === 'superseded') return `${REWRITES[verdict.how]} ${shortId(verdict.by.oid)}`;
  if (verdict.kind === 'missing') return describeMissing(verdict);
  const { how, branch, by } = verdict;
  const where = by.length === 1 ? shortId(by[0]!.oid) : plural(by.length, 'commit');
  if (how === 'merge') return `A merge with no changes of its own, of commits that are on ${branch}`;
  if (how === 'squashed') return `Squashed into ${branch} as ${where}`;
  return how === 'copied' ? `Already on ${branch} as ${where}` : `On ${branch}, within ${where}`;
}

function describeMissing({ count, total, branch, replacement, isInWorkTree, doubt }: Missing): string | null {
  if (doubt) return `Could not be compared. ${doubt}`;
  if (isInWorkTree) return 'Its changes are in your work tree, and not committed';
  if (count < total)
    return `${formatCount(count)} of ${formatCount(total)} commits ${count === 1 ? 'is' : 'are'} ${branch ? `not on ${branch}` : 'on no branch'}`;
  if (replacement?.how !== 'amend' || replacement.paths.length === 0) return null;
  const [first, ...others] = replacement.paths;
  return `The amend left out changes to ${first}${others.length > 0 ? ` and ${plural(others.length, 'other file')}` : ''}`;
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
