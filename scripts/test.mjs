// `npm test`: sets up what the tests need, and runs them all.
// With --both-hosts, the window's tests run in Chromium as well as in Electron.
import { spawnSync } from 'node:child_process';
import { findChromium, findElectron, findOnPath } from './runtimes.mjs';
import { build, install, run } from './steps.mjs';

const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';

function installFromDebian(...packages) {
  if (process.getuid?.() !== 0 || !findOnPath('apt-get')) return false;
  console.log(`Installing ${packages.join(', ')}…`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  spawnSync('apt-get', ['update', '-qq'], options);
  return spawnSync('apt-get', ['install', '-y', '-qq', ...packages], options).status === 0;
}

async function ensureChromium() {
  if ((await findChromium()) || installFromDebian('chromium', 'fonts-dejavu-core')) return;
  run(process.execPath, [PLAYWRIGHT, 'install', 'chromium']);
}

const isHeadless = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;

/** Why the window's tests cannot run in Electron; null if they can. */
function electronProblem() {
  if (!findElectron()) return "Electron's binary cannot be had";
  const hasScreen =
    !isHeadless ||
    findOnPath('xvfb-run') ||
    installFromDebian('xvfb', 'xauth', 'libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1');
  return hasScreen ? null : 'there is no display and no xvfb-run';
}

function testWindow(project) {
  const command = [process.execPath, PLAYWRIGHT, 'test', `--project=${project}`];
  if (project === 'electron' && isHeadless)
    run('xvfb-run', ['-a', '-s', '-screen 0 1920x1200x24', ...command]);
  else run(command[0], command.slice(1));
}

install();
build();
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run']);

const problem = electronProblem();
if (!problem) {
  console.log(`The window's tests run in Electron${isHeadless ? ', under Xvfb' : ''}.`);
  testWindow('electron');
}
if (problem || process.argv.includes('--both-hosts')) {
  console.log(
    `The window's tests run in Chromium, through the browser host${problem ? `: ${problem}` : ''}.`,
  );
  await ensureChromium();
  testWindow('browser');
}
