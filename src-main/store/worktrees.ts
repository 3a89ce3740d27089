import path from 'node:path';
import { isDirectory, listFolder, readTextFile, statFile } from '../base/files';
import type { Repository } from './repository';

export interface Worktree {
  /** Null for the main worktree. */
  readonly id: string | null;
  readonly gitDir: string;
  /** Its folder, which for a bare repository is the Git folder. Null if that is not recorded. */
  readonly path: string | null;
  /** Put before a worktree's own ref to name it from any other: `worktrees/fix/` + `HEAD`. */
  readonly refPrefix: string;
  readonly isCurrent: boolean;
  readonly isLocked: boolean;
  /** False once its folder has been deleted. */
  readonly exists: boolean;
}

/** The main worktree, then the linked ones. */
export function listWorktrees({ gitDir, commonDir, workTree }: Repository): Worktree[] {
  const isCurrent = gitDir === commonDir;
  const besideGitDir = path.basename(commonDir) === '.git' ? path.dirname(commonDir) : commonDir;
  const main: Worktree = {
    id: null,
    gitDir: commonDir,
    path: (isCurrent && workTree) || besideGitDir,
    refPrefix: 'main-worktree/',
    isCurrent,
    isLocked: false,
    exists: true,
  };
  const linked = listFolder(path.join(commonDir, 'worktrees'))
    .filter(({ name }) => isDirectory(path.join(commonDir, 'worktrees', name)))
    .map(({ name }): Worktree => {
      const folder = path.join(commonDir, 'worktrees', name);
      const recorded = readTextFile(path.join(folder, 'gitdir'))?.trimEnd();
      const dotGit = recorded ? path.resolve(folder, recorded) : null;
      return {
        id: name,
        gitDir: folder,
        path: dotGit && path.dirname(dotGit),
        refPrefix: `worktrees/${name}/`,
        isCurrent: folder === gitDir,
        isLocked: statFile(path.join(folder, 'locked')) !== null,
        exists: dotGit !== null && statFile(dotGit) !== null,
      };
    });
  return [main, ...linked];
}
