import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { oddHistory } from '../history/odd-history';
import { expectSameAsGit } from '../support/cli';
import { build, type Fixture } from '../support/fixture';
import { cacheFiles, NO_CACHE } from '../support/index';

const QUERY = ['log', '--all', '--format=%H %P', '-i', '--grep=fix', '--', 'dir'];

/** The real command, since it starts threads from dist/. */
function belayIndex({ dir, env }: Fixture, extra = {}) {
  const command = [path.resolve(import.meta.dirname, '../../dist/belay.cjs'), '-C', dir, 'index'];
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, command, { env: { ...env, ...extra } }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

test('belay index writes files that only their owner can read, and mends a damaged or half-written cache', async () => {
  const { repo } = oddHistory(1, 120);
  expect(await belayIndex(repo)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Commits indexed: 120 '),
  });
  const files = cacheFiles(repo);
  const sound = files.map((file) => fs.readFileSync(file));
  expect([...files, path.dirname(files[0]!)].map((file) => fs.statSync(file).mode & 0o777)).toEqual([
    0o600, 0o600, 0o700,
  ]);

  for (const file of files) fs.writeFileSync(file, fs.readFileSync(file).fill(9, 5000, 5004));
  fs.writeFileSync(`${files[0]}.1-0.draft`, 'half');
  fs.utimesSync(`${files[0]}.1-0.draft`, 0, 0);
  expect(await belayIndex(repo)).toMatchObject({ status: 0 });
  expect(cacheFiles(repo).map((file) => fs.readFileSync(file).toString('base64'))).toEqual(
    sound.map((bytes) => bytes.toString('base64')),
  );
  await expectSameAsGit(repo, QUERY);
});

test('two builds at once leave one whole index', async () => {
  const { repo } = oddHistory(2, 120);
  expect(await Promise.all([belayIndex(repo), belayIndex(repo)])).toMatchObject([
    { status: 0 },
    { status: 0 },
  ]);
  expect(cacheFiles(repo)).toHaveLength(2);
  await expectSameAsGit(repo, QUERY);
});

test('where no cache can be written, queries do without and belay index says why', async () => {
  const { repo } = oddHistory(3, 40);
  await expectSameAsGit(repo, QUERY, { env: NO_CACHE });
  expect(await belayIndex(repo, NO_CACHE)).toMatchObject({
    status: 128,
    stderr: expect.stringMatching(/cannot be written.*ENOTDIR/),
  });
});

test('a disk that fills up leaves no part of a file behind', async () => {
  const { repo } = oddHistory(4, 40);
  const fillUp = repo.path('fill-up.cjs');
  fs.writeFileSync(
    fillUp,
    `require('node:fs').appendFileSync = () => { throw Object.assign(new Error('ENOSPC: no space left on device'), { syscall: 'write' }); };`,
  );
  expect(await belayIndex(repo, { NODE_OPTIONS: `--require=${fillUp}` })).toMatchObject({
    status: 128,
    stderr: expect.stringContaining('no space left'),
  });
  expect(cacheFiles(repo)).toEqual([]);
  await expectSameAsGit(repo, QUERY);
});

test('past its size limit, the cache gives up the repository used longest ago', async () => {
  const repos = [build('a main'), build('b main'), build('c main')];
  const sample = build('d main');
  await belayIndex(sample);
  const megabytes = cacheFiles(sample).reduce((sum, file) => sum + fs.statSync(file).size, 0) / 2 ** 20;
  const shared = { BELAY_CACHE_DIR: repos[0]!.env.BELAY_CACHE_DIR!, BELAY_CACHE_MB: `${2.5 * megabytes}` };
  const folders = [];
  for (const repo of repos) folders.push(/ in (.*)\)/.exec((await belayIndex(repo, shared)).stdout)![1]!);
  expect(folders.map((folder) => fs.existsSync(folder))).toEqual([false, true, true]);
  expect(await belayIndex(repos[0]!, { ...shared, BELAY_CACHE_MB: '0.001' })).toMatchObject({
    status: 128,
    stderr: expect.stringContaining('size limit'),
  });
});
