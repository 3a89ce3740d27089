import { isFailure } from '../../../src-shared/errors';
import type { RefMove } from '../../../src-shared/journal';
import type { ActionOf, Receipt } from '../../../src-shared/safety/actions';
import type { FileChange } from '../../diff/change';
import { encodeText } from '../../base/text';
import { compareTrees } from '../../diff/trees/compare';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { listWorktrees } from '../../store/worktrees';
import { readOperation } from '../head/operation';
import { resolveHead, shortName } from '../head/resolve';
import type { History } from '../history';
import { fullName, suggestNames } from '../names';
import { ReachableSet } from '../reachable';
import { requireCheckout, treeOf } from './checkout';
import { refusal } from './git-files';
import { InstalledGit } from './installed-git';
import { requireNoLocalChanges } from './local-changes';
import { inFreshHistory, inUseError, requireCommit, usersOf } from './refs';
import { runGit, type Warn } from './run-git';

/* Moves several refs at once. The installed Git makes the transaction, on file refs and reftables alike. */

const reversed = ({ ref, from, to }: RefMove): RefMove => ({ ref, from: to, to: from });

/** Those of the commits that no ref or detached HEAD would reach after these moves. */
function unreachableAfter(history: History, moves: readonly RefMove[], oids: readonly (Oid | null)[]): Oid[] {
  const { repo } = history;
  const values = new Map<string, Oid | null>(
    repo.refs
      .list()
      .filter(({ name, target }) => target === null && name !== 'refs/stash')
      .map(({ name, oid }) => [name, oid]),
  );
  for (const { ref, to } of moves) values.set(ref, to);
  const detached = listWorktrees(repo)
    .map(({ refPrefix }) => resolveHead(repo, `${refPrefix}HEAD`))
    .map((head) => (head.kind === 'detached' ? head.oid : null));
  const tips = [...values.values(), ...detached].map((oid) => (oid === null ? -1 : history.find(oid)));
  const held = new ReachableSet(
    history,
    tips.filter((commit) => commit >= 0),
  );
  return [...new Set(oids)].filter(
    (oid): oid is Oid => oid !== null && history.find(oid) >= 0 && !held.has(history.find(oid)),
  );
}

/** A new branch for each tip that the moves would strand. */
export function planBackups(history: History, moves: readonly RefMove[]): RefMove[] {
  const stranded = unreachableAfter(
    history,
    moves,
    moves.map(({ from }) => from),
  );
  const sources = stranded.map((oid) => ({
    oid,
    subject: `${shortName(moves.find(({ from }) => from === oid)!.ref)} before`,
    branch: null,
  }));
  return suggestNames(history.repo, sources).map((name, at) => ({
    ref: fullName('branch', name),
    from: null,
    to: stranded[at]!,
  }));
}

/** Refuses what cannot be done now. Gives the changes to the work tree. */
export function checkMoves(repo: Repository, moves: readonly RefMove[]): FileChange[] {
  return moves.flatMap(({ ref, from, to }) => {
    const name = shortName(ref);
    if (to !== null) requireCommit(repo, to);
    if (repo.refs.oid(ref) !== from) throw refusal(`${name} has moved meanwhile, so nothing was changed.`);
    if (repo.workTree === null || !ref.startsWith('refs/heads/')) return [];
    const isCurrent = repo.refs.currentBranch() === ref && from !== null && to !== null;
    const branch = { kind: 'branch', name, oid: to ?? from! } as const;
    const user = usersOf(repo, branch).find((worktree) => !worktree.isCurrent || !isCurrent);
    if (user) throw inUseError(branch, user);
    if (!isCurrent) return [];
    const operation = readOperation(repo);
    if (operation && operation.kind !== 'bisect')
      throw refusal(`A ${operation.kind} is under way. Finish or abort it first.`);
    const changes = compareTrees(repo.objects, treeOf(repo, from), treeOf(repo, to));
    requireNoLocalChanges(repo, changes, { needsCleanIndex: true });
    return changes;
  });
}

/** The work tree follows the current branch. If Git will not change it, the refs go back. */
function transact(repo: Repository, moves: readonly RefMove[], warn: Warn): void {
  const git = new InstalledGit(repo);
  const { zero } = repo.hash;
  const current =
    checkMoves(repo, moves).length > 0
      ? moves.find(({ ref }) => ref === repo.refs.currentBranch())
      : undefined;
  const files = current && requireCheckout(repo, git, current.to!);
  const update = (updates: readonly RefMove[]): void => {
    const input = encodeText(
      updates.map(({ ref, from, to }) => `update ${ref}\0${to ?? zero}\0${from ?? zero}\0`).join(''),
    );
    const isDone = (): boolean => updates.every(({ ref, to }) => repo.refs.oid(ref) === to);
    runGit(
      repo,
      git,
      {
        args: ['update-ref', '-m', 'restore: as it was', '-z', '--stdin'],
        refs: updates.map(({ ref }) => ref),
        options: { input },
        isDone,
      },
      warn,
    );
  };
  // `read-tree` takes a file whose time has changed for a file that has.
  if (current) git.inRepository(['update-index', '-q', '--refresh']);
  update(moves);
  if (!current) return;
  try {
    runGit(
      repo,
      git,
      {
        args: ['read-tree', '-m', '-u', current.from!, current.to!],
        files,
        isDone: ({ failure }) => failure === null,
      },
      warn,
    );
  } catch (error) {
    if (isFailure(error, 'refused')) update(moves.map(reversed));
    throw error;
  }
}

export function moveRefs(repo: Repository, { moves }: ActionOf<'refs'>, warn: Warn): Partial<Receipt> {
  const receipt = inFreshHistory(repo, (history) => ({
    backups: planBackups(history, moves),
    wereUnreachable: unreachableAfter(
      history,
      [],
      moves.map(({ to }) => to),
    ),
  }));
  transact(repo, [...moves, ...receipt.backups], warn);
  return receipt;
}

export function undoMoveRefs(
  repo: Repository,
  { moves }: ActionOf<'refs'>,
  { backups = [], wereUnreachable = [] }: Receipt,
  warn: Warn,
): void {
  // A backup that has been moved or deleted since is the user's own.
  const back = [...moves, ...backups.filter(({ ref, to }) => repo.refs.oid(ref) === to)].map(reversed);
  const stranded = inFreshHistory(repo, (history) =>
    unreachableAfter(
      history,
      back,
      back.map(({ from }) => from),
    ),
  );
  const held = moves.find(({ to }) => stranded.includes(to) && !wereUnreachable.includes(to));
  if (held) throw refusal(`By now only ${shortName(held.ref)} holds its commit, so it stays.`);
  transact(repo, back, warn);
}
