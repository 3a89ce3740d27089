import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Environment } from '../../../base/environment';
import { findProgram, withAbsolutePath } from '../../../base/programs';
import { homeFolder } from '../../../base/user-folders';

export interface DesktopApp {
  readonly program: string;
  /** The words before Belay's own. */
  readonly args: readonly string[];
}

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

export function hasDisplay(env: Environment): boolean {
  return process.platform !== 'linux' || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** The app that this command is part of, or the package at `root` in an Electron beside it, or else the app that an installer put here. */
export function findDesktopApp(root: string, env: Environment): DesktopApp | null {
  // Chromium refuses to run its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  if (path.basename(root) === 'app.asar.unpacked') return { program: process.execPath, args: flags };
  const electron = findElectron(root, env);
  if (electron) return { program: electron, args: [root, ...flags] };
  const installed = installedPlaces(env).find((file) => fs.existsSync(file));
  return installed ? { program: installed, args: flags } : null;
}

/** Loading the `electron` package may download its binary, and fails noisily, so it has a process of its own. */
function findElectron(root: string, env: Environment): string | null {
  const { stdout, status } = spawnSync(process.execPath, ['-p', 'require("electron")'], {
    cwd: root,
    env,
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  const binary = status === 0 ? stdout.trim().split('\n').at(-1)! : '';
  return path.isAbsolute(binary) && fs.existsSync(binary) ? binary : null;
}

function installedPlaces(env: Environment): string[] {
  // A relative folder would be one in the repository that the user stands in.
  const inEach = (folders: readonly (string | undefined)[], file: string): string[] =>
    folders.flatMap((folder) => (folder && path.isAbsolute(folder) ? [path.join(folder, file)] : []));
  if (process.platform === 'darwin')
    return inEach([homeFolder(env), '/'], 'Applications/Belay.app/Contents/MacOS/Belay');
  if (process.platform === 'win32') return inEach([env.LOCALAPPDATA], 'Programs/belay/Belay.exe');
  const onPath = findProgram('belay-desktop', env);
  return onPath === null ? [] : [onPath];
}

/** Best effort: the address is printed as well. */
export function openInBrowser(url: string, env: Environment): void {
  const name = { darwin: 'open', win32: 'explorer.exe' }[process.platform as string] ?? 'xdg-open';
  const opener = findProgram(name, env);
  if (opener === null) return;
  spawn(opener, [url], { cwd: __dirname, env: withAbsolutePath(env), detached: true, stdio: 'ignore' })
    .on('error', () => {})
    .unref();
}
