import path from 'node:path';
import { expect, test } from 'vitest';
import { openRepository } from '../../src-main/store/repository';
import { wildmatch } from '../../src-main/store/wildmatch';
import { open } from '../support/engine';
import { build, Fixture } from '../support/fixture';

function expectSameConfig(fixture: Fixture, env = {}) {
  const listed = open(fixture, fixture.dir, env).repo.config.entries.map(({ key, value }) =>
    value === null ? `${key}\0` : `${key}\n${value}\0`,
  );
  expect(listed.join('')).toBe(fixture.gitWith({ env }, 'config', '--list', '-z'));
}

test.each([
  ['a BOM and CRLF', '\ufeff[user]\r\n\tname = Zoë\r\n\tflag\r\n'],
  ['any letter case', '[LOG]\nDeCoRaTe=short\n[Branch "Main"]\nRemote=origin\n[Old.Style]\nkey=1'],
  ['continued lines', '[a]\nb = one \\\n  two\\\r\n"three \\\n four"\n'],
  [
    'quotes, escapes and comments',
    '; top\n[a] b = " x ; y " z # gone\nc = a\\tb\\n\\"\\\\ ;gone\nd =\ne = ""  f  \n[a "x\\"y\\z"]\nk=v',
  ],
  ['a key before any section', 'stray = 1\n[a]b=2'],
])('config with %s reads as in Git', (_name, text) => {
  const repo = Fixture.init();
  repo.write('.git/config', text);
  expectSameConfig(repo);
});

test.each([
  '[a]\n\nb = "open\n',
  '[a\nb=1',
  '[a]\nb c\n',
  '[a]\n1b = 2\n',
  '[a]\nb = \\q\n',
  '[]\n',
  '[a "b]\n',
])('the bad config %j is refused at the line that Git names', (text) => {
  const repo = Fixture.init();
  repo.write('.git/config', text);
  const line = /line (\d+)/.exec(repo.run(['config', '--list']).stderr)![1];
  expect(() => open(repo)).toThrow(`Line ${line} of ${repo.path('.git/config')}`);
});

test('includes apply under the same conditions as in Git', () => {
  const repo = build('a topic/one');
  const name = path.basename(repo.dir);
  const conditions = [
    `gitdir:${repo.dir}/`,
    `gitdir:${name}/.git`,
    `gitdir:${name.toUpperCase()}/`,
    `gitdir/i:${name.toUpperCase()}/`,
    'gitdir:./',
    'gitdir:~/',
    'onbranch:topic/',
    'onbranch:topic',
    'onbranch:*/one',
    'hasconfig:remote.*.url:https://example.com/**',
    'hasconfig:remote.*.url:https://example.org/**',
    'unknown:x',
  ];
  conditions.forEach((_, number) => repo.write(`included/${number}`, `[seen]\nnumber = ${number}\n`));
  const includes = conditions.map(
    (condition, number) => `[includeIf "${condition}"]\npath = included/${number}\n`,
  );
  repo.write('global', `${includes.join('')}[include]\npath = absent\npath = included/0\n`);
  repo.git('remote', 'add', 'origin', 'https://example.com/a/b.git');
  expectSameConfig(repo, { GIT_CONFIG_GLOBAL: repo.path('global') });
});

test('the environment and a worktree have their say, last', () => {
  const repo = build('a main');
  repo.git('config', 'extensions.worktreeConfig', 'true');
  repo.git('config', '--worktree', 'a.b', 'worktree');
  expectSameConfig(repo, {
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: 'A.Sub.B',
    GIT_CONFIG_VALUE_0: 'counted',
    GIT_CONFIG_PARAMETERS: `'a.b'='it'\\''s' 'a.flag'= 'a.old=style'`,
  });
});

test('a file that includes itself meets the limit', () => {
  const repo = Fixture.init();
  repo.write('.git/config', '[include]\npath = config\n');
  expect(() => open(repo)).toThrow('include depth (10)');
});

test('booleans and numbers read as in Git', () => {
  const fixture = Fixture.init();
  for (const value of ['YES', 'off', '', '2', '0x10', '010', '3k', '-1M', 'maybe']) {
    const { config } = openRepository(fixture.dir, { env: fixture.env, config: [`a.b=${value}`] });
    for (const [type, read] of [
      ['bool', () => config.boolean('a.b')],
      ['int', () => config.integer('a.b')],
    ] as const) {
      const { status, stdout } = fixture.run(['-c', `a.b=${value}`, 'config', `--type=${type}`, 'a.b']);
      if (status === 0) expect(`${read()}\n`).toBe(stdout.toString());
      else expect(read).toThrow(`a.b is '${value}'`);
    }
  }
});

test('globs match the files that Git matches', () => {
  const repo = Fixture.init();
  const files = ['a.c', 'B.c', 'x/a.c', 'x/y/a.c', 'x/y/b-1', 'x]', 'é'];
  repo.commit('a', { files: Object.fromEntries(files.map((file) => [file, ''])) });
  const patterns = [
    '*.c',
    '**/a.c',
    'x/**',
    'x/**/a.c',
    'x/*/*',
    '?.c',
    '[a-b].c',
    '[!a].c',
    '[[:upper:]]*',
    'x[]]',
    '*[-]1',
    '??',
    '[a',
    'x/**a.c',
    '\\a.*',
  ];
  for (const pattern of patterns) {
    for (const [magic, options] of [
      ['', {}],
      ['glob', { pathname: true }],
      ['glob,icase', { pathname: true, ignoreCase: true }],
    ] as const) {
      if (pattern === 'x/**a.c' && magic) continue; // A pathspec drops its literal start, which changes what ** means.
      const expected = repo.lines('-c', 'core.quotePath=false', 'ls-files', `:(${magic})${pattern}`);
      expect(files.filter((file) => wildmatch(pattern, file, options)).sort(), `${magic} ${pattern}`).toEqual(
        expected.sort(),
      );
    }
  }
  expect(wildmatch('x/**a.c', 'x/y/a.c', { pathname: true })).toBe(false);
});
