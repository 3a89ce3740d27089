import { BelayError, isFailure, toFailure } from '../../../src-shared/errors';
import { refNameProblem } from '../../../src-shared/ref-name';
import type { Action, Destination, Receipt } from '../../../src-shared/safety/actions';
import type { RefKind } from '../../../src-shared/safety/model';
import { CommitTable } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { listWorktrees, type Worktree } from '../../store/worktrees';
import { readOperation } from '../head/operation';
import { resolveHead } from '../head/resolve';
import { withHistory } from '../history';
import { Roots } from '../roots';
import { fullName, TakenNames } from '../names';
import { FileWriter } from './file-writer';
import { refusal } from './git-files';
import { GitWriter } from './git-writer';
import { requireOwnership } from './ownership';
import type { NewRef, RefWriter } from './ref-writer';
import type { Warn } from './run-git';
import { changedKeys, readRoots } from './snapshot';

export interface ActionOptions {
  readonly warn?: Warn;
  /** Has the installed Git write even what Belay can. */
  readonly useGit?: boolean | undefined;
  /** False skips the walk that tells whether the commit is reachable already, which only Undo needs to know. */
  readonly guardsUndo?: boolean;
  /** A cache of the names in use. Actions that share one list the refs only once. */
  readonly taken?: Partial<Record<RefKind, TakenNames>>;
}

const IGNORE: Warn = () => {};

/** Belay itself writes only refs that are files in the Git folder. */
function writerFor(repo: Repository, useGit: boolean, warn: Warn): RefWriter {
  const { refStorage, refLocation } = repo.format;
  const needsGit = refStorage === 'reftable' || refLocation !== null;
  return useGit || needsGit ? new GitWriter(repo, warn) : new FileWriter(repo);
}

function refOf({ kind, name, oid }: Exclude<Action, { kind: 'stash' }>): NewRef {
  return { kind: kind === 'tag' ? 'tag' : 'branch', name, oid };
}

/** Does an action, and gives a receipt for what came of it. A `refused` error means that nothing changed. */
export function perform(
  repo: Repository,
  action: Action,
  { warn = IGNORE, useGit = false, guardsUndo = true, taken = {} }: ActionOptions = {},
): Receipt {
  requireOwnership(repo);
  requireCommit(repo, action.oid);
  const receipt = { action, cameFrom: null, usedGit: useGit };
  if (action.kind === 'stash') {
    if (repo.refs.reflog('refs/stash')?.some(({ to }) => to === action.oid))
      throw refusal('This stash is on the list already.');
    writerFor(repo, useGit, warn).pushStash(action.oid, action.message);
    return receipt;
  }
  const ref = refOf(action);
  const names = (taken[ref.kind] ??= new TakenNames(repo, ref.kind));
  const problem = names.problem(ref.name);
  if (problem) throw refusal(problem);
  const wasReachable = guardsUndo && isReachable(repo, ref.oid, repo.refs.oid('HEAD'));
  let attached: Partial<Receipt> = {};
  if (action.kind === 'attach') attached = attach(repo, ref, useGit, warn);
  else writerFor(repo, useGit, warn).create(ref);
  names.add(ref.name);
  return { ...receipt, wasReachable, ...attached };
}

/** Creates the branch first, so that the commit is held whatever becomes of the switch. */
function attach(repo: Repository, ref: NewRef, useGit: boolean, warn: Warn): Partial<Receipt> {
  const operation = readOperation(repo);
  if (operation)
    throw refusal(`A ${operation.kind} is under way. Finish it before HEAD moves to a new branch.`);
  const cameFrom = whereHeadIs(repo);
  const git = repo.refs.oid('HEAD') === ref.oid ? null : new GitWriter(repo, warn);
  const writer = git ?? writerFor(repo, useGit, warn);
  const moveHead =
    git?.prepareSwitch({ kind: 'branch', name: ref.name }, ref.oid) ??
    (() => writer.pointHead(ref.name, ref.oid));
  const usedGit = useGit || git !== null;
  const before = readRoots(repo);
  writer.create(ref);
  try {
    moveHead();
    return { cameFrom, usedGit };
  } catch (error) {
    const name = fullName('branch', ref.name);
    if (repo.refs.oid(name) !== ref.oid) throw error;
    // If anything else has moved, the branch may be all that holds the commit.
    const isOnlyChange = changedKeys(before, readRoots(repo)).every((changed) => changed === name);
    if (isFailure(error, 'refused') && isOnlyChange && tryToRemove(repo, writer, ref)) throw error;
    warn(`The branch is there, but HEAD is not on it.\n${toFailure(error).message}`);
    return { action: ref, usedGit };
  }
}

