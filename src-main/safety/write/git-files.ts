import fs from 'node:fs';
import path from 'node:path';
import { BelayError } from '../../../src-shared/errors';
import { errorCode, listFolder, realPath } from '../../base/files';
import { encodeText } from '../../base/text';
import type { Repository } from '../../store/repository';
import { inUseCodes, retry } from './retry';
import { readSharing, sharedMode, type Sharing } from './shared-mode';

const { O_WRONLY, O_CREAT, O_EXCL, O_APPEND, O_NOFOLLOW, O_NONBLOCK } = fs.constants;

export function refusal(message: string): BelayError {
  return new BelayError('refused', message);
}

/** A write that a link would lead out of the Git folder. The user may still ask the installed Git to make it. */
export class LinkRefusal extends BelayError {
  constructor(place: string, target: string) {
    super(
      'refused',
      `${place} leads by a link to ${target}, outside the repository, so Belay will not write there.`,
    );
  }
}

/** A file under Git's lock: whoever made `<file>.lock` may change it, and does so by renaming that into place. */
export interface Lock {
  /** Writes the new content to the lock file. Nothing has changed yet. */
  stage(content: string | Buffer): void;
  /** Puts the new content in place, all at once. */
  commit(): void;
}

/** Runs one change to the files of a Git folder. If it fails, every step that it took is taken back. */
export function changeFiles(
  repo: Repository,
  change: (files: GitFiles) => void,
  platform: NodeJS.Platform = process.platform,
): void {
  const files = new GitFiles(repo, inUseCodes(platform));
  try {
    change(files);
  } catch (error) {
    files.rollBack();
    throw explain(error, platform);
  } finally {
    files.release();
  }
}

export class GitFiles {
  private readonly held = new Set<string>();
  private readonly madeFolders: string[] = [];
  private undoSteps: (() => void)[] = [];
  private readonly sharing: Sharing | null;

  constructor(
    private readonly repo: Repository,
    private readonly inUse: readonly string[],
  ) {
    this.sharing = readSharing(repo.config);
  }

  lock(file: string): Lock {
    const lockFile = `${file}.lock`;
    fs.closeSync(this.createLockFile(lockFile));
    this.held.add(lockFile);
    this.share(lockFile);
    return {
      stage: (content) => writeDurably(fs.openSync(encodeText(lockFile), O_WRONLY | O_NOFOLLOW), content),
      commit: () => {
        removeEmptyFolders(file);
        retry(this.inUse, () => fs.renameSync(encodeText(lockFile), encodeText(file)));
        this.held.delete(lockFile);
        this.undoSteps = [];
      },
    };
  }

  /** Adds a line to a reflog, whose ref the caller has locked. It stays once a lock is committed. */
  append(file: string, line: string): void {
    this.makeFolder(path.dirname(file));
    removeEmptyFolders(file);
    const name = encodeText(file);
    const before = fs.lstatSync(name, { throwIfNoEntry: false });
    if (before && !before.isFile())
      throw refusal(`${file} is not a plain file, so Belay will not write to it.`);
    const fd = fs.openSync(name, O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW | O_NONBLOCK);
    this.undoSteps.push(() => (before ? fs.truncateSync(name, before.size) : fs.unlinkSync(name)));
    // A last line that was cut short would swallow the new one.
    const isCutShort = before && before.size > 0 && fs.readFileSync(name).at(-1) !== 0x0a;
    writeDurably(fd, isCutShort ? `\n${line}` : line);
    if (!before) this.share(file);
  }

  /** Removes a file if it is there, and then the folders that this leaves empty, up to `top`. */
  remove(file: string, top: string): void {
    this.checkPlace(path.dirname(file));
    retry(this.inUse, () => fs.rmSync(encodeText(file), { force: true }));
    const folders: string[] = [];
    for (let folder = path.dirname(file); folder.length > top.length; folder = path.dirname(folder))
      folders.unshift(folder);
    this.madeFolders.push(...folders);
  }

