import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { PLAYWRIGHT, run } from './steps.mjs';

/** Flags that Chromium needs here. It refuses to run its sandbox as root. */
export const ROOT_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return candidates.find((file) => fs.existsSync(file)) ?? null;
}

export function installFromDebian(...packages) {
  if (process.getuid?.() !== 0 || !findOnPath('apt-get')) return false;
  console.log(`Installing ${packages.join(', ')}…`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  spawnSync('apt-get', ['update', '-qq'], options);
  return (
    spawnSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], options).status ===
    0
  );
}

/** Takes each program's Debian package. Ends this process if one is missing and cannot be installed. */
export function requirePrograms(packages) {
  const missing = Object.keys(packages).filter((program) => !findOnPath(program));
  if (missing.length === 0 || installFromDebian(...missing.flatMap((program) => packages[program]))) return;
  console.error(`The tests need ${missing.join(', ')} on the PATH.`);
  process.exit(1);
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
  const [number] = await once(server.stdout, 'data');
  server.stdout.destroy();
  server.unref();
  return { DISPLAY: `:${String(number).trim()}` };
}

export async function ensureChromium() {
  if ((await findChromium()) || installFromDebian('chromium', 'fonts-dejavu-core')) return;
  run(process.execPath, [PLAYWRIGHT, 'install', 'chromium']);
}

export const isHeadless =
  process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;

/** Runs Node, under Xvfb if there is no display. */
export function runOnScreen(args) {
  if (isHeadless) run('xvfb-run', ['-a', '-s', '-screen 0 1920x1200x24', process.execPath, ...args]);
  else run(process.execPath, args);
}
