import { expect, test } from 'vitest';
import type { SidebarRow } from '../../src-shared/contract/log';
import { build, tempDir } from '../support/fixture';
import { longHistory } from '../support/long-history';
import { Log } from './support';

function sidebar(log: Log, request: object = {}) {
  const page = log.call('log.sidebar', { search: '', open: {}, first: 0, count: 100, ...request });
  return { ...page, outline: page.rows.map(({ depth, label }: SidebarRow) => ' '.repeat(depth) + label) };
}

test('the sidebar folds names into folders, and orders tags by version', () => {
  const repo = build('a-b main', 'a-c fix/one fix/two');
  for (const tag of ['v1.9', 'v1.10', 'main']) repo.git('tag', tag);
  repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  repo.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/main');
  repo.write('a.txt', 'changed');
  repo.git('stash', '-q', '-m', 'kept');
  repo.git('worktree', 'add', '-q', `${tempDir()}/second`, 'fix/one');
  const log = new Log(repo);
  const { outline, rows } = sidebar(log);
  expect(outline.join('|')).toMatch(
    /^Branches\| main\| fix\| {2}one\| {2}two\|Remotes\| origin\| {2}main\|Tags\| v1.10\| v1.9\| main\|Stashes\| On main: kept\|Worktrees\| belay-\w+\| second\|Reflog\| Journal\| Moves of HEAD\| Moves of main$/,
  );
  // The tag has the short name.
  expect(rows[1]).toMatchObject({ revision: 'refs/heads/main', ref: { isCurrent: true } });
  expect(sidebar(log, { open: { 'Branches/fix': false } }).outline.slice(0, 4)).toEqual([
    'Branches',
    ' main',
    ' fix',
    'Remotes',
  ]);
  expect(sidebar(log, { search: 'TWO' }).outline).toEqual(['Branches', ' fix/two']);
});

test('however many refs there are, only a window of them is sent', () => {
  const repo = longHistory(1);
  const oid = repo.git('rev-parse', 'main');
  const names = Array.from({ length: 60_000 }, (_, n) => `refs/tags/v${n}`).sort();
  repo.write(
    '.git/packed-refs',
    `# pack-refs with: peeled fully-peeled sorted \n${names.map((name) => `${oid} ${name}\n`).join('')}`,
  );
  const log = new Log(repo);
  expect(sidebar(log).rows[2]).toMatchObject({ label: 'Tags', count: 60_000, isOpen: false });
  expect(sidebar(log, { open: { Tags: true }, first: 60_001, count: 2 })).toMatchObject({
    total: 60_007,
    outline: [' v1', ' v0'],
  });
  expect(log.page('').rows).toMatchObject([
    { refCount: 60_001, refs: expect.toSatisfy((refs) => refs.length < 20 && refs[0].isCurrent) },
  ]);
});

test('people are suggested under their proper names, with the counts that picking them gives', () => {
  const repo = build('a main');
  repo.commit('b', {
    author: 'zoe <old@example.com>',
    files: { '.mailmap': 'Zoë <zoe@example.com> <old@example.com>\n', 'src/Deep.c': '' },
  });
  repo.commit('c', { author: 'Zoë <zoe@example.com>' });
  const log = new Log(repo);
  const suggest = (source: string, text: string) => log.call('log.suggest', { source, text });
  expect(suggest('people', '')).toMatchObject([
    { value: 'Zoë <zoe@example.com>', count: 2 },
    { label: 'Ada Author', count: 1 },
  ]);
  expect(log.subjects('author:"Zoë <zoe@example.com>"')).toEqual(['c', 'b']);
  expect(suggest('paths', 'sr')).toMatchObject([{ value: 'src/' }]);
  expect(suggest('paths', 'src/de')).toMatchObject([{ value: 'src/Deep.c' }]);
  expect(suggest('refs', 'MA')).toMatchObject([{ value: 'main', detail: 'branch' }]);
});

test('a word is a revision only if it names commits', () => {
  const repo = build('a-b main');
  const blob = repo.git('rev-parse', 'main:a.txt').slice(0, 6);
  const words = [
    'main',
    'main~1..main',
    repo.id('a').slice(0, 7),
    blob,
    'main:a.txt',
    'a.txt',
    'nothing',
    'main..nothing',
    '@{u}',
  ];
  expect(new Log(repo).call('log.words', { words })).toEqual([
    'revision',
    'revision',
    'revision',
    null,
    null,
    'path',
    null,
    null,
    null,
  ]);
});
