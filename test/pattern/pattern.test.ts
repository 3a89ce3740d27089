import { describe, expect, test } from 'vitest';
import { anyPattern, compilePattern, firstGroupFinder, PatternError } from '../../src-shared/pattern/pattern';
import type { PatternSyntax } from '../../src-shared/query/query';
import { expectSameAsGit } from '../support/cli';
import { Fixture } from '../support/fixture';
import { rawHistory } from '../support/raw-commits';
import { some, sweep } from '../support/sweep';

const compile = (source: string, syntax: PatternSyntax = 'extended', ignoreCase = false) =>
  compilePattern(source, { syntax, ignoreCase });

const MESSAGES = [
  'a',
  'b',
  'ab',
  'aab',
  'abab',
  'ba\n\nb a',
  'A B',
  'a+b',
  'a|b',
  '(a)',
  'a{2}',
  'a*',
  '[a]',
  '^a$',
  'a.b',
  'a\\b',
  'a-b_1',
  'a?',
  'Zoë',
  'ZOË',
  'é 12',
  'ΣΊΣΥΦΟΣ',
  'σίσυφος',
  'Привет',
  '😀a',
  'a\tb',
  'a\r\nb',
];
const repo = Fixture.init();
rawHistory(
  repo,
  MESSAGES.map((message) => ({ message: `${message}\n` })),
);

const SHARED =
  String.raw`a a b b A B ë Ë σ п 1 . * ^ $ + ? | ( ) { } - [ab] [^a] [a-c] []a] [[:alpha:]] [[:upper:]] [[:digit:][:space:]] [ \. \* \w \W \s \b \1`.split(
    ' ',
  );
const PIECES: Record<string, string[]> = {
  '--basic-regexp': [
    ...SHARED,
    ...String.raw`\( \) \(a\) \(a\|ab\) \| \+ \? \{2\} \{1,\} \{,1\} \< \> [\]`.split(' '),
  ],
  '-E': [...SHARED, ...String.raw`(a) (a|ab) (b|) {2} {1,} {,1} {2,1} \+ \( \< \> [\]`.split(' ')],
  '-F': SHARED,
  '-P': [
    ...SHARED.filter((piece) => !/\\[wWb]|:/.test(piece)),
    ...String.raw`(a) (?:a|b) (?=b) (?<!a) (?i) (?>a*) *? ++ {2} \d \x61 \Qa+\E \t`.split(' '),
  ],
};

test.each(Object.keys(PIECES))('random patterns under %s find what Git finds', async (flag) => {
  await sweep(80, (random) => {
    const pattern = random.pick(PIECES[flag]!) + some(random, PIECES[flag]!, 3).join('');
    return expectSameAsGit(repo, [
      'log',
      '--format=%s',
      flag,
      ...some(random, ['-i'], 1),
      `--grep=${pattern}`,
    ]);
  });
});

test('what a pattern says it needs is in every text that it matches', async () => {
  await sweep(2000, async (random) => {
    const source = some(random, 'a b ab . (a|b) (ab|ba)? b* a+ (a|b+) | ^ $ [ab]'.split(' '), 5).join('');
    const pattern = anyPattern([compile(source), ...some(random, [compile('bab')], 1)]);
    for (const text of MESSAGES) {
      const holdsAll = pattern.needs.every((texts) => texts.some((needed) => text.includes(needed)));
      if (pattern.test(text) || pattern.isLiteral)
        expect(holdsAll, `${source} in ${text}`).toBe(pattern.test(text));
    }
  });
});

test.each([
  ['fix.*(leak|crash)', [['fix'], ['leak', 'crash']], false],
  ['colou?r', [['colour', 'color']], true],
  ['a\\.b', [['a.b']], true],
  ['^Merge', [['Merge']], false],
  ['x*', [], false],
])('%s needs %j', (source, needs, isLiteral) => {
  expect(compile(source)).toMatchObject({ needs, isLiteral });
});

test('POSIX takes the longest match, and Perl the first', () => {
  expect(compile('a|ab').ranges('ab ab\na')).toEqual([
    [0, 2],
    [3, 5],
    [6, 7],
  ]);
  expect(compile('a|ab', 'perl').ranges('ab')).toEqual([[0, 1]]);
});

test('the first group stands for the match, if it took part', () => {
  const find = firstGroupFinder('^def (\\w+)|^class', { syntax: 'extended', ignoreCase: false });
  expect(['def run():', 'class A:', '  pass'].map(find)).toEqual(['run', 'class', null]);
});

test('a malformed pattern says what is wrong, and where', () => {
  expect(() => compile('ab(c')).toThrow(PatternError);
  expect(() => compile('ab(c')).toThrow(expect.objectContaining({ reason: 'a ( is not closed', at: 4 }));
  expect(() => compile('(?R)', 'perl')).toThrow('is not supported');
});

describe('a pattern that would backtrack for ever', () => {
  const line = 'a'.repeat(5000);

  test.each(['(a+)+[bc]', '(a|aa)*[bc]', '(.*)*.*.*.*[bc]'])('%s is matched in linear time', (source) => {
    expect([compile(source).test(line), compile(source, 'perl').test(`${line}b`)]).toEqual([false, true]);
  });

  test('is refused by name if it has a backreference', () => {
    expect(() => compile('(a*)*\\1[bc]').test(line)).toThrow(/limit on backtracking steps/);
  });

  test('is refused if it is too large or too deep', () => {
    expect(() => compile('((a|b){999}){999}').test('ab')).toThrow(/limit on its size/);
    expect(() => compile('('.repeat(5000))).toThrow(/limit on nesting/);
  });
});
