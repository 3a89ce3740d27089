import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyedWord, quoteArgument } from '../../src-shared/filter/words';
import { foldText } from '../../src-shared/pattern/folded';
import { Log } from '../log/support';
import { indexNow, NO_CACHE } from '../support/index';
import { Fixture } from '../support/fixture';

const PIECES = [
  ...'aeoskAESKéÉøØłßſ\u212aİıσςΣйЙиё日が😀 -',
  'e\u0301',
  '\u0301',
  'か\u3099',
  '한',
  '한'.normalize('NFD'),
  '’',
  "'",
];
const text = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength, size: 'max' });

test.each([
  ['René ØRSTED Łódź', 'rene orsted lodz'],
  ['Straße İstanbul', 'strasse istanbul'],
  ['Nguyễn Thái Ngọc Duy'.normalize('NFD'), 'nguyen thai ngoc duy'],
  ['が 한 कि'.normalize('NFD'), 'が 한 कि'],
])('%s folds to %s', (typed, folded) => {
  expect(foldText(typed)).toBe(folded);
});

test('with the cache and without, folded matching equals a plain scan, and Git’s patterns stay exact', () => {
  const messages = fc.sample(fc.oneof(text(30), fc.stringMatching(/^[aeoskAS ]{1,30}$/)), {
    seed: 1,
    numRuns: 700,
  });
  const repo = Fixture.init();
  const commits = messages.map(
    (message, n) =>
      `commit refs/heads/main\ncommitter A <a@b> ${1e9 + n} +0000\ndata ${Buffer.byteLength(message)}\n${message}\n`,
  );
  repo.gitWith({ input: commits.join('') }, 'fast-import', '--quiet');
  const oids = repo.lines('rev-list', '--reverse', 'main');
  const uncached = new Log({ dir: repo.dir, env: { ...repo.env, ...NO_CACHE } });
  indexNow(repo);
  const cached = new Log(repo);
  const listed = (log: Log, line: string) =>
    [0, 350].flatMap((first) => log.page(line, { first, count: 350 }).rows.map(({ oid }) => oid)).reverse();

  let found = 0;
  fc.assert(
    fc.property(text(4), (word) => {
      const scanned = oids.filter((_, n) => foldText(messages[n]!).includes(foldText(word)));
      expect(listed(cached, keyedWord('message', word))).toEqual(scanned);
      expect(listed(uncached, keyedWord('message', word))).toEqual(scanned);
      for (const exact of ['-F', '-F -i'].map((flags) => `${flags} ${quoteArgument(`--grep=${word}`)}`))
        expect(listed(cached, exact)).toEqual(listed(uncached, exact));
      found += Number(scanned.length > 0);
    }),
    { seed: 2, numRuns: 200 },
  );
  expect(found).toBeGreaterThan(80);
  expect([cached, uncached].map(({ engine }) => engine.commits.uncached)).toEqual([0, 700]);
});
