import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { complete } from '../../src-shared/filter/completion';
import { editLine, named, otherReading } from '../../src-shared/filter/edit';
import { parseLine } from '../../src-shared/filter/line';
import { widenedLine } from '../../src-shared/filter/widen';
import { keyedWord, type LineError, quoteArgument, splitWords } from '../../src-shared/filter/words';
import { ALL_BRANCHES, nameTerm } from '../../src-shared/query/query';

const KINDS = {
  main: 'revision',
  'v1..main': 'revision',
  '^v1': 'revision',
  'main@{2 days ago}': 'revision',
  src: 'path',
} as const;
const read = (line: string, now = new Date(2024, 2, 31, 15)) =>
  parseLine(line, { now, kindOf: (word) => KINDS[word] ?? null, expand: () => undefined });
const kindsIn = (line: string) => read(line).parts.map(({ kind, name, value }) => `${kind} ${name || value}`);
const SEEDED = { seed: 4, numRuns: 300 };

test('a word that names a revision is one; any other, or a quoted one, is text', () => {
  expect(kindsIn(`main fix "main" src don't main@{2 days ago} "--all"`)).toEqual([
    'revision main',
    'message fix',
    'message main',
    'message src',
    "message don't",
    'revision main@{2 days ago}',
    'message --all',
  ]);
  expect(read('a+b ZOË').query).toMatchObject({
    revisions: ALL_BRANCHES,
    conditions: [[{ text: 'a+b', match: 'folded' }], [{ text: 'ZOË', match: 'folded' }]],
  });
  expect(read('^v1').query.revisions).toEqual([...ALL_BRANCHES, nameTerm('^v1')]);
  expect(read('v1..main').query.revisions).toEqual([nameTerm('v1..main')]);
});

test('a pasted command starts from HEAD, and what only shapes its output is ignored', () => {
  const line = String.raw`$ git -C 'a b' --no-pager log --graph --pretty=format:'%h %s' --author="A \"B\"" -n 3 'main' src | head`;
  expect(read(line)).toMatchObject({
    withParents: true,
    query: {
      revisions: [nameTerm('main')],
      authors: ['A "B"'],
      maxCount: 3,
      paths: ['src'],
      order: 'topo',
      ignoreCase: false,
    },
  });
  expect(read('git log --oneline').query.revisions).toEqual([]);
  expect(read('git log -S needle --follow -- a').changeArguments).toEqual(['-Sneedle', '--follow']);
  expect(kindsIn('git logs')).toEqual(['message git', 'message logs']);
});

test("an option keeps Git's meaning, and a literal beside it stays literal", () => {
  expect(read('--grep=^a --grep=b').query).toMatchObject({
    patternSyntax: null,
    ignoreCase: false,
    allMatch: false,
  });
  expect(read('--grep=^a author:build[bot]').query).toMatchObject({
    patternSyntax: 'basic',
    conditions: [[{ text: 'build[bot]', match: 'folded' }]],
  });
  expect(read(String.raw`-P \d+ author:"a+b <a@b.c>"`).query).toMatchObject({
    conditions: [[{ text: 'a+b <a@b.c>', match: 'folded' }], [{ text: '\\d+', match: 'pattern' }]],
  });
});

test('dates cover whole local days, across a change of the clocks too', ({ onTestFinished }) => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  onTestFinished(() => void vi.unstubAllEnvs());
  const bounds = (line: string) => [read(line).query.sinceAsFilter, read(line).query.until];
  expect(bounds('since:today until:2024-03-31')).toEqual([
    '2024-03-31 00:00:00 +0100',
    '2024-03-31 23:59:59 +0200',
  ]);
  expect(bounds('since:1month until:2024-02')).toEqual([
    '2024-02-29 00:00:00 +0100',
    '2024-02-29 23:59:59 +0100',
  ]);
  expect(bounds('since:"2 weeks ago" until:2023')).toEqual([
    '2024-03-17 00:00:00 +0100',
    '2023-12-31 23:59:59 +0100',
  ]);
});

