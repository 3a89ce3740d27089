import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { readWindowArguments } from '../../src-main/hosts/cli/app/window-arguments';
import { initialWindowState } from '../../src-main/hosts/electron/bounds';
import { targetsOf } from '../../src-main/hosts/electron/launch';
import { build, tempDir } from '../support/fixture';
import { BUNDLE } from '../support/service';

const repo = build('a main');
repo.write('src/file', '');

test.each([
  [[], null],
  [
    ['.', 'main^..@{1}', 'author:zoe', '--grep=a\\.b'],
    ['', "main^..@{1} author:zoe --grep='a\\.b'"],
  ],
  [['.'], ['', null]],
  [
    ['.', '--author=zoe', '--wait'],
    ['', '--author=zoe'],
  ],
  [['--author=Zoë Z'], ['', '--author="Zoë Z"']],
  [
    ['.', '--filter', 'main..topic', '-i'],
    ['', 'main..topic -i'],
  ],
  [
    ['.', '--', '--wait'],
    ['', '-- --wait'],
  ],
  [
    ['src', '--', 'a b', '../c', ':!d', ':/e', ':(top)f'],
    ['src', '-- "src/a b" c :!src/d :/e :(top)f'],
  ],
])('belay open %j', (args, expected) => {
  const { target } = readWindowArguments(args, ['--wait'], { cwd: repo.dir, env: repo.env });
  expect(target).toEqual(expected && { path: repo.path(expected[0]!), filter: expected[1] });
});

test('with GIT_DIR, that repository is opened', () => {
  const { target } = readWindowArguments(['.'], [], { cwd: tempDir(), env: { GIT_DIR: repo.path('.git') } });
  expect(target).toEqual({ path: repo.path('.git'), filter: null });
});

test("the app's arguments may be paths or file URLs, among Chromium's switches", () => {
  const args = ['--no-sandbox', 'app', 'here', '--filter=-i x', 'file:///srv/zo%C3%AB%20z', '--disable-gpu'];
  expect(targetsOf(args, '/home', 1)).toEqual([
    { path: '/home/here', filter: '-i x' },
    { path: '/srv/zoë z', filter: '-i x' },
  ]);
  expect(targetsOf(['app', '-psn_0_1'], '/home', 1)).toEqual([]);
});

test('a window comes back where it was, but on a screen, and not over another', () => {
  const main = { x: 0, y: 0, width: 1920, height: 1080 };
  const left = { x: -1280, y: 0, width: 1280, height: 720 };
  const place = { x: -1200, y: 20, width: 1000, height: 600, maximized: true };
  expect(initialWindowState(place, [main, left], [])).toEqual(place);
  expect(initialWindowState(place, [main, left], [place])).toEqual({ ...place, x: -1172, y: 48 });
  expect(initialWindowState(place, [main], [])).toEqual({ ...place, x: 460, y: 240 });
  expect(initialWindowState({ ...place, width: 4000, height: 1 }, [left], [])).toMatchObject({
    x: -1280,
    width: 1280,
    height: 520,
  });
  expect(initialWindowState('damaged', [left], [])).toEqual({ ...left, maximized: false });
});

const STAND_INS =
  process.platform === 'darwin'
    ? { app: 'Applications/Belay.app/Contents/MacOS/Belay', opener: 'open' }
    : { app: 'belay-desktop', opener: 'xdg-open' };

/** The built command, away from any Electron, on a PATH that holds only these scripts, Node and Git. */
function installed(scripts: { app?: string; opener?: string }) {
  const [root, bin] = [tempDir(), tempDir()];
  fs.cpSync(path.dirname(BUNDLE.workerFile), path.join(root, 'dist'), {
    recursive: true,
    filter: (file) => !file.endsWith('renderer'),
  });
  fs.symlinkSync(path.join(root, 'dist/git-belay.cjs'), path.join(bin, 'git-belay'));
  fs.symlinkSync(process.execPath, path.join(bin, 'node'));
  fs.symlinkSync(path.join(repo.git('--exec-path'), 'git'), path.join(bin, 'git'));
  for (const [role, script] of Object.entries(scripts)) {
    const file = path.join(bin, STAND_INS[role]);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, script, { mode: 0o755 });
  }
  const told = path.join(root, 'told.json');
  return {
    belay: path.join(root, 'dist/belay.cjs'),
    options: {
      cwd: repo.dir,
      env: { ...repo.env, PATH: bin, HOME: bin, DISPLAY: 'none', TOLD: told },
      encoding: 'utf8',
    } as const,
    told: async () => {
      await expect
        .poll(() => fs.existsSync(told) && fs.readFileSync(told, 'utf8'), { timeout: 60_000 })
        .toBeTruthy();
      return JSON.parse(fs.readFileSync(told, 'utf8'));
    },
  };
}

const TELL = `#!/usr/bin/env node
require('fs').writeFileSync(process.env.TOLD, JSON.stringify({ pid: process.pid, args: process.argv.slice(2) }));`;

test.each([
  ['belay . --author=zoe', ['--filter=--author=zoe']],
  ['git belay', []],
  ['git belay --author=zoe', ['--filter=--author=zoe']],
])('"%s" hands the view to the installed app, and returns while that runs', async (line, filter) => {
  const { belay, options, told } = installed({ app: `${TELL} setTimeout(() => {}, 120_000);` });
  const [program, ...words] = line.split(' ');
  const result = spawnSync(program === 'belay' ? belay : program, words, options);
  expect(result).toMatchObject({ status: 0, stdout: '', stderr: '' });
  const { pid, args } = await told();
  // This throws if the app has ended.
  process.kill(pid);
  expect(args.filter((word) => word !== '--no-sandbox')).toEqual([repo.dir, ...filter]);
});

test('"git belay <command>" is that command', () => {
  expect(spawnSync('git', ['belay', 'version'], installed({}).options).stdout).toMatch(/^belay version /);
});

test.each([
  ["Electron's binary cannot be had", null],
  ['Electron did not start (exit status 3;', '#!/bin/sh\nexit 3'],
])('"%s", and the browser is opened without the token on its command line', async (reason, app) => {
  const { belay, options, told } = installed({ opener: TELL, ...(app && { app }) });
  const child = spawn(belay, ['.'], options);
  onTestFinished(() => void child.kill());
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  expect((await lines.next()).value).toContain(reason);
  const printed = /http:\S+/.exec((await lines.next()).value)![0];
  const [opened] = (await told()).args;
  expect(opened).not.toBe(printed);
  expect((await fetch(opened)).url).toBe(printed);
});
