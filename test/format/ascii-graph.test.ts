import { expect, test } from 'vitest';
import { belay, expectSameAsGit } from '../support/cli';
import { build, Fixture } from '../support/fixture';
import { gitIsAtLeast } from '../support/git-version';
import { rawCommit, setRef } from '../support/raw-commits';
import { type Random, some, sweep } from '../support/sweep';

test('an octopus makes room for its dashes, and the lanes close up after it', async () => {
  const repo = build('a-b main', 'a-c', 'a-d', 'a-e side', 'b-m+c+d main');
  const { stdout } = await belay(repo, ['log', '--graph', '--format=%s', 'main', 'side']);
  expect(stdout.toString().replace(/ +$/gm, '').split('\n')).toEqual([
    '*-.   m',
    '|\\ \\',
    '| | * d',
    '| * | c',
    '| |/',
    '* / b',
    '|/',
    '| * e',
    '|/',
    '* a',
    '',
  ]);
});

/** Replaces the repository's branches with a tangle of merges, octopuses and roots. */
function tangle(repo: Fixture, { below, pick }: Random) {
  const oids: string[] = [];
  const reach = pick([3, 8, 40]);
  for (let number = 0; number < 40; number++) {
    const count = number === 0 ? 0 : pick([0, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 6]);
    const parents = new Set(
      Array.from({ length: count }, () => oids.at(-1 - below(Math.min(reach, number)))!),
    );
    oids.push(
      rawCommit(repo, {
        parents: [...parents],
        message: `${pick(['x', 'y'])}${number}\n${pick(['', '\nbody\n'])}`,
      }),
    );
  }
  for (let branch = 0; branch < 6; branch++)
    setRef(repo, `refs/heads/b${branch}`, oids.at(-1 - below(1 + 5 * branch))!);
}

test('random tangles are drawn as Git draws them', async () => {
  const repo = Fixture.init();
  const formats = [
    '--oneline',
    '--oneline',
    '--format=%s',
    '--pretty=format:%s%n',
    '--pretty=medium',
    '--format=',
    '--pretty=format:%>|(30)%h',
    '--pretty=email',
  ];
  const ranges = [
    ['--all'],
    ['--all'],
    ['b0'],
    ['b0...b3', '--left-right'],
    ['b0', 'b1', '^b5', '--boundary'],
  ];
  const options = [
    '--color',
    '--color',
    '--date-order',
    '--first-parent',
    '--grep=x',
    '--no-merges',
    '--parents',
    '-25',
    '--skip=3',
    '-z',
    '--log-size',
  ];
  await sweep(25, async (random) => {
    tangle(repo, random);
    for (let round = 0; round < 4; round++) {
      await expectSameAsGit(repo, [
        'log',
        '--graph',
        random.pick(formats),
        ...random.pick(ranges),
        ...some(random, options, 3),
      ]);
    }
    const format = some(random, formats, 1).filter((name) => gitIsAtLeast(55) || name !== '--pretty=email');
    await expectSameAsGit(repo, ['rev-list', '--graph', ...format, ...random.pick(ranges)]);
  });
});

test('log.graphColors sets the colours of the lanes', async () => {
  const repo = build('a-b main', 'a-c', 'a-d', 'b-m+c+d main');
  for (const colors of ['blue, bold red ,#102030', 'blue,mauve,red', 'green,']) {
    await expectSameAsGit(repo, [
      '-c',
      `log.graphColors=${colors}`,
      'log',
      '--graph',
      '--color',
      '--format=%s',
    ]);
  }
});
