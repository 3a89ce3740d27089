import { execFileSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { displayEnv, expect, ROOT, test } from '../support/window';
import { expectWorkingWindow, npm, sample } from './support';

test.describe.configure({ mode: 'serial' });

const NOBODY = { uid: 65534, gid: 65534 };
const ENTRY = 'zz-belay.desktop';

const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, {
    encoding: 'utf8',
    stdio: 'pipe',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
const isInstalled = () => spawnSync('dpkg', ['-s', 'belay']).status === 0;

let report: string;
let deb: string;
let files: string[];
let isOurs = false;

/** A user who is not root, with a repository of their own and no Node on the PATH. */
function newUser() {
  const repo = sample();
  const home = fs.mkdtempSync('/tmp/belay-user-');
  const dir = path.join(home, 'My project');
  fs.cpSync(repo.dir, dir, { recursive: true });
  fs.writeFileSync(
    path.join(home, 'b.belay'),
    JSON.stringify({ version: 1, path: 'My project', filter: '--grep=b' }),
  );
  fs.mkdirSync(path.join(home, 'bin'));
  fs.writeFileSync(path.join(home, 'bin/node'), '#!/bin/sh\nexit 99\n', { mode: 0o755 });
  const { DISPLAY, XAUTHORITY } = displayEnv();
  if (XAUTHORITY) fs.copyFileSync(XAUTHORITY, path.join(home, '.Xauthority'));
  run('chown', '-R', `${NOBODY.uid}:${NOBODY.gid}`, home);
  const options = {
    ...NOBODY,
    cwd: dir,
    env: { HOME: home, PATH: `${home}/bin:/usr/bin:/bin`, DISPLAY, LC_ALL: 'C.UTF-8', TZ: 'UTC' },
  };
  const as = (program: string, ...args: string[]) =>
    execFileSync(program, args, { ...options, encoding: 'utf8' });
  const read = (file: string) =>
    fs.existsSync(path.join(home, file)) ? fs.readFileSync(path.join(home, file), 'utf8') : '';
  return {
    repo,
    home,
    dir,
    as,
    read,
    /** The app keeps its starter's output open, so that is not waited for. */
    start: (program: string, ...args: string[]) =>
      spawn(program, args, { ...options, stdio: 'ignore' }).unref(),
    /** Chromium's lock names the process that holds it. */
    appId: () =>
      Number(fs.readlinkSync(path.join(home, '.config/belay/chromium/SingletonLock')).split('-').at(-1)),
  };
}

async function withUser(use: (user: ReturnType<typeof newUser>) => Promise<void> | void) {
  const user = newUser();
  try {
    await use(user);
  } finally {
    if (
      fs.lstatSync(path.join(user.home, '.config/belay/chromium/SingletonLock'), { throwIfNoEntry: false })
    ) {
      const id = user.appId();
      process.kill(id);
      await expect.poll(() => fs.existsSync(`/proc/${id}/exe`)).toBe(false);
    }
    fs.rmSync(user.home, { recursive: true, maxRetries: 10 });
  }
}

function descendants(id: number): number[] {
  const children = spawnSync('ps', ['-o', 'pid=', '--ppid', String(id)], { encoding: 'utf8' })
    .stdout.split(/\s+/)
    .filter(Boolean)
    .map(Number);
  return children.flatMap((child) => [child, ...descendants(child)]);
}

test.beforeAll(() => {
  expect(process.getuid!(), 'installing the deb takes root').toBe(0);
  expect(isInstalled(), 'Belay is installed already, and these tests would remove it').toBe(false);
  report = npm(['run', 'package', '--', '--installers']);
  deb = path.join(ROOT, /^Built (.*\.deb)$/m.exec(report)![1]);
  isOurs = true;
  run('apt-get', 'install', '-y', '--no-install-recommends', deb);
  files = run('dpkg', '-L', 'belay')
    .trim()
    .split('\n')
    .filter((file) => !fs.statSync(file).isDirectory());
});

test.afterAll(() => void (isOurs && isInstalled() && run('apt-get', 'purge', '-y', 'belay')));

test('the build accounts for every installer, and a test runtime shows in the version', () => {
  expect(report).toMatch(/^(Built .*\.AppImage|Skipped AppImage: \w.*)$/m);
  expect(report).toMatch(/^Skipped dmg: .*macOS[^]*^Skipped nsis: .*Windows/m);
  expect(run('dpkg-deb', '-f', deb, 'Version').includes('~test.')).toBe(
    Boolean(process.env.ELECTRON_OVERRIDE_DIST_PATH),
  );
});

test('it depends on every library that it loads, and recommends Git alone', () => {
  expect(run('dpkg-deb', '-f', deb, 'Recommends')).toBe('git\n');
  const others = ['recommends', 'suggests', 'conflicts', 'breaks', 'replaces', 'enhances'].map(
    (kind) => `--no-${kind}`,
  );
  const needed = run('apt-cache', 'depends', '--recurse', '--installed', ...others, 'belay')
    .split('\n')
    .map((line) => line.trim().replace(/^\|?\w+: |:\w+$/g, ''));
  const libraries = [...run('readelf', '-d', '/opt/Belay/belay-desktop').matchAll(/NEEDED.*\[(.*)\]/g)]
    .map(([, name]) => name)
    .filter((name) => !fs.existsSync(`/opt/Belay/${name}`));
  expect(libraries).toEqual(expect.arrayContaining(['libasound.so.2', 'libgbm.so.1']));
  const owners = (library: string) =>
    run('dpkg', '-S', `*/${library}`)
      .split('\n')
      .map((line) => line.split(':')[0]);
  expect(
    libraries.filter((library) => !owners(library).some((owner) => owner && needed.includes(owner))),
  ).toEqual([]);
});

test('the commands work without Node, with their threads, pager and completion', () =>
  withUser(({ repo, as }) => {
    expect(as('belay', 'log', '--all', '--stat')).toBe(`${repo.git('log', '--all', '--stat')}\n`);
    expect(as('git', 'belay', 'log', '--oneline')).toBe(`${repo.git('log', '--oneline')}\n`);
    expect(as('belay', 'index')).toContain('Commits indexed: 3');
    expect(
      as('script', '-qec', `GIT_PAGER='echo "paged:$ELECTRON_RUN_AS_NODE:"; cat' belay log -1`, '/dev/null'),
    ).toMatch(/paged::[^]*Author/);
    expect(as('bash', '-c', '. /usr/share/bash-completion/completions/belay; complete -p belay')).toContain(
      '_belay',
    );
  }));

test('the desktop entry is valid, and offers to open folders without becoming their default', () =>
  withUser(({ home, as }) => {
    expect(run('desktop-file-validate', `/usr/share/applications/${ENTRY}`)).toBe('');
    const entries = path.join(home, 'share/applications');
    fs.mkdirSync(entries, { recursive: true });
    fs.copyFileSync(`/usr/share/applications/${ENTRY}`, path.join(entries, ENTRY));
    fs.writeFileSync(
      path.join(entries, 'thunar.desktop'),
      '[Desktop Entry]\nType=Application\nName=Files\nExec=true %U\nMimeType=inode/directory;\n',
    );
    run('update-desktop-database', entries);
    const handlers = as(
      'env',
      `XDG_DATA_DIRS=${path.dirname(entries)}`,
      'gio',
      'mime',
      'inode/directory',
    ).split('\n');
    expect(handlers[0]).toMatch(/: thunar\.desktop$/);
    expect(handlers).toContain(`\t${ENTRY}`);
  }));

test('the desktop opens a folder, with the sandbox on', () =>
  withUser(async ({ dir, as, start, read, appId }) => {
    as('gio', 'mime', 'inode/directory', ENTRY);
    start('gio', 'open', dir);
    // A repository becomes a recent one when the page has asked a worker to open it.
    await expect.poll(() => read('.config/belay/settings.json')).toContain(dir);
    const proc = (id: number, file: string) => fs.readFileSync(`/proc/${id}/${file}`, 'utf8');
    const renderers = descendants(appId()).filter((id) => proc(id, 'cmdline').includes('--type=renderer'));
    expect(renderers).toHaveLength(1);
    const [own, renderer] = [appId(), renderers[0]].map((id) => ({
      filters: Number(/^Seccomp_filters:\s+(\d+)/m.exec(proc(id, 'status'))![1]),
      namespace: fs.readlinkSync(`/proc/${id}/ns/pid`),
    }));
    expect(renderer.filters).toBeGreaterThan(own.filters);
    expect(renderer.namespace).not.toBe(own.namespace);
  }));

test('the desktop opens a shortcut, and the command a folder, in a window that works', () =>
  withUser(async ({ repo, home, start, read }) => {
    start('belay-desktop', '--remote-debugging-port=0');
    await expect.poll(() => read('.config/belay/chromium/DevToolsActivePort')).toMatch(/^\d+\n/);
    const port = Number.parseInt(read('.config/belay/chromium/DevToolsActivePort'));
    const [context] = (
      await chromium.connectOverCDP(`http://127.0.0.1:${port}`, { noDefaults: true })
    ).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await expect(page.getByRole('button', { name: 'Open repository…' })).toBeVisible();

    start('gio', 'open', path.join(home, 'b.belay'));
    await expect(page.getByRole('searchbox', { name: 'Filter' })).toHaveValue('--grep=b');
    await expect(page.locator('[role=row][data-oid]')).toHaveCount(1);
    start('belay', '.', '--all');
    await expect(page.getByRole('searchbox', { name: 'Filter' })).toHaveValue('--all');
    await expectWorkingWindow(page, repo);
  }));

test('removing it leaves nothing behind', () => {
  expect(files).toEqual(expect.arrayContaining(['/usr/bin/belay', '/opt/Belay/belay-desktop']));
  run('apt-get', 'purge', '-y', 'belay');
  const places = [...files, '/opt/Belay', '/usr/bin/belay-desktop', '/etc/alternatives/belay-desktop'];
  expect(places.filter((file) => fs.lstatSync(file, { throwIfNoEntry: false }))).toEqual([]);
  for (const list of ['/usr/share/applications/mimeinfo.cache', '/usr/share/mime/globs2'])
    expect(fs.readFileSync(list, 'utf8')).not.toContain('belay');
});
