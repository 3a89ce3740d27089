import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { suggestNames, TakenNames } from '../../src-main/safety/names';
import { perform, undo } from '../../src-main/safety/write/actions';
import { switchTo } from '../../src-main/safety/write/keep';
import { belay } from '../support/cli';
import { open } from '../support/engine';
import { build, Fixture, tempDir } from '../support/fixture';
import { unpackNewerFormats } from '../support/newer-formats';
import { unprivilegedCopy } from '../support/unprivileged';
import { snapshot } from '../support/files';
import { expectRefusal, looseFile, lostWork, stash } from './support';

const BELAY = path.resolve(import.meta.dirname, '../../dist/belay.cjs');

describe('a rescue', () => {
  test.each(['sha1', 'sha256'])('writes the files that git branch writes, in %s', async (hash) => {
    const repo = Fixture.init(`--object-format=${hash}`);
    repo.commit('a');
    repo.commit('b');
    repo.git('reset', '-q', '--hard', 'HEAD~');
    repo.git('config', 'core.sharedRepository', 'group');
    expect(await lostWork(repo)).toMatchObject([{ tip: repo.id('b') }]);
    await belay(repo, ['rescue', 'HEAD@{1}', 'ours/ü'], { env: { GIT_TEST_DATE_NOW: String(repo.clock) } });
    repo.git('branch', 'gits/ü', repo.id('b'));
    const written = (owner: string) =>
      ['refs', 'logs/refs'].map((area) => {
        const file = repo.path('.git', area, 'heads', owner, 'ü');
        return [fs.readFileSync(file, 'utf8'), fs.statSync(file).mode, fs.statSync(path.dirname(file)).mode];
      });
    expect(written('ours')).toEqual(written('gits'));
    repo.git('fsck', '--strict');
  });

  test('refuses a bad, taken or clashing name, and changes nothing', async () => {
    const repo = build('a main packed/one', 'a-b');
    repo.git('pack-refs', '--all');
    repo.git('branch', 'loose');
    repo.git('symbolic-ref', 'refs/heads/dangling', 'refs/heads/nowhere');
    for (const [name, message] of Object.entries({
      main: 'already exists',
      loose: 'already exists',
      dangling: 'already exists',
      MAIN: 'differs only in case',
      packed: 'packed/one exists',
      'Loose/two': 'loose exists',
      '../../../escape': 'two dots',
      '/tmp/escape': 'slash',
      'a\nb': 'control',
      '-f': 'dash',
      HEAD: 'cannot be named HEAD',
      ['x'.repeat(251)]: 'too long',
    })) {
      await expectRefusal(repo, ['--', repo.id('b'), name], message);
    }
    await expectRefusal(repo, ['main^{tree}', 'fine'], 'fatal:');
    await expectRefusal(repo, ['main'], 'takes a commit and a name');
  });

  test('names a lock that is in its way, and leaves it there', async () => {
    const repo = build('a main');
    repo.write('.git/refs/heads/new.lock', 'half');
    await expectRefusal(repo, ['main', 'new'], repo.path('.git/refs/heads/new.lock'));
  });

  test.each(['refs/heads/out', 'logs/refs/heads/out', 'logs/refs/heads/out/x'])(
    'does not follow a link at %s out of the repository',
    async (link) => {
      const [repo, outside] = [build('a main'), tempDir()];
      fs.mkdirSync(path.dirname(repo.path('.git', link)), { recursive: true });
      fs.symlinkSync(link.endsWith('x') ? path.join(outside, 'x') : outside, repo.path('.git', link));
      await expectRefusal(repo, ['main', 'out/x'], 'will not write');
      expect(fs.readdirSync(outside)).toEqual([]);
    },
  );

  test.each(['refs/heads', 'logs/refs/heads'])('changes nothing without permission to write %s', (folder) => {
    const { dir, belay } = unprivilegedCopy(build('a main'));
    fs.writeFileSync(path.join(dir, '../.gitconfig'), `[safe]\ndirectory = ${dir}\n`);
    const locked = path.join(dir, '.git', folder);
    fs.chmodSync(locked, 0o555);
    const before = snapshot(dir);
    const { status, stderr } = belay('rescue', 'main', 'new');
    expect(stderr).toContain(`no permission to write ${locked}/new`);
    expect(status).toBe(128);
    expect(snapshot(dir)).toEqual(before);
  });

  test('that is killed at any step leaves the ref whole or absent', () => {
    const repo = build('a main');
    const killer = path.join(tempDir(), 'killer.cjs');
    fs.writeFileSync(
      killer,
      `const fs = require('node:fs');
       let steps = Number(process.env.STEPS);
       for (const name of ['writeFileSync', 'fsyncSync', 'renameSync']) {
         const real = fs[name];
         fs[name] = (...args) => {
           if (steps-- === 0) process.kill(process.pid, 'SIGKILL');
           return real(...args);
         };
       }`,
    );
    for (let steps = 0; ; steps++) {
      const [name, env] = [`new-${steps}`, { ...repo.env, STEPS: String(steps) }];
      const { signal } = spawnSync(process.execPath, ['-r', killer, BELAY, 'rescue', 'main', name], {
        cwd: repo.dir,
        env,
      });
      expect(repo.git('for-each-ref', '--format=%(objectname)', `refs/heads/${name}`)).toBe(
        signal ? '' : repo.id('a'),
      );
      repo.git('fsck');
      if (!signal) return expect(steps).toBeGreaterThanOrEqual(5);
    }
  });

  test('loses to a branch that Git makes and packs just before the lock is taken', () => {
    const repo = build('a-b main');
    const engine = open(repo).repo;
    const real = fs.openSync;
    const spy = vi.spyOn(fs, 'openSync').mockImplementation((file, ...rest) => {
      if (String(file).endsWith('.lock')) {
        spy.mockRestore();
        repo.git('branch', 'deep/new', repo.id('a'));
        repo.git('pack-refs', '--all');
      }
      return real(file, ...rest);
    });
    onTestFinished(() => spy.mockRestore());
    expect(() => perform(engine, { kind: 'branch', name: 'deep/new', oid: repo.id('b') })).toThrow(
      'already exists',
    );
    expect(repo.git('rev-parse', 'deep/new')).toBe(repo.id('a'));
  });

  test('that races git branch and git pack-refs has one winner for each name, and loses no ref', async () => {
    const repo = build('a-b main');
    const engine = open(repo).repo;
    const git = (...args: string[]) =>
      new Promise<boolean>((resolve) =>
        execFile('git', args, { cwd: repo.dir, env: repo.env }, (error) => resolve(!error)),
      );
    const expected: string[] = [];
    for (let round = 0; round < Number(process.env.BELAY_RACE_ROUNDS ?? 40); round++) {
      const name = `race/${round}/x`;
      const rivals = Promise.all([git('pack-refs', '--all'), git('branch', name, repo.id('a'))]);
      await new Promise((resolve) => setTimeout(resolve, round % 4 && round % 10));
      let belayWon = true;
      try {
        perform(engine, { kind: 'branch', name, oid: repo.id('b') });
      } catch (error) {
        expect((error as Error).message).toContain('already exists');
        belayWon = false;
      }
      const [, gitWon] = await rivals;
      expect(gitWon).toBe(!belayWon);
      expected.push(`${name} ${repo.id(belayWon ? 'b' : 'a')}`);
    }
    const found = repo.lines('for-each-ref', '--format=%(refname:short) %(objectname)', 'refs/heads/race');
    expect(found.sort()).toEqual(expected.sort());
    repo.git('fsck');
  });

  test.each(['b:b.txt', 'b^{tree}', 'b'])('warns first when %s is missing', async (object) => {
    const repo = build('a main', 'a-b-c');
    fs.rmSync(looseFile(repo, repo.git('rev-parse', object.replace('b', repo.id('b')))));
    await expectRefusal(repo, [repo.id('c'), 'new'], 'missing');
    expect(await belay(repo, ['rescue', '--allow-missing', repo.id('c'), 'new'])).toMatchObject({
      status: 0,
    });
  });
});

