import fs from 'node:fs';
import { parseBoolean } from '../../src-shared/config-values';

/** Environment variables. The engine is handed them and never reads the process's own. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** The variables that Belay reads. The others keep their spelling, which a hook's shell heeds even on Windows. */
const READ_BY_BELAY =
  /^((GIT|BELAY|XDG)_.*|PATH(EXT)?|HOME(DRIVE|PATH)?|USER(NAME|PROFILE)?|(LOCAL)?APPDATA|PROGRAMFILES|COMSPEC|PAGER|LESS|LV|TERM|COLUMNS|EMAIL)$/i;

/** Windows ignores the case of a variable's name, but a copy of `process.env` does not: `Path` becomes `PATH`. */
export function foldNames(env: Environment, platform: NodeJS.Platform = process.platform): Environment {
  if (platform !== 'win32') return env;
  return Object.fromEntries(
    Object.entries(env).map(([name, value]) => [READ_BY_BELAY.test(name) ? name.toUpperCase() : name, value]),
  );
}

/** A variable that the user names. */
export function readVariable(
  env: Environment,
  name: string,
  platform: NodeJS.Platform = process.platform,
): string | undefined {
  if (platform !== 'win32') return env[name];
  return Object.entries(env).find(([known]) => known.toUpperCase() === name.toUpperCase())?.[1];
}

/** A process's variables as Git sees them, and as a host must hand them to the engine. On Windows, Git sets `HOME`. */
export function normalizeEnvironment(
  outer: Environment,
  platform: NodeJS.Platform = process.platform,
): Environment {
  const env = foldNames(outer, platform);
  if (platform !== 'win32' || env.HOME) return env;
  const onDrive = env.HOMEDRIVE && env.HOMEPATH ? env.HOMEDRIVE + env.HOMEPATH : null;
  // A home on a network drive is not always connected.
  return { ...env, HOME: onDrive !== null && fs.existsSync(onDrive) ? onDrive : env.USERPROFILE };
}

export function isSwitchedOn(env: Environment, name: string): boolean {
  return parseBoolean(env[name] ?? '') === true;
}

/** Expands a leading `~/`, as Git does in settings that name a path. */
export function expandHome(file: string, env: Environment): string {
  const home = env.HOME ?? env.USERPROFILE;
  return home !== undefined && /^~(\/|$)/.test(file) ? home + file.slice(1) : file;
}

/** A path as Git prints and matches it: `C:/repo`. Outside Windows, a backslash is part of a name. */
export function withSlashes(file: string, platform: NodeJS.Platform = process.platform): string {
  return platform === 'win32' ? file.replaceAll('\\', '/') : file;
}
