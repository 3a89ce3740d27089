import fs from 'node:fs';
import path from 'node:path';
import { type Environment, foldNames } from './environment';

/** What the system itself assumes when the variable is not set. */
const DEFAULT_PATH = '/usr/bin:/bin';
const DEFAULT_PATHEXT = '.COM;.EXE;.BAT;.CMD';

/**
 * The absolute path of a program on the PATH, or null. Start every program by this path: given a bare name, Windows
 * looks in the current folder first, which may be a repository. A name with a folder in it must be absolute.
 */
export function findProgram(
  name: string,
  env: Environment,
  platform: NodeJS.Platform = process.platform,
): string | null {
  const isWindows = platform === 'win32';
  const hasFolder = (isWindows ? /[\\/:]/ : /\//).test(name);
  if (hasFolder && !path.isAbsolute(name)) return null;
  const places = hasFolder ? [name] : pathFolders(env, platform).map((folder) => path.join(folder, name));
  if (!isWindows) return places.find((file) => isUsableFile(file, fs.constants.X_OK)) ?? null;

  const known = (foldNames(env, platform).PATHEXT || DEFAULT_PATHEXT)
    .toLowerCase()
    .split(';')
    .filter(Boolean);
  const endings = known.includes(path.extname(name).toLowerCase()) ? [''] : known;
  const files = places.flatMap((place) => endings.map((ending) => place + ending));
  return files.find((file) => isUsableFile(file, fs.constants.F_OK)) ?? null;
}

/** The folders of the PATH, without the empty and relative entries, which start at the current folder. */
export function pathFolders(env: Environment, platform: NodeJS.Platform = process.platform): string[] {
  const { PATH } = foldNames(env, platform);
  const entries =
    platform === 'win32' ? (PATH ?? '').replaceAll('"', '').split(';') : (PATH ?? DEFAULT_PATH).split(':');
  return entries.filter((entry) => path.isAbsolute(entry));
}

/** For a program that starts others by name, as a shell does: it will find none of them in the current folder. */
export function withAbsolutePath(
  env: Environment,
  platform: NodeJS.Platform = process.platform,
): Environment {
  const PATH = pathFolders(env, platform).join(platform === 'win32' ? ';' : ':');
  if (platform === 'win32')
    return { ...foldNames(env, platform), PATH, NoDefaultCurrentDirectoryInExePath: '1' };
  // An empty PATH stands for the current folder.
  return { ...env, PATH: PATH || DEFAULT_PATH };
}

function isUsableFile(file: string, mode: number): boolean {
  try {
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
    fs.accessSync(file, mode);
    return true;
  } catch {
    return false;
  }
}