test.for([
  ['fix --autor=x main', '--autor=x', /Did you mean '--author'/],
  ['fix "half a', '"half a', /not closed/],
  ['-P main (a', '(a', /bad pattern/],
  ['since:2024-02-30 x', 'since:2024-02-30', /not a day/],
  ['until:2100', 'until:2100', /1970 to 2099/],
  ['a OR since:2024', 'OR', /joins words and people/],
  ['is:big', 'is:big', /is:merge/],
  ['author:“Jeff', 'author:“Jeff', /not closed/],
  ['x --skip', '--skip', /needs a value/],
] as const)('the error in %s points at its place', ([line, place, message]) => {
  expect(() => read(line)).toThrow(
    expect.toSatisfy(
      (error: LineError) =>
        message.test(error.message) && line.slice(error.span.start, error.span.end) === place,
    ),
  );
});

test('whatever a control writes is read back as typed, and any line is read or refused at a place', () => {
  const text = fc.string({ unit: fc.constantFrom(...`ab '"\\$!-:@{}é“”`), minLength: 1 });
  fc.assert(
    fc.property(
      text,
      (value) =>
        void expect(read(`${keyedWord('author', value)} x@{}`).query).toMatchObject({
          conditions: [[{ field: 'author', text: value }], [{ field: 'message', text: 'x@{}' }]],
        }),
    ),
    SEEDED,
  );
  fc.assert(
    fc.property(text, (line) => {
      complete(line, line.length);
      try {
        read(line);
      } catch (error) {
        expect(error).toHaveProperty(
          'span.end',
          expect.toSatisfy((end) => end <= line.length),
        );
      }
    }),
    SEEDED,
  );
});

test('a quoted argument means the same to a shell and to the filter line', () => {
  const unit = fc.constantFrom(...'a -=\'"\\$`!*?[]{}()<>|&;#~^é\t');
  const args = fc
    .sample(fc.tuple(fc.constantFrom('', '--grep=', '-S'), fc.string({ unit })), SEEDED)
    .map((parts) => parts.join(''));
  const line = args.map(quoteArgument).join(' ');
  expect(
    execFileSync('sh', ['-c', `printf '%s\\n' ${line}`])
      .toString()
      .split('\n')
      .slice(0, -1),
  ).toEqual(args);
  expect(splitWords(`git log ${line}`).map(({ text }) => text)).toEqual(args);
});

test('a control changes its own parts, and leaves the rest as typed', () => {
  expect(editLine(read(`'x y' author:a main`), named('author'), ['author:b'])).toBe(`'x y' author:b main`);
  expect(editLine(read('git log -n 3 -- src'), named('author'), ['author:b'])).toBe(
    'git log -n 3 author:b -- src',
  );
  expect(editLine(read('--branches --not --remotes'), () => false, ['main'])).toBe(
    '--branches main --not --remotes',
  );
  expect(editLine(read('main -- src'), named('path'))).toBe('main');
});

test('an OR goes with the word that it joined', () => {
  const without = (line: string, word: string) => editLine(read(line), ({ value }) => value === word);
  expect(['a', 'b', 'c'].map((word) => without('x a OR b OR c y', word))).toEqual([
    'x b OR c y',
    'x a OR c y',
    'x a OR b y',
  ]);
});

test('one click turns a revision into text, and text into a revision or a path', () => {
  const turned = (line: string) =>
    kindsIn(otherReading(read(line).parts[0]!, KINDS[read(line).parts[0]!.value] ?? null)!.word);
  expect(['main', '"main"', 'src', 'path:src'].flatMap(turned)).toEqual([
    'message main',
    'revision main',
    'path src',
    'message src',
  ]);
});

test('completion knows options and their meanings, and where to look up a value', () => {
  const at = (line: string) => complete(line, line.length);
  expect(at('x --first').suggestions[0]).toEqual({
    label: '--first-parent',
    insert: '--first-parent',
    detail: 'Follow only the first parent of a merge',
  });
  expect(at('--auth').suggestions[0]!.insert).toBe('--author=');
  expect(at('--author=z').lookUp!.spell('Zoë Ü')).toBe('--author="Zoë Ü"');
  expect(at('v1..ma').lookUp!.spell('main')).toBe('v1..main');
  expect(['author:z', '--committer z', '-- sr', 'ma'].map((line) => at(line).lookUp!.source)).toEqual([
    'people',
    'people',
    'paths',
    'refs',
  ]);
});

test('a pattern stays blind to case when a remedy takes away the typed text that made it so', () => {
  const reading = parseLine('--grep=fix author:zoe', {
    now: new Date(),
    kindOf: () => null,
    expand: () => undefined,
  });
  expect(widenedLine(reading, { ...reading.query, conditions: [] })).toBe('--grep=fix -i');
});
