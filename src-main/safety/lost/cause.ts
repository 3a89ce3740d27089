import type { Cause, Loss } from '../../../src-shared/safety/model';
import type { CommitId } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { History } from '../history';
import { parseReflogMessage } from '../reflog/message';
import type { ReflogMention, ReflogMentions, CheckoutState } from './reflog-mentions';

/** How one reflog entry says that a tip was lost. The highest weight wins, and among equals the latest. */
interface Explanation extends Loss {
  readonly lostAt: number;
  readonly weight: number;
  readonly mention: ReflogMention;
}

/** Looking at a lost commit detaches HEAD there and leaves again, which must not replace the real cause. */
const WEIGHT = { rewritten: 2, wasOnBranch: 1, visited: 0 } as const;

export function explainLoss(history: History, tip: CommitId, mentions: ReflogMentions): Loss {
  const stash = stashShape(history, tip);
  if (stash) return { cause: 'dropped-stash', branch: stash.branch, lostAt: null };

  const oid = history.commits.oid(tip);
  const explanations = mentions.of(oid).flatMap((mention) => explanationOf(history, oid, mention) ?? []);
  const isShared = ({ mention }: Explanation): number => Number(mention.worktree === null);
  const [best] = explanations.sort(
    (a, b) =>
      b.weight - a.weight ||
      b.lostAt - a.lostAt ||
      isShared(b) - isShared(a) ||
      b.mention.position - a.mention.position,
  );
  return { cause: best?.cause ?? 'unknown', branch: best?.branch ?? null, lostAt: best?.lostAt ?? null };
}

/*
 * Dropping a stash erases its reflog entry, so only its shape tells:
 *
 *         .----W   "WIP on main: …" or "On main: …"
 *        /    /|
 *   base-----I |   "index on main: …"
 *              U   "untracked files on main: …", if any
 */
function stashShape(history: History, tip: CommitId): { readonly branch: string | null } | null {
  const count = history.parentCount(tip);
  if (count !== 2 && count !== 3) return null;
  const branch = /^(?:WIP on|On) (\(no branch\)|[^\s:]+):/.exec(history.subject(tip))?.[1];
  if (branch === undefined) return null;
  const index = history.commits.parent(tip, 1);
  const isStash =
    history.find(history.commits.oid(index)) < 0 || history.subject(index).startsWith('index on ');
  return isStash ? { branch: branch === '(no branch)' ? null : branch } : null;
}

function explanationOf(history: History, oid: Oid, mention: ReflogMention): Explanation | null {
  const { entry, ref, before, after } = mention;
  const explanation = (cause: Cause, branch: string | null, weight: number): Explanation => ({
    cause,
    branch,
    lostAt: entry.time,
    weight,
    mention,
  });
  const leftBehindBy = ({ branch, isRebasing }: CheckoutState): Explanation => {
    if (isRebasing) return explanation('rebase', branch, WEIGHT.rewritten);
    if (branch === null) return explanation('detached', null, WEIGHT.visited);
    return wasDeleted(history, branch, entry.time)
      ? explanation('deleted-branch', branch, WEIGHT.rewritten)
      : explanation('unknown', branch, WEIGHT.wasOnBranch);
  };

  const move = parseReflogMessage(entry.message);
  const isHead = ref === 'HEAD';
  if (entry.from === oid && entry.to !== oid && move.kind !== 'renamed') {
    if (move.kind === 'checkout') return leftBehindBy(before);
    if (move.kind === 'rebase' || before.isRebasing)
      return explanation('rebase', before.branch, WEIGHT.rewritten);
    if (move.kind === 'commit' && move.variant === 'amend')
      return explanation('amend', before.branch, WEIGHT.rewritten);
    if (isHead && entry.to === history.repo.hash.zero) return leftBehindBy(before);
    // A forced fetch or a bare `update-ref` is a reset by another name.
    if (move.kind === 'reset' || !isHead) return explanation('reset', before.branch, WEIGHT.rewritten);
    return explanation('unknown', before.branch, WEIGHT.visited);
  }
  // HEAD may leave a branch and stay on its commit, or leave the commit with no entry at all, as for an orphan branch.
  if (isHead && entry.from === oid && move.kind === 'checkout' && before.branch !== null)
    return leftBehindBy(before);
  if (entry.to !== oid || !mention.endsInGap) return null;
  return isHead && after.branch === null ? leftBehindBy(after) : explanation('unknown', null, WEIGHT.visited);
}

/** A branch of that name may have been made again since: its log then begins later. */
function wasDeleted({ repo }: History, branch: string, seenAt: number): boolean {
  const name = `refs/heads/${branch}`;
  if (repo.refs.oid(name) === null) return true;
  const first = repo.refs.reflog(name)?.[0];
  return first?.from === repo.hash.zero && first.time >= seenAt;
}
