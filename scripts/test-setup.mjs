// What the test commands install, and how they get a screen.
import { spawnSync } from 'node:child_process';
import { findChromium, findOnPath } from './runtimes.mjs';
import { run } from './steps.mjs';

export const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';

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
