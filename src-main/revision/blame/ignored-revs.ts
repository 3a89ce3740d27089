import path from 'node:path';
import { BelayError } from '../../../src-shared/errors';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { expandHome } from '../../store/environment';
import { readTextFile } from '../../store/files';
import { isOid } from '../../store/objects/object';

/**
 * The commits that `blame.ignoreRevsFile` and then `moreFiles` list. An empty name drops the files before it, and
 * one that begins with `:(optional)` need not exist. An id that is no commit here is passed over, as in Git.
 */
export function readIgnoredRevs(commits: CommitTable, moreFiles: readonly string[] = []): Set<CommitId> {
  const { config, env, hash, workTree, gitDir } = commits.repo;
  const names = [...config.strings('blame.ignoreRevsFile'), ...moreFiles];
  const ignored = new Set<CommitId>();
  for (const name of names.slice(names.lastIndexOf('') + 1)) {
    const file = name.replace(/^:\(optional\)/, '');
    const text = readTextFile(path.resolve(workTree ?? gitDir, expandHome(file, env)));
    if (text === null && file === name)
      throw new BelayError('bad-config', `could not open object name list: ${name}`);
    for (const [index, line] of (text ?? '').split('\n').entries()) {
      // `trim` takes a byte order mark too.
      const id = line.replace(/#.*/s, '').trim();
      if (id === '') continue;
      // The line is not quoted: a repository's config can name any file on the machine.
      if (!isOid(id, hash))
        throw new BelayError('bad-config', `invalid object name on line ${index + 1} of ${name}`);
      const commit = commits.peel(id.toLowerCase());
      if (commit >= 0) ignored.add(commit);
    }
  }
  return ignored;
}
