import type { Environment } from '../base/environment';

const LOCATION = /^GIT_(DIR|WORK_TREE|COMMON_DIR|OBJECT_DIRECTORY|INDEX_FILE|GRAFT_FILE|SHALLOW_FILE)$/;

/** The environment without the variables that tie Git to one repository. */
export function withoutLocation(env: Environment): Environment {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !LOCATION.test(name)));
}
