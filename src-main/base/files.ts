import fs from 'node:fs';
import { sep } from 'node:path';
import { BelayError } from '../../src-shared/errors';
import { LIMITS, limitError } from './limits';
import { decodeText, encodeText } from './text';

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null)?.code;
}

function unlessAbsent<T>(action: () => T): T | null {
  try {
    return action();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ELOOP'].includes(errorCode(error) ?? ''))
      return null;
    throw error;
  }
}

export interface OpenFile {
  readonly fd: number;
  readonly size: number;
}

/** Opens a regular file. A pipe or device put in its place would never end, so it counts as absent. */
export function openFile(path: string): OpenFile | null {
  const fd = unlessAbsent(() =>
    fs.openSync(encodeText(path), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK),
  );
  if (fd === null) return null;
  const stats = fs.fstatSync(fd);
  if (stats.isFile()) return { fd, size: stats.size };
  fs.closeSync(fd);
  return null;
}

/** Up to `length` bytes: fewer only at the end of the file. */
export function readAt(fd: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  let filled = 0;
  while (filled < length) {
    const count = fs.readSync(fd, bytes, filled, length - filled, position + filled);
    if (count === 0) return bytes.subarray(0, filled);
    filled += count;
  }
  return bytes;
}

/** The file's bytes, or its first `maxBytes`; null if there is no such file. */
export function readFile(path: string, maxBytes: number = Infinity): Buffer | null {
  const file = openFile(path);
  if (!file) return null;
  try {
    const length = Math.min(file.size, maxBytes);
    if (length > LIMITS.fileBytes) throw limitError(path, 'file size in bytes', LIMITS.fileBytes);
    return readAt(file.fd, 0, length);
  } finally {
    fs.closeSync(file.fd);
  }
}

export function readTextFile(path: string): string | null {
  const bytes = readFile(path);
  return bytes && decodeText(bytes);
}

export function statFile(path: string): fs.Stats | null {
  return unlessAbsent(() => fs.statSync(encodeText(path), { throwIfNoEntry: false })) ?? null;
}

export function isDirectory(path: string): boolean {
  return statFile(path)?.isDirectory() ?? false;
}

export function realPath(path: string): string | null {
  return unlessAbsent(() => {
    try {
      return fs.realpathSync.native(path);
    } catch (error) {
      // On Windows, some RAM disks and virtual drives cannot say what a file's final path is.
      if (!['EISDIR', 'UNKNOWN', 'EINVAL', 'ENOSYS'].includes(errorCode(error) ?? '')) throw error;
      return fs.realpathSync(path);
    }
  });
}

/** `statFile`, but of a link itself. */
export function lstatFile(path: string): fs.Stats | null {
  return unlessAbsent(() => fs.lstatSync(encodeText(path), { throwIfNoEntry: false })) ?? null;
}

export function isLink(path: string): boolean {
  return lstatFile(path)?.isSymbolicLink() ?? false;
}

/** Whether a folder is or holds any of the paths, all of them real. A walk that came by those must not enter it. */
export function holdsAny(folder: string, paths: readonly string[]): boolean {
  const start = folder.endsWith(sep) ? folder : folder + sep;
  return paths.some((path) => (path + sep).startsWith(start));
}

export interface FolderEntry {
  readonly name: string;
  /** False for a link to a folder, so that no listing can loop. */
  readonly isFolder: boolean;
  readonly isLink: boolean;
  readonly isFile: boolean;
}

/** Empty if there is no such folder. */
export function listFolder(path: string): FolderEntry[] {
  const entries = unlessAbsent(() =>
    fs.readdirSync(encodeText(path), { withFileTypes: true, encoding: 'buffer' as BufferEncoding }),
  );
  return (entries ?? []).map((entry) => ({
    name: decodeText(entry.name as unknown as Buffer),
    isFolder: entry.isDirectory(),
    isLink: entry.isSymbolicLink(),
    isFile: entry.isFile(),
  }));
}

export function corrupt(subject: string, reason: string): BelayError {
  return new BelayError('corrupt', `${subject} is damaged: ${reason}.`);
}
