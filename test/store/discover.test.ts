import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { listWorktrees } from '../../src-main/store/worktrees';
import { open } from '../support/engine';
import { build, Fixture, tempDir } from '../support/fixture';

function expectSamePlace(fixture: Fixture, from: string, env = {}) {
  const { repo } = open(fixture, from, env);
  const cwd = fs.statSync(from).isDirectory() ? from : path.dirname(from);
  const ask = (option: string) => {
    const { status, stdout } = fixture.run(['rev-parse', '--path-format=absolute', option], { cwd, env });
    return status === 0 ? stdout.toString().trimEnd() : null;
  };
  expect([repo.gitDir, repo.commonDir, repo.workTree, repo.prefix], from).toEqual(
    ['--git-dir', '--git-common-dir', '--show-toplevel', '--show-prefix'].map(ask),
  );
  expect(repo.refs.oid('HEAD')).toBe(ask('HEAD'));
}

test('a repository is found from wherever Git finds it', () => {
  const repo = build('a-b main');
  const outside = tempDir();
  const at = (name: string) => path.join(outside, name);
  repo.commit('c', { files: { 'deep/er/file': '' } });
  repo.git('clone', '-q', '--bare', '.', at('bare.git'));
  repo.git('clone', '-q', `--separate-git-dir=${at('apart')}`, '.', at('spaces and ünï'));
  repo.git('worktree', 'add', '-q', '--detach', at('linked'), 'HEAD~');
  repo.git('-C', at('bare.git'), 'worktree', 'add', '-q', at('of-bare'));
  repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', at('bare.git'), 'module');
  fs.symlinkSync(repo.path('deep'), at('link'));

  const inside = ['.', 'deep/er', 'deep/er/file', '.git', '.git/refs', 'module', '.git/modules/module'].map(
    (name) => repo.path(name),
  );
  const beside = ['bare.git', 'spaces and ünï', 'linked', 'of-bare', 'link'].map(at);
  for (const from of [...inside, ...beside]) expectSamePlace(repo, from);
  expectSamePlace(repo, outside, { GIT_DIR: repo.path('.git') });
  expectSamePlace(repo, repo.path('deep'), { GIT_DIR: '../.git', GIT_WORK_TREE: '..' });
});

test('what is no repository gets a plain message', () => {
  const repo = build('a main');
  const empty = tempDir();
  repo.write('stale/.git', 'gitdir: ../nowhere\n');
  repo.write('fenced/in/file', '');
  expect(() => open(repo, empty)).toThrow(`${empty} is not a Git repository`);
  expect(() => open(repo, path.join(empty, 'absent'))).toThrow('absent does not exist');
  expect(() => open(repo, repo.path('stale'))).toThrow('points to ../nowhere, which is not a Git repository');
  expect(() => open(repo, repo.path('fenced/in'), { GIT_CEILING_DIRECTORIES: repo.path('fenced') })).toThrow(
    'not a Git repository',
  );
});

test('an unknown extension or version is refused by name', () => {
  const repo = Fixture.init();
  repo.write('.git/config', '[core]\nrepositoryFormatVersion = 1\n[extensions]\ntimeTravel = yes\n');
  expect(() => open(repo)).toThrow('the extension "timetravel"');
  repo.write('.git/config', '[core]\nrepositoryFormatVersion = 2\n');
  expect(() => open(repo)).toThrow('format version 2');
});

test('a pipe in the place of a file does not hang the reader', () => {
  const repo = build('a main');
  execFileSync('mkfifo', [repo.path('.git/packed-refs'), repo.path('.git/refs/heads/pipe')]);
  expect(
    open(repo)
      .repo.refs.list()
      .map(({ name }) => name),
  ).toEqual(['refs/heads/main']);
});

test('worktrees are listed, locked and deleted ones too, each with its own HEAD and reflog', () => {
  const fixture = build('a-b-c main');
  const outside = tempDir();
  for (const [name, commit] of [
    ['gone', 'a'],
    ['locked', 'b'],
  ]) {
    fixture.git('worktree', 'add', '-q', '--detach', path.join(outside, name), fixture.id(commit));
  }
  fixture.git('worktree', 'lock', path.join(outside, 'locked'));
  fs.rmSync(path.join(outside, 'gone'), { recursive: true });

  const { repo } = open(fixture, path.join(outside, 'locked'));
  const worktrees = listWorktrees(repo);
  expect(worktrees).toMatchObject([
    { path: fixture.dir, isCurrent: false },
    { path: path.join(outside, 'gone'), exists: false },
    { path: path.join(outside, 'locked'), exists: true, isLocked: true, isCurrent: true },
  ]);
  expect(worktrees.map(({ refPrefix }) => repo.refs.oid(`${refPrefix}HEAD`))).toEqual(
    fixture.ids('c', 'a', 'b'),
  );
  expect(worktrees.map(({ refPrefix }) => repo.refs.reflog(`${refPrefix}HEAD`)!.at(-1)!.to)).toEqual(
    fixture.ids('c', 'a', 'b'),
  );
  expect(repo.refs.reflogNames('worktrees/gone/')).toEqual(['worktrees/gone/HEAD', 'refs/heads/main']);
});
