import { expect, test } from 'vitest';
import { MAX_INDEXED_BYTES } from '../../src-main/history/cache/index-messages';
import { foldedPattern } from '../../src-shared/pattern/folded';
import { compileMessagePattern } from '../../src-shared/pattern/pattern';
import { open } from '../support/engine';
import { Fixture } from '../support/fixture';
import { indexNow } from '../support/index';
import { seeded } from '../support/seeded';

const PIECES = [
  ...'aabbeEks_01 ,-\n',
  'é',
  'e\u0301',
  'É',
  'ß',
  'ſ',
  '\u212a',
  '’',
  "'",
  '語',
  'Ж',
  'ж',
  'İ',
];

function indexed(messages: string[]) {
  const repo = Fixture.init();
  const stream = messages.map(
    (message) =>
      `commit refs/heads/main\ncommitter Cy <cy@example.com> ${(repo.clock += 60)} +0000\ndata ${Buffer.byteLength(message)}\n${message}\n`,
  );
  repo.gitWith({ input: stream.join('') }, 'fast-import', '--quiet');
  indexNow(repo);
  const { commits } = open(repo);
  commits.cache.adopt();
  const all = repo
    .git('rev-list', '--reverse', 'main')
    .split('\n')
    .map((oid) => commits.intern(oid));
  return { commits, found: (pattern) => all.map(commits.messageMatcher(pattern)) };
}

test.each([1, 2, 3])('the index of words finds what reading each message finds (seed %i)', (seed) => {
  const { below, pick } = seeded(seed);
  const text = (length: number) => Array.from({ length }, () => pick(PIECES)).join('');
  const messages = Array.from({ length: 700 }, () => text(1 + below(60)));
  const { found } = indexed(messages);
  let matched = 0;
  for (let round = 0; round < 300; round++) {
    const typed = text(1 + below(4)).replaceAll('\n', ' ');
    const patterns = [
      foldedPattern(typed),
      ...[false, true].map((ignoreCase) => compileMessagePattern(typed, { syntax: 'fixed', ignoreCase })),
      compileMessagePattern(`(?i:${pick(['a', 'e', 'k'])})${typed}`, { syntax: 'perl', ignoreCase: false }),
    ];
    for (const [kind, pattern] of patterns.entries()) {
      const expected = messages.map((message) => pattern.test(message));
      expect(found(pattern), `${kind} ${typed}`).toEqual(expected);
      matched += Number(expected.includes(true));
    }
  }
  expect(matched).toBeGreaterThan(500);
});

test('a typed word is found without reading any message', () => {
  const { commits, found } = indexed(['Fix the réflog', 'reflogs: expire', 'log the ref']);
  commits.cache.adopted[0]!.segment.peekMessages = () => expect.unreachable();
  expect(found(foldedPattern('EFLOG'))).toEqual([true, true, false]);
});

test('a message that is too long to be indexed is read', () => {
  const { found } = indexed(['short', `${'x '.repeat(MAX_INDEXED_BYTES)}néedle`, 'needle']);
  expect(['needle', 'ne', 'short', 'néedle x'].map((word) => found(foldedPattern(word)))).toEqual([
    [false, true, true],
    [false, true, true],
    [true, false, false],
    [false, false, false],
  ]);
});
