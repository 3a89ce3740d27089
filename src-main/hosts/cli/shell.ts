import type { Environment } from '../../base/environment';
import { findProgram } from '../../base/programs';
import { withGitTools } from '../../store/git-installation';

export interface Shell {
  readonly program: string;
  /** With it, the shell finds no program in the current folder. */
  readonly env: Environment;
}

/** The `sh` that runs the shell text in Git's settings. Only Windows can be without one. */
export function findShell(outer: Environment, platform: NodeJS.Platform = process.platform): Shell | null {
  const env = withGitTools(outer, platform);
  const program =
    platform === 'win32'
      ? findProgram('sh.exe', env, platform)
      : (findProgram('sh', env, platform) ?? '/bin/sh');
  return program === null ? null : { program, env };
}
