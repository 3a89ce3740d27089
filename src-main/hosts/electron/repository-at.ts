import { SHORTCUT_EXTENSION } from '../../../src-shared/shortcut';
import { isDirectory } from '../../base/files';
import { discover } from '../../store/discover';
import { windowEnvironment } from '../window-environment';

/**
 * A name for the repository that holds a path, the same from any subfolder or link. Each worktree has its own.
 * Null if there is none: the page says why, when it tries to open it.
 */
export function repositoryAt(path: string): string | null {
  try {
    // A shortcut does not stand for the repository that it happens to lie in.
    if (path.toLowerCase().endsWith(SHORTCUT_EXTENSION) && !isDirectory(path)) return null;
    return discover(path, windowEnvironment(process.env), true).gitDir;
  } catch {
    return null;
  }
}
