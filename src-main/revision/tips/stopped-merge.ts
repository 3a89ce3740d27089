import { BelayError } from '../../../src-shared/errors';
import type { Pathspec } from '../../diff/paths/pathspec';
import { readIndex } from '../../store/index-file/read';
import type { Repository } from '../../store/repository';

const OTHER_HEADS = ['MERGE_HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD', 'REBASE_HEAD'];

/** What `--merge` stands for: a range, and those of the paths that are in conflict. */
export function stoppedMerge(repo: Repository, pathspec: Pathspec): { range: string; paths: string[] } {
  const other = OTHER_HEADS.find((name) => repo.refs.oid(name));
  if (!other)
    throw new BelayError(
      'bad-revision',
      `--merge needs a stopped merge, and there is none of ${OTHER_HEADS.join(', ')}.`,
      '--merge',
    );
  const conflicts = readIndex(repo).entries.filter(({ stage, path }) => stage > 0 && pathspec.matches(path));
  return { range: `HEAD...${other}`, paths: [...new Set(conflicts.map(({ path }) => path))] };
}
