import type { CommitId } from '../history/commit-table';
import type { History } from './history';

export interface StashShape {
  /** The branch that it was made on. */
  readonly branch: string | null;
  readonly base: CommitId;
  readonly index: CommitId;
  readonly untracked: CommitId | null;
}

/**
 * Dropping a stash erases its reflog entry, so only its shape tells:
 *
 *         .----W   "WIP on main: …" or "On main: …"
 *        /    /|
 *   base-----I |   "index on main: …"
 *              U   "untracked files on main: …", if any
 */
export function stashShape(history: History, commit: CommitId): StashShape | null {
  const count = history.parentCount(commit);
  if (count !== 2 && count !== 3) return null;
  const branch = /^(?:WIP on|On) (\(no branch\)|[^\s:]+):/.exec(history.subject(commit))?.[1];
  if (branch === undefined) return null;
  const [base, index, untracked = null] = history.commits.parents(commit) as [CommitId, CommitId, CommitId?];
  const isStash =
    history.find(history.commits.oid(index)) < 0 || history.subject(index).startsWith('index on ');
  return isStash ? { branch: branch === '(no branch)' ? null : branch, base, index, untracked } : null;
}
