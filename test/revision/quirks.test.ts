import { expect, test } from 'vitest';
import { belay, expectSameAsGit } from '../support/cli';
import { build, EPOCH } from '../support/fixture';
import { byName, sketch } from './sketch';

/* Answers that follow from how Git walks, and not from its manuals. */

test('a second parent that --first-parent never reads is not rewritten', async () => {
  // a---b---m   main
  //  \     /
  //   c---d
  const repo = build('a-b main', 'a-c-d', 'b-m+d main');
  await expectSameAsGit(repo, ['rev-list', '--parents', '--first-parent', 'main', '--', 'c.txt']);
});

test('first parents are sorted, sourced and drawn with a commit-graph', async () => {
  const repo = build('a-b main', 'a-c-d topic', 'b-m+d-e main', 'd-f topic', 'e-n+f main');
  repo.git('commit-graph', 'write', '--reachable');
  for (const words of ['--graph --source --all', '--date-order topic..main', '--graph main -- c.txt f.txt'])
    await expectSameAsGit(repo, ['log', '--oneline', '--first-parent', ...words.split(' ')]);
});

test('an unchanged merge that a wrong clock prints first is no parent of what follows', async () => {
  const repo = build('a-b main', 'a-c topic');
  repo.git('merge', '-q', '--no-edit', '-s', 'ours', 'topic');
  repo.git('branch', 'merged');
  repo.commit('early', { files: { 'a.txt': 'changed\n' }, time: EPOCH });
  await expectSameAsGit(repo, ['rev-list', '--parents', '--full-history', 'merged', 'main', '--', 'a.txt']);
});

test('a named merge of roots that lack the path is simplified away', async () => {
  const repo = sketch({ A: ['', { a: 'a' }], B: ['', { b: 'b' }], M: ['AB', {}], C: ['M', { c: 'c' }] });
  repo.git('branch', '-D', 'A', 'B');
  await expectSameAsGit(repo, ['rev-list', '--simplify-by-decoration', 'C', '--', 'c']);
});

test('a range undoes --no-walk, whatever its ends hold', async () => {
  await expectSameAsGit(build('a-b-c main'), ['rev-list', '--no-walk', 'main~2^{commit}..main']);
});

test('--no-walk holds where what follows it excludes nothing', async () => {
  const repo = build('a-b main', 'x-y other');
  for (const words of [
    'main...other',
    'main~^! other',
    'other --not --tags',
    'main...main~ other',
    '--graph main...other',
  ])
    await expectSameAsGit(repo, ['log', '--oneline', '--no-walk', ...words.split(' ')]);
  await expectSameAsGit(repo, ['show', '-s', 'main...other']);
});

test('a bare --no-walk keeps the order of an earlier one, even if that was undone', async () => {
  await expectSameAsGit(
    build('a-b-c main', 'a-d topic'),
    'rev-list --no-walk=unsorted --do-walk --no-walk main topic'.split(' '),
  );
});

test('--ancestry-path=<tag> takes in its ancestors only if the walk starts at that very tag', async () => {
  const repo = build('a-b-c main');
  repo.git('tag', '-m', 'Inner', 'inner', 'main~');
  repo.git('tag', '-m', 'Outer', 'outer', 'inner');
  for (const anchor of ['inner', 'outer'])
    for (const tips of ['main', 'inner', 'outer', 'outer inner', 'inner outer'])
      await expectSameAsGit(repo, ['rev-list', `--ancestry-path=${anchor}`, ...tips.split(' ')]);
});

test('rev-list --objects enters a folder only if a glob matches it, and lists one that is excluded', async () => {
  const repo = build('a main');
  repo.commit('b', { files: { 'b.c': 'b', 'dir/d.c': 'd', 'dir/sub/e.txt': 'e' } });
  for (const paths of ['*.c', 'dir/*.c', 'd*', 'd*r', 'dir/*/e.txt', ':!d*', ':!dir', ':!dir/sub'])
    await expectSameAsGit(repo, ['rev-list', '--objects', 'main', '--', paths]);
});

test('a boundary commit that the walk never reads brings no objects, but a diff reads it', async () => {
  const repo = build('a-b main', 'a-c', 'b-m+c main');
  await expectSameAsGit(repo, ['rev-list', '--objects', '--first-parent', '--boundary', 'main']);
  await expectSameAsGit(
    repo,
    'rev-list --objects --filter=object:type=tree --first-parent --boundary main'.split(' '),
  );
  await expectSameAsGit(repo, 'rev-list --objects --filter=object:type=tree -g main'.split(' '));
  await expectSameAsGit(repo, ['log', '--raw', '--parents', '--first-parent', '--boundary', 'main']);
});

test('a bisection with no suspect leaves its commit unweighed', async () => {
  const repo = build('a-b main', 'a-c', 'b-m+c-n main');
  for (const paths of ['none', 'b.txt', 'n.txt'])
    for (const mode of ['--bisect-vars', '--bisect-all'])
      await expectSameAsGit(repo, ['rev-list', mode, '--full-history', 'main', '^main~3', '--', paths]);
});

test('a name that fails is taken neither for a date nor for a path through a missing folder', async () => {
  const repo = build('a-b-c main topic');
  repo.git('branch', '--set-upstream-to=topic');
  for (const name of ['@{u}~2^{blob}', 'none/../a.txt']) await expectSameAsGit(repo, ['rev-parse', name]);
});

// The answers in these two are those of Git 2.55.

test('a quiet check for a missing upstream fails quietly', async () => {
  expect(await belay(build('a main'), ['rev-parse', '-q', '--verify', '@{upstream}'])).toEqual({
    stdout: Buffer.of(),
    stderr: '',
    status: 1,
  });
});

test('porcelain blame marks the lines that it passed over', async () => {
  const repo = build('a main');
  repo.commit('b', { files: { 'a.txt': 'a!\nnew\n' } });
  const settings = ['-c', 'blame.markIgnoredLines', '-c', 'blame.markUnblamableLines'];
  const { stdout } = await belay(repo, [...settings, 'blame', '--porcelain', '--ignore-rev=HEAD', 'a.txt']);
  expect(stdout.toString().match(/^\w+\n\t.*/gm)).toEqual(['ignored\n\ta!', 'unblamable\n\tnew']);
});

test('a line that %w joins keeps its space', async () => {
  await expectSameAsGit(build('a main'), ['log', '--format=%w(5)aaa%nbbbbbb cc']);
});

test('odd words are read as Git reads them', async () => {
  const repo = build('a-b main', 'a-c-d HEAD');
  repo.git('switch', '-q', 'main');
  for (const words of [
    'rev-list --objects --count',
    'rev-parse --symbolic ^@',
    'rev-parse --end-of-options --tags=v*',
    'rev-parse @{-1}^^{/d}',
  ])
    await expectSameAsGit(repo, words.split(' '));
});

test('a parent that the walk never read has no parents, so under --min-parents no line leads to it', async () => {
  const repo = sketch({
    A: ['', { f: '1' }],
    B: ['A', { f: '2' }],
    R: ['', { g: '1' }],
    M: ['RB', { f: '3' }],
  });
  expect(await byName(repo, 'log --graph --format=%H%n%P --first-parent --min-parents=1 M -- f')).toEqual([
    '* M',
    '  B',
  ]);
});
