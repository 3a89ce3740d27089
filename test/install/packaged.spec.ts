import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium } from '@playwright/test';
import { LinuxTargetHelper } from 'app-builder-lib/out/targets/LinuxTargetHelper';
import { AppInfo, LinuxPackager, Packager } from 'app-builder-lib';
import { ROOT_FLAGS } from '../../scripts/runtimes.mjs';
import { tempDir } from '../support/fixture';
import { displayEnv, expect, ROOT, test } from '../support/window';
import { expectWorkingWindow, npm, sample, startUntil } from './support';

const folder = path.join(
  ROOT,
  'release',
  process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
);
const program = path.join(folder, 'belay-desktop');

test.beforeAll(() => void npm(['run', 'package']));

test('the packaged app opens a repository with its workers, and a second launch reaches it', async () => {
  const repo = sample();
  const options = { cwd: repo.dir, env: { ...repo.env, ...displayEnv() } };
  // The app would run as plain Node, or load that file, if its fuses allowed it.
  const env = { ...options.env, ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '--require=/no/such/file' };
  const args = [...ROOT_FLAGS, '--disable-gpu', '--remote-debugging-port=0', `file://${repo.dir}`];
  const { child, found } = await startUntil(/ws:\/\/127\.0\.0\.1\S+/, program, args, { ...options, env });
  try {
    const [context] = (await chromium.connectOverCDP(found, { noDefaults: true })).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await expectWorkingWindow(page, repo);
    execFileSync(program, [...ROOT_FLAGS, '.', '--filter=--grep=b'], options);
    await expect(page.locator('[role=row][data-oid]')).toHaveCount(1);
  } finally {
    child.kill();
  }
});

test('its fuses are set', async () => {
  const wire = await getCurrentFuseWire(program);
  const state = (name: keyof typeof FuseV1Options) => String.fromCharCode(wire[FuseV1Options[name]]!);
  const off = ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments'] as const;
  const on = ['OnlyLoadAppFromAsar', 'EnableEmbeddedAsarIntegrityValidation'] as const;
  expect([off.map(state).join(''), on.map(state).join('')]).toEqual(['000', '11']);
  // An Electron before 29 has no such fuse.
  expect(state('GrantFileProtocolExtraPrivileges')).not.toBe('1');
});

test('it holds the bundle, the icon and the licences, and no node_modules', () => {
  const resources = path.join(folder, 'resources');
  const archive = path.join(resources, 'app.asar');
  const files = execFileSync(path.join(ROOT, 'node_modules/.bin/asar'), ['list', archive], {
    encoding: 'utf8',
  }).split('\n');
  expect(files).toEqual(
    expect.arrayContaining(['/LICENSE', '/assets/icons/256x256.png', '/dist/worker.cjs']),
  );
  expect(files.filter((file) => /node_modules|\.map$|\.tsx?$|belay\.cjs/.test(file))).toEqual([]);
  expect(fs.statSync(archive).size).toBeLessThan(20 * 1024 * 1024);
  expect(fs.readFileSync(path.join(resources, 'third-party-licenses.txt'), 'utf8')).toMatch(/^react-dom \d/m);
});

test('the desktop entry is valid, and offers to open folders without becoming their default', async () => {
  // The deb's own entry, from the code that writes it, since building a deb needs a download.
  const packager = new Packager({ projectDir: ROOT });
  await packager.validateConfig();
  Object.assign(packager, { _appInfo: new AppInfo(packager, null) });
  const linux = new LinuxPackager(packager);
  const helper = new LinuxTargetHelper(linux);
  const name = `${helper.getDesktopFileName()}.desktop`;

  const home = tempDir();
  const entries = path.join(home, 'share/applications');
  const file = await helper.writeDesktopEntry(
    linux.platformSpecificBuildOptions,
    undefined,
    path.join(entries, name),
  );
  expect(spawnSync('desktop-file-validate', [file], { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: '',
  });
  const entry = fs.readFileSync(file, 'utf8');
  expect(entry).toContain('\nExec=/opt/Belay/belay-desktop %U\n');

  // An entry whose program is missing is ignored.
  fs.writeFileSync(file, entry.replace('/opt/Belay/belay-desktop', 'true'));
  const manager = '[Desktop Entry]\nType=Application\nName=Files\nExec=true %U\nMimeType=inode/directory;\n';
  fs.writeFileSync(path.join(entries, 'thunar.desktop'), manager);
  execFileSync('update-desktop-database', [entries]);
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    LC_ALL: 'C',
    XDG_CONFIG_DIRS: home,
    XDG_DATA_DIRS: path.dirname(entries),
  };
  const handlers = (type: string) =>
    execFileSync('gio', ['mime', type], { env, encoding: 'utf8' }).split('\n');
  expect(handlers('inode/directory')[0]).toMatch(/: thunar\.desktop$/);
  expect(handlers('inode/directory')).toContain(`\t${name}`);
  expect(handlers('application/x-belay-shortcut')[0]).toContain(name);
});
