import fs from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { markWords } from '../../src-main/service/changes/file/words';
import { FILE_LIMITS } from '../../src-shared/file-limits';
import { commitTree, conflictedMerge, LFS_ID, lfsPointer, numbered, png, rawTree } from '../support/changes';
import { Fixture } from '../support/fixture';
import { service } from './ask';

/** Diffs of loose blobs, in one repository. */
function blobs(repo = Fixture.init()) {
  const asked = service(repo);
  const version = (content, path = 'file', mode = 0o100644) =>
    content === null ? null : { path, mode, oid: repo.writeObject('blob', content) };
  const compare = (before, after, options = {}, path = 'file') =>
    asked.diff({ before: [version(before, path)], after: version(after, path) }, options);
  return { repo, ...asked, version, compare };
}

/** The changed lines, as a patch has them. */
function changedLines({ before, after, edits, text: { signs } }) {
  const lines = (side, name, from, to, sign) =>
    side.slice(from, to).map((line, n) => (signs?.[name][from + n] ?? sign) + line);
  return edits.flatMap(([a, b, c, d]) => [
    ...lines(before, 'before', a, b, '-'),
    ...lines(after, 'after', c, d, '+'),
  ]);
}

test.each([
  ['exact', []],
  ['ignore-trailing', ['--ignore-space-at-eol']],
  ['ignore-amount', ['-b']],
  ['ignore-all', ['-w']],
])("with whitespace %s, the changed lines are Git's", (whitespace, flags) => {
  const { repo, diff, version } = blobs();
  const changed = {
    2: 'line 2 of the text ',
    9: 'line  9 of the text',
    15: 'line15 of the text',
    20: null,
    25: 'new\nlines',
  };
  const [before, after] = [version(numbered(30)), version(numbered(30, changed))];
  const patch = repo.lines('diff', ...flags, before.oid, after.oid).slice(4);
  expect(changedLines(diff({ before: [before], after }, { whitespace }))).toEqual(
    patch.filter((line) => /^[-+]/.test(line)),
  );
});

test('a combined diff has the lines and signs of git show --cc', () => {
  const repo = conflictedMerge();
  const { files, diff } = service(repo);
  const combined = diff(files(repo.ids('ours', 'theirs'), repo.id('merge'))[0]);
  const patch = repo.lines('show', '--cc', '--format=').slice(4);
  expect(changedLines(combined)).toEqual(patch.filter((line) => /^([-+].| [-+])/.test(line)));
  expect(combined.after).toEqual(repo.lines('show', 'HEAD:both.txt'));
});

test('line endings and a missing last newline are reported, and a lone carriage return is kept to be seen', () => {
  const { compare } = blobs();
  expect(compare('a\r\nb\r\n', 'a\r\nc')).toMatchObject({
    before: ['a', 'b'],
    text: { endings: { before: 'CRLF', after: 'CRLF' }, lacksNewline: { before: false, after: true } },
  });
  expect(compare('a\nb\n', 'a\r\nb\n')).toMatchObject({
    after: ['a\r', 'b'],
    edits: [[0, 1, 0, 1]],
    text: { endings: { before: 'LF', after: 'mixed' } },
  });
  expect(compare(null, '')).toMatchObject({ after: [], edits: [] });
});

const RUSSIAN = 'Съешь же ещё этих мягких французских булок, да выпей чаю.';
test.each([
  ['UTF-16LE', 'Grüße, Ċ 世界', true],
  ['UTF-16BE', 'Grüße, Ċ 世界', true],
  ['UTF-16LE', 'plain words', false],
  ['UTF-32LE', 'Grüße 😀', true],
  ['UTF-8', 'Grüße', true],
  ['windows-1252', 'café', false],
  ['windows-1252', 'Größe und Maße für die Übung', false],
  ['windows-1251', RUSSIAN, false],
  ['KOI8-R', RUSSIAN, false],
  ['Shift_JIS', 'これは日本語で書かれた文章です。ファイルを読みます。', false],
  ['Shift_JIS', '初期化する', false],
  ['Shift_JIS', 'テスト', false],
  ['GB18030', '初始化', false],
  ['GB18030', '读取配置文件', false],
  ['windows-1251', 'Привет мир', false],
  ['EUC-KR', '이것은 한국어로 작성된 문장입니다. 파일을 읽습니다.', false],
  ['GB18030', '这是一个用中文写的句子，我们在这里读取文件的内容。', false],
])('text in %s is readable: %s', (encoding, line, addBOM) => {
  const encoded = (text: string) => iconv.encode(text, encoding, { addBOM });
  const found = blobs().compare(encoded(`// ${line}\nold\n`), encoded(`// ${line}\nnew\n`));
  expect(found).toMatchObject({ after: [`// ${line}`, 'new'], edits: [[1, 2, 1, 2]] });
  expect(found.contents.after.encoding).toContain(encoding);
});

