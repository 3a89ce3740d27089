import { test } from 'vitest';
import { expectSameAsGit } from '../support/cli';
import { build, EPOCH } from '../support/fixture';
import { sketch } from './sketch';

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

test('a line that %w joins keeps its space', async () => {
  await expectSameAsGit(build('a main'), ['log', '--format=%w(5)aaa%nbbbbbb cc']);
});
