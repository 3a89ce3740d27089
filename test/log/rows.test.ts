import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import type { LogRow } from '../../src-shared/contract/log';
import { GHOST_COLOUR } from '../../src-shared/lanes';
import { build, EPOCH, Fixture } from '../support/fixture';
import { longHistory } from '../support/long-history';
import { Log } from './support';

//       e---f      topic
//      /     \
// a---b---c---m---d   main
const merged = () => build('a-b-c main', 'b-e-f topic', 'c-m+f-d main');

test('a filtered graph runs dashed to the nearest shown ancestor, and counts what it hides', () => {
  const log = new Log(merged());
  expect(log.edges('')).toEqual(['d: m', 'm: c f', 'f: e', 'e: b', 'c: b', 'b: a', 'a:']);
  expect(log.edges('--no-merges')).toEqual(['d: ~f ~c', 'f: e', 'e: b', 'c: b', 'b: a', 'a:']);
  expect(log.page('--no-merges')).toMatchObject({ total: 6, of: 7 });
  expect(log.edges('-- d.txt e.txt f.txt a.txt')).toEqual(['d: ~f', 'f: e', 'e: ~a', 'a:']);
  expect(log.edges('topic..main')).toEqual(['d: m', 'm: c ?', 'c: ?']);
  expect(log.edges('--first-parent main')).toEqual(['d: m', 'm: c', 'c: b', 'b: a', 'a:']);
});

test('a ref such as refs/pull does not count as a branch or tag', () => {
  const repo = build('a-b-c main');
  repo.git('update-ref', 'refs/pull/1/head', repo.id('b'));
  expect(repo.lines('log', '--simplify-by-decoration', '--format=%s')).toEqual(['c', 'a']);
  expect(new Log(repo).edges('--simplify-by-decoration')).toEqual(['c: ~a', 'a:']);
});

test('children stay above parents when a clock was wrong, even in a pasted command', () => {
  const repo = build('a main');
  repo.git('branch', 'old');
  repo.commit('b', { time: EPOCH - 9000 });
  expect(repo.lines('log', '--all', '--format=%s')).toEqual(['a', 'b']);
  expect(new Log(repo).edges('git log --all')).toEqual(['b: a', 'a:']);
});

test('a window of rows can be asked for by a commit, in either direction', () => {
  const repo = merged();
  const log = new Log(repo);
  const request = { anchor: repo.id('c'), first: -1, count: 2, selected: repo.id('a') };
  expect(log.page('', request)).toMatchObject({ first: 3, anchorRow: 4, selectedRow: 6 });
  expect(log.page('--reverse', request)).toMatchObject({
    first: 1,
    anchorRow: 2,
    selectedRow: 0,
    rows: [{ oid: repo.id('b') }, { oid: repo.id('c') }],
  });
  expect(log.page('--merges', request)).toMatchObject({ first: 0, anchorRow: null, selectedRow: null });
  expect(log.page('', { selected: 'f'.repeat(64) }).selectedRow).toBeNull();
});

test('matches are marked, and one in the body comes with its line', () => {
  const repo = Fixture.init();
  repo.commit('one', {
    message: 'Tidy up\n\nFirst.\nThe CACHE was stale.\n',
    author: 'Zoë Ünal <z@example.com>',
  });
  repo.commit('two', { message: 'Fix the cache' });
  const log = new Log(repo);
  expect(log.page('cache').rows).toMatchObject([
    { subject: { marks: [[8, 13]] }, body: null },
    { subject: { marks: [] }, body: { text: 'The CACHE was stale.', marks: [[4, 9]] } },
  ]);
  expect(log.page('author:ZOË', { fullMessages: true }).rows).toMatchObject([
    { author: { text: 'Zoë Ünal', marks: [[0, 3]] }, body: { text: 'First.\nThe CACHE was stale.' } },
  ]);
});

test('a range shows its sides, the changes that both have, and its boundary', () => {
  const repo = build('a-b main', 'a-c-d topic');
  repo.clock += 60;
  repo.git('cherry-pick', repo.id('c'));
  const page = new Log(repo).page('main...topic --cherry-mark --boundary');
  expect(page.rows.map(({ subject, mark }: LogRow) => `${subject.text} ${mark}`)).toEqual([
    'c equivalent',
    'd right',
    'c equivalent',
    'b left',
    'a boundary',
  ]);
  expect(page).toMatchObject({ total: 4, sides: { left: 1, right: 1, equivalent: 1 } });
});

test('a reflog walk lists each entry, and lost tips are drawn as ghosts', () => {
  const repo = Fixture.init();
  for (const name of ['a', 'b', 'c']) repo.commit(name);
  repo.git('reset', '-q', '--hard', 'HEAD~2');
  const log = new Log(repo);
  expect(log.edges('-g')).toEqual(['a: ~c', 'c: b', 'b: a', 'a:']);
  expect(log.page('-g').rows.map(({ reflog }: LogRow) => `${reflog!.selector} ${reflog!.message}`)).toEqual(
    repo.lines('log', '-g', '--format=%gd %gs'),
  );
  const { rows } = log.page('', { ghostTips: repo.ids('c') });
  expect(rows.map(({ lanes }: LogRow) => lanes.colour === GHOST_COLOUR)).toEqual([true, true, false]);
});

