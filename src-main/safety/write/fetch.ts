import path from 'node:path';
import { parseBoolean } from '../../../src-shared/config-values';
import { expandHome } from '../../base/environment';
import { statFile } from '../../base/files';
import { loadUserConfig } from '../../store/config/load';
import type { Repository } from '../../store/repository';
import { refusal } from './git-files';
import { InstalledGit, type Invocation } from './installed-git';

/** Settings by which a fetch starts a program, or is allowed a transport that does. */
const NAMES_PROGRAM =
  /^(core\.(sshcommand|askpass|gitproxy|fsmonitor|alternaterefscommand)|credential\.(.*\.)?helper|remote\..*\.(uploadpack|vcs)|protocol\.(.*\.)?allow|hook\..*\.command)$/;

/**
 * Pruning would delete remote branches with their reflogs, and Git's clean-up after a fetch would expire lost work.
 * Submodules are other repositories, with configs of their own.
 */
export function fetchInvocation(repo: Repository): Invocation {
  if (repo.config.subsections('remote', 'url').length === 0)
    throw refusal('This repository has no remote to fetch from.');
  const args = ['fetch', '--all', '--progress', '--no-prune', '--no-auto-gc', '--no-recurse-submodules'];
  // SSH then asks through a window or fails, and never on a terminal.
  return new InstalledGit(repo).invocationInRepository(args, { SSH_ASKPASS_REQUIRE: 'force' });
}

/** What a fetch would run because the repository, and not the user, says so. */
export function repositoryPrograms(repo: Repository): string[] {
  const { config, commonDir, workTree, gitDir, env } = repo;
  const own = loadUserConfig(repo);
  const settings = config.entries
    .filter(
      ({ key, value }) =>
        NAMES_PROGRAM.test(key) && value && !(key === 'core.fsmonitor' && parseBoolean(value) !== null),
    )
    .filter(({ key, value }) => !own.entries.some((entry) => entry.key === key && entry.value === value))
    .map(({ key, value }) => `${key} = ${value!}`);
  const named = config.string('core.hooksPath');
  const hooks = named === undefined ? path.join(commonDir, 'hooks') : expandHome(named, env);
  const isUsers = named !== undefined && named === own.string('core.hooksPath') && path.isAbsolute(hooks);
  const hook = path.resolve(workTree ?? gitDir, hooks, 'reference-transaction');
  return [...new Set(settings), ...(!isUsers && (statFile(hook) ?? statFile(`${hook}.exe`)) ? [hook] : [])];
}
