import { BelayError, isFailure, toFailure } from '../../../src-shared/errors';
import { refNameProblem } from '../../../src-shared/ref-name';
import type { Destination, KeepAction, Receipt } from '../../../src-shared/safety/actions';
import type { RefKind } from '../../../src-shared/safety/model';
import type { Repository } from '../../store/repository';
import { readOperation } from '../head/operation';
import { fullName, TakenNames } from '../names';
import { refusal } from './git-files';
import { GitWriter } from './git-writer';
import { requireOwnership } from './ownership';
import type { NewRef, RefWriter } from './ref-writer';
import {
  commitAt,
  inUseError,
  isReachable,
  removeUnused,
  requireCommit,
  usersOf,
  whereHeadIs,
  writerFor,
} from './refs';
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

export const IGNORE: Warn = () => {};

function refOf({ kind, name, oid }: Exclude<KeepAction, { kind: 'stash' }>): NewRef {
  return { kind: kind === 'tag' ? 'tag' : 'branch', name, oid };
}

/** Adds a branch, a tag or a stash. */
export function keep(
  repo: Repository,
  action: KeepAction,
  { warn = IGNORE, useGit = false, guardsUndo = true, taken = {} }: ActionOptions = {},
): Receipt {
  if (action.kind !== 'tag' || repo.objects.type(action.oid) !== 'tag') requireCommit(repo, action.oid);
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
export function undoKeep(repo: Repository, action: KeepAction, receipt: Receipt, warn: Warn): void {
  const { cameFrom, usedGit = false } = receipt;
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
