import { describe, expect, test } from 'vitest';
import { belay, expectSameAsGit } from '../support/cli';
import { build, Fixture } from '../support/fixture';
import { oddCommits } from '../support/odd-commits';
import { gitIsAtLeast } from '../support/git-version';
import { rawHistory } from '../support/raw-commits';
import { some, sweep } from '../support/sweep';

const { repo, oids } = oddCommits();
repo.git('notes', 'add', '-m', 'A note\n\nwith é', oids[3]!);
repo.git('switch', '-q', '--detach');

const NAMES = ['oneline', 'short', 'medium', 'full', 'fuller', 'reference', 'email', 'mboxrd', 'raw'];

/** Git loses its place when it pads a `%w` or a person whom it cannot read, and loses text when it wraps a NUL. */
function aroundGitsFaults(template: string) {
  const padded = template.replace(/(%[<>](?:[^%]|%%|%\+?C)*)(%\+?w|%a[nNd])/g, '$1%s$2');
  return padded.includes('%w') ? padded.replaceAll('%x00', '') : padded;
}
const FIELDS = [
  ...'H h T t P p m d D S e s f b B N G? GS GK GF GP GG gd gD gs gn ge'.split(' '),
  ...[...'nNeElLdDrtiIsh'].flatMap((letter) => [`a${letter}`, `c${letter}`]),
].map((name) => `%${name}`);

describe('odd people, dates, messages and encodings', () => {
  test.each(NAMES)('--pretty=%s', async (name) => {
    for (const extra of [
      [],
      ['--expand-tabs=3', '--notes', '--log-size'],
      ['--no-mailmap', '-z', '--no-encode-email-headers'],
    ]) {
      await expectSameAsGit(repo, ['log', `--pretty=${name}`, ...extra]);
    }
    if (gitIsAtLeast(55) || !/email|mboxrd/.test(name))
      await expectSameAsGit(repo, ['rev-list', `--pretty=${name}`, 'HEAD']);
  });

  test('every placeholder', async () => {
    await expectSameAsGit(repo, ['log', '--format=%<(6,bad)%e|']);
    for (const field of FIELDS) await expectSameAsGit(repo, ['log', `--format=${field}|`]);
    await expectSameAsGit(repo, ['rev-list', `--format=${FIELDS.join('|')}`, 'HEAD']);
  });

  test.each(['ISO-8859-1', 'windows-1251', 'Shift_JIS', 'utf8', 'none', 'no-such-thing'])(
    '--encoding=%s',
    async (encoding) => {
      for (const format of ['oneline', 'medium', 'raw', 'email', '%e %an %<(9,trunc)%s %b']) {
        await expectSameAsGit(repo, ['log', `--encoding=${encoding}`, `--pretty=${format}`]);
      }
      await expectSameAsGit(repo, ['-c', `i18n.logOutputEncoding=${encoding}`, 'log']);
    },
  );

  test.each([
    '',
    ':',
    ':only',
    ':unfold',
    ':only=no,unfold=yes',
    ':key=reviewed-by',
    ':key=Signed-off-by:,key=Fixes,valueonly',
    ':key=Acked-by,only=false',
    ':keyonly,separator=%x2C ',
    ':separator=%n%%',
    ':key_value_separator==,unfold',
    ':keyonly,valueonly',
    ':only,',
    ':nonsense',
    ':key',
  ])('%%(trailers%s)', async (options) => {
    await expectSameAsGit(repo, ['log', `--format=[%(trailers${options})]`]);
  });

  test('trailer settings', async () => {
    for (const setting of [
      'trailer.key.key=Renamed',
      'trailer.bug.where=end',
      'trailer.separators=:/',
      'core.commentChar=;',
    ]) {
      await expectSameAsGit(repo, ['-c', setting, 'log', '--format=[%(trailers:only)]']);
    }
  });

  test('random templates', async () => {
    const pieces = [
      ...'%s %s %b %B %an %aN %h %H %d %N %ad %e %n %n %% %x41 %x00 %xZ % %z %a %(x) %+b %-b %+s %-N %-e %+z %(trailers)'.split(
        ' ',
      ),
      ...['% s', '% e', ' ', '    ', 'text', '漢', '\n', '\t'],
      ...'%Cred %Creset %C(auto) %C(bold) %C(always,blue) %C(auto,green) %C(reset) %Cnone %C( %+Cred'.split(
        ' ',
      ),
      ...'%<(10) %>(30) %><(21) %>>(8) %<|(25) %>|(40) %><|(33) %>>|(12) %<|(-50) %<(0) %<(-3) %<(x) %<(99999)'.split(
        ' ',
      ),
      ...'%<(9,trunc) %<(8,ltrunc) %<(11,mtrunc) %>(2,trunc) %<(1,mtrunc) %>>(5,ltrunc) %<|(3,trunc)'.split(
        ' ',
      ),
      ...'%w(20) %w(30,2,4) %w(0,3,1) %w() %w(12,,2) %w(1) %w(x) %w(5,9,9) %+w(9)'.split(' '),
    ];
    await sweep(120, (random) =>
      expectSameAsGit(repo, [
        'log',
        `--pretty=${random.pick(['format:', 'tformat:'])}${aroundGitsFaults(some(random, pieces, 8).join(''))}`,
        ...some(random, ['--color', '--graph', '-z', '--abbrev=9', '--no-notes'], 2),
      ]),
    );
  });
});

