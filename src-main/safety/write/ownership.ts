import fs from 'node:fs';
import path from 'node:path';
import { quoteArgument } from '../../../src-shared/filter/words';
import { expandHome } from '../../base/environment';
import { realPath } from '../../base/files';
import { loadConfig } from '../../store/config/load';
import type { Repository } from '../../store/repository';
import { refusal } from './git-files';

/**
 * Refuses another user's repository unless `safe.directory` lists it, as Git does. Files made there would belong to
 * the wrong user. Git does not ask when `GIT_DIR` names the repository, and Node cannot tell an owner on Windows.
 */
export function requireOwnership(repo: Repository): void {
  const { env, workTree, gitDir } = repo;
  const user = process.geteuid?.();
  if (user === undefined || env.GIT_DIR) return;
  const owners = user === 0 && /^\d+$/.test(env.SUDO_UID ?? '') ? [user, Number(env.SUDO_UID)] : [user];
  const places = workTree === null ? [gitDir] : [workTree, path.join(workTree, '.git'), gitDir];
  const foreign = places.find((place) => {
    const stats = fs.lstatSync(place, { throwIfNoEntry: false });
    return stats && !owners.includes(stats.uid);
  });
  const folder = workTree ?? gitDir;
  if (foreign === undefined || safeDirectories(repo).some((listed) => covers(repo, listed, folder))) return;
  throw refusal(
    `${foreign} belongs to another user, so Belay, like Git, will not write there. To allow it: git config --global --add safe.directory ${quoteArgument(folder)}`,
  );
}

/** The repository's own settings have no say. An empty value forgets those before it. */
function safeDirectories({ env, overrides }: Repository): string[] {
  const { entries } = loadConfig({ env, files: [], overrides, gitDirs: [], branch: () => null });
  const values = entries.filter(({ key }) => key === 'safe.directory').map(({ value }) => value ?? '');
  return values.slice(values.lastIndexOf('') + 1);
}

function covers({ env, prefix }: Repository, listed: string, folder: string): boolean {
  if (listed === '*' || (listed === '.' && prefix === '')) return true;
  const named = expandHome(listed, env);
  if (!path.isAbsolute(named)) return false;
  if (!named.endsWith('/*')) return realPath(named) === folder;
  const parent = realPath(named.slice(0, -1));
  return parent !== null && folder.startsWith(path.join(parent, path.sep));
}
