import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readWindowArguments } from '../../src-main/hosts/cli/app/window-arguments';
import { windowEnvironment } from '../../src-main/hosts/window-environment';
import { belay } from '../support/cli';
import { build, tempDir } from '../support/fixture';
import { install, pretend } from './support';
import { TakenNames } from '../../src-main/safety/names';
import { openRepository } from '../../src-main/store/repository';

const repo = build('a main');
const setting = (word: string) => `[format]\npretty = tformat:${word}\n`;

/** The word of the `setting` that wins, in an environment with no other variables. */
async function winner(env: Record<string, string>, ...options: string[]) {
  const { stdout, stderr } = await belay(
    { dir: repo.dir, env: { BELAY_CACHE_DIR: tempDir() } },
    [...options, 'log'],
    { env },
  );
  return stdout.toString().trim() + stderr;
}

describe('the system config is that of the Git on the PATH', () => {
  test('from Homebrew', async () => {
    const brew = install({
      'Cellar/git/2.50.1/bin/git': '',
      'bin/other': '',
      'etc/gitconfig': setting('brew'),
    });
    fs.symlinkSync('../Cellar/git/2.50.1/bin/git', path.join(brew, 'bin/git'));
    expect(await winner({ PATH: `${brew}/bin:/usr/bin` })).toBe('brew');
  });

  test('under a prefix of its own, unless a variable says otherwise', async () => {
    const prefix = install({
      'bin/git': '',
      'libexec/git-core/git': '',
      'etc/gitconfig': setting('own'),
      other: setting('other'),
    });
    const PATH = `${prefix}/bin`;
    expect(await winner({ PATH })).toBe('own');
    expect(await winner({ PATH, GIT_CONFIG_SYSTEM: `${prefix}/other` })).toBe('other');
    expect(await winner({ PATH, GIT_CONFIG_NOSYSTEM: '1' })).toMatch(/^commit /);
  });

  test('from Xcode', async () => {
    pretend('darwin');
    const xcode = install({
      'Contents/Developer/usr/bin/git': '',
      'Contents/Developer/usr/share/git-core/gitconfig': setting('apple'),
    });
    expect(await winner({ PATH: `${xcode}/Contents/Developer/usr/bin` })).toBe('apple');
    expect(await winner({ PATH: '/usr/bin', DEVELOPER_DIR: xcode })).toBe('apple');
  });

  test.each(['cmd', 'bin', 'mingw64/bin', 'clangarm64/bin'])('on Windows, from its %s', async (folder) => {
    pretend('win32');
    const root = install({ [`${folder}/git.exe`]: '', 'etc/gitconfig': setting('mine') });
    const ProgramFiles = install({ 'Git/etc/gitconfig': setting('everyone') });
    expect(await winner({ Path: `${tempDir()};"${root}/${folder}"`, ProgramFiles })).toBe('mine');
  });

  test.each(['path = "%"\r\n', 'path = %\r\n'])("behind Scoop's shim, %j", async (shim) => {
    pretend('win32');
    const root = install({ 'bin/git.exe': '', 'etc/gitconfig': setting('scoop') });
    const shims = install({ 'git.exe': '', 'git.shim': shim.replace('%', `${root}/bin/git.exe`) });
    expect(await winner({ Path: shims })).toBe('scoop');
  });

  test("or, with none there, of the installer's usual folders", async () => {
    pretend('win32');
    const root = install({
      'Git/etc/gitconfig': setting('everyone'),
      'Programs/Git/etc/gitconfig': setting('mine'),
    });
    expect(await winner({ PROGRAMFILES: root })).toBe('everyone');
    expect(await winner({ ProgramFiles: tempDir(), LocalAppData: root })).toBe('mine');
  });
});