test('a commit without a message, with a NUL in it, with two authors, or with a date past all counting', async () => {
  const broken = Fixture.init();
  rawHistory(broken, [
    { message: null },
    { message: 'cut\n\nhere\0 and not here\n' },
    { headers: 'author Second <two@example.com> 1 +0000\n' },
    { author: 'Far <far@example.com> 99999999999999999999 +0100' },
  ]);
  for (const format of ['oneline', 'fuller', 'email', '%an %at %ad'])
    await expectSameAsGit(broken, ['log', `--pretty=${format}`]);
});

test('a format is found by the start of its name, or through aliases', async () => {
  const config = [
    'pretty.mine=%h by %an',
    'pretty.again=mine',
    'pretty.sep=format:%s',
    'pretty.brief=onel',
    'pretty.loop=loop',
    'pretty.full=%H',
  ];
  const options = config.flatMap((setting) => ['-c', setting]);
  for (const name of ['mine', 'again', 'sep', 'brief', 'loop', 'full', 'f', 'm', 'r', 'ref', 'nothing', '']) {
    await expectSameAsGit(repo, [...options, 'log', '-3', `--pretty=${name}`]);
  }
  expect((await belay(repo, ['log', '--pretty=onelien'])).stderr).toContain("Did you mean 'oneline'?");
});

test.each([
  'red',
  'bold red ul',
  'normal blue',
  'brightgreen brightblack',
  '#ff8000 17',
  '9 255',
  'nobold no-dim italic',
  'reset green',
  'default default',
  '',
  'red green blue',
  'mauve',
  '256',
])('the colour "%s"', async (color) => {
  await expectSameAsGit(repo, ['log', '-1', '--color', `--format=%C(${color})x`]);
});

test('%(describe) names the nearest tag', async () => {
  //   a---b---c---d---m---n
  //        \         /
  //         e---f---g
  const tagged = build('a-b-c-d main', 'b-e-f-g', 'd-m+g-n main');
  tagged.git('tag', '-a', '-m', '', 'v1', tagged.id('b'));
  tagged.git('tag', '-a', '-m', '', 'v2-side', tagged.id('f'));
  tagged.clock += 60;
  tagged.git('tag', '-a', '-m', '', 'v1-later', tagged.id('b'));
  tagged.git('tag', 'light', tagged.id('d'));
  for (const options of [
    '',
    ':tags',
    ':tags=no',
    ':abbrev=12',
    ':abbrev=0',
    ':match=v1',
    ':tags,exclude=v*',
    ':other',
  ]) {
    await expectSameAsGit(tagged, ['log', `--format=%s %(describe${options})`]);
  }
});

describe('what newer versions of Git print', () => {
  const small = Fixture.init();
  const signature = 'gpgsig -----BEGIN PGP SIGNATURE-----\n \n -----END PGP SIGNATURE-----\n';
  rawHistory(small, [{ author: 'A <a@example.com> 86400 +0000', headers: signature }]);
  small.git('tag', 'v1');
  const shown = async (...args: string[]) => (await belay(small, ['log', ...args])).stdout.toString();

  test('UTC in strict ISO form is Z', async () => {
    expect(await shown('--format=%aI')).toBe('1970-01-02T00:00:00Z\n');
  });

  test('%(decorate) takes its own punctuation', async () => {
    expect(await shown('--format=%(decorate)')).toBe(' (HEAD -> main, tag: v1)\n');
    expect(await shown('--format=%(decorate:prefix=[,suffix=],separator=%x2C,pointer=>,tag=)')).toBe(
      '[HEAD>main,v1]\n',
    );
  });

  test('the arrow and the word "tag" are coloured on their own', async () => {
    const text = (await shown('--color', '--format=%C(auto)%D')).replaceAll('\x1b', '');
    expect(text).toBe('[1;36mHEAD[m[33m -> [m[1;32mmain[m[33m, [m[1;33mtag: [m[1;33mv1[m\n');
  });

  test('a mail has its Subject in rev-list too, and what --grep finds in its body is coloured', async () => {
    const mailed = Fixture.init();
    mailed.commit('a', { message: 'Title\n\nsome body' });
    const print = async (...args: string[]) =>
      (await belay(mailed, [...args, '--pretty=email', 'HEAD'])).stdout.toString();
    expect(await print('rev-list')).toContain('+0000\nSubject: Title\n\nsome body\n');
    expect(await print('log', '--color', '--grep=body')).toContain('\nsome \x1b[1;31mbody\x1b[m\n');
  });
});
