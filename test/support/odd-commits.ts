import iconv from 'iconv-lite';
import { EPOCH, Fixture } from './fixture';
import { type RawCommit, rawHistory } from './raw-commits';

const by = (who: string, date = `${EPOCH} +0100`): RawCommit => ({ author: `${who} ${date}` });
const at = (date: string) => by('Dee Dated <dee@example.com>', date);

const PEOPLE: RawCommit[] = [
  by('Zoë Ångström <zoe@example.com>'),
  by('山田 太郎 <yamada@example.jp>'),
  by('build[bot] <1+build[bot]@users.example.com>'),
  by('J. "Quotes" O\\Brien, Jr. <no-at-sign>'),
  by(' <nameless@example.com>'),
  by('<tight@example.com>'),
  by('No Address <>'),
  by('  Padded   Name   < spaced@example.com >'),
  by('Stray <one@example.com> <two@example.com>'),
  by('Stray > bracket <<deep@example.com>>'),
  by('No brackets at all'),
  by('=?utf-8?q?Looks_encoded?= <q@example.com>'),
  by(`${'Longname '.repeat(9)}End <long.address.that.does.not.fit@example.com>`),
  by(`${'Ünïcödé '.repeat(6)}End <wide@example.com>`),
  by('old name <OLD@example.com>'),
];

const DATES: RawCommit[] = [
  at('1312735823 +051800'),
  at('1288373970 --700'),
  at('0 +0100'),
  at('4354819200 -0330'),
  at('1700000000'),
  at('soon +0100'),
  at('1700000000 +05'),
  at('0001700000000 -1200'),
  at('  1709164800   +1400 trailing'),
  { committer: 'Cy Committer <cy@example.com> 1700009000 -0930' },
];

const MESSAGES: (string | Buffer)[] = [
  '',
  '\n\n  \n',
  'no newline at the end',
  '\n\n  Blank lines first\n\nand a body\n\n\n',
  'A subject\nthat runs on  \n\tfor three lines\n\nBody one.\n\n\n\nBody two.\n',
  'CRLF subject\r\n\r\nCRLF body\r\n',
  'tabs\tin\tthe subject\n\n\tindented\nwide 漢字\tand é\tand e\u0301\tend\nbell \x07\tstays\n',
  'Control \x1b[31mred\x1b[m and \x01 and \x7f\n\n\x0c\n\x0b\n',
  '漢字の件名がとても長いのでどこかで折り返されなければならない 😀 はずです\n\n本文 😀\n',
  `${'A long subject that must be folded somewhere, '.repeat(4)}\n\n${'word '.repeat(40)}\n- item\n- item\n  more\n\n${'x'.repeat(90)} y\n`,
  '..Dots... and [brackets] -- in/a file_name?.\n\nFrom here\n>From there\n From not\n',
  Buffer.from('Not UTF-8: caf\xe9 \xff\n\nbody \xc3\ttab\n', 'latin1'),
  'Trailers\n\nBody.\n\nSigned-off-by: A <a@example.com>\nReviewed-by: B\n  folded on\n\ttwice\nFixes : 12\nreviewed-by:C\n',
  'Mixed\n\nnot a trailer\nnor this\nSigned-off-by: A\n(cherry picked from commit 1234)\n\n\n',
  'Too few\n\none\ntwo\nthree\nfour\nSigned-off-by: A\n',
  'Unknown\n\nprose\nKey: value\n',
  'Key: only a subject\n',
  'Conflicts\n\nAcked-by: A\nhttp://example.com\nEmpty:\n\nConflicts:\n\tfile\n',
  'Divider\n\nBug: 1\n---\n\nLater: 2\n',
];

const ENCODED: RawCommit[] = [
  {
    headers: 'encoding ISO-8859-1\n',
    charset: 'latin1',
    ...by('André <a@example.com>'),
    message: Buffer.from('café\n\nnaïve\n', 'latin1'),
  },
  { headers: 'encoding windows-1251\n', message: iconv.encode('Привет\n\nмир\n', 'windows-1251') },
  { headers: 'encoding Shift_JIS\n', message: iconv.encode('日本語\n', 'shift_jis') },
  { headers: 'encoding UTF-8\n', message: 'said to be UTF-8: é\n' },
  { headers: 'encoding ISO-8859-1\n', message: 'only ASCII\n' },
  { headers: 'encoding no-such-thing\n', message: Buffer.from('caf\xe9\n', 'latin1') },
  { headers: 'mergetag object 1234\n type commit\n \n a tag\nextra header\n', message: 'more headers\n' },
];

/** One line of history with every odd person, date, message and encoding. No zone is UTC, which Git's versions print differently. */
export function oddCommits() {
  const repo = Fixture.init();
  const commits = [...PEOPLE, ...DATES, ...MESSAGES.map((message) => ({ message })), ...ENCODED];
  const oids = rawHistory(
    repo,
    commits.map((commit, number) => ({
      author: `Ada Author <ada@example.com> ${EPOCH + number * 90_000} -0500`,
      committer: `Cy Committer <cy@example.com> ${EPOCH + number * 90_000} +0530`,
      ...commit,
    })),
  );
  repo.write('.mailmap', 'New Name <new@example.com> <old@example.com>\nCy Proper <cy@example.com>\n');
  repo.env.GIT_TEST_DATE_NOW = String(EPOCH + 45 * 90_000);
  return { repo, oids };
}
