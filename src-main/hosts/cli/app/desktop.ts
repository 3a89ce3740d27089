import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import type { Environment } from '../../../store/environment';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

export function hasDisplay(env: Environment): boolean {
  return process.platform !== 'linux' || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/**
 * The Electron binary of the package at `root`; null if it cannot be had. Loading the `electron` package may
 * download it, and fails noisily, so that happens in a process of its own.
 */
export function findElectron(root: string, env: Environment): string | null {
  const { stdout, status } = spawnSync(process.execPath, ['-p', 'require("electron")'], {
    cwd: root,
    env,
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  const binary = status === 0 ? stdout.trim().split('\n').at(-1)! : '';
  return fs.existsSync(binary) ? binary : null;
}

/** Best effort: the address is printed as well. */
export function openInBrowser(url: string, env: Environment): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  spawn(opener, [url], { env, detached: true, stdio: 'ignore' })
    .on('error', () => {})
    .unref();
}
