import { BelayError } from '../../../src-shared/errors';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import { NameReader } from './reader';
import type { Preference } from './short-id';

export interface Revision {
  /** A full id is taken on trust, as in Git: its object may not exist. */
  readonly oid: Oid;
  /** For `rev:path` and `:path`: from the top of the tree. */
  readonly path: string | null;
  readonly mode: number | null;
}

/** Null if the text names nothing. A name that is well formed but cannot be followed, such as `@{u}`, throws. */
export function findRevision(commits: CommitTable, text: string, prefer?: Preference): Revision | null {
  return new NameReader(commits).find(text, prefer);
}

/** The error says why the text names nothing, and what may have been meant. */
export function resolveRevision(commits: CommitTable, text: string, prefer?: Preference): Revision {
  return new NameReader(commits).resolve(text, prefer);
}

export function resolveCommit(commits: CommitTable, text: string): CommitId {
  const { oid } = resolveRevision(commits, text, 'committish');
  const commit = commits.peel(oid);
  if (commit >= 0) return commit;
  const { objects } = commits.repo;
  throw objects.has(oid)
    ? new BelayError('bad-revision', `'${text}' is not a commit`, text)
    : objects.absence(oid);
}
