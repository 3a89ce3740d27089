import fs from 'node:fs';
import path from 'node:path';
import type { Version } from '../../../src-shared/contract/changes';
import { BelayError } from '../../../src-shared/errors';
import { plainFileName } from '../../../src-shared/file-name';
import { statFile } from '../../base/files';
import { cacheFolder } from '../../base/user-folders';
import { WorkFiles } from '../../diff/worktree/work-files';
import { MODE } from '../../store/objects/tree';
import type { Repository } from '../../store/repository';
import { shownVersion } from '../changes/file/shown-version';
import { inWorktree } from '../changes/uncommitted';

/* The files and folders that another program is given. None is reached through a link, which could lead anywhere. */

export interface GivenFile {
  readonly file: string;
  readonly isCopy: boolean;
}

/** An editor may keep a copy open for days, and does not say when it is done. */
const MAX_COPY_AGE_MS = 7 * 24 * 3_600_000;

/** The work tree's own file if it is this version, and otherwise a read-only copy. */
export function fileFor(repo: Repository, version: Version): GivenFile {
  if (version.mode === MODE.submodule)
    throw new BelayError('usage', `${version.path} is a submodule, not a file.`);
  let stored: Buffer | undefined;
  const content = (): Buffer => (stored ??= repo.objects.read(shownVersion(repo, version).oid, 'blob'));
  const own = inWorkTree(repo, version.worktree, (files) => {
    if (!files.stat(version.path)?.isFile()) return null;
    const isSame = version.worktree !== undefined || files.read(version.path, version)?.equals(content());
    return isSame ? path.join(files.root, version.path) : null;
  });
  return own === null
    ? { file: writeCopy(repo, version.path, content()), isCopy: true }
    : { file: own, isCopy: false };
}

export function writeCopy({ env }: Repository, named: string, content: Buffer): string {
  const copies = path.join(cacheFolder(env), 'copies');
  fs.mkdirSync(copies, { recursive: true, mode: 0o700 });
  for (const name of fs.readdirSync(copies)) {
    const folder = path.join(copies, name);
    if (name.startsWith('copy-') && Date.now() - (statFile(folder)?.mtimeMs ?? 0) > MAX_COPY_AGE_MS)
      fs.rmSync(folder, { recursive: true, force: true });
  }
  const file = path.join(fs.mkdtempSync(path.join(copies, 'copy-')), plainFileName(named));
  fs.writeFileSync(file, content, { mode: 0o400 });
  return file;
}

/** A path of the work tree on disk, or the repository's own folder. */
export function placeOf(
  repo: Repository,
  named: string | undefined,
  worktree?: string,
): { readonly place: string; readonly isFolder: boolean } {
  if (named === undefined) return { place: repo.workTree ?? repo.gitDir, isFolder: true };
  const found = inWorkTree(repo, worktree, (files) => {
    const stats = files.stat(named.replace(/\/$/, ''));
    return stats && { place: path.join(files.root, named), isFolder: stats.isDirectory() };
  });
  if (!found) throw new BelayError('usage', `${named} is not in the work tree.`);
  return found;
}

function inWorkTree<T>(
  repo: Repository,
  worktree: string | undefined,
  use: (files: WorkFiles) => T | null,
): T | null {
  return inWorktree(repo, worktree ?? '', (opened) =>
    opened.workTree === null ? null : use(new WorkFiles(opened)),
  );
}
