import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { tempDir } from '../support/fixture';
import { LONG, sample } from './sample';
import { belay, expectAnswer, mountFixtures, onWindows, profileFolder } from './wine';

test.beforeAll(mountFixtures);

const FILE = 'src/Déjà vu.txt';

test('a repository is found by a drive letter, either slash and any case', async () => {
  const repo = sample();
  const folder = onWindows(repo.dir);
  const log = ['log', '--stat', '--decorate'];
  for (const spelling of [
    folder,
    `${folder}\\`,
    folder.replaceAll('\\', '/'),
    folder.toLowerCase(),
    `\\\\?\\${folder}`,
    `${folder}\\src`,
  ])
    await expectAnswer(repo, ['-C', spelling, ...log], log, { cwd: tempDir() });
  await expectAnswer(repo, [`--git-dir=${folder}\\.git`, ...log], log, { cwd: tempDir() });
  const { stdout } = await belay(['rev-parse', '--show-toplevel', '--show-prefix', '--absolute-git-dir'], {
    cwd: repo.path('src'),
  });
  const top = folder.replaceAll('\\', '/');
  expect(stdout).toBe(`${top}\nsrc/\n${top}/.git\n`);
});

test('paths may have backslashes, spaces and accents, and be absolute or long', async () => {
  const repo = sample();
  const absolute = onWindows(repo.path(FILE));
  const lowerRoot = `${onWindows(repo.dir).toLowerCase()}\\${FILE}`;
  for (const typed of [FILE, FILE.replace('/', '\\'), `.\\${FILE}`, absolute, lowerRoot]) {
    await expectAnswer(repo, ['log', '-p', '--', typed], ['log', '-p', '--', FILE]);
    await expectAnswer(repo, ['blame', typed], ['blame', FILE]);
  }
  await expectAnswer(repo, ['log', '--follow', 'src\\Déjà vu.txt'], ['log', '--follow', FILE]);
  await expectAnswer(repo, ['log', '-L1,2:src\\Déjà vu.txt', '-s'], ['log', `-L1,2:${FILE}`, '-s']);
  await expectAnswer(repo, ['log', '--', '..\\README.md'], ['log', '--', '../README.md'], {
    cwd: repo.path('src'),
  });
  await expectAnswer(repo, ['log', '--', 'src\\*.txt'], ['log', '--', 'src/*.txt']);
  await expectAnswer(repo, ['log', '--author=Zoë']);
  repo.write(LONG, 'deeper\n');
  await expectAnswer(repo, ['diff', '--', LONG.replaceAll('/', '\\')], ['diff', '--', LONG]);
});

test('a checkout with CRLF has no changes but the real ones', async () => {
  const repo = sample();
  repo.git('config', 'core.autocrlf', 'true');
  repo.git('config', 'core.fileMode', 'false');
  repo.commit('script', { files: { 'run.sh': 'true\n' } });
  repo.git('update-index', '--chmod=+x', 'run.sh');
  repo.git('commit', '-qm', 'executable');
  repo.write('README.md', 'read\r\n');
  repo.write('run.sh', 'true\r\n');
  repo.write(FILE, 'one\r\ntwo again\r\n');
  repo.write('.mailmap', 'Zoë U. <zoe@example.org>\r\n');
  repo.write('.git/config', fs.readFileSync(repo.path('.git/config'), 'utf8').replaceAll('\n', '\r\n'));
  await expectAnswer(repo, ['diff']);
  await expectAnswer(repo, ['diff', '--stat', 'HEAD~3']);
  await expectAnswer(repo, ['log', '--format=%aN']);
  await expectAnswer(repo, ['blame', '-s', FILE]);
});

test('a linked worktree, alternates and includes may name their folders by drive', async () => {
  const repo = sample();
  const slashes = (file: string) => onWindows(file).replaceAll('\\', '/');
  const [linked, shared] = [path.join(tempDir(), 'other tree'), repo.clone('--shared')];
  repo.git('worktree', 'add', '-q', '--detach', linked, 'HEAD~');
  const [all, second] = [repo.git('log', '--oneline'), repo.git('log', '--oneline', 'HEAD~')];
  fs.writeFileSync(path.join(linked, '.git'), `gitdir: ${slashes(repo.path('.git/worktrees/other-tree'))}\n`);
  shared.write('.git/objects/info/alternates', `${slashes(repo.path('.git/objects'))}\n`);
  expect((await belay(['log', '--oneline'], { cwd: linked })).stdout).toBe(`${second}\n`);
  expect((await belay(['log', '--oneline'], { cwd: shared.dir })).stdout).toBe(`${all}\n`);

  const home = tempDir();
  fs.writeFileSync(path.join(home, 'work'), '[format]\r\n\tpretty = format:%s!\r\n');
  fs.writeFileSync(
    path.join(home, '.gitconfig'),
    `[includeIf "gitdir/i:${slashes(path.dirname(repo.dir)).toLowerCase().replace(/ .*/, '*')}/"]\r\n\tpath = ${slashes(path.join(home, 'work'))}\r\n`,
  );
  const env = { GIT_CONFIG_GLOBAL: onWindows(path.join(home, '.gitconfig')) };
  expect((await belay(['log', '-1'], { cwd: repo.dir, env })).stdout).toBe('third!');
});

test("the index goes to the user's local folder, and answers from there", async () => {
  const repo = sample();
  const cache = profileFolder('AppData/Local/Belay');
  fs.rmSync(cache, { recursive: true, force: true });
  expect(await belay(['index', '--changes'], { cwd: repo.dir })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/C:\\users\\.*\\AppData\\Local\\Belay\\Cache\\index\\/),
  });
  expect(fs.readdirSync(cache, { recursive: true }).map((file) => path.extname(file))).toEqual(
    expect.arrayContaining(['.commits', '.paths', '.changes']),
  );
  for (const query of ['--grep=parser', '--author=Zoë', '-Stwo', 'src'])
    await expectAnswer(repo, ['log', query]);
});

test('a lost commit is found and rescued, and Git accepts the result', async () => {
  const repo = sample();
  const run = (...args: string[]) => belay(args, { cwd: repo.dir });
  expect((await run('lost')).stdout).toContain(repo.id('lost').slice(0, 7));
  for (const name of ['MAIN', 'aux', 'a"b', 'dots./x']) {
    const { status, stderr } = await run('rescue', repo.id('lost'), name);
    expect
      .soft([status !== 0, stderr], name)
      .toEqual([true, expect.not.stringMatching(/EINVAL|ENOENT|\n +at /)]);
  }
  expect(await run('rescue', repo.id('lost'), 'sauvé/work')).toMatchObject({ status: 0, stderr: '' });
  expect(repo.lines('for-each-ref', '--format=%(refname) %(subject)')).toEqual([
    'refs/heads/main third',
    'refs/heads/sauvé/work lost',
  ]);
  expect(repo.lines('reflog', 'sauvé/work')).toHaveLength(1);
  expect(repo.run(['fsck', '--strict'])).toMatchObject({ status: 0, stderr: '' });
  expect((await run('lost')).stdout).not.toContain(repo.id('lost').slice(0, 7));
});
