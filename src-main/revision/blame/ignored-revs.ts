import { BelayError } from '../../../src-shared/errors';
import { readFile } from '../../base/files';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { resolveSetting } from '../../store/config/paths';
import { decodeEditedText } from '../../store/edited-text';
import { isOid } from '../../store/objects/object';

/**
 * The commits that `blame.ignoreRevsFile` and then `moreFiles` list. An empty name drops the files before it, and
 * one that begins with `:(optional)` need not exist. An id that is no commit here is passed over, as in Git.
 */
export function readIgnoredRevs(commits: CommitTable, moreFiles: readonly string[] = []): Set<CommitId> {
  const { repo } = commits;
  const { config, hash } = repo;
  const names = [...config.strings('blame.ignoreRevsFile'), ...moreFiles];
  const ignored = new Set<CommitId>();
  for (const name of names.slice(names.lastIndexOf('') + 1)) {
    const file = resolveSetting(repo, name);
    if (file === undefined) continue;
    const bytes = readFile(file);
    if (!bytes)
      throw new BelayError(
        'bad-config',
        `The list of revisions to ignore, '${name}', is missing. Check blame.ignoreRevsFile and --ignore-revs-file.`,
      );
    for (const [index, line] of decodeEditedText(repo, name, bytes).split('\n').entries()) {
      // To Git a byte order mark is no blank, though `trim` takes it for one.
      const id = /[\S\ufeff](?:.*[\S\ufeff])?/s.exec(line.replace(/#.*/s, ''))?.[0];
      if (id === undefined) continue;
      // The line is not quoted: a repository's config can name any file on the machine.
      if (!isOid(id, hash))
        throw new BelayError('bad-config', `Expected a full commit id on line ${index + 1} of ${name}.`);
      const commit = commits.peel(id.toLowerCase());
      if (commit >= 0) ignored.add(commit);
    }
  }
  return ignored;
}
