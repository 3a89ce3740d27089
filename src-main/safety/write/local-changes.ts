import type { ActionOf } from '../../../src-shared/safety/actions';
import { changeBetween, type FileChange } from '../../diff/change';
import { compareTrees } from '../../diff/trees/compare';
import { WorkFiles } from '../../diff/worktree/work-files';
import { WorkTree } from '../../diff/worktree/work-tree';
import { MODE } from '../../store/objects/tree';
import type { Repository } from '../../store/repository';
import { foldersOf } from '../names';
import { refusal } from './git-files';
import { someOf } from './snapshot';

/**
 * Refuses if writing these files would overwrite anything that is not committed. Git checks too, but only when it
 * gets to each commit of a series, and it takes an ignored file for one that may be overwritten.
 */
export function requireNoLocalChanges(
  repo: Repository,
  changes: readonly FileChange[],
  { needsCleanIndex }: { readonly needsCleanIndex: boolean },
): void {
  const state = new WorkTree(repo);
  if (state.conflicts.size > 0)
    throw refusal(`Resolve the conflicts first: ${someOf([...state.conflicts.keys()])}.`);
  const files = changes.filter(({ before, after }) => (after ?? before)!.mode !== MODE.submodule);
  const paths = new Set(files.map(({ path }) => path));
  const staged = compareTrees(repo.objects, state.headTree, state.indexTree()).map(({ path }) => path);
  if (needsCleanIndex && staged.length > 0)
    throw refusal(`Some changes are staged. Commit, stash or unstage them first: ${someOf(staged)}.`);

  const tracked = new Set(state.entries.map(({ path }) => path));
  const trackedFolders = new Set([...tracked].flatMap(foldersOf));
  const isInTheWay = (path: string, isFolder: boolean): boolean => {
    const stats = tracked.has(path) ? null : state.files.stat(path);
    return stats !== null && !(stats.isDirectory() && (isFolder || trackedFolders.has(path)));
  };
  const inTheWay = new Set([
    ...staged.filter((path) => paths.has(path)),
    ...state.unstaged(paths).map(({ path }) => path),
    ...files.flatMap(({ path, after }) =>
      after
        ? [
            ...foldersOf(path).filter((folder) => isInTheWay(folder, true)),
            ...(isInTheWay(path, false) ? [path] : []),
          ]
        : [],
    ),
  ]);
  if (inTheWay.size > 0)
    throw refusal(
      `This would overwrite local changes. Commit, stash or move them first: ${someOf([...inTheWay])}.`,
    );
}

/** A restored file may take the place of a committed one, with the user's consent, and never of a local change. */
export function requireRestorable(repo: Repository, files: ActionOf<'restore'>['files']): void {
  if (repo.workTree === null) throw refusal('A bare repository has no work tree to restore a file to.');
  const paths = new Set(files.map(({ path }) => path));
  const bad = files.find(({ path }) => path.split(/[/\\]/).some((part) => /^(\.{0,2}|\.git)$/i.test(part)));
  if (bad) throw refusal(`${bad.path} is not a path inside the work tree.`);
  if (paths.size < files.length) throw refusal('Two of the files have the same name.');
  const changes = files.map(({ path, oid }) => changeBetween(null, { path, oid, mode: MODE.file }));
  requireNoLocalChanges(repo, changes, { needsCleanIndex: false });
  const onDisk = new WorkFiles(repo);
  const folder = files.find(({ path }) => onDisk.stat(path)?.isDirectory());
  if (folder) throw refusal(`${folder.path} is a folder.`);
  const taken = files.filter(({ path, replaces }) => !replaces && onDisk.stat(path)).map(({ path }) => path);
  if (taken.length > 0) throw refusal(`There is a file of that name already: ${someOf(taken)}.`);
}
