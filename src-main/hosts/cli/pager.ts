import { parseBoolean } from '../../../src-shared/config-values';
import { loadUserConfig } from '../../store/config/load';
import type { Command } from './command';
import type { Invocation } from './global-options';

export const DEFAULT_PAGER = 'less';

/**
 * The shell command to page through, or null for none. A repository is untrusted, so its own config
 * has no say: only the environment, `-c`, and the user's and the system's files do.
 */
export function choosePager(command: Command, { env, config, paginate }: Invocation): string | null {
  if (paginate === false) return null;
  const own = loadUserConfig({ env, overrides: config });
  const setting = own.raw(`pager.${command.name}`);
  const wanted = setting === undefined ? command.paged : parseBoolean(setting);
  if (!paginate && wanted === false) return null;
  const forCommand = wanted === null ? setting : undefined;
  const pager = env.GIT_PAGER ?? forCommand ?? own.string('core.pager') ?? env.PAGER ?? DEFAULT_PAGER;
  return pager === '' || pager === 'cat' ? null : pager;
}
