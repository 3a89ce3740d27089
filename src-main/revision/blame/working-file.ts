import path from 'node:path';
import { BelayError } from '../../../src-shared/errors';
import { readTextFile } from '../../base/files';
import { PathVersions } from '../../diff/trees/path-versions';
import { WorkFiles } from '../../diff/worktree/work-files';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { readIndex } from '../../store/index-file/read';
import { isOid } from '../../store/objects/object';
import type { BlameRequest } from './blame';

/** A tracked file as the work tree has it, with line endings as they would be committed. No filter is run. */
export function readWorkingFile(
  commits: CommitTable,
  head: CommitId,
  file: string,
): BlameRequest['uncommitted'] {
  const { repo } = commits;
  const mergeHeads = (readTextFile(path.join(repo.gitDir, 'MERGE_HEAD')) ?? '')
    .split(/\s+/)
    .filter((word) => isOid(word, repo.hash));
  const merging = mergeHeads.map((oid) => commits.peel(oid)).filter((commit) => commit >= 0);
  const versions = new PathVersions(commits);
  const [committed = null] = [head, ...merging].flatMap((commit) => versions.fileAt(commit, file) ?? []);
  if (!committed && !readIndex(repo).entries.some((entry) => entry.path === file)) {
    throw new BelayError(
      'bad-revision',
      `'${file}' is in neither HEAD nor the index. Name a revision that has it.`,
    );
  }

  const content = new WorkFiles(repo).read(file, committed);
  if (content) return { content, merging };
  throw new BelayError(
    'io',
    `'${file}' is not a file in the work tree. To blame what is committed, name a revision.`,
  );
}
