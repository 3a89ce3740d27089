import { afterAll, describe, expect, test } from 'vitest';
import { parseDate, parseExpiry } from '../../src-main/base/dates/parse';
import { expectSameAsGit } from '../support/cli';
import { Fixture } from '../support/fixture';
import { gitIsAtLeast } from '../support/git-version';
import { rawHistory } from '../support/raw-commits';
import { some, sweep } from '../support/sweep';

/** A Wednesday afternoon in July 2024. */
const NOW = 1_720_622_096;
const repo = Fixture.init();
repo.env.GIT_TEST_DATE_NOW = String(NOW);

const SPELLINGS =
  `2024-02-29|2024-02-29 12:30|2024-02-29T12:30:05Z|2024-02-29T12:30:05+05:30|2024-02-29 12:30:05.123 -0800|20240229T123005
|2023.12.31|31.12.2023|12/31/2023|1/2/24|2/29|Thu, 29 Feb 2024 12:30:05 +0100|Thu Feb 29 12:30:05 2024 -0500|February 29, 2024|29 Feb 2024 3pm EST
|Dec 25|march|2020|1700000000|@1700000000|@1700000000 +0100|@5 +0000|now|yesterday|midnight|tea|5pm|10:30|11:15 am|never
|2 weeks ago|2.weeks.ago|3 days|1 month ago|14 months ago|2 years 3 months ago|90 minutes ago|ten seconds ago|one hour ago|last week|last friday
|2 mondays ago|last tuesday 9am|6 months ago|2024-03-10 02:30|2024-13-45|garbage|`
    .split('|')
    .map((text) => text.trim());
const WORDS =
  '1 2 12 30 2023 05 last three ago days week months year hours friday sat jan December pm am 10:30 4/5 2024-01-31 UTC +0200'
    .split(' ')
    .concat(gitIsAtLeast(55) ? ['noon', 'tea', 'today', 'yesterday'] : []);

/** What Git makes of each text, as the time that `--since` would use. */
function readByGit(texts: string[]) {
  return repo
    .lines('rev-parse', ...texts.map((text) => `--since=${text}`))
    .map((line) => Number(BigInt.asIntN(64, BigInt(line.slice('--max-age='.length)))));
}

const ownZone = process.env.TZ;
afterAll(() => {
  if (ownZone === undefined) delete process.env.TZ;
  else process.env.TZ = ownZone;
});

describe.each(['UTC', 'America/New_York', 'Asia/Kolkata', 'Australia/Sydney'])('in %s', (zone) => {
  function expectReadAsGitDoes(texts: string[]) {
    process.env.TZ = repo.env.TZ = zone;
    const theirs = readByGit(texts);
    expect(texts.map((text) => [text, parseDate(text, NOW) ?? NOW])).toEqual(
      texts.map((text, at) => [text, theirs[at]]),
    );
  }

  test("dates are read in all of Git's spellings", () => expectReadAsGitDoes(SPELLINGS));

  test('so are random heaps of words', async () => {
    await sweep(2, async (random) =>
      expectReadAsGitDoes(Array.from({ length: 200 }, () => some(random, WORDS, 4).join(' '))),
    );
  });

  test('dates are printed in every mode', async () => {
    process.env.TZ = repo.env.TZ = zone;
    const ages = [
      -500,
      0,
      1,
      89,
      90,
      5000,
      5400,
      50_000,
      129_000,
      ...[2, 4, 6, 13, 14, 69, 70, 200, 364, 365, 400, 729, 1824, 1826, 9000].map((days) => days * 86_400),
    ];
    const zones = ['-0400', '+0530', '+1000', '-0930'];
    rawHistory(
      repo,
      ages.map((age, at) => ({ author: `A <a@example.com> ${NOW - age} ${zones[at % 4]}` })),
    );
    const styles = ['default', 'relative', 'iso', 'rfc2822', 'short', 'raw', 'unix', 'human'];
    const custom =
      '%a %A %b %B %c %C %d %D %e %F %g %G %H %I %j %k %l %m %M %p %P %r %R %S %T %u %U %V %w %W %x %X %y %Y %z %Z %% %-d %_m %^a %10Y %Ey %q';
    const modes = [
      ...styles,
      ...styles.map((style) => `${style}-local`),
      'iso-strict',
      'local',
      `format:${custom} %s`,
      `format-local:${custom}`,
      'format:',
      'auto:iso',
      'odd',
    ];
    for (const mode of modes) await expectSameAsGit(repo, ['log', '--format=%ad', `--date=${mode}`]);
  });
});

// Git 2.39 took `today` for now, and an hour still to come for one of the day before, whatever day was named.
test.each([
  ['today', '2024-07-10T00:00'],
  ['5pm today', '2024-07-10T17:00'],
  ['tea', '2024-07-09T17:00'],
  ['tea today', '2024-07-10T17:00'],
  ['yesterday tea', '2024-07-09T17:00'],
  ['last friday tea', '2024-07-05T17:00'],
  ['tea jan 5', '2024-01-05T17:00'],
])('"%s" is read as Git 2.55 reads it', (text, time) => {
  process.env.TZ = 'UTC';
  expect(parseDate(text, NOW)).toBe(Date.parse(`${time}Z`) / 1000);
});

test('a text with nothing of a date in it is no date', () => {
  expect(['', 'garbage', 'ago'].map((text) => parseDate(text, NOW))).toEqual([null, null, null]);
});

test('an expiry may also be never, or now', () => {
  expect(['never', 'false', 'now', 'all', '1 hour'].map((text) => parseExpiry(text, NOW))).toEqual([
    0,
    0,
    Infinity,
    Infinity,
    NOW - 3600,
  ]);
});
