import { beforeAll, expect, test } from 'vitest';
import { parsePathspec } from '../../src-main/diff/paths/pathspec';
import { compareTrees, treesDiffer } from '../../src-main/diff/trees/compare';
import { expectSameAsGit } from '../support/cli';
import { open } from '../support/engine';
import { Fixture } from '../support/fixture';

const PATHS = [
  'a.c',
  'A.h',
  'src.c',
  'src/a.c',
  'src/B.c',
  'src/lib/a.c',
  'src/lib/b.h',
  'doc/[x].md',
  'doc/x.md',
];
let fixture: Fixture;

beforeAll(() => {
  fixture = Fixture.init();
  const files = (content: string) => Object.fromEntries(PATHS.map((path) => [path, content]));
  const attributes = '[attr]code kind=c\n*.c code\nsrc/lib/* -code !kind\n';
  fixture.commit('one', { files: { ...files('1'), same: '', turns: 'file', '.gitattributes': attributes } });
  fixture.commit('two', { files: { ...files('2'), turns: null, 'turns/folder': '' } });
});

test.each([
  [
    '',
    ['.'],
    ['src'],
    ['src/'],
    ['sr'],
    ['a.c/'],
    ['same'],
    ['turns'],
    ['turns/'],
    ['*.c'],
    ['s*c'],
    ['src/*'],
  ],
  ['', ['doc/[x].md'], [':(literal)doc/[x].md'], [':(glob)*.c'], [':(glob)**/a.c'], [':(glob)src/**']],
  [
    '',
    [':(icase)a.H'],
    [':(icase)SRC/b*'],
    [':!src'],
    ['src', ':^*.h'],
    ['src', ':(exclude)src/lib/'],
    [':'],
  ],
  ['', [':(attr:code)'], [':(attr:kind=c)src/a.c', 'doc'], [':(attr:-code)'], [':(attr:!kind)']],
  [
    'src',
    ['.'],
    ['..'],
    ['a.c'],
    ['../doc'],
    ['*.c'],
    [':/'],
    [':/a.c'],
    [':!lib'],
    [':(top,icase)A.C'],
    ['./lib//'],
  ],
])('pathspecs select what Git selects, from "%s"', (folder, ...cases) => {
  const cwd = fixture.path(folder as string);
  const { repo, commits } = open(fixture, cwd);
  const [before, after] = fixture.ids('one', 'two').map((oid) => commits.tree(commits.intern(oid)));
  for (const specs of [...(cases as string[][]), [fixture.path('src/lib')]]) {
    const listed = fixture.gitWith(
      { cwd },
      'diff',
      '--name-only',
      '--no-renames',
      'HEAD^',
      'HEAD',
      '--',
      ...specs,
    );
    const pathspec = parsePathspec(repo, specs);
    const paths = compareTrees(repo.objects, before, after, { pathspec }).map(({ path }) => path);
    expect(paths.join('\n'), specs.join(' ')).toBe(listed);
    expect(treesDiffer(repo.objects, before, after, pathspec)).toBe(listed !== '');
  }
});

test.each([
  ['', 'is empty'],
  ['../out', "'../out' leads out of"],
  ['/', "'/' leads out of"],
  [':(nope)a', "unknown magic word 'nope'"],
  [':(top', 'never closes'],
  [':(glob,literal)a', 'both literal and glob'],
  [':#a', "unknown magic sign '#'"],
])('"%s" is refused with Git\'s status, and the cause is named', async (spec, cause) => {
  const { status, stderr } = await expectSameAsGit(fixture, ['log', '--', spec]);
  expect(status).toBe(128);
  expect(stderr).toContain(cause);
});

test.each([
  ['src'],
  ['src/lib/a.c'],
  ['*.c'],
  ['s*'],
  ['src/x*'],
  ['zz/a*'],
  [':(icase)SRC/L*'],
  [':(glob)*/a.c'],
  ['s*', ':!doc'],
  [':!s*'],
  [':!src'],
  [':!.'],
  ['src', ':!src/lib'],
  [':!*.h'],
])('the folders listed for %s are those that Git lists', async (...specs) => {
  await expectSameAsGit(fixture, ['log', '--raw', '-t', '--', ...specs]);
  await expectSameAsGit(fixture, ['rev-list', '--objects', 'HEAD', '--', ...specs]);
});

test('a folder outside the pathspec is never read', () => {
  const { repo, commits } = open(fixture);
  const [before, after] = fixture.ids('one', 'two').map((oid) => commits.tree(commits.intern(oid)));
  const reads = repo.objects.reads;
  treesDiffer(repo.objects, before, after, parsePathspec(repo, ['same']));
  expect(repo.objects.reads - reads).toBe(2);
});
