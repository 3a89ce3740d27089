import path from 'node:path';
import { expandHome } from '../../base/environment';
import { statFile } from '../../base/files';
import type { Repository } from '../repository';

const OPTIONAL = ':(optional)';

/** The file that `resolve` finds for a name. Undefined if the name begins `:(optional)` and there is no such file. */
export function resolveOptional(name: string, resolve: (name: string) => string): string | undefined {
  if (!name.startsWith(OPTIONAL)) return resolve(name);
  const rest = name.slice(OPTIONAL.length);
  return rest !== '' && statFile(resolve(rest)) ? resolve(rest) : undefined;
}

/** The file that the value of a path setting names. Git runs from the top of the work tree. */
export function resolveSetting({ workTree, gitDir, env }: Repository, value: string): string | undefined {
  return resolveOptional(value, (name) => path.resolve(workTree ?? gitDir, expandHome(name, env)));
}

/** Undefined when the setting is unset. A missing optional file unsets it, earlier values and all. */
export function configuredPath(repo: Repository, key: string): string | undefined {
  const value = repo.config.string(key);
  return value === undefined ? undefined : resolveSetting(repo, value);
}

/** The file that a setting names, or else the one of this name among the user's own Git files. */
export function userFile(repo: Repository, key: string, name: string): string | null {
  const { env } = repo;
  const home = env.XDG_CONFIG_HOME || (env.HOME && path.join(env.HOME, '.config'));
  return configuredPath(repo, key) ?? (home ? path.join(home, 'git', name) : null);
}
