import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';

/** Flags that Chromium needs here. It refuses to run its sandbox as root. */
export const ROOT_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return candidates.find((file) => fs.existsSync(file)) ?? null;
}

/** A Chromium for the tests: `BELAY_CHROMIUM`, an installed one, or Playwright's own. Null if there is none. */
export async function findChromium() {
  const installed = process.env.BELAY_CHROMIUM ?? findOnPath('chromium', 'google-chrome', 'chromium-browser');
  if (installed) return installed;
  const { chromium } = await import('@playwright/test');
  return fs.existsSync(chromium.executablePath()) ? chromium.executablePath() : null;
}

/** Electron's binary, downloaded if need be. Null if it cannot be had. */
export function findElectron() {
  const { stdout, status } = spawnSync(process.execPath, ['-p', 'require("electron")'], { encoding: 'utf8' });
  const binary = status === 0 ? stdout.trim().split('\n').at(-1) : '';
  return fs.existsSync(binary) ? binary : null;
}

/** The variables that lead to a display, starting Xvfb if there is none. Null if none can be had. */
export async function findDisplay() {
  const { DISPLAY, XAUTHORITY, WAYLAND_DISPLAY, XDG_RUNTIME_DIR } = process.env;
  if (process.platform !== 'linux' || DISPLAY || WAYLAND_DISPLAY)
    return { DISPLAY, XAUTHORITY, WAYLAND_DISPLAY, XDG_RUNTIME_DIR };
  if (!findOnPath('Xvfb')) return null;
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1920x1200x24'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  process.on('exit', () => server.kill());
  // The newline is written apart, and Xvfb gives up if the pipe is closed before it.
  const [number] = await once(readline.createInterface(server.stdout), 'line');
  server.stdout.destroy();
  server.unref();
  return { DISPLAY: `:${number}` };
}
