// `npm run test:windows`: runs the command and the browser host on Windows' Node, under Wine, on Linux.
// That Node comes from conda-forge through micromamba, unless BELAY_WINDOWS_NODE names a node.exe.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findOnPath } from './runtimes.mjs';
import { build, install, run } from './steps.mjs';
import { ensureChromium, PLAYWRIGHT, requirePrograms } from './test-setup.mjs';

const folder = path.join(
  process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'),
  'belay-windows-tests',
);

function windowsNode() {
  const prefix = path.join(folder, 'node');
  const node = path.join(prefix, 'node.exe');
  if (fs.existsSync(node)) return node;
  if (!findOnPath('micromamba')) {
    console.error(
      "Install micromamba, which fetches Windows' Node, or set BELAY_WINDOWS_NODE to a node.exe.",
    );
    process.exit(1);
  }
  run('micromamba', [
    'create',
    '-qy',
    '-p',
    prefix,
    '-c',
    'conda-forge',
    '--platform',
    'win-64',
    'nodejs=22',
  ]);
  return node;
}

install();
requirePrograms({ wine: ['wine', 'wine64'] });
await ensureChromium();
Object.assign(process.env, {
  BELAY_WINDOWS_NODE: process.env.BELAY_WINDOWS_NODE ?? windowsNode(),
  WINEPREFIX: path.join(folder, 'wine'),
  WINEDEBUG: '-all',
});
fs.mkdirSync(folder, { recursive: true });
// Node refuses to start on the Windows 7 that a new prefix claims to be.
run('wine', ['winecfg', '-v', 'win10'], { env: { ...process.env, WINEDLLOVERRIDES: 'mscoree,mshtml=' } });
build();
run(process.execPath, [PLAYWRIGHT, 'test', '--project=windows', ...process.argv.slice(2)]);
