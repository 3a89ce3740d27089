import type { Cause, Loss } from '../../../src-shared/safety/model';
import type { CommitId } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { History } from '../history';
import { parseMove } from '../reflog/move';
import type { Sighting, Sightings, Stance } from './sightings';

/** One account of how a tip was lost. The weightiest wins, and among equals the latest. */
interface Account extends Loss {
  readonly lostAt: number;
  readonly weight: number;
  readonly sighting: Sighting;
}

/** Looking at a lost commit detaches HEAD there and leaves again, which must not rewrite its story. */
const WEIGHT = { rewritten: 2, wasOnBranch: 1, visited: 0 } as const;

export function explainLoss(history: History, tip: CommitId, sightings: Sightings): Loss {
  const stash = stashShape(history, tip);
  if (stash) return { cause: 'dropped-stash', branch: stash.branch, lostAt: null };

  const oid = history.commits.oid(tip);
  const accounts = sightings.of(oid).flatMap((sighting) => accountOf(history, oid, sighting) ?? []);
  const isShared = ({ sighting }: Account): number => Number(sighting.worktree === null);
  const [best] = accounts.sort(
    (a, b) =>
      b.weight - a.weight ||
      b.lostAt - a.lostAt ||
      isShared(b) - isShared(a) ||
      b.sighting.position - a.sighting.position,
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

function accountOf(history: History, oid: Oid, sighting: Sighting): Account | null {
  const { entry, ref, before, after } = sighting;
  const account = (cause: Cause, branch: string | null, weight: number): Account => ({
    cause,
    branch,
    lostAt: entry.time,
    weight,
    sighting,
  });
  const walkedAway = ({ branch, isRebasing }: Stance): Account => {
    if (isRebasing) return account('rebase', branch, WEIGHT.rewritten);
    if (branch === null) return account('detached', null, WEIGHT.visited);
    return wasDeleted(history, branch, entry.time)
      ? account('deleted-branch', branch, WEIGHT.rewritten)
      : account('unknown', branch, WEIGHT.wasOnBranch);
  };

  const move = parseMove(entry.message);
  const isHead = ref === 'HEAD';
  if (entry.from === oid && entry.to !== oid && move.kind !== 'renamed') {
    if (move.kind === 'checkout') return walkedAway(before);
    if (move.kind === 'rebase' || before.isRebasing)
      return account('rebase', before.branch, WEIGHT.rewritten);
    if (move.kind === 'commit' && move.variant === 'amend')
      return account('amend', before.branch, WEIGHT.rewritten);
    if (isHead && entry.to === history.repo.hash.zero) return walkedAway(before);
    // A forced fetch or a bare `update-ref` is a reset by another name.
    if (move.kind === 'reset' || !isHead) return account('reset', before.branch, WEIGHT.rewritten);
    return account('unknown', before.branch, WEIGHT.visited);
  }
  // HEAD may leave a branch and stay on its commit, or leave the commit with no entry at all, as for an orphan branch.
  if (isHead && entry.from === oid && move.kind === 'checkout' && before.branch !== null)
    return walkedAway(before);
  if (entry.to !== oid || !sighting.endsInGap) return null;
  return isHead && after.branch === null ? walkedAway(after) : account('unknown', null, WEIGHT.visited);
}

/** A branch of that name may have been made again since: its log then begins later. */
function wasDeleted({ repo }: History, branch: string, seenAt: number): boolean {
  const name = `refs/heads/${branch}`;
  if (repo.refs.oid(name) === null) return true;
  const first = repo.refs.reflog(name)?.[0];
  return first?.from === repo.hash.zero && first.time >= seenAt;
}
