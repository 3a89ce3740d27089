import fs from 'node:fs';
import path from 'node:path';
import { parseBoolean } from '../../../src-shared/config-values';
import { BelayError } from '../../../src-shared/errors';
import { readFile, readTextFile } from '../../base/files';
import { encodeText } from '../../base/text';
import { attributesOf } from '../../diff/attributes/attributes';
import { looksBinary, readContent } from '../../diff/content';
import { PathVersions } from '../../diff/trees/path-versions';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { readIndex } from '../../store/index-file/read';
import { isOid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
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
    throw new BelayError('bad-revision', `'${file}' is in neither HEAD nor the index. Name a revision that has it.`);
  }

  const place = path.join(repo.workTree!, file);
  if (fs.lstatSync(encodeText(place), { throwIfNoEntry: false })?.isSymbolicLink()) {
    return { content: fs.readlinkSync(encodeText(place), 'buffer'), merging };
  }
  const content = readFile(place);
  if (!content)
    throw new BelayError(
      'io',
      `'${file}' is not a file in the work tree. To blame what is committed, name a revision.`,
    );
  const normalizes =
    content.includes('\r\n') &&
    dropsReturns(repo, file, () => looksBinary(content) || readContent(repo, committed).includes('\r\n'));
  return {
    content: normalizes
      ? Buffer.from(content.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')
      : content,
    merging,
  };
}

/** Where Git is left to decide, it keeps the CRLFs of a binary file and of one that was committed with them. */
function dropsReturns(repo: Repository, file: string, isExempt: () => boolean): boolean {
  const attributes = attributesOf(repo).of(file);
  const text = attributes.get('text') ?? (attributes.get('eol') ? true : null);
  if (typeof text === 'boolean') return text;
  const setting = repo.config.raw('core.autocrlf');
  return (text === 'auto' || (setting !== undefined && parseBoolean(setting) !== false)) && !isExempt();
}
