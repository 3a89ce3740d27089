import type { CommitStats, FileCounts, VersionPair } from '../../../../src-shared/contract/changes';
import { ifReadable } from '../../../../src-shared/errors';
import { FILE_LIMITS } from '../../../../src-shared/file-limits';
import { changeBetween } from '../../../diff/change';
import { sizeOf } from '../../../diff/content';
import { countLines } from '../../../diff/file-diff';
import type { Repository } from '../../../store/repository';
import type { Engine } from '../../engine';
import { shownPair } from '../file/shown-version';
import { listFiles } from './files';
import { commitNamed, stashOf } from './summary';

const BATCH_MS = 40;
/** A row of the history is not worth more work than this. */
const ROW_LIMITS = { files: 5000, bytes: 4 * FILE_LIMITS.most } as const;

/** Against the first parent, as `--numstat` counts for a merge too. `spend` is told the bytes to be read. */
function countFile(
  repo: Repository,
  { before: [before = null], after }: VersionPair,
  spend?: (bytes: number) => void,
): FileCounts {
  if (before?.oid === after?.oid) return { added: 0, deleted: 0 };
  return ifReadable(
    (): FileCounts => {
      const sizes = [sizeOf(repo, before), sizeOf(repo, after)] as const;
      if (Math.max(...sizes) > FILE_LIMITS.most) return 'large';
      spend?.(sizes[0] + sizes[1]);
      return countLines(repo, changeBetween(before, after)) ?? 'binary';
    },
    () => 'unavailable' as const,
  );
}

export function countSome(repo: Repository, files: readonly VersionPair[]): FileCounts[] {
  const counts: FileCounts[] = [];
  const deadline = Date.now() + BATCH_MS;
  for (const file of files) {
    counts.push(countFile(repo, file.after?.worktree === undefined ? file : shownPair(repo, file)));
    if (Date.now() > deadline) break;
  }
  return counts;
}

export function commitStats(engine: Engine, oid: string): CommitStats {
  const { repo, commits } = engine;
  const commit = commitNamed(engine, oid);
  const before = commits
    .parents(commit)
    .slice(0, 1)
    .map((parent) => commits.oid(parent));
  const { found } = listFiles(engine, {
    before,
    after: oid,
    untracked: stashOf(engine, commit)?.untracked ?? undefined,
  });
  const stats = { files: found.length, added: 0, deleted: 0, uncounted: 0 };
  let bytes = 0;
  found.forEach((file, index) => {
    const isSpent = index >= ROW_LIMITS.files || bytes > ROW_LIMITS.bytes;
    const counts = isSpent ? 'large' : countFile(repo, file, (size) => (bytes += size));
    if (typeof counts !== 'string') {
      stats.added += counts.added;
      stats.deleted += counts.deleted;
    } else if (counts !== 'binary') stats.uncounted++;
  });
  return stats;
}