  rollBack(): void {
    for (const step of this.undoSteps.reverse()) tryTo(step);
  }

  /** Gives up the locks that were not committed. A lock that another program made is never among them. */
  release(): void {
    for (const lockFile of this.held)
      tryTo(() => retry(this.inUse, () => fs.unlinkSync(encodeText(lockFile))));
    // Only an empty folder can be removed this way.
    for (const folder of this.madeFolders.reverse()) tryTo(() => fs.rmdirSync(encodeText(folder)));
  }

  private createLockFile(lockFile: string): number {
    try {
      // `git pack-refs` removes empty folders, perhaps the one just made.
      return retry(['EEXIST', 'ENOENT', ...this.inUse], () => {
        this.makeFolder(path.dirname(lockFile));
        return fs.openSync(encodeText(lockFile), O_WRONLY | O_CREAT | O_EXCL);
      });
    } catch (error) {
      throw errorCode(error) === 'EEXIST' ? lockedError(lockFile) : error;
    }
  }

  private makeFolder(folder: string): void {
    if (this.checkPlace(folder)) return;
    this.makeFolder(path.dirname(folder));
    try {
      fs.mkdirSync(encodeText(folder));
      this.madeFolders.push(folder);
      this.share(folder);
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
      this.checkPlace(folder);
    }
  }

  /** Says whether a folder exists. A link in a crafted repository must not lead a write out of it. */
  private checkPlace(folder: string): boolean {
    const real = realPath(folder);
    if (real === null) return false;
    const roots = [this.repo.commonDir, this.repo.gitDir].map((root) => realPath(root) ?? root);
    if (roots.some((root) => real === root || real.startsWith(root + path.sep))) return true;
    throw new LinkRefusal(folder, real);
  }

  /** `core.sharedRepository` asks for permissions that let other users change what is made here. */
  private share(file: string): void {
    if (!this.sharing) return;
    const stats = fs.statSync(encodeText(file));
    fs.chmodSync(encodeText(file), sharedMode(this.sharing, stats.mode, stats.isDirectory()));
  }
}

function writeDurably(fd: number, content: string | Buffer): void {
  try {
    fs.writeFileSync(fd, typeof content === 'string' ? encodeText(content) : content);
    fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
}

/** Deleting `a/b` can leave an empty folder where the file `a` must go. */
function removeEmptyFolders(folder: string): void {
  if (!fs.lstatSync(encodeText(folder), { throwIfNoEntry: false })?.isDirectory()) return;
  for (const { name } of listFolder(folder)) removeEmptyFolders(path.join(folder, name));
  fs.rmdirSync(encodeText(folder));
}

/** For tidying up, where a second failure must not hide the first. */
function tryTo(step: () => void): void {
  try {
    step();
  } catch {
    // What stays behind is harmless, or is named by the next write that meets it.
  }
}

function lockedError(lockFile: string): BelayError {
  return refusal(
    `${lockFile} exists: Git is at work here, or was stopped half-way. If no Git is running, delete that file and try again.`,
  );
}

function explain(error: unknown, platform: NodeJS.Platform): unknown {
  const { dest, path: source } = error as NodeJS.ErrnoException & { dest?: string };
  const file = dest ?? source ?? 'the repository';
  if (inUseCodes(platform).includes(errorCode(error) ?? ''))
    return refusal(`Another program has ${file} open, or Belay has no permission to write it.`);
  switch (errorCode(error)) {
    case 'EACCES':
    case 'EPERM':
    case 'EROFS':
      return refusal(`Belay has no permission to write ${file}.`);
    case 'ENOSPC':
    case 'EDQUOT':
      return refusal(`There is no room on the disk to write ${file}.`);
    case 'ENOTDIR':
    case 'EISDIR':
    case 'ENOTEMPTY':
      return refusal(`Another ref, or its lock or log, is in the way of ${file}.`);
    default:
      return error;
  }
}
