import path from 'node:path';
import type { Cause, Loss } from '../../../src-shared/safety/model';
import { readTextFile } from '../../base/files';
import type { CommitId } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { History } from '../history';
import { parseReflogMessage } from '../reflog/message';
import { stashShape } from '../stash';
import type { ReflogMention, ReflogMentions, CheckoutState } from './reflog-mentions';

/** How one reflog entry says that a tip was lost. The highest weight wins, and among equals the latest. */
interface Explanation extends Loss {
  readonly lostAt: number;
  readonly weight: number;
  readonly mention: ReflogMention;
}

/** Looking at a lost commit detaches HEAD there and leaves again, which must not replace the real cause. */
const WEIGHT = { rewritten: 2, wasOnBranch: 1, visited: 0 } as const;

const MAX_COMMITS_FOR_NAME = 20;

const fetchHeads = new WeakMap<History, string>();

export function explainLoss(history: History, tip: CommitId, mentions: ReflogMentions): Loss {
  const stash = stashShape(history, tip);
  if (stash) return { cause: 'dropped-stash', branch: stash.branch, lostAt: null, detail: null };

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
  if (!best) return { cause: 'unknown', lostAt: null, ...guessRemoteBranch(history, tip) };
  const detail = explanations.find((each) => each.detail === 'crash')?.detail ?? best.detail;
  return { cause: best.cause, branch: best.branch, lostAt: best.lostAt, detail };
}

/** Pruning a remote's branch erases its reflog, but `FETCH_HEAD` or the subject of a merge into it may have its name. */
function guessRemoteBranch(history: History, tip: CommitId): Pick<Loss, 'branch' | 'detail'> {
  const { repo, commits } = history;
  const fetched =
    fetchHeads.get(history) ??
    history.orElse(() => readTextFile(path.join(repo.gitDir, 'FETCH_HEAD')), '') ??
    '';
  fetchHeads.set(history, fetched);
  const at = fetched.indexOf(`${commits.oid(tip)}\t`);
  const named =
    at < 0 ? undefined : /^\w+\t[\w-]*\tbranch '(\S+)' of /.exec(fetched.slice(at, at + 1000))?.[1];
  if (named !== undefined) return { branch: named, detail: 'pruned' };
  let commit = tip;
  for (let left = MAX_COMMITS_FOR_NAME; left > 0 && history.parentCount(commit) === 1; left--)
    commit = commits.parent(commit, 0);
  const into =
    history.parentCount(commit) === 2
      ? /^Merge .*branch '.* into (\S+)$/.exec(history.subject(commit))?.[1]
      : undefined;
  // A merge on a branch that still exists lies below the fork, and says nothing of the tip.
  const isGone =
    into !== undefined && !['heads', 'remotes/origin'].some((kind) => repo.refs.read(`refs/${kind}/${into}`));
  return { branch: isGone ? into : null, detail: null };
}

function explanationOf(history: History, oid: Oid, mention: ReflogMention): Explanation | null {
  const { entry, ref, before, after } = mention;
  const explanation = (cause: Cause, branch: string | null, weight: number): Explanation => ({
    cause,
    branch,
    lostAt: entry.time,
    detail: detailOf(history, oid, mention),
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

function detailOf({ repo }: History, oid: Oid, { entry, ref, next, after }: ReflogMention): Loss['detail'] {
  const move = parseReflogMessage(entry.message);
  if (entry.from === oid && move.kind === 'rebase' && move.step === 'abort') return 'rebase-abort';
  if (entry.from === oid && move.kind === 'other' && move.detail === 'forced-update') return 'force-push';
  const holders = [ref, ...(after.branch === null ? [] : [`refs/heads/${after.branch}`])];
  return !next && holders.some((name) => repo.refs.read(name)?.kind === 'broken') ? 'crash' : null;
}

/** A branch of that name may have been made again since: its log then begins later. */
function wasDeleted({ repo }: History, branch: string, seenAt: number): boolean {
  const name = `refs/heads/${branch}`;
  if (repo.refs.read(name) === null) return true;
  const first = repo.refs.reflog(name)?.[0];
  return first?.from === repo.hash.zero && first.time >= seenAt;
}
