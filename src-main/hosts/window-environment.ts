import { type Environment, normalizeEnvironment } from '../base/environment';

/** Git sets these for its hooks, aliases and `git belay`. Each holds for one repository only. */
const OF_ONE_REPOSITORY = [
  'GIT_DIR',
  'GIT_WORK_TREE',
  'GIT_COMMON_DIR',
  'GIT_OBJECT_DIRECTORY',
  'GIT_ALTERNATE_OBJECT_DIRECTORIES',
  'GIT_INDEX_FILE',
  'GIT_GRAFT_FILE',
  'GIT_SHALLOW_FILE',
  'GIT_NAMESPACE',
  'GIT_PREFIX',
];

/** A window goes on to open other repositories, and must not read the first one in their place. */
export function windowEnvironment(env: Environment): Environment {
  return Object.fromEntries(
    Object.entries(normalizeEnvironment(env)).filter(([name]) => !OF_ONE_REPOSITORY.includes(name)),
  );
}
