import type { ChangedFile, Comparison } from '../../../../src-shared/contract/changes';
import { ifReadable } from '../../../../src-shared/errors';
import { FULL_SCORE } from '../../../../src-shared/options/diff-terms';
import { compareText } from '../../../base/text';
import type { FileChange } from '../../../diff/change';
import { listChanges } from '../../../diff/changes';
import { type CombinedChange, listCombinedChanges } from '../../../diff/combined/changes';
import { literalPathspec } from '../../../diff/paths/pathspec';
import { configuredRenames, hasSource, type RenameOptions } from '../../../diff/renames/detect';
import type { Repository } from '../../../store/repository';
import type { Engine } from '../../engine';
import { treeOf } from './summary';

export function toChangedFile(change: FileChange): ChangedFile {
  const { status, path, before, after, score } = change;
  return { status, path, before: [before], after, similarity: hasSource(change) ? score : null };
}

function fromCombined({ path, after, parents }: CombinedChange): ChangedFile {
  const statuses = new Set(parents.map(({ status }) => status));
  const status = statuses.size === 1 ? parents[0]!.status : 'modified';
  return { status, path, before: parents.map(({ before }) => before), after, similarity: null };
}

/**
 * Lists changes with renames as the repository's config says. Where the files to compare are not there, as in a
 * partial clone, it finds only the renames that need no reading, and the notice says so.
 */
export function withBestRenames<T>(
  repo: Repository,
  list: (renames: RenameOptions) => T,
): { found: T; notice: string | null } {
  let notice: string | null = null;
  const onLimit = (needed: number): void => {
    notice = `Too many files to find renames that also changed. A diff.renameLimit of ${needed} would do.`;
  };
  const renames = { ...configuredRenames(repo.config), onLimit };
  const found = ifReadable(
    () => list(renames),
    ({ message }) => {
      notice = `A renamed file that also changed may show as deleted and added. ${message}`;
      return list({ ...renames, minScore: FULL_SCORE });
    },
  );
  return { found, notice };
}

export function listFiles(
  engine: Engine,
  { before, after, path, untracked }: Comparison,
): { found: ChangedFile[]; notice: string | null } {
  const { repo } = engine;
  const [parents, tree] = [before.map((oid) => treeOf(engine, oid)), treeOf(engine, after)];
  const pathspec = path === undefined ? undefined : literalPathspec([path]);
  const added =
    untracked === undefined ? [] : listChanges(repo, null, treeOf(engine, untracked), { pathspec });
  const { found, notice } = withBestRenames(repo, (renames) =>
    parents.length > 1
      ? listCombinedChanges(repo, parents, tree, { pathspec, renames }).map(fromCombined)
      : listChanges(repo, parents[0] ?? null, tree, { pathspec, renames }).map(toChangedFile),
  );
  if (added.length === 0) return { found, notice };
  const all = [...found, ...added.map((change) => ({ ...toChangedFile(change), commit: untracked }))];
  return { found: all.sort((a, b) => compareText(a.path, b.path)), notice };
}
