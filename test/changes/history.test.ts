import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { EMPTY_QUERY } from '../../src-shared/query/query';
import { conflictedMerge, numbered } from '../support/changes';
import { Fixture } from '../support/fixture';
import { openInService } from '../support/service';
import { service } from './ask';

const edits = [
  { 5: 'five needle' },
  { 20: 'twenty' },
  { 1: 'one\nand a half' },
  { 5: 'five Needle, moved' },
  { 9: '  line 9 of the text' },
];
const textAfter = (count: number) => numbered(30, Object.assign({}, ...edits.slice(0, count)));

const repo = Fixture.init();
repo.commit('add', {
  files: { 'lib/a.txt': textAfter(0), 'doc/old.txt': 'old\n', 'doc/[x].txt': 'needle\n', 'back.txt': '1\n' },
});
repo.commit('five', { files: { 'lib/a.txt': textAfter(1) } });
repo.commit('twenty', { files: { 'lib/a.txt': textAfter(2), 'doc/old.txt': 'older\n', 'back.txt': null } });
repo.commit('rename', { files: { lib: null, 'src/b.txt': textAfter(3) } });
repo.commit('delete', { files: { doc: null, 'back.txt': '2\n' } });
repo.commit('again', { files: { 'src/b.txt': textAfter(4) } });
const head = repo.commit('indent', { files: { 'src/b.txt': textAfter(5) } });

const logged = (...args: string[]) => repo.lines('log', '-s', '--format=%H', ...args);
const oids = (entries) => entries.map(({ commit }) => commit.oid);

test.each([
  ['a file, across its rename', 'src/b.txt', ['--follow'], 6],
  ['a deleted file', 'doc/old.txt', ['--follow'], 3],
  ['a file whose name looks like a pattern', 'doc/[x].txt', ['--follow'], 2],
  ['a folder', 'src', [], 3],
  ['a deleted folder', 'doc', [], 3],
  ['nothing', 'never', [], 0],
])("the history of %s is Git's", (_name, path, flags, count) => {
  const { items } = service(repo).stream('history', { commit: head, path });
  expect(oids(items)).toEqual(logged(...flags, '--', `:(literal)${path}`));
  expect(items.map(({ file }) => file !== null)).toEqual(Array(count).fill(flags.length > 0));
});

test("the history of some lines is Git's, and says where they were", () => {
  const { items } = service(repo).stream('history', {
    commit: head,
    path: 'src/b.txt',
    lines: { start: 5, end: 7 },
  });
  expect(oids(items)).toEqual(logged('-L6,7:src/b.txt'));
  expect(items.map(({ file, ranges }) => [file.path, ranges])).toEqual([
    ['src/b.txt', [{ start: 5, end: 7 }]],
    ['lib/a.txt', [{ start: 4, end: 6 }]],
    ['lib/a.txt', [{ start: 4, end: 6 }]],
  ]);
});

test('a merge that changed the lines is in their history, with its file', () => {
  const merged = conflictedMerge();
  const { items } = service(merged).stream('history', {
    commit: merged.id('merge'),
    path: 'both.txt',
    lines: { start: 4, end: 6 },
  });
  expect(oids(items)).toEqual(merged.lines('log', '-s', '--format=%H', '-L5,6:both.txt'));
  expect(items[0]).toMatchObject({ commit: { subject: 'merge' }, file: { path: 'both.txt' } });
});

test('deleted files are listed, but not those renamed or brought back', () => {
  const { items, result } = service(repo).stream('deleted', { commit: head });
  expect(items.map(({ commit, file }) => [commit.subject, file.path])).toEqual([
    ['delete', 'doc/[x].txt'],
    ['delete', 'doc/old.txt'],
  ]);
  expect(result).toEqual({ skipped: 0, problem: null });
});

const byLine = ({ runs, origins }) =>
  runs.flatMap((run) => Array(run.end - run.start).fill(origins[run.origin].commit.oid));
const blamed = (...flags: string[]) =>
  repo.lines('blame', '-l', '--root', ...flags, 'HEAD', '--', 'src/b.txt').map((line) => line.slice(0, 40));
const BLAME = { commit: head, path: 'src/b.txt', ignoreWhitespace: false, ignoreRevs: true };

test("blame is Git's, with and without whitespace, and leads to the line as it was before", () => {
  const { ask } = service(repo);
  const blame = ask('blame', BLAME);
  expect(byLine(blame)).toEqual(blamed());
  expect(byLine(ask('blame', { ...BLAME, ignoreWhitespace: true }))).toEqual(blamed('-w'));
  expect(blamed('-w')).not.toEqual(blamed());

  const { previous } = blame.origins[blame.runs[0].origin];
  expect(previous).toEqual({ oid: repo.id('twenty'), path: 'lib/a.txt' });
  const step = {
    from: { commit: repo.id('rename'), path: 'src/b.txt' },
    to: { commit: previous.oid, path: previous.path },
  };
  expect([0, 1, 2, 30].map((line) => ask('mapLine', { ...step, line }))).toEqual([0, 0, 1, 29]);
});