test('an encoding can be declared or chosen, and one stray byte does not spoil UTF-8', () => {
  const repo = Fixture.init();
  repo.write('.gitattributes', '*.gr encoding=ISO-8859-7\n');
  const { compare } = blobs(repo);
  const greek = iconv.encode('αβ\n', 'ISO-8859-7');
  expect(compare(null, greek, {}, 'a.gr').after).toEqual(['αβ']);
  expect(compare(null, greek, { encoding: 'ISO-8859-7' }).after).toEqual(['αβ']);
  expect(compare(null, Buffer.concat([Buffer.from('Grüße, Zoë '), Buffer.of(0xff)])).after).toEqual([
    'Grüße, Zoë \udcff',
  ]);
  expect(() => compare(null, greek, { encoding: 'nonsense' })).toThrow(/encoding/);
});

test('what is not text is described', () => {
  const repo = Fixture.init();
  repo.write('.gitattributes', '*.lock -diff\n');
  const { diff, version, compare } = blobs(repo);
  const described = (after) => {
    const { contents, text } = diff({ before: [null], after });
    expect(text).toBeNull();
    return contents.after;
  };
  const picture = png(2, 2, [1, 2, 3]);
  expect(described(version(picture, 'named.txt'))).toEqual({
    kind: 'image',
    type: 'image/png',
    size: picture.length,
  });
  expect(described(version('\0\x01\x02', 'fake.png'))).toEqual({
    kind: 'binary',
    size: 3,
    byAttribute: false,
  });
  expect(described(version(Buffer.from('01000200030004000500', 'hex')))).toMatchObject({ kind: 'binary' });
  expect(described(version('text\n', 'a.lock'))).toEqual({ kind: 'binary', size: 5, byAttribute: true });
  expect(described(version(lfsPointer(12345)))).toEqual({ kind: 'lfs', id: LFS_ID, size: 12345 });
  expect(described(version('/etc/hostname', 'link', 0o120000))).toEqual({
    kind: 'link',
    target: '/etc/hostname',
  });
  expect(described({ path: 'lib', mode: 0o160000, oid: '1'.repeat(40) })).toEqual({
    kind: 'submodule',
    commit: '1'.repeat(40),
  });
  expect(described({ path: 'lost', mode: 0o100644, oid: '1'.repeat(40) })).toMatchObject({
    failure: { kind: 'missing-object' },
  });
  expect(compare('old\n', 'new\n', { force: true }, 'a.lock').edits).toEqual([[0, 1, 0, 1]]);
});

test('a large file is not read until asked for, and then comes in small parts, cut at the limit', () => {
  const { diff, version, engine, ask } = blobs();
  const line = `${'é'.repeat(499)}.\n`;
  const file = { before: [null], after: version(line.repeat(FILE_LIMITS.most / 1000 + 10)) };
  expect(diff(file)).toMatchObject({ text: null, contents: { after: { kind: 'large' } } });
  expect(ask('counts', { files: [file] })).toEqual(['large']);
  const { after, parts, text, contents } = diff(file, { force: true });
  expect(engine.repo.objects.reads).toBe(0);
  expect([text.isCut, contents.after.encoding, after.length]).toEqual([
    true,
    'UTF-8',
    Math.floor(FILE_LIMITS.most / 1000),
  ]);
  expect(Math.max(...parts.map((part) => JSON.stringify(part).length))).toBeLessThan(300_000);
});

test('a blob comes out piece by piece as it went in, and is read once', () => {
  const { version, ask, engine } = blobs();
  const content = Buffer.from(Array.from({ length: 2_500_000 }, (_, n) => n % 251));
  const { oid } = version(content);
  const pieces: Buffer[] = [];
  for (let offset = 0; offset < content.length; offset += pieces.at(-1)!.length) {
    pieces.push(Buffer.from(ask('bytes', { oid, offset }).base64, 'base64'));
  }
  expect([Buffer.concat(pieces).equals(content), pieces.length, engine.repo.objects.reads]).toEqual([
    true,
    3,
    1,
  ]);
});