describe('on Windows', () => {
  test('home is HOME, then HOMEDRIVE and HOMEPATH if that folder is there, then USERPROFILE', async () => {
    pretend('win32');
    const home = (word: string) => install({ 'zoe/.gitconfig': setting(word) });
    const env = { HOMEDRIVE: home('drive'), HOMEPATH: '/zoe', USERPROFILE: `${home('profile')}/zoe` };
    expect(await winner(env)).toBe('drive');
    expect(await winner({ ...env, Home: `${home('home')}/zoe` })).toBe('home');
    expect(await winner({ ...env, HOMEPATH: '/gone' })).toBe('profile');
    expect(windowEnvironment(env).HOME).toBe(`${env.HOMEDRIVE}/zoe`);
  });

  test("a variable's name has no case", async () => {
    pretend('win32');
    expect(await winner({ git_config_global: `${install({ file: setting('found') })}/file` })).toBe('found');
    expect(await winner({ Look: 'tformat:named' }, '--config-env=format.pretty=LOOK')).toBe('named');
    expect(windowEnvironment({ Path: 'a', Git_Dir: 'b', forHooks: 'c' })).toEqual({
      PATH: 'a',
      forHooks: 'c',
    });
  });

  test.each([
    ['--show-toplevel'],
    ['--git-dir'],
    ['--absolute-git-dir'],
    ['--path-format=absolute', '--git-common-dir'],
  ])('rev-parse %s prints forward slashes, and elsewhere a backslash is part of a name', async (...args) => {
    const top = path.join(tempDir(), 'C:\\repo');
    repo.git('init', '-q', '--template=', top);
    const cwd = install({ file: '' }, path.join(top, 'sub'));
    const print = async () => (await belay(repo, ['rev-parse', ...args], { cwd })).stdout.toString().trim();
    const git = repo.gitWith({ cwd }, 'rev-parse', ...args);
    expect(await print()).toBe(git);
    pretend('win32');
    expect(await print()).toBe(git.replace('C:\\repo', 'C:/repo'));
  });
});

describe('core.precomposeUnicode', () => {
  const [composed, decomposed] = ['caf\u00e9', 'cafe\u0301'];
  // NFC would change this ideograph, and macOS does not.
  const ideograph = '\uf900';
  const accents = build('a main');
  accents.commit('b', { files: { [`${composed}/menu`]: '', [composed + ideograph]: '' } });
  accents.git('branch', `to-${composed}`);
  accents.git('config', 'core.precomposeUnicode', 'true');
  // The same folder, as macOS may name it.
  fs.mkdirSync(accents.path(decomposed), { recursive: true });
  const print = async (args: string[], cwd = accents.dir) =>
    (await belay(accents, args, { cwd })).stdout.toString();
  const byPath = ['log', '--format=%s', '--', decomposed];

  test('puts arguments in NFC on macOS', async () => {
    pretend('darwin');
    expect(await print(byPath)).toBe('b\n');
    expect(await print(['log', '--format=%s', '--', decomposed + ideograph])).toBe('b\n');
    expect(await print(['rev-parse', `to-${decomposed}`])).toBe(`${accents.id('b')}\n`);
    const { target } = readWindowArguments([accents.dir, '--', decomposed], [], {
      cwd: tempDir(),
      env: accents.env,
    });
    expect(target?.filter).toContain(composed);
  });

  test('puts the prefix in NFC on macOS', async () => {
    pretend('darwin');
    expect(await print(['rev-parse', '--show-prefix'], accents.path(decomposed))).toBe(`${composed}/\n`);
    expect(await print(['log', '--format=%s', 'HEAD', '--', 'menu'], accents.path(decomposed))).toBe('b\n');
  });

  test('does nothing elsewhere, or when it is off', async () => {
    expect(await print(byPath)).toBe(accents.run(byPath).stdout.toString());
    pretend('darwin');
    expect(await print(['-c', 'core.precomposeUnicode=false', ...byPath])).toBe('');
  });
});

test('on Windows a ref cannot have a name that no file may have', () => {
  const repo = openRepository(build('a main').dir, { env: {} });
  const problem = (name: string, platform: NodeJS.Platform) =>
    new TakenNames(repo, 'branch', platform).problem(name);
  for (const name of ['aux', 'fix/NUL.txt', 'a"b', 'a|b', 'dots./x'])
    expect([problem(name, 'win32'), problem(name, 'linux')]).toEqual([
      expect.stringContaining('Windows allows no file'),
      null,
    ]);
  expect(problem('auxiliary/é', 'win32')).toBeNull();
});
