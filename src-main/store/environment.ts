import { parseBoolean } from './config/config';

/** Environment variables. The engine is handed them and never reads the process's own. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** Windows ignores the case of a variable's name, but a copy of `process.env` does not. There, names become capitals. */
export function foldNames(env: Environment, platform: NodeJS.Platform = process.platform): Environment {
  if (platform !== 'win32') return env;
  return Object.fromEntries(Object.entries(env).map(([name, value]) => [name.toUpperCase(), value]));
}

export function isSwitchedOn(env: Environment, name: string): boolean {
  return parseBoolean(env[name] ?? '') === true;
}

/** Expands a leading `~/`, as Git does in settings that name a path. */
export function expandHome(file: string, env: Environment): string {
  const home = env.HOME ?? env.USERPROFILE;
  return home !== undefined && /^~(\/|$)/.test(file) ? home + file.slice(1) : file;
}
