import type { BelayError } from '../../../src-shared/errors';
import type { Destination } from '../../../src-shared/safety/actions';
import { CommitTable } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { listWorktrees, type Worktree } from '../../store/worktrees';
import { readOperation } from '../head/operation';
import { resolveHead } from '../head/resolve';
import { type History, withHistory } from '../history';
import { fullName } from '../names';
import { Roots } from '../roots';
import { FileWriter } from './file-writer';
import { refusal } from './git-files';
import { GitWriter } from './git-writer';
import type { NewRef, RefWriter } from './ref-writer';
import type { Warn } from './run-git';

/* The checks that every action makes of refs, on the repository as it is at this moment. */

/** Belay itself writes only refs that are files in the Git folder. */
export function writerFor(repo: Repository, useGit: boolean, warn: Warn): RefWriter {
  const { refStorage, refLocation } = repo.format;
  const needsGit = refStorage === 'reftable' || refLocation !== null;
  return useGit || needsGit ? new GitWriter(repo, warn) : new FileWriter(repo);
}

/** The one way in which a branch or tag is removed. It looks afresh, since a hook may have moved a HEAD. */
export function removeUnused(repo: Repository, writer: RefWriter, ref: NewRef): void {
  const [user] = usersOf(repo, ref);
  if (user) throw inUseError(ref, user);
  writer.remove(ref);
}

export function usersOf(repo: Repository, { kind, name }: NewRef): Worktree[] {
  return listWorktrees(repo).filter(
    (worktree) =>
      repo.refs.resolve(`${worktree.refPrefix}HEAD`)?.name === fullName(kind, name) ||
      (kind === 'branch' && readOperation(repo, worktree)?.branch === name),
  );
}

export function inUseError({ name }: NewRef, { path, gitDir }: Worktree): BelayError {
  return refusal(`The branch ${name} is in use in ${path ?? gitDir}, so it stays.`);
}

/** Whether a branch, tag or HEAD would reach the commit, with this worktree's HEAD at `head` and no `withoutRef`. */
export function isReachable(repo: Repository, oid: Oid, head: Oid | null, withoutRef?: string): boolean {
  if (head === oid) return true;
  return inFreshHistory(repo, (history) => {
    const roots = new Roots(history);
    const others = roots.heads.filter(({ worktree }) => !worktree.isCurrent).map(({ commit }) => commit);
    const heads = head === null ? others : [history.commits.intern(head), ...others];
    return roots.reachableFromPermanentRefs(heads, withoutRef).has(history.find(oid));
  });
}

export function inFreshHistory<T>(repo: Repository, work: (history: History) => T): T {
  const commits = new CommitTable(repo);
  try {
    return withHistory(commits, work);
  } finally {
    commits.release();
  }
}

export function commitAt({ refs }: Repository, to: Destination): Oid | null {
  return to.kind === 'commit' ? to.oid : refs.oid(fullName('branch', to.name));
}

export function whereHeadIs(repo: Repository): Destination | null {
  const head = resolveHead(repo);
  if (head.kind === 'branch') return { kind: 'branch', name: head.branch };
  return head.kind === 'detached' ? { kind: 'commit', oid: head.oid } : null;
}

export function requireCommit({ objects }: Repository, oid: Oid): void {
  const type = objects.has(oid) ? objects.type(oid) : null;
  if (type === null) throw refusal(`The commit ${oid} is no longer in the repository.`);
  if (type !== 'commit') throw refusal(`${oid} is a ${type}, not a commit.`);
}
