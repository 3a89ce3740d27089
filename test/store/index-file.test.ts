import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readIndex } from '../../src-main/store/index-file/read';
import { expectSameAsGit } from '../support/cli';
import { open } from '../support/engine';
import { Fixture } from '../support/fixture';

function staged() {
  const repo = Fixture.init();
  const names = [...Array.from({ length: 200 }, (_, n) => `dir/${n % 3}/file-${n}`), 'other/é', 'top'];
  repo.commit('a', { files: Object.fromEntries(names.map((name) => [name, name])) });
  return repo;
}

const base = staged();

function copy() {
  const repo = Fixture.init();
  fs.cpSync(base.dir, repo.dir, { recursive: true });
  return repo;
}

function expectGitsEntries(fixture: Fixture) {
  const lines = readIndex(open(fixture).repo).entries.map(
    ({ mode, oid, stage, path }) => `${mode.toString(8).padStart(6, '0')} ${oid} ${stage}\t${path}\0`,
  );
  expect(lines.join('')).toBe(fixture.git('ls-files', '--stage', '--sparse', '-z'));
}

test.each([2, 3, 4])('reads version %i, with a path too long for its length field', (version) => {
  const repo = copy();
  repo.git(
    'update-index',
    '--add',
    '--cacheinfo',
    `100755,${repo.git('rev-parse', ':top')},${'long/'.repeat(900)}name`,
  );
  if (version > 2) repo.git('update-index', '--skip-worktree', 'top');
  repo.git('update-index', '--index-version', `${version}`);
  expect(fs.readFileSync(repo.path('.git/index')).readUInt32BE(4)).toBe(version);
  expectGitsEntries(repo);
});

test('reads a split index, with entries replaced, deleted and added', () => {
  const repo = copy();
  repo.git('config', 'splitIndex.maxPercentChange', '100');
  repo.git('update-index', '--split-index');
  repo.git('rm', '-rqf', 'dir/0', 'dir/1');
  for (const file of ['dir/2/file-2', 'top', 'dir/new']) repo.write(file, 'changed');
  repo.git('add', '-A');
  expect(repo.git('rev-parse', '--shared-index-path')).not.toBe('');
  expectGitsEntries(repo);
});

test('reads a sparse index, and finds a file inside a folded folder', async () => {
  const repo = copy();
  repo.git('update-index', '--refresh');
  repo.git('sparse-checkout', 'set', '--sparse-index', 'other');
  expect(readIndex(open(repo).repo).entries.map(({ path }) => path)).toEqual(['dir/', 'other/é', 'top']);
  expectGitsEntries(repo);
  expect(await expectSameAsGit(repo, ['rev-parse', ':dir/1/file-1'])).toMatchObject({ status: 0 });
});

test('no index is an empty one, and a damaged one is named', () => {
  expect(readIndex(open(Fixture.init()).repo).entries).toEqual([]);
  const fixture = copy();
  const { repo } = open(fixture);
  const whole = fs.readFileSync(fixture.path('.git/index'));
  for (const length of [0, 11, 40, 1000, whole.length - 1]) {
    fixture.write('.git/index', whole.subarray(0, length));
    expect(() => readIndex(repo), `${length} bytes`).toThrow(/index is damaged/);
  }
  fixture.write('.git/index', Buffer.concat([Buffer.from('DIRC\0\0\0\x05'), whole.subarray(8)]));
  expect(() => readIndex(repo)).toThrow('version 5');
});
