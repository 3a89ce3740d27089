import path from 'node:path';
import { BelayError } from '../../src-shared/errors';
import type { Environment } from '../base/environment';
import { isDirectory, readFile, readTextFile, realPath, statFile } from '../base/files';

export interface GitFolders {
  /** Holds this worktree's HEAD, index and state. */
  readonly gitDir: string;
  /** Holds what all worktrees share: objects, branches, config. */
  readonly commonDir: string;
}

export interface Discovery extends GitFolders {
  /** The real path of the folder in which the search began. */
  readonly start: string;
  /** The work tree, unless the config or the environment says otherwise. */
  readonly impliedWorkTree: string | null;
}

/** Finds the repository that holds a folder or file, as Git would from there. `isLenient` also takes one whose HEAD a crash has blanked. */
export function discover(from: string, env: Environment, isLenient: boolean = false): Discovery {
  const real = realPath(from);
  if (real === null) throw new BelayError('not-a-repository', `${from} does not exist.`);
  const start = isDirectory(real) ? real : path.dirname(real);

  if (env.GIT_DIR) {
    const folders = readGitFolders(path.resolve(start, env.GIT_DIR), env, isLenient);
    if (!folders)
      throw new BelayError(
        'not-a-repository',
        `GIT_DIR names ${env.GIT_DIR}, which is not a Git repository.`,
      );
    return { ...folders, start, impliedWorkTree: start };
  }

  const ceilings = (env.GIT_CEILING_DIRECTORIES ?? '')
    .split(path.delimiter)
    .filter((ceiling) => path.isAbsolute(ceiling))
    .map(realPath);
  for (let folder = start; ; folder = path.dirname(folder)) {
    const inside = readGitFolders(path.join(folder, '.git'), env, isLenient);
    if (inside) return { ...inside, start, impliedWorkTree: folder };
    const itself = readGitFolders(folder, env, isLenient);
    if (itself) return { ...itself, start, impliedWorkTree: null };
    const parent = path.dirname(folder);
    if (parent === folder || ceilings.includes(parent)) break;
  }
  throw new BelayError('not-a-repository', `${from} is not a Git repository, nor inside one.`);
}

/** Reads a Git folder, or a `.git` file that points to one. Null if the path is neither. */
export function readGitFolders(
  candidate: string,
  env: Environment = {},
  isLenient: boolean = false,
): GitFolders | null {
  if (!statFile(candidate)?.isFile()) return readFolder(candidate, env, isLenient);
  const target = /^gitdir: (.+?)[\r\n]*$/s.exec(readTextFile(candidate) ?? '')?.[1];
  const folders = target && readFolder(path.resolve(path.dirname(candidate), target), env, isLenient);
  if (folders) return folders;
  const reason = target ? `points to ${target}, which is not a Git repository` : 'has no "gitdir:" line';
  throw new BelayError('not-a-repository', `${candidate} ${reason}.`);
}

function readFolder(folder: string, env: Environment, isLenient: boolean): GitFolders | null {
  const head = readFile(path.join(folder, 'HEAD'), 256)?.toString('latin1');
  if (head === undefined) return null;
  if (!/^(ref:\s*refs\/|[0-9a-fA-F]{40})/.test(head) && !(isLenient && /^\0*$/.test(head))) return null;
  const gitDir = realPath(folder) ?? folder;
  const common = env.GIT_COMMON_DIR ?? readTextFile(path.join(gitDir, 'commondir'))?.replace(/[\r\n]+$/, '');
  const commonDir = path.resolve(gitDir, common ?? '.');
  const hasObjects = isDirectory(env.GIT_OBJECT_DIRECTORY ?? path.join(commonDir, 'objects'));
  return hasObjects && isDirectory(path.join(commonDir, 'refs')) ? { gitDir, commonDir } : null;
}
