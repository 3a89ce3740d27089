// `npm run package`: builds the unpacked app in release/. With --installers, this system's installers instead.
// One that cannot be built is skipped, with the reason; with --no-skip, that is a failure.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { findOnPath } from './runtimes.mjs';
import { ROOT, run } from './steps.mjs';

const INSTALLERS = {
  linux: { system: 'Linux', key: 'linux', targets: ['deb', 'AppImage'] },
  darwin: { system: 'macOS', key: 'mac', targets: ['dmg'] },
  win32: { system: 'Windows', key: 'win', targets: ['nsis'] },
};

const { values } = parseArgs({
  options: { installers: { type: 'boolean' }, 'no-skip': { type: 'boolean' }, homepage: { type: 'string' } },
});
const supplied = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const suppliedVersion =
  supplied && fs.readFileSync(path.join(supplied, 'version'), 'utf8').trim().replace(/^v/, '');
const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));

/** The Electron that `ELECTRON_OVERRIDE_DIST_PATH` names, without any app that it holds. */
const suppliedRuntime = supplied && {
  electronDist: supplied,
  electronVersion: suppliedVersion,
  afterExtract: ({ appOutDir }) => {
    for (const name of ['app', 'default_app.asar'])
      fs.rmSync(path.join(appOutDir, 'resources', name), { recursive: true, force: true });
  },
};

async function pack(options) {
  const { build } = await import('electron-builder');
  const extraMetadata = {
    homepage: values.homepage ?? 'none',
    ...(supplied && { version: `${version}-test.electron${suppliedVersion}` }),
  };
  return build({
    projectDir: ROOT,
    publish: 'never',
    config: { ...suppliedRuntime, extraMetadata },
    ...options,
  });
}

/** electron-builder.yml puts these in the deb. */
function writeCompletions() {
  const folder = path.join(ROOT, 'release/completions');
  fs.mkdirSync(folder, { recursive: true });
  for (const shell of ['bash', 'zsh', 'fish'])
    fs.writeFileSync(
      path.join(folder, shell),
      execFileSync(process.execPath, ['dist/belay.cjs', 'completion', shell], { cwd: ROOT }),
    );
}

async function buildInstallers() {
  const { key, targets } = INSTALLERS[process.platform];
  if (key === 'linux') {
    writeCompletions();
    if (findOnPath('dpkg-deb')) process.env.CUSTOM_FPM_PATH ??= path.join(ROOT, 'scripts/fpm-by-dpkg.mjs');
  }
  const report = [];
  let failures = 0;
  for (const target of targets) {
    try {
      const files = await pack({ [key]: key === 'mac' ? [] : [target] });
      report.push(...files.map((file) => `Built ${path.relative(ROOT, file)}`));
    } catch (error) {
      failures++;
      const isOffline =
        /ENOTFOUND|EAI_AGAIN|ECONN|ENETUNREACH|ETIMEDOUT|download|fetch failed|Response code/i.test(
          error.stack,
        );
      report.push(
        `Skipped ${target}: ${isOffline ? 'its tools could not be downloaded' : 'it failed'} (${error.message.split('\n')[0]}).`,
      );
    }
  }
  for (const other of Object.values(INSTALLERS).filter((each) => each.key !== key))
    report.push(`Skipped ${other.targets.join(' and ')}: build that on ${other.system}.`);
  if (supplied)
    report.push(
      `These hold the supplied Electron ${suppliedVersion}. They are for tests, and must not be released.`,
    );
  console.log(`\n${report.join('\n')}`);
  // electron-builder sets its own status after a failed target.
  const status = failures === targets.length || (failures > 0 && values['no-skip']) ? 1 : 0;
  process.on('exit', () => (process.exitCode = status));
}

process.chdir(ROOT);
run(process.execPath, ['scripts/prepare.mjs']);
await (values.installers ? buildInstallers() : pack({ dir: true }));
