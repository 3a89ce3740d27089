import { describe, expect, test } from 'vitest';
import { expectGitsAnswers } from '../differential/harness';
import { anyQuery, forInstalledGit } from '../differential/queries';
import { belay, expectSameAsGit } from '../support/cli';
import { build } from '../support/fixture';
import { gitIsAtLeast } from '../support/git-version';
import { unpackNewerFormats } from '../support/newer-formats';
import { some, sweep } from '../support/sweep';

//   a---b---c---m---d   main
//        \     /
//         e---f---g     topic
const repo = build('a-b-c main', 'b-e-f-g topic', 'c-m+f-d main');
repo.commit('h', {
  message: 'Fix the cache\n\nThe cache\tkey was stale.\n',
  author: 'Old Name <old@example.com>',
});
repo.write('.mailmap', 'New Name <new@example.com> <old@example.com>\n');
repo.git('tag', 'light', repo.id('c'));
repo.git('tag', '-a', '-m', 'One', 'v1', repo.id('c'));
repo.git('-c', 'advice.nestedTag=false', 'tag', '-a', '-m', 'Nested', 'nested', 'v1');
repo.git('update-ref', 'refs/remotes/origin/main', repo.id('m'));
repo.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/main');
repo.git('update-ref', 'refs/other/thing', 'v1');
repo.git('update-ref', 'refs/pull/1/head', repo.id('g'));
repo.git('update-ref', '--create-reflog', '-m', 'On main: work', 'refs/stash', repo.id('f'));
repo.git('notes', 'add', '-m', 'Looks good\n\nto me', repo.id('d'));
repo.git('notes', '--ref=review', 'add', '-m', 'Needs a test', repo.id('d'));
repo.git('notes', '--ref=review', 'add', '--allow-empty', '-m', '', repo.id('m'));
repo.env.GIT_TEST_DATE_NOW = String(repo.clock + 5000);