test('line history lists what Git lists', () => {
  const repo = Fixture.init();
  for (const [name, text] of Object.entries({ a: '1\n2\n', b: '1\nb\n', c: 'c\nb\n' }))
    repo.commit(name, { files: { f: text } });
  expect(new Log(repo).subjects('-L1,1:f')).toEqual(repo.lines('log', '-L1,1:f', '-s', '--format=%s'));
});

test('a first screen comes before the walk, and never with a count', () => {
  const log = new Log(longHistory(1000));
  const parts: unknown[] = [];
  // Lines of development are numbered within one list.
  const withoutLineNumbers = ({ lanes: { column, colour, lines }, ...row }) => ({
    ...row,
    lanes: { column, colour, lines },
  });
  const page = log.page('', { count: 40 }, (part) =>
    parts.push({ ...part, read: log.engine.commits.uncached }),
  );
  expect(parts).toMatchObject([
    {
      total: null,
      rowCount: 40,
      rows: page.rows.map(withoutLineNumbers),
      read: expect.toSatisfy((read) => read < 500),
    },
  ]);
  expect(page.total).toBe(1000);
  log.page('c12', { count: 40 }, (part) => parts.push(part));
  expect(parts).toHaveLength(1);
});

test('a new commit, and a new filter, walk nothing again; a lost commit leaves the list', () => {
  const repo = longHistory(1000);
  const log = new Log(repo);
  log.page('');
  repo.commit('new');
  log.reopen();
  const looks = vi.spyOn(log.engine.commits, 'parentCount');
  expect(log.page('', { count: 2 })).toMatchObject({ total: 1001, rows: [{ oid: repo.id('new') }, {}] });
  expect(log.page('c99', { count: 2 })).toMatchObject({ total: 11, of: 1001 });
  expect(looks.mock.calls.length).toBeLessThan(100);

  for (const change of [
    () => repo.git('commit', '-q', '--amend', '-m', 'amended'),
    () => repo.git('branch', 'side', repo.git('commit-tree', '-p', 'main~9', '-m', 'side', 'main^{tree}')),
    () =>
      repo.git(
        'branch',
        'late',
        repo.gitWith(
          { env: { GIT_COMMITTER_DATE: `@${EPOCH + 990 * 60 + 1} +0000` } },
          'commit-tree',
          '-p',
          'main~20',
          '-m',
          'late',
          'main^{tree}',
        ),
      ),
    () => repo.git('branch', '-D', 'side'),
    () => repo.git('reset', '-q', '--hard', 'main~3'),
  ]) {
    repo.clock += 60;
    change();
    log.reopen();
    expect(log.subjects('')).toEqual(repo.lines('log', '--all', '--date-order', '--format=%s', '-500'));
  }
});

test('damage leaves the rest of the history, a notice, and no count', () => {
  const repo = merged();
  const lost = repo.id('e');
  fs.rmSync(repo.path('.git/objects', lost.slice(0, 2), lost.slice(2)));
  repo.write('.git/refs/heads/gone', `${'1'.repeat(40)}\n`);
  const log = new Log(repo);
  expect(log.edges('')).toEqual(['d: m', 'm: c f', 'f: ?', 'c: b', 'b: a', 'a:']);
  const notices = [expect.stringContaining(lost), expect.stringContaining('refs/heads/gone')];
  expect(log.page('')).toMatchObject({ total: null, notices });
  expect(log.page('--no-merges')).toMatchObject({ total: null, of: null, notices });
});

test('a shallow end leads nowhere, and an empty repository has no rows', () => {
  const source = build('a-b-c main');
  expect(new Log(source.clone('--depth=2')).edges('')).toEqual(['c: b', 'b: ?']);
  expect(new Log(Fixture.init()).page('')).toMatchObject({ total: 0, rows: [] });
});

test('a bisection in progress is read, and the window can take it further', () => {
  const repo = longHistory(16);
  repo.git('bisect', 'start', 'main', 'main~15');
  const log = new Log(repo);
  const marks = { bad: null, good: [], skipped: [] };
  const oid = repo.git('rev-parse', 'HEAD');
  expect(log.call('log.bisect', { marks })).toMatchObject({
    isInProgress: true,
    search: { suspects: 15, steps: 4, midpoint: { oid } },
  });
  const further = log.call('log.bisect', { marks: { ...marks, bad: oid } });
  repo.git('bisect', 'bad');
  expect(further.search.midpoint.oid).toBe(repo.git('rev-parse', 'HEAD'));
  const roles = log.page('main', { bisect: further.marks }).rows.map(({ bisect }: LogRow) => bisect);
  expect(roles.filter(Boolean)).toEqual([
    'bad',
    'suspect',
    'suspect',
    'suspect',
    'midpoint',
    'suspect',
    'suspect',
    'good',
  ]);
});
