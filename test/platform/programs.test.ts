import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { findProgram } from '../../src-main/base/programs';
import { findShell } from '../../src-main/hosts/cli/shell';
import { pagerProcess } from '../../src-main/hosts/cli/start-pager';
import { systemConfigFiles } from '../../src-main/store/git-installation';
import { build } from '../support/fixture';
import { install } from './support';

const relative = (folder: string) => path.relative(process.cwd(), folder);

test('a program is the first file on the PATH that can be run, and never in a relative folder', () => {
  const root = install({
    'near/tool': '',
    'folder/tool/file': '',
    'plain/tool': '',
    'first/tool': '',
    'second/tool': '',
  });
  fs.chmodSync(`${root}/plain/tool`, 0o644);
  const PATH = [
    relative(`${root}/near`),
    '',
    ...['folder', 'plain', 'first', 'second'].map((name) => `${root}/${name}`),
  ].join(':');
  expect(findProgram('tool', { PATH }, 'linux')).toBe(`${root}/first/tool`);
  expect(findProgram(`${root}/second/tool`, { PATH }, 'linux')).toBe(`${root}/second/tool`);
  expect(findProgram('first/tool', { PATH: root }, 'linux')).toBeNull();
  expect(findProgram('absent', { PATH }, 'linux')).toBeNull();
});

test("the system config is the installed Git's", () => {
  const repo = build('a main');
  const file = repo.gitWith({ env: { GIT_EDITOR: 'echo' } }, 'config', '--system', '--edit');
  expect(systemConfigFiles(repo.env).at(-1)).toBe(file);
  expect(systemConfigFiles({ PATH: `${install({ 'bin/git': 'a wrapper' })}/bin` })).toEqual([
    '/etc/gitconfig',
  ]);
});

describe('on Windows', () => {
  const clone = relative(install({ 'less.bat': '', 'sh.exe': '', 'cmd.exe': '', 'git.exe': '' }));
  const system = install({ 'cmd.exe': '', 'more.com': '', 'most.exe': '', most: '', 'most.cmd': '' });
  const git = install({
    'cmd/git.exe': '',
    'etc/gitconfig': '',
    'usr/bin/sh.exe': '',
    'usr/bin/less.exe': '',
  });
  const withoutGit = { Path: `${clone};.;;${system}` };
  const withGit = { Path: `${withoutGit.Path};${git}/cmd` };

  test('PATHEXT gives the endings, in order', () => {
    expect(findProgram('most', withoutGit, 'win32')).toBe(`${system}/most.exe`);
    expect(findProgram('most', { ...withoutGit, PathExt: '.CMD;.EXE' }, 'win32')).toBe(`${system}/most.cmd`);
    expect(findProgram('most.cmd', withoutGit, 'win32')).toBe(`${system}/most.cmd`);
  });

  test("the shell and `less` are Git's, and not a clone's", () => {
    const env = { PATH: `${git}/usr/bin;${system};${git}/cmd`, NoDefaultCurrentDirectoryInExePath: '1' };
    expect(findShell(withGit, 'win32')).toEqual({ program: `${git}/usr/bin/sh.exe`, env });
    expect(pagerProcess('less', withGit, 'win32')).toMatchObject({ program: `${git}/usr/bin/sh.exe`, env });
  });

  test('without Git there is neither', () => {
    expect(findShell(withoutGit, 'win32')).toBeNull();
    expect(pagerProcess('less', withoutGit, 'win32')).toBeNull();
  });

  test.each([withGit, withoutGit])(
    'cmd.exe runs `more`, and is told to keep out of the current folder',
    (env) => {
      expect(pagerProcess('more /s', env, 'win32')).toMatchObject({
        program: `${system}/cmd.exe`,
        args: ['/d', '/s', '/c', '"more /s"'],
        env: { PATH: expect.not.stringContaining(clone), NoDefaultCurrentDirectoryInExePath: '1' },
      });
    },
  );
});