/** Git 2.43 began to colour the arrow and the word "tag" apart from the names, and to leave empty text bare. */
const joinColors = (text: string) =>
  text
    .replace(/\x1b\[m\x1b\[[\d;]*m -> /g, ' -> ')
    .replace(/tag: \x1b\[m\x1b\[[\d;]*m/g, 'tag: ')
    .replace(/\x1b\[[\d;]+m\x1b\[m/g, '');

/** Git 2.39 does not colour what `--grep` finds in the body of a mail. */
const withoutMailHighlights = (args: string[]) =>
  gitIsAtLeast(55) || !args.includes('--pretty=email')
    ? args
    : args.filter((word) => !word.startsWith('--grep='));

const OPTIONS =
  `--oneline --pretty --pretty=oneline --pretty=short --pretty=full --pretty=fuller --pretty=raw --pretty=email
  --pretty=reference --format=%h%d%N --pretty=format:%C(auto)%H%D%S%p --format=%gd|%gD|%gn|%gE|%gs|%ad|%m --format=
  --abbrev-commit --no-abbrev-commit --abbrev --abbrev=10 --abbrev=1 --no-abbrev --date=iso --date=short --relative-date
  --parents --children --graph --graph --no-graph --color --color=always --color=auto --no-color -z --log-size --source
  --decorate --decorate --decorate=full --decorate=no --decorate=auto --no-decorate --clear-decorations
  --decorate-refs=tags --decorate-refs=heads/m* --decorate-refs=HEAD --decorate-refs-exclude=refs/remotes/ --decorate-refs-exclude=HEAD
  --notes --notes=review --notes=* --show-notes --show-notes=review --no-notes --standard-notes --no-standard-notes
  --mailmap --no-mailmap --expand-tabs --no-expand-tabs --show-linear-break --show-linear-break=~~
  --author=Name --author=New --committer=C. --grep=cache --grep=test --grep=good -i --invert-grep
  --reverse --topo-order --left-right --cherry-mark --boundary --simplify-by-decoration -4`.split(/\s+/);
const SETTINGS =
  `format.pretty=oneline format.pretty=reference format.pretty=raw log.date=rfc log.date=local log.abbrevCommit=true
  log.decorate=full log.decorate=true log.decorate=odd log.mailmap=false log.excludeDecoration=tags/v* log.initialDecorationSet=all
  core.abbrev=9 core.abbrev=no notes.displayRef=refs/notes/* core.notesRef=refs/notes/review format.subjectPrefix=RFC
  format.encodeEmailHeaders=false color.ui=always color.diff=always color.diff.commit=blue color.decorate.branch=ul
  color.grep.match=green color.grep.selected=dim`.split(/\s+/);
const RANGES = [
  [],
  [],
  ['main', 'topic'],
  ['main...topic'],
  ['v1..main'],
  ['--branches', '--tags'],
  ['main', '--', 'e.txt', 'c.txt'],
];

async function expectSameButForColorJoins(args: string[]) {
  const [git, ours] = [repo.run(args), await belay(repo, args)];
  expect(joinColors(ours.stdout.toString()), `${args.join(' ')}\n${ours.stderr}`).toBe(
    joinColors(git.stdout.toString()),
  );
  expect(ours.status, args.join(' ')).toBe(git.status);
}

test('random mixes of output options and settings', async () => {
  await sweep(200, (random) => {
    const settings = some(random, SETTINGS, 2).flatMap((setting) => ['-c', setting]);
    // The size would count the colours that differ.
    const options = some(random, OPTIONS, 6).filter(
      (option, _, all) => option !== '--log-size' || !/auto\)/.test(all.join()),
    );
    return expectSameButForColorJoins(
      withoutMailHighlights([...settings, 'log', ...options, ...random.pick(RANGES)]),
    );
  });
});

test('random mixes of the output options of rev-list', async () => {
  const options =
    `--oneline --pretty --pretty=raw --pretty=reference --format=%h%d%N%S --pretty=format:%b --format= --header
    --timestamp --no-commit-header --commit-header --abbrev-commit --abbrev=9 --no-abbrev --parents --children --graph --left-right
    --boundary --cherry-mark --date=short --expand-tabs`
      .split(/\s+/)
      .concat(gitIsAtLeast(55) ? ['--pretty=email'] : []);
  await sweep(60, (random) => {
    const settings = some(random, SETTINGS, 2).flatMap((setting) => ['-c', setting]);
    return expectSameAsGit(repo, [
      ...settings,
      'rev-list',
      ...some(random, options, 4),
      ...random.pick(RANGES.slice(2)),
    ]);
  });
});

test('replaced and grafted commits are decorated as such', async () => {
  const edited = build('a-b-c-d main');
  edited.git('replace', '--graft', edited.id('c'), edited.id('a'));
  edited.write('.git/shallow', `${edited.id('a')}\n`);
  for (const args of [
    ['log', '--decorate'],
    ['--no-replace-objects', 'log', '--decorate'],
    ['log', '--pretty=raw', '--parents'],
  ]) {
    await expectSameAsGit(edited, args);
  }
});

describe('reflog', () => {
  test('random mixes of options', async () => {
    const options = OPTIONS.filter(
      (option) => !/reverse|children|topo|simplify|cherry|boundary|linear|log-size/.test(option),
    );
    const starts = [
      [],
      ['main'],
      ['refs/heads/main'],
      ['HEAD@{2}'],
      ['main@{1.hour.ago}'],
      ['stash'],
      ['main', 'topic'],
    ];
    await sweep(60, (random) => {
      const settings = some(random, SETTINGS, 1).flatMap((setting) => ['-c', setting]);
      const command = random.pick([['reflog'], ['reflog', 'show'], ['log', '-g']]);
      return expectSameButForColorJoins([
        ...settings,
        ...command,
        ...some(random, options, 3),
        ...random.pick(starts),
      ]);
    });
  });

  test('exists and list say which refs have one', async () => {
    for (const ref of ['HEAD', 'refs/heads/main', 'main', 'refs/tags/v1', 'a..b'])
      await expectSameAsGit(repo, ['reflog', 'exists', ref]);
    expect((await belay(repo, ['reflog', 'list'])).stdout.toString()).toMatch(
      /^HEAD\nrefs\/heads\/main\nrefs\/heads\/topic\n.*refs\/stash\n$/s,
    );
  });

  test('it will not expire or delete', async () => {
    const before = repo.git('reflog');
    const { status, stderr } = await belay(repo, ['reflog', 'expire', '--expire=now', '--all']);
    expect([status, stderr]).toEqual([128, expect.stringContaining('never changes a reflog')]);
    expect(repo.git('reflog')).toBe(before);
  });
});

test('repositories in the newest formats print as the newest Git printed them', async () => {
  const { expected, fixture } = unpackNewerFormats();
  const logs = expected.filter(({ args }) => args[0] === 'log');
  expect(logs.length).toBeGreaterThan(20);
  for (const { repo: name, args, stdout } of logs) {
    expect((await belay(fixture(name), args)).stdout.toString(), `${name}: ${args.join(' ')}`).toBe(stdout);
  }
});

test('random histories and queries, in random formats', async () => {
  const formats = [
    '--oneline',
    '--pretty=fuller',
    '--format=%m%h %p%d %S',
    '--pretty=format:%s%n%aN',
    '--pretty=email',
  ];
  const options = [
    '--graph',
    '--graph',
    '--graph',
    '--parents',
    '--decorate',
    '--source',
    '--color --no-decorate',
    '--name-status',
    '--stat -m',
  ];
  await expectGitsAnswers(100, (dice, history) => {
    const chosen = [dice.pick(formats), dice.pick(options), dice.pick(options)].join('\0');
    const args = ['log', ...chosen.split(/\0| (?=-)/), ...anyQuery(dice, history)];
    return { args: forInstalledGit(withoutMailHighlights(args)), normalize: joinColors };
  });
});