test('blame heeds blame.ignoreRevsFile, and goes on without one that is missing', () => {
  const plain = blamed();
  repo.git('config', 'blame.ignoreRevsFile', '.git/ignored');
  const unlisted = service(repo).ask('blame', BLAME);
  repo.write('.git/ignored', `# Only indents.\n${head}\n`);
  const { ask } = service(repo);
  const [ignoring, heeding, expected] = [
    ask('blame', BLAME),
    ask('blame', { ...BLAME, ignoreRevs: false }),
    blamed(),
  ];
  repo.git('config', '--unset', 'blame.ignoreRevsFile');

  expect(expected).not.toEqual(plain);
  expect([byLine(ignoring), ignoring.ignorable]).toEqual([expected, 1]);
  expect(byLine(heeding)).toEqual(plain);
  expect([byLine(unlisted), unlisted.problem]).toEqual([plain, expect.stringContaining('.git/ignored')]);
});

test.each(['UTF-16LE', 'UTF-16BE'])(
  'blame and line history count the lines of %s text as they are shown',
  (encoding) => {
    // Ċ and 上 each hold a byte that Git takes for a newline.
    const wide = Fixture.init();
    const file = (third: string) => ({
      'wide.txt': iconv.encode(`a Ċ 上 a\nb\n${third}\nd\n`, encoding, { addBOM: true }),
    });
    const [first, commit] = [
      wide.commit('first', { files: file('c') }),
      wide.commit('second', { files: file('changed') }),
    ];
    const { ask, stream } = service(wide);
    expect(byLine(ask('blame', { ...BLAME, commit, path: 'wide.txt' }))).toEqual([
      first,
      first,
      commit,
      first,
    ]);
    const traced = (start: number) =>
      stream('history', { commit, path: 'wide.txt', lines: { start, end: start + 1 } }).items;
    expect(traced(2)).toMatchObject([
      { commit: { oid: commit }, ranges: [{ start: 2, end: 3 }] },
      { commit: { oid: first } },
    ]);
    expect(oids(traced(1))).toEqual([first]);
  },
);

const SEARCH = { query: EMPTY_QUERY, kind: 'lines', text: 'needle', isRegex: false, ignoreCase: false };

test.each([
  [{}, ['-Gneedle']],
  [{ kind: 'count' }, ['-Sneedle']],
  [{ kind: 'count', ignoreCase: true }, ['-i', '-Sneedle']],
  [{ kind: 'count', text: 'ne+dle', isRegex: true }, ['--pickaxe-regex', '-Sne+dle']],
  [{ ignoreCase: true }, ['-i', '-Gneedle']],
  [{ text: '^tw.nty$', isRegex: true }, ['-G^tw.nty$']],
  [{ query: { ...EMPTY_QUERY, paths: ['doc'] } }, ['-Gneedle', '--', 'doc']],
])('a search for %j finds what git log %j does, and each hit names its line', (terms, args) => {
  const { stream, diff } = service(repo);
  const { items } = stream('search', { ...SEARCH, ...terms });
  expect(oids(items)).toEqual(logged(...args));
  expect(items.length).toBeGreaterThan(0);
  for (const { file, side, line, text, match } of items.flatMap(({ hits }) => hits)) {
    expect(diff(file)[side][line]).toBe(text);
    expect(text.slice(...match)).toMatch(/^(needle|twenty)$/i);
  }
});

test('a search counts the commits that it could not read, and refuses a malformed pattern', () => {
  const { items, result } = service(repo.clone('--bare', '--filter=blob:none')).stream('search', SEARCH);
  expect([items, result]).toEqual([[], { skipped: 7, problem: expect.stringContaining('not downloaded') }]);
  expect(() => service(repo).ask('search', { ...SEARCH, text: 'a(', isRegex: true })).toThrow(
    expect.objectContaining({ kind: 'bad-pattern' }),
  );
});

test('over real threads a search streams, can be cancelled, and leaves the next call its answer', async () => {
  const client = await openInService(repo);
  const control = new AbortController();
  const seen: string[] = [];
  const onPart = (part) => (seen.push(...oids(part)), control.abort());
  await expect(
    client.call('changes.search', SEARCH, { signal: control.signal, onPart }),
  ).rejects.toMatchObject({ kind: 'cancelled' });
  expect(seen).toEqual(logged('-Gneedle').slice(0, 1));
  expect(await client.call('changes.search', SEARCH)).toEqual({ skipped: 0, problem: null });
});
