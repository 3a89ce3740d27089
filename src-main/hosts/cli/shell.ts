import path from 'node:path';
import type { Environment } from '../../base/environment';
import { findProgram, pathFolders, withAbsolutePath } from '../../base/programs';
import { gitForWindowsFolder } from '../../store/git-installation';

export interface Shell {
  readonly program: string;
  /** With it, the shell finds no program in the current folder. */
  readonly env: Environment;
}

/** The `sh` that runs the shell text in Git's settings. Only Windows can be without one. */
export function findShell(outer: Environment, platform: NodeJS.Platform = process.platform): Shell | null {
  const env = withAbsolutePath(outer, platform);
  if (platform !== 'win32') return { program: findProgram('sh', env, platform) ?? '/bin/sh', env };
  // Git for Windows keeps `sh`, `less` and its text converters off the PATH, and adds them for what it starts.
  const root = gitForWindowsFolder(env);
  const tools = root === null ? [] : [path.join(root, 'usr', 'bin')];
  const withTools = { ...env, PATH: [...tools, ...pathFolders(env, platform)].join(';') };
  const program = findProgram('sh.exe', withTools, platform);
  return program === null ? null : { program, env: withTools };
}
