// `npm test`: sets up what the tests need, and runs them all.
// With --both-hosts, the window's tests run in Chromium as well as in Electron.
import { findElectron, findOnPath } from './runtimes.mjs';
import { build, install, run } from './steps.mjs';
import {
  ensureChromium,
  installFromDebian,
  isHeadless,
  PLAYWRIGHT,
  requirePrograms,
  runOnScreen,
} from './test-setup.mjs';

/** Why the window's tests cannot run in Electron; null if they can. */
function electronProblem() {
  if (!findElectron()) return "Electron's binary cannot be had";
  const hasScreen =
    !isHeadless ||
    findOnPath('xvfb-run') ||
    installFromDebian('xvfb', 'xauth', 'libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1');
  return hasScreen ? null : 'there is no display and no xvfb-run';
}

install();
requirePrograms({
  gpg: 'gpg',
  'gpg-agent': 'gpg-agent',
  gpgsm: 'gpgsm',
  'ssh-keygen': 'openssh-client',
  zsh: 'zsh',
  fish: 'fish',
});
build();
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run']);

const problem = electronProblem();
if (!problem) {
  console.log(`The window's tests run in Electron${isHeadless ? ', under Xvfb' : ''}.`);
  runOnScreen([PLAYWRIGHT, 'test', '--project=electron']);
}
if (problem || process.argv.includes('--both-hosts')) {
  console.log(
    `The window's tests run in Chromium, through the browser host${problem ? `: ${problem}` : ''}.`,
  );
  await ensureChromium();
  run(process.execPath, [PLAYWRIGHT, 'test', '--project=browser']);
}
