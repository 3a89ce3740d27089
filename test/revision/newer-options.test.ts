import fs from 'node:fs';
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { belay } from '../support/cli';
import { expectGit255, sketch } from './sketch';

/* Options that Git 2.39 lacks, with answers recorded from Git 2.55. */

const tangle = () =>
  sketch({
    A: ['', { f: 'one\n' }],
    B: ['A'],
    C: ['A'],
    D: ['A'],
    E: ['A'],
    F: ['BC'],
    G: ['D'],
    H: ['FE'],
  });

test('--max-count-oldest keeps the end of the list', () =>
  expectGit255(tangle(), [
    ['rev-list --max-count-oldest=2 H', 'B, A'],
    ['rev-list --max-count-oldest=3 --reverse H', 'A, B, C'],
    ['rev-list --max-count-oldest=1 --merges H', 'F'],
    ['rev-list --max-count-oldest=9 G', 'G, D, A'],
    ['rev-list --max-count-oldest=0 G', ''],
  ]));

test('each of the oldest entries of a reflog keeps its own selector', async () => {
  const repo = tangle();
  for (const name of 'ABC') repo.git('switch', '-q', name);
  const all = repo.lines('log', '-g', '--format=%gd %gs');
  const { stdout } = await belay(repo, ['log', '-g', '--format=%gd %gs', '--max-count-oldest=2']);
  expect(stdout.toString().trim().split('\n')).toEqual(all.slice(-2));
});

test('--maximal-only keeps the commits that no other leads to, whatever the clocks say', async () => {
  await expectGit255(tangle(), [
    ['rev-list --maximal-only B D F G H', 'H, G'],
    ['log --format=%H --maximal-only B C G ^D', 'G, C, B'],
  ]);
  await expectGit255(sketch({ A: ['', {}, 9], B: ['A', {}, 1], C: ['B', {}, 2] }), [
    ['rev-list --maximal-only A C', 'C'],
  ]);
});

test('--graph-lane-limit cuts the lanes beyond it', () =>
  expectGit255(tangle(), [
    [
      'log --graph --format=%H --date-order --graph-lane-limit=2 G H',
      '*   H, |\\, | | * G, * | ~ F, |\\ \\~, | | * E, | | ~ D, | | ~, | * ~ C, | |/, * / B, |/, * A',
    ],
  ]));

test('rev-list -z ends each id and each fact about it with a NUL', async () => {
  const repo = tangle();
  const [tree, blob] = repo.lines('rev-parse', 'A^{tree}', 'A:f');
  await expectGit255(repo, [
    ['rev-list -z --boundary D..G', 'G\0D\0boundary=yes\0'],
    ['rev-list -z --objects A', `A\0${tree}\0${blob}\0path=f\0`],
  ]);
});

test.each([
  ['--max-count-oldest=1 -2', '--max-count'],
  ['--skip=1 --max-count-oldest=1', '--skip'],
  ['--maximal-only --boundary', '--boundary'],
  ['--graph-lane-limit=2', '--graph'],
  ['-z --left-right', '--left-right'],
])('rev-list %s is refused', async (options, culprit) => {
  const { status, stderr } = await belay(tangle(), ['rev-list', ...options.split(' '), 'H']);
  expect(status).not.toBe(0);
  expect(stderr.toString()).toContain(culprit);
});

test('-L goes with searches, filters and other forms of diff', () => {
  const repo = sketch({
    A: ['', { f: 'one\ntwo\nthree\n' }],
    B: ['A', { f: 'one\ntwo more\nthree\n' }],
    C: ['B', { f: 'one\ntwo  more\nthree\n' }],
    D: ['C', { f: 'one\ntwo  more\nthree more\n' }],
  });
  const header = 'diff --git a/f b/f, index 4cb29ea..23d9ee2 100644, --- a/f, +++ b/f, @@ -2,1 +2,1 @@';
  return expectGit255(repo, [
    ['log --format=%H -L2,2:f -s -Smore', 'B'],
    ['log --format=%H -L2,2:f -s -Gmore', 'C, B'],
    ['log --format=%H -L2,2:f -s --diff-filter=A', 'A'],
    ['log --format=%H -L2,2:f --name-status', 'C, , M\tf, B, , M\tf, A, , A\tf'],
    ['log --format=%H -L2,2:f --word-diff -1 B', `B, , ${header}, two {+more+}`],
    ['log --format=%H -L2,2:f -w -2', `C, , B, , ${header}, -two, +two more`],
  ]);
});

test.each(['log -p --stat', 'diff A G', 'show H'])(
  '%s --output writes what would be printed',
  async (command) => {
    const repo = tangle();
    repo.git('switch', '-q', 'G');
    repo.commit('change', { files: { f: 'two\n' } });
    const args = command.split(' ');
    const { stdout, status } = await belay(repo, [...args, '--output=out.txt']);
    expect([status, stdout.length]).toEqual([0, 0]);
    expect(fs.readFileSync(repo.path('out.txt'), 'utf8')).toBe(repo.run(args).stdout.toString());
    const failed = await belay(repo, [...args, '--output=no/such/folder']);
    expect(failed.stderr.toString()).toContain('no/such/folder');
  },
);

test.runIf(process.platform === 'linux')(
  '--grep is read in the output encoding, where the system keeps the bytes of an argument',
  () => {
    const repo = tangle();
    repo.commit('déjà vu');
    const run = (program: string) =>
      spawnSync(
        'sh',
        ['-c', `${program} log --format=%H --encoding=ISO-8859-1 --grep="$(printf 'd\\351j')"`],
        {
          cwd: repo.dir,
          env: { ...repo.env, LC_ALL: 'C' },
          encoding: 'utf8',
        },
      ).stdout;
    expect(run('git')).toBe(`${repo.lines('rev-parse', 'HEAD')[0]}\n`);
    expect(run(`"${process.execPath}" "${fs.realpathSync('dist/belay.cjs')}"`)).toBe(run('git'));
  },
);
