import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Mailmap } from '../../src-main/store/mailmap';
import { belay, expectSameAsGit } from '../support/cli';
import { EPOCH, Fixture } from '../support/fixture';
import { rawHistory } from '../support/raw-commits';

const PEOPLE = [
  'Ann <ann@old.org>',
  'ANN <Ann@Old.org>',
  'Bob <bob@old.org>',
  'Robert <bob@old.org>',
  'Zoë <zoe@old.org>',
  'ZOË <zoe@old.org>',
  'Nobody <>',
];
const LOG = ['log', '--format=%aN|%aE|%aL'];

function people() {
  const repo = Fixture.init();
  rawHistory(
    repo,
    PEOPLE.map((person) => ({ author: `${person} ${EPOCH} +0000` })),
  );
  return repo;
}

const repo = people();

test.each([
  ['a name', 'Ann New <ann@old.org>\n'],
  ['an address', '<ann@new.org> <ann@old.org>\n'],
  ['both', 'Ann New <ann@new.org> <ANN@OLD.ORG>\n'],
  ['one of two people at an address', 'Bob New <bob@new.org> bob <bob@old.org>\n'],
  ['a name in another case, ASCII only', 'Z <z@new.org> zoë <zoe@old.org>\n'],
  [
    'lines that add up',
    'Ann New <ann@old.org>\n<ann@new.org> <ann@old.org>\nAll <bob@old.org>\nOne <b@new.org> Robert <bob@old.org>\n',
  ],
  ['an empty address', 'Somebody <some@new.org> <>\nEmpty <>\n'],
  [
    'comments and junk',
    '# Ann <ann@old.org>\n  # Bob <bob@old.org>\nno address\n<unclosed\n\nZ <zoe@old.org> # why\n',
  ],
  [
    'CRLF, tabs and no last newline',
    '\tAnn  New\t<ann@old.org>\r\nB<b@new.org>Bob<bob@old.org>\r\nZ <zoe@old.org>',
  ],
  ['a byte-order mark', '\ufeffAnn New <ann@old.org>\nB <bob@old.org>\n'],
  ['Latin-1', Buffer.from('Zo\xe9 <zoe@old.org>\n', 'latin1')],
])('a mailmap with %s', async (_, text) => {
  repo.write('.mailmap', text);
  await expectSameAsGit(repo, LOG);
  await expectSameAsGit(repo, ['log', '--author=New']);
});

test('mailmap.blob overrides the work tree, and mailmap.file overrides both', async () => {
  const layered = people();
  layered.commit('map', { files: { '.mailmap': 'Blob <ann@old.org>\nBlob <bob@old.org>\n' } });
  layered.write('.mailmap', 'Tree <ann@old.org>\nTree <zoe@old.org>\n');
  layered.write('sub/other', 'File <bob@old.org>\n');
  for (const blob of [
    'HEAD:.mailmap',
    'main:.mailmap',
    layered.git('rev-parse', 'HEAD:.mailmap'),
    'HEAD:missing',
    'HEAD',
  ]) {
    await expectSameAsGit(layered, ['-c', `mailmap.blob=${blob}`, '-c', 'mailmap.file=sub/other', ...LOG], {
      cwd: layered.path('sub'),
    });
  }
  layered.git('clone', '-q', '--bare', '.', 'bare.git');
  expect(
    (await expectSameAsGit(layered, LOG, { cwd: layered.path('bare.git') })).stdout.toString(),
  ).toContain('Blob|');
});

test('a .mailmap that is a link is not followed', async () => {
  const linked = people();
  linked.write('elsewhere', 'Leak <ann@old.org>\n');
  fs.symlinkSync('elsewhere', linked.path('.mailmap'));
  expect((await belay(linked, LOG)).stdout.toString()).toContain('Ann|ann@old.org');
});

test('a whole header is mapped, and keeps its date', () => {
  const mailmap = new Mailmap(['New <new@x> <old@x>']);
  expect(['Old <old@x> 5 +0000', 'Else <else@x>', 'broken'].map((line) => mailmap.mapIdentity(line))).toEqual(
    ['New <new@x> 5 +0000', 'Else <else@x>', 'broken'],
  );
});