function tryToRemove(repo: Repository, writer: RefWriter, ref: NewRef): boolean {
  try {
    removeUnused(repo, writer, ref);
    return true;
  } catch {
    // The caller reports that the ref stays.
    return false;
  }
}

/** Takes an action back, provided that its ref is as the action left it. */
export function undo(repo: Repository, receipt: Receipt, warn: Warn = IGNORE): void {
  const { action, cameFrom, usedGit = false } = receipt;
  requireOwnership(repo);
  const writer = writerFor(repo, usedGit, warn);
  if (action.kind === 'stash') return writer.popStash(action.oid);
  const ref = refOf(action);
  const name = fullName(ref.kind, ref.name);
  if (refNameProblem(name) || repo.refs.oid(name) !== ref.oid)
    throw refusal(`The ${ref.kind} ${ref.name} has changed since, so it stays as it is.`);

  const users = usersOf(repo, ref);
  const inUse = users.find(({ isCurrent }) => !isCurrent || !cameFrom || readOperation(repo));
  if (inUse) throw inUseError(ref, inUse);
  const back = users.length > 0 ? cameFrom : null;
  const headAfter = back ? commitAt(repo, back) : repo.refs.oid('HEAD');
  if (receipt.wasReachable && !isReachable(repo, ref.oid, headAfter, name))
    throw refusal(`By now only the ${ref.kind} ${ref.name} holds its commit, so it stays.`);
  if (!back) return removeUnused(repo, writer, ref);

  if (headAfter === ref.oid) writer.pointHead(back.kind === 'branch' ? back.name : null, ref.oid);
  else switchTo(repo, back, warn);
  try {
    removeUnused(repo, writer, ref);
  } catch (error) {
    const reason = toFailure(error).message;
    throw new BelayError('io', `HEAD is back where it was, but the branch ${ref.name} stays.\n${reason}`);
  }
}

/** Gives where HEAD was. */
export function switchTo(repo: Repository, to: Destination, warn: Warn = IGNORE): Destination | null {
  requireOwnership(repo);
  const oid = commitAt(repo, to);
  if (to.kind === 'commit') requireCommit(repo, to.oid);
  else if (oid === null) throw refusal(`There is no branch named ${to.name}.`);
  else if (to.name === '-')
    throw refusal('Git reads the name - as "the previous branch". Rename the branch first.');
  const cameFrom = whereHeadIs(repo);
  new GitWriter(repo, warn).prepareSwitch(to, oid!)();
  return cameFrom;
}

/** The one way in which a branch or tag is removed. It looks afresh, since a hook may have moved a HEAD. */
function removeUnused(repo: Repository, writer: RefWriter, ref: NewRef): void {
  const [user] = usersOf(repo, ref);
  if (user) throw inUseError(ref, user);
  writer.remove(ref);
}

function usersOf(repo: Repository, { kind, name }: NewRef): Worktree[] {
  return listWorktrees(repo).filter(
    (worktree) =>
      repo.refs.resolve(`${worktree.refPrefix}HEAD`)?.name === fullName(kind, name) ||
      (kind === 'branch' && readOperation(repo, worktree)?.branch === name),
  );
}

function inUseError({ name }: NewRef, { path, gitDir }: Worktree): BelayError {
  return refusal(`The branch ${name} is in use in ${path ?? gitDir}, so it stays.`);
}

/** Whether a branch, tag or HEAD would reach the commit, with this worktree's HEAD at `head` and no `withoutRef`. */
function isReachable(repo: Repository, oid: Oid, head: Oid | null, withoutRef?: string): boolean {
  if (head === oid) return true;
  const commits = new CommitTable(repo);
  try {
    return withHistory(commits, (history) => {
      const roots = new Roots(history);
      const others = roots.heads.filter(({ worktree }) => !worktree.isCurrent).map(({ commit }) => commit);
      const heads = head === null ? others : [history.commits.intern(head), ...others];
      return roots.reachableFromPermanentRefs(heads, withoutRef).has(history.commits.intern(oid));
    });
  } finally {
    commits.release();
  }
}

function commitAt({ refs }: Repository, to: Destination): Oid | null {
  return to.kind === 'commit' ? to.oid : refs.oid(fullName('branch', to.name));
}

function whereHeadIs(repo: Repository): Destination | null {
  const head = resolveHead(repo);
  if (head.kind === 'branch') return { kind: 'branch', name: head.branch };
  return head.kind === 'detached' ? { kind: 'commit', oid: head.oid } : null;
}

function requireCommit({ objects }: Repository, oid: Oid): void {
  const type = objects.has(oid) ? objects.type(oid) : null;
  if (type === null) throw refusal(`The commit ${oid} is no longer in the repository.`);
  if (type !== 'commit') throw refusal(`${oid} is a ${type}, not a commit.`);
}
