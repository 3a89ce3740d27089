import { BelayError } from '../../../src-shared/errors';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { NameReader } from './reader';
import type { Revision } from './revision';
import type { Preference } from './short-id';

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
