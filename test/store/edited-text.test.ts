import { describe, expect, test } from 'vitest';
import { readMailmap } from '../../src-main/store/mailmap';
import { expectSameAsGit } from '../support/cli';
import { Fixture } from '../support/fixture';
import { onThisThread } from '../support/service';

const utf16 = (text: string) => Buffer.from(text.replaceAll('\n', '\r\n'), 'utf16le');

const FORMS: [string, (text: string) => string | Buffer, RegExp][] = [
  ['as UTF-16LE', (text) => utf16(`\ufeff${text}`), /is UTF-16LE/],
  ['as UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16(), /is UTF-16BE/],
  ['as UTF-16 with no mark', utf16, /is UTF-16LE/],
  ['with a byte order mark', (text) => `\ufeff${text}`, /has a byte order mark/],
  ['with a mark on a later line', (text) => `\n\ufeff${text}`, /has a byte order mark/],
  ['with CR line ends', (text) => text.replaceAll('\n', '\r'), /end in CR alone/],
];
const MAILMAP = 'Zoë New <ada@example.com>\n# A note\nBob New <bob@example.com>\n';
const LOG = ['log', '--format=%aN'];
const BLAME = ['blame', '-s', 'file'];

const repo = Fixture.init();
repo.commit('a', { files: { file: 'one();\ntwo();\n' } });
repo.commit('b', { files: { file: 'one( );\ntwo();\n' }, author: 'Bob <bob@example.com>' });
repo.commit('c', { files: { file: 'one( );\ntwo( );\n' } });
repo.git('config', 'blame.ignoreRevsFile', 'revs');
const REVS = `${repo.id('b')}\n# Spacing\n${repo.id('c')}\n`;

function namesInWindow(fixture: Fixture) {
  const mailmap = readMailmap(onThisThread(fixture).engine.repo);
  return ['ada', 'bob'].map((user) => mailmap.map('Old', `${user}@example.com`).name);
}

describe.each(FORMS)('saved %s', (_, save, warning) => {
  test('both files work in the window', () => {
    repo.write('.mailmap', save(MAILMAP));
    repo.write('revs', save(REVS));
    expect(namesInWindow(repo)).toEqual(['Zoë New', 'Bob New']);
    const request = { commit: repo.id('c'), path: 'file', ignoreWhitespace: false, ignoreRevs: true };
    expect(onThisThread(repo).call('changes.blame', request)).toMatchObject({
      problem: null,
      ignorable: 2,
      origins: [{ commit: { oid: repo.id('a') } }],
    });
  });

  test("the command gives Git's answer, and warns", async () => {
    repo.write('.mailmap', save(MAILMAP));
    repo.write('revs', save(REVS));
    const [log, blame] = [await expectSameAsGit(repo, LOG), await expectSameAsGit(repo, BLAME)];
    expect(log.stderr).toMatch(/^warning: \.mailmap [^\n]*\n$/);
    expect(blame.stderr).toMatch(/^warning: revs /m);
    for (const { stderr } of [log, blame]) expect(stderr).toMatch(warning);
  });
});

test('CRLF brings no warning', async () => {
  repo.write('.mailmap', MAILMAP.replaceAll('\n', '\r\n'));
  repo.write('revs', REVS.replaceAll('\n', '\r\n'));
  for (const args of [LOG, BLAME])
    expect(await expectSameAsGit(repo, args)).toMatchObject({ status: 0, stderr: '' });
});

test.each([
  ['mailmap.file', 'people'],
  ['mailmap.blob', 'HEAD:people'],
])('the window reads %s in the same way', (key, value) => {
  const other = Fixture.init();
  other.commit('a', { files: { people: utf16(`\ufeff${MAILMAP}`) } });
  other.git('config', key, value);
  expect(namesInWindow(other)).toEqual(['Zoë New', 'Bob New']);
});