describe('names', () => {
  test('are accepted exactly where git branch accepts them', () => {
    const repo = build('a main');
    const taken = new TakenNames(open(repo).repo, 'branch');
    for (const name of 'a.b a..b .a a. a.lock a/b.lock/c a@{1} a@b a//b a/ a\\b a~ é $(x) a;b a? -a b/-a b/HEAD'.split(
      ' ',
    )) {
      expect(taken.problem(name) === null, name).toBe(repo.run(['branch', '--', name]).status === 0);
    }
  });

  test('are suggested from the old branch or the subject, and never clash', () => {
    const repo = build('a main try-the-parser/x');
    const source = (subject: string, branch: string | null = null) => ({ oid: 'abcdef123', subject, branch });
    const sources = [
      source('x', 'fix/it'),
      source("Don't panic!", 'fix/it'),
      source('Try the parser', 'main'),
    ];
    expect(suggestNames(open(repo).repo, [...sources, source('Try: the ~parser'), source('…')])).toEqual([
      'fix/it',
      'dont-panic',
      'try-the-parser-2',
      'try-the-parser-3',
      'rescued-abcdef1',
    ]);
  });
});

describe('undo', () => {
  const state = (repo: Fixture) => [
    repo.git('for-each-ref'),
    repo.git('status', '--porcelain=v2', '--branch'),
    repo.git('stash', 'list', '--format=%H %gs'),
  ];

  test.each([
    ['branch', 'b', 'refs/heads/deep/new', 'HEAD'],
    ['tag', 'b', 'refs/tags/deep/new', 'HEAD'],
    ['attach', 'b', 'refs/heads/deep/new', 'deep/new'],
    ['attach', 'a', 'refs/heads/deep/new', 'deep/new'],
  ] as const)('takes back %s at %s, loose or packed', (kind, commit, ref, head) => {
    const repo = build('a main', 'a-b HEAD');
    repo.git('tag', '-m', 'Packed with a peeled line', 'z', 'main');
    const [engine, before] = [open(repo).repo, state(repo)];
    for (const isPacked of [false, true]) {
      const receipt = perform(engine, { kind, name: 'deep/new', oid: repo.id(commit) });
      expect([repo.git('rev-parse', ref), repo.git('rev-parse', '--abbrev-ref', 'HEAD')]).toEqual([
        repo.id(commit),
        head,
      ]);
      if (isPacked) repo.git('pack-refs', '--all');
      undo(engine, receipt);
      expect(state(repo)).toEqual(before);
    }
    repo.git(kind === 'tag' ? 'tag' : 'branch', 'deep');
    repo.git('fsck');
  });

  test('leaves a ref that has moved, or that is checked out', () => {
    const repo = build('a main', 'a-b HEAD');
    const engine = open(repo).repo;
    const attached = perform(engine, { kind: 'attach', name: 'moved', oid: repo.id('b') });
    expect(repo.git('rev-parse', '@{-1}')).toBe(repo.id('b'));
    repo.commit('c');
    const created = perform(engine, { kind: 'branch', name: 'used', oid: repo.id('a') });
    repo.git('worktree', 'add', '-q', tempDir(), 'used');
    const before = state(repo);
    expect(() => undo(engine, attached)).toThrow('has changed since');
    expect(() => undo(engine, created)).toThrow('is in use');
    expect(state(repo)).toEqual(before);
  });

  test.each([0, 2])('takes a stash off again that was put back above %i others', (others) => {
    const repo = build('a main');
    const oid = stash(repo, 'dropped');
    repo.git('stash', 'drop', '-q');
    for (let count = 0; count < others; count++) stash(repo, `other ${count}`);
    const [engine, before] = [open(repo).repo, state(repo)];
    const action = { kind: 'stash', oid, message: 'On main:\ndropped' } as const;
    const receipt = perform(engine, action);
    expect(repo.git('stash', 'list', '-1')).toBe('stash@{0}: On main: dropped');
    expect(() => perform(engine, action)).toThrow('on the list already');
    undo(engine, receipt);
    expect(state(repo)).toEqual(before);
    perform(engine, action);
    repo.git('stash', 'pop', '-q');
    expect(fs.readFileSync(repo.path('a.txt'), 'utf8')).toBe('dropped\n');
    expect(() => undo(engine, receipt)).toThrow('has changed since');
  });

  test('a stash that only the ref still held survives one being put above it', () => {
    const repo = build('a main');
    for (const name of ['kept', 'dropped']) stash(repo, name);
    repo.git('stash', 'drop', '-q');
    repo.git('reflog', 'expire', '--expire=now', 'refs/stash');
    perform(open(repo).repo, { kind: 'stash', oid: repo.id('dropped'), message: 'dropped' });
    expect(repo.lines('stash', 'list', '--format=%H')).toEqual(repo.ids('dropped', 'kept'));
  });
});

