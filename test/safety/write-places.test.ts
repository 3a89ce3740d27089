import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { changeFiles } from '../../src-main/safety/write/git-files';
import { belay } from '../support/cli';
import { open } from '../support/engine';
import { build, type Fixture, tempDir } from '../support/fixture';
import { gitIsAtLeast } from '../support/git-version';
import { onThisThread } from '../support/service';
import { hook } from './ref-storage';
import { expectRefusal } from './support';

test.each([0o022, 0o077])(
  'core.sharedRepository gives the modes that Git gives, under umask %i',
  async (umask) => {
    const repo = build('a main');
    const earlier = process.umask(umask);
    onTestFinished(() => void process.umask(earlier));
    const settings =
      '660 0660 00640 666 600 0777 1660 0 1 2 02 8 true group all world umask false 3 400 Group';
    for (const [index, setting] of settings.split(' ').entries()) {
      repo.git('config', '--file=.git/config', 'core.sharedRepository', setting);
      const ours = await belay(repo, ['rescue', 'main', `ours${index}/x`]);
      const gits = repo.run(['branch', `gits${index}/x`]);
      expect(ours.status, setting).toBe(gits.status);
      const modes = (folder: string) =>
        ['refs', 'logs/refs'].flatMap((area) =>
          ['', 'x'].map((name) =>
            fs.statSync(repo.path('.git', area, 'heads', folder, name)).mode.toString(8),
          ),
        );
      if (gits.status === 0) expect(modes(`ours${index}`), setting).toEqual(modes(`gits${index}`));
      repo.write('.git/config', '');
    }
  },
);

describe("another user's repository", () => {
  const isRoot = process.getuid!() === 0;

  /** Only root can give files away, and then Git confirms each answer. Anyone else poses as root. */
  function giveAway(repo: Fixture, part: string) {
    if (isRoot) return (execFileSync('chown', ['4321', repo.path(part)]), '4321');
    const spy = vi.spyOn(process, 'geteuid').mockReturnValue(0);
    onTestFinished(() => spy.mockRestore());
    return String(process.getuid!());
  }

  test.each(['.', '.git'])('is written to only where Git would write, when they own %s', async (part) => {
    const repo = build('a main');
    repo.git('config', 'safe.directory', '*');
    const owner = giveAway(repo, part);
    const cases: [string[], Record<string, string>, boolean][] = [
      [[], {}, false],
      [[repo.dir], {}, true],
      [['*'], {}, true],
      [['*', ''], {}, false],
      [[path.dirname(repo.dir)], {}, false],
      [[`${repo.dir}-other/*`], {}, false],
      [[], { SUDO_UID: owner }, true],
      [[], { SUDO_UID: '9876' }, false],
      [[], { GIT_DIR: '.git' }, true],
    ];
    for (const [index, [listed, env, isAllowed]] of cases.entries()) {
      const lines = listed.map((folder) => `directory = ${folder}\n`);
      fs.writeFileSync(path.join(repo.env.HOME!, '.gitconfig'), `[safe]\n${lines.join('')}`);
      if (isRoot) expect(repo.run(['branch', `gits${index}`], { env }).status === 0).toBe(isAllowed);
      if (isAllowed)
        expect(await belay(repo, ['rescue', 'main', `ours${index}`], { env })).toMatchObject({ status: 0 });
      else await expectRefusal(repo, ['main', 'a/b'], `--add safe.directory ${repo.dir}`, env);
    }
    const below = `safe.directory=${path.dirname(repo.dir)}/*`;
    expect(await belay(repo, ['-c', below, 'rescue', 'main', 'below'])).toMatchObject({ status: 0 });
  });

  test('is not written to by Undo either', () => {
    const repo = build('a main');
    const { call } = onThisThread(repo);
    const { done } = call('safety.act', { actions: [{ kind: 'tag', name: 'v1', oid: repo.id('a') }] });
    giveAway(repo, '.');
    expect(call('safety.undo', { receipts: done })).toEqual([expect.stringContaining('another user')]);
    expect(fs.existsSync(repo.path('.git/refs/tags/v1'))).toBe(true);
  });
});

describe.each(['refs', 'logs'])('with .git/%s a link', (folder) => {
  function linked() {
    const repo = build('a main', 'a-b HEAD');
    const target = path.join(tempDir(), folder);
    fs.renameSync(repo.path('.git', folder), target);
    fs.symlinkSync(target, repo.path('.git', folder));
    return { repo, target };
  }

  test('the command offers --use-git', async () => {
    const { repo, target } = linked();
    await expectRefusal(repo, ['HEAD', 'kept'], target);
    await expectRefusal(repo, ['HEAD', 'kept'], '--use-git');
    expect(await belay(repo, ['rescue', '--use-git', 'HEAD', 'kept'])).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(repo.git('rev-parse', 'kept')).toBe(repo.id('b'));
  });

  test.each(['branch', 'attach'])('Git may do %s for the window, and undoes it', (kind) => {
    const { repo } = linked();
    const { call } = onThisThread(repo);
    const action = { kind, name: 'kept', oid: repo.id('b') };
    expect(call('safety.act', { actions: [action] })).toMatchObject({ done: [], needGit: [{ action }] });
    const { done } = call('safety.act', { actions: [action], useGit: true });
    expect(repo.git('branch', '--list', 'kept')).toBe(kind === 'attach' ? '* kept' : '  kept');
    expect(call('safety.undo', { receipts: done })).toEqual([]);
    expect([repo.git('branch', '--list', 'kept'), repo.git('rev-parse', 'HEAD')]).toEqual(['', repo.id('b')]);
  });
});

