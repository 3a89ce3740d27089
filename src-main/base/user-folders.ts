import os from 'node:os';
import path from 'node:path';
import type { Environment } from './environment';

export function homeFolder(env: Environment): string {
  return env.HOME ?? env.USERPROFILE ?? os.homedir();
}

/** Where the user's settings are kept. */
export function settingsFolder(env: Environment): string {
  const home = homeFolder(env);
  if (env.BELAY_CONFIG_DIR) return path.resolve(env.BELAY_CONFIG_DIR);
  if (process.platform === 'darwin') return path.join(home, 'Library', 'Application Support', 'Belay');
  if (process.platform === 'win32')
    return path.join(env.APPDATA ?? path.join(home, 'AppData', 'Roaming'), 'Belay');
  return path.join(env.XDG_CONFIG_HOME || path.join(home, '.config'), 'belay');
}

/** Where indexes are kept. Deleting it is always safe. */
export function cacheFolder(env: Environment): string {
  const home = homeFolder(env);
  if (env.BELAY_CACHE_DIR) return path.resolve(env.BELAY_CACHE_DIR);
  if (process.platform === 'darwin') return path.join(home, 'Library', 'Caches', 'Belay');
  if (process.platform === 'win32') {
    return path.join(env.LOCALAPPDATA ?? path.join(home, 'AppData', 'Local'), 'Belay', 'Cache');
  }
  return path.join(env.XDG_CACHE_HOME || path.join(home, '.cache'), 'belay');
}
