import type { ChangedFile, Uncommitted, Version } from '../../../src-shared/contract/changes';
import { BelayError } from '../../../src-shared/errors';
import { encodeText } from '../../base/text';
import { changeBetween, type FileChange } from '../../diff/change';
import { listChanges } from '../../diff/changes';
import { ourSide, WorkTree } from '../../diff/worktree/work-tree';
import { withoutLocation } from '../../safety/git-environment';
import { hashObject } from '../../store/objects/hash-object';
import { MODE } from '../../store/objects/tree';
import { openRepository, type Repository } from '../../store/repository';
import { listWorktrees } from '../../store/worktrees';
import { toChangedFile, withBestRenames } from './commit/files';

const MAX_FILES = 5000;

/** Opens a worktree afresh, since its attributes may have changed unseen. `id` is a `Worktree.refPrefix`, or empty. */
export function inWorktree<T>(repo: Repository, id: string, work: (opened: Repository) => T): T {
  const other = id === '' ? null : listWorktrees(repo).find(({ refPrefix }) => refPrefix === id);
  if (other !== null && !(other?.exists && other.path))
    throw new BelayError('io', 'The folder of that worktree is gone.');
  const env = other ? withoutLocation(repo.env) : repo.env;
  const opened = openRepository(other?.path ?? repo.workTree ?? repo.gitDir, { env, isLenient: true });
  try {
    // The record of where a worktree lies is the repository's own, and must not lead into another's files.
    if (opened.commonDir !== repo.commonDir)
      throw new BelayError('io', 'That folder is no longer a worktree of this repository.');
    return work(opened);
  } finally {
    opened.objects.release();
  }
}

export function listUncommitted(repo: Repository, worktree: string): Uncommitted | null {
  if (worktree === '' && repo.workTree === null) return null;
  return inWorktree(repo, worktree, (opened) => {
    if (opened.workTree === null) return null;
    const state = new WorkTree(opened);
    const onDisk = (change: FileChange): ChangedFile => {
      const file = toChangedFile(change);
      return file.after && file.after.mode !== MODE.submodule
        ? { ...file, after: { ...file.after, worktree } }
        : file;
    };
    // Such a file may be huge, and is read only once it is looked at.
    const unread = (path: string): Version | null => {
      const stats = state.files.stat(path.replace(/\/$/, ''));
      const oid = hashObject(
        opened.hash,
        'tag',
        encodeText(`${worktree} ${path} ${stats?.size} ${stats?.ctimeMs}`),
      );
      const mode = stats?.isDirectory() ? MODE.submodule : state.modeOf(stats);
      return mode === null ? null : { path, mode, oid: mode === MODE.submodule ? opened.hash.zero : oid };
    };
    const index = state.indexTree();
    const lists = {
      conflicted: [...state.conflicts].map(([path, stages]) => {
        const { mode, oid } = ourSide(stages);
        return onDisk(changeBetween({ path, mode, oid }, unread(path)));
      }),
      staged: withBestRenames(opened, (renames) =>
        listChanges(opened, state.headTree, index, { renames }),
      ).found.map(toChangedFile),
      unstaged: state.unstaged().map(onDisk),
      untracked: state.untracked(MAX_FILES + 1).flatMap((path) => {
        const version = unread(path);
        return version ? onDisk(changeBetween(null, version)) : [];
      }),
    };
    return {
      conflicted: lists.conflicted.slice(0, MAX_FILES),
      staged: lists.staged.slice(0, MAX_FILES),
      unstaged: lists.unstaged.slice(0, MAX_FILES),
      untracked: lists.untracked.slice(0, MAX_FILES),
      head: opened.refs.oid('HEAD'),
      isCut: Object.values(lists).some((list) => list.length > MAX_FILES),
    };
  });
}
