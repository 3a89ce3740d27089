import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { parseDate } from '../../src-main/base/dates/parse';

// A row is a spelling and its values, `-` for no date. A column's heading is a time zone and the time now.
const [headings, ...rows] = fs
  .readFileSync(path.join(__dirname, 'date-spellings.tsv'), 'utf8')
  .split(/\r?\n/)
  .filter((line) => line !== '' && !line.startsWith('#'))
  .map((line) => line.split('\t'));

afterEach(() => vi.unstubAllEnvs());

test.each(headings!.slice(1))('each spelling has its recorded value in %s', (heading) => {
  const [zone, now] = heading.split(' ');
  vi.stubEnv('TZ', zone);
  const read = (text: string) => {
    const time = parseDate(text, Date.parse(now!) / 1000);
    return time === null ? '-' : new Date(time * 1000).toISOString().replace('.000', '');
  };
  expect(rows.length).toBeGreaterThan(400);
  expect(rows.map(([text]) => `${text}: ${read(text!)}`)).toEqual(
    rows.map((row) => `${row[0]}: ${row[headings!.indexOf(heading)]}`),
  );
});