test("a tree lists what Git's does, folders first, and paths are found by their words", () => {
  const repo = Fixture.init();
  const commit = repo.commit('a', {
    files: { 'b10.txt': '', 'b9.txt': '', 'src/log/view.ts': '', 'src/log.ts': '', 'src/catalog.ts': '' },
  });
  const { ask, stream } = service(repo);
  const listed = (path: string) => stream('tree', { commit, path }).items;
  expect(listed('').map(({ path }) => path)).toEqual(['src', 'b9.txt', 'b10.txt']);
  expect(
    listed('src')
      .map(({ oid, path }) => `${oid} ${path}`)
      .sort(),
  ).toEqual(repo.lines('ls-tree', '--format=%(objectname) %(path)', 'HEAD', 'src/').sort());
  expect(ask('findPaths', { commit, text: 'LOG ts' }).items.map(({ path }) => path)).toEqual([
    'src/log.ts',
    'src/catalog.ts',
    'src/log/view.ts',
  ]);
});

test('a crafted path leads only into trees, and reading runs no program that the repository names', () => {
  const repo = Fixture.init();
  repo.write('secret', 'on disk\n');
  repo.write('.gitattributes', '* diff=trap filter=trap\n');
  const trap = `touch ${repo.path('sprung')}`;
  const blob = repo.writeObject('blob', 'in the tree\n');
  const tree = rawTree(repo, [
    ['40000', '..', rawTree(repo, [['100644', 'secret', blob]])],
    ['120000', 'here', repo.writeObject('blob', repo.dir)],
  ]);
  const commit = commitTree(repo, 'crafted', tree);
  for (const key of ['diff.trap.textconv', 'diff.trap.command', 'diff.external', 'filter.trap.smudge'])
    repo.git('config', key, trap);

  const { ask, files, diff, stream } = service(repo);
  const [file] = files([], commit);
  expect([file.path, diff(file).after]).toEqual(['../secret', ['in the tree']]);
  expect(
    ask('blame', { commit, path: file.path, ignoreWhitespace: false, ignoreRevs: true }).runs,
  ).toHaveLength(1);
  expect(stream('history', { commit, path: file.path }).items).toHaveLength(1);
  expect(stream('patch', { after: commit }).parts).toHaveLength(1);
  for (const path of ['secret', 'here/secret', repo.path('secret')])
    expect(ask('item', { commit, path })).toBeNull();
  expect(() => ask('bytes', { oid: '../../secret', offset: 0 })).toThrow(/object id/);
  expect(fs.existsSync(repo.path('sprung'))).toBe(false);
});

test.each([
  ['one word', ['const [old] = 1;'], ['const [fresh] = 1;']],
  ['indentation', ['[  ]return value;'], ['[    ]return value;']],
  [
    'a line among new ones',
    ['while read dash rest'],
    ['first = 1', 'second = 2', 'while read dash [sha ]rest'],
  ],
  ['unrelated lines', ['alpha(beta)'], ['gamma = delta;']],
  [
    'text filled afresh',
    ['one two three four five', 'six seven eight nine'],
    ['one two', 'three four five six seven', 'eight [ten]'],
  ],
])('marks on changed words: %s', (_name, before, after) => {
  const plain = (lines: string[]) => lines.map((line) => line.replace(/[[\]]/g, ''));
  const marks = markWords({ before: plain(before), after: plain(after) });
  const drawn = plain(after).map((line, n) =>
    marks.after[n].reduceRight((text, at, edge) => text.slice(0, at) + '[]'[edge % 2] + text.slice(at), line),
  );
  expect(drawn.map((line) => (before.length > 1 ? line.replace('[ ]', ' ') : line))).toEqual(after);
});

test.each([
  ['shop.py', '', [0, 1]],
  ['shop.txt', '', [0, 2]],
  ['shop.py', '*.py diff=markdown\n', [3]],
  ['shop.py', '*.py diff=unknown\n', [0, 1]],
])('%s with the attributes %j has its headings at %j', (path, attributes, expected) => {
  const repo = Fixture.init();
  repo.write('.gitattributes', attributes);
  const code = (last) => `class Shop:\n    def load(self): pass\nimport os\n# Note\n${last}\n`;
  expect(blobs(repo).compare(code('1'), code('2'), {}, path).text.headings).toEqual(expected);
});
