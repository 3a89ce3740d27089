import { toFailure } from '../../../src-shared/errors';
import type { ActionOf, Receipt } from '../../../src-shared/safety/actions';
import { compareTrees } from '../../diff/trees/compare';
import type { Repository } from '../../store/repository';
import { readOperation } from '../head/operation';
import { fullName } from '../names';
import { requireCheckout, treeOf } from './checkout';
import { refusal } from './git-files';
import { InstalledGit } from './installed-git';
import { requireNoLocalChanges } from './local-changes';
import type { Plan } from './plan';
import { inUseError, isReachable, removeUnused, usersOf, writerFor } from './refs';
import { runGit, type Warn } from './run-git';

type Moved = NonNullable<Receipt['moved']>;

/** The old tip gets its branch first, so that it is held whatever becomes of the move. */
export function move(
  repo: Repository,
  { name, oid, from }: ActionOf<'move'>,
  { graph }: Plan,
  warn: Warn,
): Partial<Receipt> {
  const { keptAs } = graph!;
  const moved = { name, from, to: oid };
  const run = prepareMove(repo, moved, warn);
  const ref = fullName('branch', name);
  const head = repo.refs.currentBranch() === ref ? null : repo.refs.oid('HEAD');
  const wasReachable = isReachable(repo, oid, head, ref);
  if (keptAs !== null) writerFor(repo, true, warn).create({ kind: 'branch', name: keptAs, oid: from });
  try {
    run();
  } catch (error) {
    if (keptAs !== null && repo.refs.oid(ref) === from) dropBackup(repo, keptAs, from, warn);
    throw error;
  }
  return { moved, wasReachable, ...(keptAs !== null && { keptAs }) };
}

/** Also takes back a cherry-pick or a revert. */
export function undoMove(
  repo: Repository,
  { name, from, to }: Moved,
  { keptAs, wasReachable }: Receipt,
  warn: Warn,
): void {
  const ref = name === null ? 'HEAD' : fullName('branch', name);
  if (repo.refs.oid(ref) !== to || (name === null && repo.refs.currentBranch() !== null))
    throw refusal(`${name ?? 'HEAD'} has moved since, so it stays as it is.`);
  if (
    wasReachable &&
    !isReachable(repo, to, repo.refs.currentBranch() === ref ? from : repo.refs.oid('HEAD'), ref)
  )
    throw refusal(`By now only ${name} holds its commit, so it stays.`);
  prepareMove(repo, { name, from: to, to: from }, warn)();
  if (keptAs !== undefined) dropBackup(repo, keptAs, from, warn);
}

function prepareMove(repo: Repository, { name, from, to }: Moved, warn: Warn): () => void {
  const ref = name === null ? 'HEAD' : fullName('branch', name);
  const git = new InstalledGit(repo);
  const isDone = (): boolean => repo.refs.oid(ref) === to;
  const isCurrent = repo.workTree !== null && (name === null || repo.refs.currentBranch() === ref);
  const branch = { kind: 'branch', name: name ?? '', oid: to } as const;
  const users = name === null || repo.workTree === null ? [] : usersOf(repo, branch);
  const user = users.find((worktree) => !worktree.isCurrent || !isCurrent);
  if (user) throw inUseError(branch, user);
  if (!isCurrent) {
    const args = ['update-ref', '-m', `branch: Reset to ${to}`, ref, to, from];
    return () => runGit(repo, git, { args, refs: [ref], isDone }, warn);
  }
  const operation = readOperation(repo);
  if (operation && operation.kind !== 'bisect')
    throw refusal(`A ${operation.kind} is under way. Finish or abort it first.`);
  const changes = compareTrees(repo.objects, treeOf(repo, from), treeOf(repo, to));
  requireNoLocalChanges(repo, changes, { needsCleanIndex: true });
  const files = requireCheckout(repo, git, to);
  return () =>
    runGit(repo, git, { args: ['reset', '--quiet', '--keep', to], refs: [ref], files, isDone }, warn);
}

function dropBackup(repo: Repository, name: string, oid: string, warn: Warn): void {
  try {
    removeUnused(repo, writerFor(repo, true, warn), { kind: 'branch', name, oid });
  } catch (error) {
    warn(`The branch ${name} stays.\n${toFailure(error).message}`);
  }
}