describe.each(['setting', 'environment'])('with refs in a folder that the %s names', (how) => {
  const isKnownToGit = gitIsAtLeast(54);

  function moved() {
    const repo = build('a main', 'a-b HEAD');
    const store = tempDir();
    for (const name of ['HEAD', 'refs', 'logs'])
      fs.cpSync(repo.path('.git', name), path.join(store, name), { recursive: true });
    if (how === 'environment') repo.env.GIT_REFERENCE_BACKEND = `files://${store}`;
    else
      fs.appendFileSync(
        repo.path('.git/config'),
        `[core]\nrepositoryFormatVersion = 1\n[extensions]\nrefStorage = files://${store}\n`,
      );
    return { repo, store, call: onThisThread(repo).call };
  }

  test.each(['branch', 'attach'])(
    `%s ${isKnownToGit ? 'is written there' : 'names the Git that it takes'}`,
    (kind) => {
      const { repo, store, call } = moved();
      const { done, failures } = call('safety.act', { actions: [{ kind, name: 'kept', oid: repo.id('b') }] });
      expect(fs.existsSync(repo.path('.git/refs/heads/kept'))).toBe(false);
      expect(fs.existsSync(path.join(store, 'refs/heads/kept'))).toBe(isKnownToGit);
      if (!isKnownToGit)
        return expect(failures).toEqual([
          expect.stringContaining(`${store}, and changing them takes Git 2.54`),
        ]);
      expect(repo.git('branch', '--list', 'kept')).toBe(kind === 'attach' ? '* kept' : '  kept');
      expect(call('safety.undo', { receipts: done })).toEqual([]);
      expect([repo.git('branch', '--list', 'kept'), repo.git('rev-parse', 'HEAD')]).toEqual([
        '',
        repo.id('b'),
      ]);
    },
  );

  test(`a Git that is killed ${isKnownToGit ? 'has its lock there named' : 'is never started if too old'}`, () => {
    const { repo, store, call } = moved();
    hook(repo, 'reference-transaction', '[ "$1" != prepared ] || kill -9 $PPID');
    const { failures } = call('safety.act', { actions: [{ kind: 'tag', name: 'v1', oid: repo.id('b') }] });
    const lock = path.join(store, 'refs/tags/v1.lock');
    expect(failures).toEqual([expect.stringContaining(isKnownToGit ? lock : 'takes Git 2.54')]);
  });
});

test("a submodule's refs are not looked for where GIT_REFERENCE_BACKEND puts its parent's", () => {
  const [repo, inner] = [build('a main'), build('x main')];
  repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', inner.dir, 'lib');
  repo.git('-C', 'lib', 'switch', '-q', '--detach');
  repo.git('-C', 'lib', 'commit', '-q', '--allow-empty', '-m', 'at risk');
  repo.env.GIT_REFERENCE_BACKEND = `files://${repo.path('.git')}`;
  expect(onThisThread(repo).call('safety.elsewhere', {})).toMatchObject({
    risks: [{ name: 'lib', chain: { count: 1 } }],
    problems: [],
  });
});

test('Undo does not replace a linked packed-refs with a copy', () => {
  const repo = build('a main');
  const { call } = onThisThread(repo);
  const { done } = call('safety.act', { actions: [{ kind: 'tag', name: 'v1', oid: repo.id('a') }] });
  repo.git('pack-refs', '--all');
  const target = path.join(tempDir(), 'packed-refs');
  fs.renameSync(repo.path('.git/packed-refs'), target);
  fs.symlinkSync(target, repo.path('.git/packed-refs'));
  expect(call('safety.undo', { receipts: done })).toEqual([expect.stringContaining('is a link')]);
  expect(fs.readlinkSync(repo.path('.git/packed-refs'))).toBe(target);
});

test.each([
  ['win32', 'EPERM', 3, null],
  ['win32', 'EBUSY', 3, null],
  ['win32', 'EACCES', Infinity, 'Another program has'],
  ['linux', 'EPERM', 1, 'no permission'],
] as const)(
  'on %s, a rename that meets %s %d times ends with the failure %s',
  (platform, code, times, failure) => {
    const repo = build('a main');
    const file = repo.path('.git/refs/heads/new');
    const real = fs.renameSync;
    let tries = 0;
    const spy = vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      if (tries++ < times) throw Object.assign(new Error(code), { code });
      real(from, to);
    });
    onTestFinished(() => spy.mockRestore());
    const write = () =>
      changeFiles(
        open(repo).repo,
        (files) => {
          const lock = files.lock(file);
          lock.stage(`${repo.id('a')}\n`);
          lock.commit();
        },
        platform,
      );
    if (failure) expect(write).toThrow(failure);
    else write();
    expect(fs.readdirSync(path.dirname(file))).toEqual(failure ? ['main'] : ['main', 'new']);
  },
);