describe('the installed Git', () => {
  test('switches to a name that begins with a dash, and its refusal is passed on', () => {
    const repo = build('a-b main');
    repo.git('update-ref', 'refs/heads/--force', repo.id('a'));
    const engine = open(repo).repo;
    repo.write('b.txt', 'changed');
    expect(() => switchTo(engine, { kind: 'branch', name: '--force' })).toThrow(/local changes[^]*b\.txt/);
    repo.git('restore', '.');
    switchTo(engine, { kind: 'branch', name: '--force' });
    expect(repo.git('symbolic-ref', 'HEAD')).toBe('refs/heads/--force');
  });

  /** A stand-in that gives a version and records its arguments, since the Git under test may predate reftables. */
  function standIn(version: string) {
    const folder = tempDir();
    const script = `#!/bin/sh\n[ "$1" = version ] && echo "git version ${version}" || printf '%s\\n' "$@" > "${folder}/args"\n`;
    fs.writeFileSync(path.join(folder, 'git'), script, { mode: 0o755 });
    return folder;
  }

  test.each([
    ['reftable', 40],
    ['reftable-sha256', 64],
  ])('is asked to write to %s, and must be there and new enough', async (name, digits) => {
    const repo = unpackNewerFormats().fixture(name);
    await expectRefusal(repo, ['HEAD', 'new'], 'Git is not installed', { PATH: tempDir() });
    await expectRefusal(repo, ['HEAD', 'new'], '2.45 or later. The installed Git is 2.44.1', {
      PATH: standIn('2.44.1'),
    });
    const PATH = standIn('2.55.0');
    await expectRefusal(repo, ['HEAD', '$(new)'], 'reported success, but that is not what it left', { PATH });
    const oid = open(repo).repo.refs.oid('HEAD');
    expect(fs.readFileSync(path.join(PATH, 'args'), 'utf8').trimEnd().split('\n')).toEqual([
      ...['-C', repo.dir, 'update-ref', '--no-deref', '-m', `branch: Created from ${oid}`],
      ...['refs/heads/$(new)', oid, '0'.repeat(digits)],
    ]);
  });
});
