// `npm run package`: builds the unpacked app in release/. With --installers, this system's installers instead.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, run } from './steps.mjs';

const { values } = parseArgs({ options: { installers: { type: 'boolean' }, homepage: { type: 'string' } } });
if (values.installers && process.platform === 'linux' && !values.homepage) {
  console.error('A deb must name its home page: add --homepage=<url>.');
  process.exit(1);
}

/** The Electron that `ELECTRON_OVERRIDE_DIST_PATH` names, without any app that it holds. */
function suppliedRuntime(folder) {
  return {
    electronDist: folder,
    electronVersion: fs.readFileSync(path.join(folder, 'version'), 'utf8').trim().replace(/^v/, ''),
    afterExtract: ({ appOutDir }) => {
      for (const name of ['app', 'default_app.asar'])
        fs.rmSync(path.join(appOutDir, 'resources', name), { recursive: true, force: true });
    },
  };
}

run(process.execPath, ['scripts/prepare.mjs']);
const { build } = await import('electron-builder');
const supplied = process.env.ELECTRON_OVERRIDE_DIST_PATH;
await build({
  projectDir: ROOT,
  dir: !values.installers,
  publish: 'never',
  config: {
    ...(supplied && suppliedRuntime(supplied)),
    ...(values.homepage && { extraMetadata: { homepage: values.homepage } }),
  },
});
