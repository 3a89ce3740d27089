import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseQuery } from '../../src-shared/query/parse';
import { printQuery } from '../../src-shared/query/print';
import { EMPTY_QUERY, HIDDEN_SECTIONS, nameTerm, type Query, refsTerm } from '../../src-shared/query/query';
import { querySchema } from '../../src-shared/query/schema';

const text = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('--', '-n', '', 'a=b', '--all'));
const texts = fc.array(text, { maxLength: 3 });
const word = text.filter((candidate) => !candidate.startsWith('-'));
const negated = fc.boolean();
const refs = (set: fc.Arbitrary<string>, rest: object) =>
  fc.record({
    kind: fc.constant('refs'),
    set,
    negated,
    pattern: fc.constant(null),
    excludes: texts,
    ...rest,
  });
const term = fc.oneof(
  fc.record({ kind: fc.constant('name'), text: word, negated }),
  refs(fc.constantFrom('branches', 'tags', 'remotes'), { pattern: fc.option(text) }),
  refs(fc.constant('glob'), { pattern: text }),
  refs(fc.constant('all'), { hiddenFrom: fc.constantFrom(...HIDDEN_SECTIONS) }),
  refs(fc.constantFrom('all', 'reflog', 'alternate-refs', 'indexed-objects', 'bisect'), {
    excludes: fc.constant([]),
  }),
);
// These two switches hold from where they stand to the end of the line.
const revisions = fc
  .tuple(fc.array(term, { maxLength: 5 }), fc.nat(8), fc.nat(8))
  .map(([terms, missing, single]) =>
    terms.map((each, at) => ({
      ...each,
      ...(at >= missing && { ignoreMissing: true }),
      ...(at >= single && each.kind === 'refs' && { singleWorktree: true }),
    })),
  );
const special: Record<string, fc.Arbitrary<unknown>> = {
  revisions,
  walk: fc.constantFrom('ancestry', 'reflog', 'tips', 'tips-unsorted'),
  patternSyntax: fc.constantFrom(null, 'basic', 'extended', 'fixed', 'perl'),
  maxParents: fc.option(fc.nat(4)),
  maxCount: fc.option(fc.nat()),
  side: fc.constantFrom(null, 'left', 'right'),
  cherry: fc.constantFrom(null, 'mark', 'omit'),
  simplification: fc.constantFrom('default', 'full-history', 'simplify-merges'),
  ancestryPaths: fc.array(fc.option(text), { maxLength: 3 }),
  order: fc.constantFrom('default', 'date', 'author-date', 'topo'),
};
const byDefault = (value: unknown) =>
  value === null ? fc.option(text) : value === false ? fc.boolean() : value === 0 ? fc.nat(4) : texts;
const anyQuery = fc.record(
  Object.fromEntries(
    Object.entries(EMPTY_QUERY).map(([key, value]) => [key, special[key] ?? byDefault(value)]),
  ),
) as unknown as fc.Arbitrary<Query>;

test('printing a query and parsing it again gives the same query, which the schema takes whole', () => {
  fc.assert(
    fc.property(anyQuery, (query) => {
      expect(parseQuery(printQuery(query)).query).toEqual(query);
      expect(querySchema.parse(JSON.parse(JSON.stringify(query)))).toEqual(query);
    }),
    { numRuns: 400, seed: 1 },
  );
});

test('so does a query that is read from any order of the words that stop and resume a walk', () => {
  const words =
    '--no-walk --no-walk=unsorted --no-walk=sorted --do-walk -3 a ^a a..b a...b a^! --not --tags -g';
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words.split(' ')), { maxLength: 6 }), (args) => {
      const { query } = parseQuery(args);
      expect(parseQuery(printQuery(query)).query).toEqual(query);
      expect(querySchema.parse(query)).toEqual(query);
    }),
    { numRuns: 2000, seed: 1 },
  );
});

test('a value is attached or follows, and each argument is accounted for', () => {
  const { query, parts } = parseQuery(['--author', 'Zoë', '-3', 'main', '--', '-odd']);
  expect(query).toEqual({
    ...EMPTY_QUERY,
    authors: ['Zoë'],
    maxCount: 3,
    revisions: [nameTerm('main')],
    paths: ['-odd'],
  });
  expect(parts.map(({ kind, index, count }) => `${kind} ${index}+${count}`)).toEqual([
    'option 0+2',
    'option 2+1',
    'revision 3+1',
    'separator 4+1',
    'path 5+1',
  ]);
});

test.each([
  [['main', '--auther=x'], 1, "'--auther'. Did you mean '--author'?"],
  [['--first'], 0, "Did you mean '--first-parent'?"],
  [['-i', '--grep'], 1, "'--grep' needs a value"],
  [['--merges=2'], 0, 'takes no value'],
  [['--skip', 'x'], 0, "whole number, not 'x'"],
  [['--no-walk=x'], 0, 'takes sorted or unsorted'],
  [['--left-only', '--cherry'], 1, 'rules out'],
  [['--stdin'], 0, "'--stdin'"],
])('%j is refused at argument %i', (args, index, message) => {
  expect(() => parseQuery(args)).toThrow(
    expect.objectContaining({ index, message: expect.stringContaining(message) }),
  );
});

test('a caller supplies a base, its own options and the reading of words', () => {
  const widths: unknown[] = [];
  const { query } = parseQuery(['fix', '-U5', '-i'], {
    base: { ...EMPTY_QUERY, messages: ['old'] },
    options: [{ names: ['-U'], value: { kind: 'n' }, meaning: '', apply: (value) => widths.push(value) }],
    readWord: (word) => (word === 'fix' ? 'message' : 'revision'),
    isWord: (index) => index === 2,
  });
  expect(widths).toEqual(['5']);
  expect(query).toMatchObject({ messages: ['old', 'fix'], revisions: [nameTerm('-i')], ignoreCase: false });
});

test('--stdin takes revisions, sets of refs and paths, with a --not of its own', () => {
  const { query } = parseQuery(['--not', '--stdin', 'c'], {
    readStdin: () => 'a\r\n--not\n--tags\n--\nfile\n',
  });
  expect(query.revisions).toEqual([nameTerm('a'), refsTerm('tags', true), nameTerm('c', true)]);
  expect(query.paths).toEqual(['file']);
});
