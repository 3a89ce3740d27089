import { refNameProblem } from '../../../src-shared/ref-name';
import {
  type Action,
  actionArguments,
  type Destination,
  type Receipt,
  switchArguments,
} from '../../../src-shared/safety/actions';
import type { RefKind } from '../../../src-shared/safety/model';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { listWorktrees } from '../../store/worktrees';
import { readOperation } from '../head/operation';
import { placeOfHead } from '../head/place';
import { fullName, TakenNames } from '../names';
import { FileWriter } from './file-writer';
import { refusal } from './git-files';
import { GitWriter } from './git-writer';
import type { NewRef, RefWriter } from './ref-writer';
import { runGit } from './run-git';

function writerFor(repo: Repository): RefWriter {
  return repo.format.refStorage === 'reftable' ? new GitWriter(repo) : new FileWriter(repo);
}

function refOf({ kind, name, oid }: Exclude<Action, { kind: 'stash' }>): NewRef {
  return { kind: kind === 'tag' ? 'tag' : 'branch', name, oid };
}

/** Does an action whole, or throws having changed nothing. Actions that share `taken` list the refs only once. */
export function perform(
  repo: Repository,
  action: Action,
  taken: Partial<Record<RefKind, TakenNames>> = {},
): Receipt {
  const writer = writerFor(repo);
  requireCommit(repo, action.oid);
  if (action.kind === 'stash') {
    if (repo.refs.reflog('refs/stash')?.some(({ to }) => to === action.oid))
      throw refusal('This stash is on the list already.');
    writer.pushStash(action.oid, action.message);
    return { action, cameFrom: null };
  }
  const ref = refOf(action);
  const names = (taken[ref.kind] ??= new TakenNames(repo, ref.kind));
  const problem = names.problem(ref.name);
  if (problem) throw refusal(problem);
  let cameFrom: Destination | null = null;
  if (action.kind === 'attach') cameFrom = attach(repo, writer, ref);
  else writer.create(ref);
  names.add(ref.name);
  return { action, cameFrom };
}

/** Gives where HEAD was. */
function attach(repo: Repository, writer: RefWriter, ref: NewRef): Destination | null {
  const operation = readOperation(repo);
  if (operation)
    throw refusal(`A ${operation.kind} is under way. Finish it before HEAD moves to a new branch.`);
  const head = placeOfHead(repo);
  if (!('oid' in head) || head.oid !== ref.oid) {
    runGit(repo, actionArguments({ ...ref, kind: 'attach' }));
  } else {
    writer.create(ref);
    try {
      writer.pointHead(ref.name, ref.oid);
    } catch (error) {
      writer.remove(ref);
      throw error;
    }
  }
  if (head.kind === 'branch') return { kind: 'branch', name: head.branch };
  return head.kind === 'detached' ? { kind: 'commit', oid: head.oid } : null;
}

/** Takes an action back, provided that its ref is as the action left it. */
export function undo(repo: Repository, { action, cameFrom }: Receipt): void {
  const writer = writerFor(repo);
  if (action.kind === 'stash') return writer.popStash(action.oid);
  const ref = refOf(action);
  const name = fullName(ref.kind, ref.name);
  if (refNameProblem(name) || repo.refs.oid(name) !== ref.oid)
    throw refusal(`The ${ref.kind} ${ref.name} has changed since, so it stays as it is.`);

  const users = listWorktrees(repo).filter(
    (worktree) =>
      repo.refs.resolve(`${worktree.refPrefix}HEAD`)?.name === name ||
      (ref.kind === 'branch' && readOperation(repo, worktree)?.branch === ref.name),
  );
  const inUse = users.find(({ isCurrent }) => !isCurrent || !cameFrom || readOperation(repo));
  if (inUse) throw refusal(`The branch ${ref.name} is in use in ${inUse.path ?? inUse.gitDir}, so it stays.`);
  if (cameFrom && users.length > 0) {
    const target =
      cameFrom.kind === 'commit' ? cameFrom.oid : repo.refs.oid(fullName('branch', cameFrom.name));
    if (target === ref.oid) writer.pointHead(cameFrom.kind === 'branch' ? cameFrom.name : null, ref.oid);
    else switchTo(repo, cameFrom);
  }
  writer.remove(ref);
}

export function switchTo(repo: Repository, to: Destination): void {
  if (repo.workTree === null) throw refusal('A bare repository has no work tree to check anything out in.');
  if (to.kind === 'commit') requireCommit(repo, to.oid);
  else if (repo.refs.oid(fullName('branch', to.name)) === null)
    throw refusal(`There is no branch named ${to.name}.`);
  else if (to.name === '-')
    throw refusal('Git reads the name - as "the previous branch". Rename the branch first.');
  runGit(repo, switchArguments(to));
}

function requireCommit({ objects }: Repository, oid: Oid): void {
  const type = objects.has(oid) ? objects.type(oid) : null;
  if (type === null) throw refusal(`The commit ${oid} is no longer in the repository.`);
  if (type !== 'commit') throw refusal(`${oid} is a ${type}, not a commit.`);
}
