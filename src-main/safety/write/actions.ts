import { BelayError, isFailure, toFailure } from '../../../src-shared/errors';
import { refNameProblem } from '../../../src-shared/ref-name';
import type { Action, Destination, Receipt } from '../../../src-shared/safety/actions';
import type { RefKind } from '../../../src-shared/safety/model';
import { CommitTable } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { listWorktrees, type Worktree } from '../../store/worktrees';
import { readOperation } from '../head/operation';
import { placeOfHead } from '../head/place';
import { withHistory } from '../history';
import { Holders } from '../holders';
import { fullName, TakenNames } from '../names';
import { FileWriter } from './file-writer';
import { refusal } from './git-files';
import { GitWriter } from './git-writer';
import { requireOwnership } from './ownership';
import type { NewRef, RefWriter } from './ref-writer';
import type { Warn } from './run-git';
import { changedKeys, readHolders } from './snapshot';

export interface ActionOptions {
  readonly warn?: Warn;
  /** Has the installed Git write even what Belay can. */
  readonly useGit?: boolean | undefined;
  /** Actions that share this list the refs only once. */
  readonly taken?: Partial<Record<RefKind, TakenNames>>;
}

const IGNORE: Warn = () => {};

function writerFor(repo: Repository, useGit: boolean, warn: Warn): RefWriter {
  return useGit || repo.format.refStorage === 'reftable' ? new GitWriter(repo, warn) : new FileWriter(repo);
}

function refOf({ kind, name, oid }: Exclude<Action, { kind: 'stash' }>): NewRef {
  return { kind: kind === 'tag' ? 'tag' : 'branch', name, oid };
}

/** Does an action, and gives a receipt for what came of it. A `refused` error means that nothing changed. */
export function perform(
  repo: Repository,
  action: Action,
  { warn = IGNORE, useGit = false, taken = {} }: ActionOptions = {},
): Receipt {
  requireOwnership(repo);
  requireCommit(repo, action.oid);
  const head = placeOfHead(repo);
  const receipt = {
    action,
    cameFrom: null,
    usedGit: useGit,
    wasAtDetachedHead: head.kind === 'detached' && head.oid === action.oid,
  };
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
  let attached: Partial<Receipt> = {};
  if (action.kind === 'attach') attached = attach(repo, ref, useGit, warn);
  else writerFor(repo, useGit, warn).create(ref);
  names.add(ref.name);
  return { ...receipt, ...attached };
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
  const before = readHolders(repo);
  writer.create(ref);
  try {
    moveHead();
    return { cameFrom, usedGit };
  } catch (error) {
    const name = fullName('branch', ref.name);
    if (repo.refs.oid(name) !== ref.oid) throw error;
    // If anything else has moved, the branch may be all that holds the commit.
    const isOnlyChange = changedKeys(before, readHolders(repo)).every((changed) => changed === name);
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
  if (!cameFrom || users.length === 0) {
    if (receipt.wasAtDetachedHead && !isHeldWithout(repo, name, ref.oid))
      throw refusal(
        `HEAD has moved on, and only the ${ref.kind} ${ref.name} holds its commit now, so it stays.`,
      );
    return removeUnused(repo, writer, ref);
  }

  const target = cameFrom.kind === 'commit' ? cameFrom.oid : repo.refs.oid(fullName('branch', cameFrom.name));
  if (target === ref.oid) writer.pointHead(cameFrom.kind === 'branch' ? cameFrom.name : null, ref.oid);
  else switchTo(repo, cameFrom, warn);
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
  const oid = to.kind === 'commit' ? to.oid : repo.refs.oid(fullName('branch', to.name));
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

function isHeldWithout(repo: Repository, ref: string, oid: Oid): boolean {
  if (repo.refs.oid('HEAD') === oid) return true;
  return withHistory(new CommitTable(repo), (history) => {
    const holders = new Holders(history);
    const heads = holders.heads.map(({ commit }) => commit);
    return holders.lasting(heads, ref).has(history.commits.intern(oid));
  });
}

function whereHeadIs(repo: Repository): Destination | null {
  const head = placeOfHead(repo);
  if (head.kind === 'branch') return { kind: 'branch', name: head.branch };
  return head.kind === 'detached' ? { kind: 'commit', oid: head.oid } : null;
}

function requireCommit({ objects }: Repository, oid: Oid): void {
  const type = objects.has(oid) ? objects.type(oid) : null;
  if (type === null) throw refusal(`The commit ${oid} is no longer in the repository.`);
  if (type !== 'commit') throw refusal(`${oid} is a ${type}, not a commit.`);
}
