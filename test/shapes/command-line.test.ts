import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { belay, expectSameAsGit } from '../support/cli';
import { build, Fixture } from '../support/fixture';
import { indexNow } from '../support/index';
import { unpackNewerFormats } from '../support/newer-formats';
import { unprivilegedCopy } from '../support/unprivileged';
import { lostByGit, partialClone, SHAPES } from './shapes';

const COMMANDS = [
  ['log', '--all', '--graph', '--decorate', '--format=fuller'],
  ['log', '--all', '--format=%H %an <%ae> %aN %at %ad %cd %s'],
  ['log', '--all', '--raw', '--stat', '-p', '--cc'],
  ['log', '--all', '--oneline', '-i', '--author=a', '--grep=[a-zë]'],
  ['log', '--all', '--oneline', '--parents', '--', ':/src', ':/turned'],
  ['log', '--oneline', '-g'],
  ['rev-list', '--all', '--reflog', '--objects'],
];

test.each(Object.keys(SHAPES))('%s reads as in Git, with and without the index', async (shape) => {
  const repo = SHAPES[shape]!();
  for (const args of COMMANDS) await expectSameAsGit(repo, args);
  indexNow(repo);
  for (const args of COMMANDS.slice(0, 5)) await expectSameAsGit(repo, args);

  const { stdout, stderr } = await belay(repo, ['lost', '--json']);
  expect(stderr).toBe('');
  const lost = JSON.parse(stdout.toString()).flatMap(({ commits }) => commits);
  expect(lost.sort()).toEqual(lostByGit(repo));
});

test('reftables, relative worktrees and layered indexes give the answers of Git 2.55', async () => {
  const { expected, fixture } = unpackNewerFormats();
  expect(expected.length).toBeGreaterThan(10);
  for (const { repo, args, stdout } of expected) {
    const ours = await belay(fixture(repo), args);
    expect(ours.stdout.toString(), `${repo}: ${args.join(' ')}\n${ours.stderr}`).toBe(stdout);
  }
});

test.each(['blob:none', 'tree:0'] as const)(
  'a %s clone lists its history, and says what is not downloaded',
  async (filter) => {
    const { origin, partial } = partialClone(filter);
    const list = ['log', '--all', '--graph', '--oneline'];
    expect((await belay(partial, list)).stdout.toString()).toBe(origin.run(list).stdout.toString());
    expect(await belay(partial, ['log', '-p'])).toMatchObject({
      status: 128,
      stderr: expect.stringContaining('is not downloaded'),
    });
    indexNow(partial);
    const byPath = await belay(partial, ['log', '--oneline', '--', 'src']);
    if (filter === 'tree:0')
      expect(byPath).toMatchObject({ status: 128, stderr: expect.stringContaining('is not downloaded') });
    else
      expect(byPath.stdout.toString()).toBe(origin.run(['log', '--oneline', '--', 'src']).stdout.toString());
  },
);

test('GIT_DIR and --git-dir name the repository from anywhere', async () => {
  const [repo, elsewhere] = [build('a-b main'), build('x main')];
  await expectSameAsGit(elsewhere, ['log'], { env: { GIT_DIR: repo.path('.git') } });
  const { stdout } = await expectSameAsGit(elsewhere, [`--git-dir=${repo.path('.git')}`, 'rev-list', 'HEAD']);
  expect(stdout.toString()).toContain(repo.id('b'));
});

test('a read-only repository is read, indexed and searched for lost work', () => {
  const repo = build('a-b main', 'a-lost');
  const { dir, belay } = unprivilegedCopy(repo);
  execFileSync('chmod', ['-R', 'a-w', dir]);
  expect(belay('index')).toMatchObject({ status: 0 });
  expect(belay('log', '-p').stdout).toBe(repo.run(['log', '-p']).stdout.toString());
  expect(JSON.parse(belay('lost', '--json').stdout)).toMatchObject([{ tip: repo.id('lost') }]);
});

test('a commit of 50,000 files', async () => {
  const repo = Fixture.init();
  const files = Array.from({ length: 50_000 }, (_, n) => `M 100644 :1 d${n % 100}/f${n}\n`).join('');
  const input = `blob\nmark :1\ndata 2\nx\n\ncommit refs/heads/main\ncommitter A <a@example.com> 1 +0000\ndata 4\nMany\n${files}`;
  repo.gitWith({ input }, 'fast-import', '--quiet');
  await expectSameAsGit(repo, ['log', '--numstat']);
  indexNow(repo);
  await expectSameAsGit(repo, ['log', '--oneline', '--raw', '--', 'd7/f49907']);
});

test('a 500 MB blob', async () => {
  const repo = build('a main');
  repo.write('huge.bin', '');
  fs.truncateSync(repo.path('huge.bin'), 500 * 2 ** 20);
  repo.git('-c', 'core.compression=1', 'add', 'huge.bin');
  repo.git('commit', '-qm', 'Huge');
  await expectSameAsGit(repo, ['log', '--stat', '-p']);
});
