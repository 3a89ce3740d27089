import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { type Uncommitted, UNCOMMITTED_KINDS } from '../../src-shared/contract/changes';
import { expectSameAsGit } from '../support/cli';
import { build, type Fixture, tempDir } from '../support/fixture';
import { gitIsAtLeast } from '../support/git-version';
import { service } from './ask';
import { randomWorkTree } from './random-work-tree';

const SEEDS = [...Array(Number(process.env.BELAY_WORK_TREES ?? 25)).keys()];
/** Git 2.39 rates two files as less alike if their last line has no newline. */
const renames = gitIsAtLeast(55) ? [] : ['-M100%'];
const LETTERS = { added: 'A', deleted: 'D', modified: 'M', 'type-changed': 'T' };

/** A rename is told as its two halves: which files are alike is the diff's concern. */
function byBelay(repo: Fixture, worktree = '') {
  const found: Uncommitted = service(repo).ask('uncommitted', { worktree });
  return UNCOMMITTED_KINDS.flatMap((kind) =>
    found[kind].flatMap(({ status, path, before }) =>
      kind === 'conflicted' || kind === 'untracked'
        ? `${kind} ${path}`
        : status === 'renamed'
          ? [`${kind} A ${path}`, `${kind} D ${before[0]!.path}`]
          : `${kind} ${LETTERS[status]} ${path}`,
    ),
  ).sort();
}

function byGit(repo: Fixture, cwd = repo.dir) {
  const lines = repo.gitWith(
    { cwd },
    '--no-optional-locks',
    'status',
    '--porcelain',
    '-z',
    '-uall',
    '--no-renames',
  );
  const unmerged = repo.gitWith({ cwd }, 'ls-files', '-uz');
  return lines
    .split('\0')
    .filter(Boolean)
    .flatMap((line) => {
      const path = line.slice(3);
      if (line.startsWith('??')) return `untracked ${path}`;
      if (unmerged.includes(`\t${path}\0`)) return `conflicted ${path}`;
      return ['staged', 'unstaged'].flatMap((kind, at) =>
        line[at] === ' ' ? [] : `${kind} ${line[at]} ${path}`,
      );
    })
    .sort();
}

test.each(SEEDS)(
  "work tree %i: the uncommitted changes and their diffs are Git's, and the index is untouched",
  async (seed) => {
    const repo = randomWorkTree(seed);
    const index = () => fs.existsSync(repo.path('.git/index')) && fs.readFileSync(repo.path('.git/index'));
    const before = index();
    const found = byBelay(repo);
    expect(index()).toEqual(before);
    expect(found).toEqual(byGit(repo));

    const hasConflict = found.some((line) => line.startsWith('conflicted'));
    for (const sides of hasConflict ? [['HEAD']] : [[], ['--cached'], ['HEAD']])
      for (const format of [['--name-status'], ['--stat', '--summary'], ['-p']])
        await expectSameAsGit(repo, ['diff', ...renames, ...format, ...sides, '--'], {
          env: { GIT_OPTIONAL_LOCKS: '0' },
        });
  },
);

test('a file under a filter is judged by its size and time, or by its LFS hash, and the filter is not run', () => {
  const repo = build('a main');
  const ran = repo.path('.git/ran');
  const sha = (text: string) => createHash('sha256').update(text).digest('hex');
  const pointer = (text: string) =>
    `version https://git-lfs.github.com/spec/v1\noid sha256:${sha(text)}\nsize ${text.length}\n`;
  repo.commit('pointers', { files: { 'same.bin': pointer('one'), 'edited.bin': pointer('two') } });
  repo.git('config', 'filter.up.clean', `touch '${ran}'; tr a-z A-Z`);
  repo.commit('filtered', {
    files: { '.gitattributes': '*.up filter=up\n', 'same.up': 'x\n', 'edited.up': 'y\n' },
  });
  repo.git('config', 'filter.lfs.clean', `touch '${ran}'`);
  repo.write('.git/info/attributes', '*.bin filter=lfs\n');
  fs.rmSync(ran);
  repo.write('same.bin', 'one');
  repo.write('edited.bin', 'TWO');
  repo.write('edited.up', 'longer\n');
  expect(byBelay(repo)).toEqual(['unstaged M edited.bin', 'unstaged M edited.up']);
  expect(fs.existsSync(ran)).toBe(false);
});

test('another worktree is read on request, and a file on disk has its diff', () => {
  const repo = build('a main');
  const other = tempDir();
  repo.git('worktree', 'add', '-q', '--detach', other);
  fs.writeFileSync(`${other}/a.txt`, 'a\nmore\n');
  const worktree = `worktrees/${other.split('/').at(-1)}/`;
  expect(byBelay(repo)).toEqual([]);
  expect(byBelay(repo, worktree)).toEqual(byGit(repo, other));
  const { ask, diff } = service(repo);
  const [{ before, after }] = ask('uncommitted', { worktree }).unstaged;
  expect(diff({ before, after })).toMatchObject({ before: ['a'], after: ['a', 'more'] });
});

test('no file outside the work tree is read, by a link or by a path', () => {
  const repo = build('a main');
  const outside = tempDir();
  fs.writeFileSync(`${outside}/secret`, 'secret\n');
  fs.symlinkSync(outside, repo.path('link'));
  const { diff } = service(repo);
  for (const path of ['link/secret', `../${outside.split('/').at(-1)}/secret`, '.git/config']) {
    const after = { path, mode: 0o100644, oid: '1'.repeat(40), worktree: '' };
    expect(diff({ before: [null], after })).toMatchObject({
      after: [],
      contents: { after: { kind: 'unavailable' } },
    });
  }
});

test('the content of an LFS pointer is shown once it has been downloaded', () => {
  const repo = build('a main');
  const sha = createHash('sha256').update('real text\n').digest('hex');
  repo.commit('b', {
    files: { big: `version https://git-lfs.github.com/spec/v1\noid sha256:${sha}\nsize 10\n` },
  });
  const shown = () => {
    const { files, diff } = service(repo);
    const [{ before, after }] = files([repo.id('a')], repo.id('b'));
    return diff({ before, after });
  };
  expect(shown().contents.after).toMatchObject({ kind: 'lfs', size: 10 });
  repo.write(`.git/lfs/objects/${sha.slice(0, 2)}/${sha.slice(2, 4)}/${sha}`, 'real text\n');
  expect(shown().after).toEqual(['real text']);
});
