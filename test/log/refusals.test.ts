import { expect, test } from 'vitest';
import { BelayError, toFailure } from '../../src-shared/errors';
import { parseLine } from '../../src-shared/filter/line';
import { build } from '../support/fixture';
import { openInService } from '../support/service';

test('whatever is thrown is put into words', () => {
  const failure = { kind: 'bad-revision', message: 'No such name.', word: 'mian' };
  expect(toFailure(failure)).toEqual(failure);
  expect(toFailure(new BelayError('bad-revision', failure.message, 'mian'))).toEqual(failure);
  expect(toFailure('Plain text.')).toEqual({ kind: 'internal', message: 'Plain text.' });
  expect(toFailure({ kind: 'odd', message: 'Words.' })).toEqual({ kind: 'internal', message: 'Words.' });
  for (const thrown of [{}, [{}], { message: {} }, Object.create(null), null, undefined, new Error()])
    expect(toFailure(thrown)).toEqual({ kind: 'internal', message: 'Something failed and gave no reason.' });
});

test('a refusal names the word that it is about, across threads and the wire', async () => {
  const client = await openInService(build('a-b main'));
  const wordOf = async (line: string) => {
    try {
      const { query } = parseLine(line, { now: new Date(), kindOf: () => null, expand: () => undefined });
      await client.call('log.rows', { query, first: 0, count: 1 });
    } catch (error) {
      return toFailure(error).word;
    }
  };
  const words = {
    'git log mian': 'mian',
    'git log main.."it\'s"': "main..it's",
    'git log main@{u}': 'main@{u}',
    'git log main main@{99}': 'main@{99}',
    'git log main:a.txt...main': 'main:a.txt...main',
    [`git log ${'1'.repeat(40)}`]: '1'.repeat(40),
    'git log -- a.txt ../out': '../out',
    "git log -- ':(odd)a'": ':(odd)a',
    "git log --author=ada --grep='a\\('": 'a\\(',
    "git log -E --grep='('": '(',
    'git log --merge': '--merge',
    'git log --skip=x': '--skip',
    'git log --no-such=1': '--no-such',
    'git log --grep-reflog=x': '--grep-reflog',
    'git log --ancestry-path': '--ancestry-path',
    'since:someday': 'someday',
  };
  const found = [];
  for (const line of Object.keys(words)) found.push([line, await wordOf(line)]);
  expect(Object.fromEntries(found)).toEqual(words);
});
