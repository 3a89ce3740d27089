import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { belay } from '../support/cli';
import { build, Fixture, tempDir } from '../support/fixture';
import { unpackNewerFormats } from '../support/newer-formats';
import { deltaEntry, packFiles, wholeEntry, writePack } from '../support/packs';
import { onThisThread } from '../support/service';
import { snapshot } from '../support/files';
import { expectLostAsGitSays, looseFile, lostEntries, lostWork, stash } from './support';

describe('causes', () => {
  test('a commit made on a detached HEAD is at risk, and lost once HEAD moves on', async () => {
    //       e---f   HEAD
    //      /
    // a---b---c   main
    const repo = build('a-b-c main', 'b-e-f HEAD');
    expect(await lostWork(repo)).toEqual([]);
    repo.git('switch', '-q', 'main');
    expect(await lostWork(repo)).toEqual([
      {
        tip: repo.id('f'),
        commits: repo.ids('f', 'e'),
        cause: 'detached',
        subject: 'f',
        branch: null,
        alreadyOn: null,
        detail: null,
        verdict: 'missing',
        missing: repo.ids('f', 'e'),
        expiresAt: expect.stringMatching(/^\d{4}-\d\d-\d\dT/),
      },
    ]);
  });

  test('each loss has its cause and branch, newest first, and a later look at it changes neither', async () => {
    const repo = build('a-b main');
    repo.commit('amended');
    repo.write('more.txt', 'more');
    repo.git('add', '-A');
    repo.git('commit', '-q', '--amend', '-m', 'replacement');
    repo.commit('dropped');
    repo.git('reset', '-q', '--hard', 'HEAD~');
    repo.git('switch', '-qc', 'topic', repo.id('a'));
    repo.commit('rebased');
    repo.git('rebase', '-q', 'main');
    repo.git('switch', '-qc', 'fix/it', 'main');
    repo.commit('deleted');
    repo.git('switch', '-q', 'main');
    repo.git('branch', '-D', 'fix/it');
    repo.write('untracked.txt', 'new');
    stash(repo, 'stashed', '-u');
    repo.git('stash', 'drop', '-q');
    repo.clock += 60;
    const stray = repo.git('commit-tree', '-m', 'stray', '-p', 'main', `${repo.id('a')}^{tree}`);

    const expected = [
      { tip: stray, cause: 'unknown', branch: null },
      { tip: repo.id('stashed'), cause: 'dropped-stash', branch: 'main', commits: { length: 3 } },
      { tip: repo.id('deleted'), cause: 'deleted-branch', branch: 'fix/it', alreadyOn: null },
      { tip: repo.id('rebased'), cause: 'rebase', branch: 'topic', alreadyOn: 'topic' },
      { tip: repo.id('dropped'), cause: 'reset', branch: 'main', alreadyOn: null },
      { tip: repo.id('amended'), cause: 'amend', branch: 'main', alreadyOn: null },
    ];
    expect(await expectLostAsGitSays(repo)).toMatchObject(expected);
    for (const name of ['amended', 'dropped', 'rebased', 'deleted']) repo.git('switch', '-qd', repo.id(name));
    repo.git('switch', '-q', 'main');
    expect(await lostWork(repo)).toMatchObject(expected);
  });

  test('a branch that was made again was deleted, and one that was renamed was not', async () => {
    const repo = build('a main');
    for (const name of ['again', 'renamed']) {
      repo.git('switch', '-qc', name);
      repo.commit(name);
      repo.git('switch', '-q', 'main');
    }
    repo.git('branch', '-D', 'again');
    repo.git('branch', 'again');
    repo.git('branch', '-m', 'renamed', 'new-name');
    repo.git('branch', '-f', 'new-name', 'main');
    expect(await lostWork(repo)).toMatchObject([
      { subject: 'renamed', cause: 'reset', branch: 'new-name' },
      { subject: 'again', cause: 'deleted-branch', branch: 'again' },
    ]);
  });

  test('every listed stash is kept, not only the newest', async () => {
    const repo = build('a main');
    for (const name of ['one', 'two', 'three']) stash(repo, name);
    expect(await lostWork(repo)).toEqual([]);
    repo.git('stash', 'drop', '-q', 'stash@{1}');
    expect(await lostWork(repo)).toMatchObject([{ tip: repo.id('two'), cause: 'dropped-stash' }]);
  });
});

describe('work that is on a branch already', () => {
  const alreadyOn = async (repo: Fixture) =>
    Object.fromEntries((await lostWork(repo)).map((entry) => [entry.subject, entry.alreadyOn]));

  test('is marked only when one branch has every patch, as git cherry says', async () => {
    const repo = build('a-b main', 'a-c-d', 'a-e-f', 'a-g');
    repo.git('cherry-pick', ...repo.ids('c', 'd', 'f'));
    repo.commit('typed again', { files: { 'g.txt': 'g\n' } });
    const byGit = (name: string) => (/^\+/m.test(repo.git('cherry', 'main', repo.id(name))) ? null : 'main');
    expect(await alreadyOn(repo)).toEqual({ d: 'main', f: null, g: 'main' });
    expect(['d', 'f', 'g'].map(byGit)).toEqual(['main', null, 'main']);
  });

  test('is not an empty commit that merely has a patch like any other empty one, nor a revert undone', async () => {
    const repo = build('a-b main');
    repo.commit('revert b', { files: { 'b.txt': null } });
    repo.commit('empty and kept', { files: {} });
    const back = () => repo.git('reset', '-q', '--hard', 'HEAD~');
    repo.commit('b again', { files: { 'b.txt': 'b\n' }, time: repo.clock - 120 });
    back();
    repo.commit('empty and lost', { files: {} });
    back();
    expect(await alreadyOn(repo)).toEqual({ 'b again': null, 'empty and lost': null });
  });

  test('includes a stash that was popped and committed, and a flattened merge that added nothing', async () => {
    const repo = build('a-b main', 'a-c', 'a-d-plain+c', 'c-evil+d');
    repo.git('switch', '-qd', repo.id('c'));
    repo.git('merge', '-q', '--no-ff', '-m', 'clean', repo.id('d'));
    repo.git('switch', '-q', 'main');
    repo.git('cherry-pick', ...repo.ids('c', 'd'));
    stash(repo, 'popped');
    repo.git('stash', 'pop', '-q');
    repo.commit('from the stash', { files: {} });
    expect(await alreadyOn(repo)).toMatchObject({ 'On main: popped': 'main', clean: 'main', evil: null });
  });
});

describe('shapes', () => {
  test('a commit is found loose, packed and in a cruft pack, with no reflog, and finding it writes nothing', async () => {
    const repo = build('a-b main', 'a-c-d');
    repo.git('repack', '-qad');
    repo.git('prune-packed');
    repo.git('reflog', 'expire', '--expire=now', '--all');
    const before = snapshot(repo.dir);
    expect(await expectLostAsGitSays(repo)).toMatchObject([
      { commits: repo.ids('d', 'c'), cause: 'unknown' },
    ]);
    expect(snapshot(repo.dir)).toEqual(before);
    repo.git('gc', '-q', '--cruft');
    expect(packFiles(repo)).toHaveLength(2);
    expect(await expectLostAsGitSays(repo)).toHaveLength(1);
    repo.git('gc', '-q', '--no-cruft');
    expect(await expectLostAsGitSays(repo)).toHaveLength(1);
  });

  test('a commit that is a delta on a later entry of its pack is found', async () => {
    const repo = build('a main');
    const text = (name: string) =>
      `tree ${repo.git('write-tree')}\nauthor A <a> 1 +0000\ncommitter A <a> 1 +0000\n\n${name}`;
    const base = wholeEntry('commit', text('base'));
    const first = deltaEntry('commit', text('first'), base);
    writePack(repo, [first, deltaEntry('commit', text('second'), wholeEntry('commit', text('first'))), base]);
    expect((await lostWork(repo)).map(({ subject }) => subject).sort()).toEqual(['base', 'first', 'second']);
  });

  test('a worktree holds its HEAD even when deleted from disk, until Git prunes it', async () => {
    const repo = build('a main');
    const linked = new Fixture(tempDir());
    repo.git('worktree', 'add', '-q', '--detach', linked.dir);
    linked.commit('left');
    linked.git('switch', '-qd', 'main');
    linked.commit('held');
    expect(await lostWork(repo)).toMatchObject([{ subject: 'left', cause: 'detached' }]);
    expect(await lostWork(repo, linked.dir)).toEqual(await lostWork(repo));
    fs.rmSync(linked.dir, { recursive: true });
    expect(await expectLostAsGitSays(repo)).toHaveLength(1);
    repo.git('worktree', 'prune');
    expect(await expectLostAsGitSays(repo)).toHaveLength(2);
  });

  test('a replace ref neither hides a kept commit nor keeps a lost one', async () => {
    const repo = build('a-b-c main', 'a-d');
    repo.git('replace', '--graft', 'main');
    expect(await expectLostAsGitSays(repo)).toMatchObject([{ commits: repo.ids('d') }]);
  });

  test.each([['--depth=1'], ['--filter=blob:none'], ['--filter=tree:0'], ['--shared']])(
    'a clone made with %s loses only its own commits, and can rescue them',
    async (flag) => {
      const origin = build('a-b-c main', 'a-not_ours');
      origin.git('config', 'uploadpack.allowFilter', 'true');
      const repo = new Fixture(tempDir());
      repo.git('clone', '-q', flag, flag === '--shared' ? origin.dir : `file://${origin.dir}`, '.');
      expect(await lostWork(repo)).toEqual([]);
      repo.commit('mine', { time: origin.clock });
      repo.git('reset', '-q', '--hard', 'HEAD~');
      const { stdout } = await belay(repo, ['lost', '--json']);
      expect(JSON.parse(stdout.toString())).toMatchObject([{ commits: repo.ids('mine'), cause: 'reset' }]);
      expect((await belay(repo, ['rescue', repo.id('mine'), 'mine'])).status).toBe(0);
      expect(await lostWork(repo)).toEqual([]);
    },
  );

  test('an empty repository has lost nothing', async () => {
    expect((await belay(Fixture.init(), ['lost'])).stdout.toString()).toBe('No commits are lost.\n');
  });

  test('in a reftable, the lost commits are the same whichever worktree asks', async () => {
    const { fixture } = unpackNewerFormats();
    for (const name of ['reftable', 'reftable-sha256']) {
      const found = await lostWork(fixture(name));
      expect(found).toMatchObject([
        { subject: 'left behind', cause: 'detached' },
        { commits: { length: 5 } },
      ]);
      expect(await lostWork(fixture(`${name}-worktree`))).toEqual(found);
    }
  });
});

describe('faults', () => {
  const garble = (file: string) => {
    fs.chmodSync(file, 0o644);
    fs.writeFileSync(file, 'garbage');
  };

  test.each<[string, (repo: Fixture) => string]>([
    ['a lost commit', (repo) => (garble(looseFile(repo, repo.id('d'))), repo.id('d'))],
    ['a commit on a branch', (repo) => (garble(looseFile(repo, repo.id('b'))), repo.id('b'))],
    ['a missing commit on a branch', (repo) => (fs.rmSync(looseFile(repo, repo.id('b'))), repo.id('b'))],
    ['a ref', (repo) => (repo.write('.git/refs/heads/bad', 'garbage\n'), 'refs/heads/bad')],
    ['a reflog line', (repo) => (fs.appendFileSync(repo.path('.git/logs/HEAD'), 'garbage\n'), 'logs/HEAD')],
    [
      'a pack',
      (repo) => {
        const file = writePack(repo, [wholeEntry('blob', 'x')]);
        garble(file);
        return file;
      },
    ],
  ])('damage to %s is named, the rest is listed, and no total is given', async (_, damage) => {
    const repo = build('a-b-c main', 'a-d', 'a-e');
    const name = damage(repo);
    const { stdout, stderr, status } = await belay(repo, ['lost']);
    expect(status).toBe(1);
    expect(stderr).toContain(name);
    expect(stdout.toString()).toContain(repo.id('e').slice(0, 7));
    expect(stdout.toString()).not.toMatch(/(is|are) lost/);
  });

  test('a chain whose older commits were pruned is cut short, though the commit-graph remembers them', () => {
    const repo = build('a main', 'a-b-c gone');
    repo.git('commit-graph', 'write', '--reachable');
    repo.git('branch', '-D', 'gone');
    fs.rmSync(looseFile(repo, repo.id('b')));
    expect(lostEntries(repo)).toMatchObject([{ tip: { subject: 'c' }, count: 1, isCutShort: true }]);
  });
});

test('the table has a row for each entry, and no control character of a subject', async () => {
  const repo = build('a main');
  repo.commit('b', { message: 'Red \x1b[31malert' });
  repo.git('reset', '-q', '--hard', 'HEAD~');
  repo.git('switch', '-qd');
  repo.commit('c');
  fs.utimesSync(looseFile(repo, repo.id('b')), repo.clock, repo.clock);
  const { stdout } = await belay(repo, ['lost'], { env: { GIT_TEST_DATE_NOW: String(repo.clock) } });
  expect(stdout.toString().split('\n')).toEqual([
    'TIP      VERDICT  COMMITS  CAUSE  BRANCH  ALREADY ON  GC MAY DELETE        SUBJECT',
    `${repo.id('b').slice(0, 7)}  missing  1        reset  main    -           2023-12-14 (reflog)  Red ?[31malert`,
    '',
    '1 commit is missing. To keep an entry: belay rescue <tip> <branch>',
    '1 commit is at risk, held only by the detached HEAD: belay rescue HEAD <branch>',
    '',
  ]);
});

test('a search finds the tips above a match, but none through a kept commit', () => {
  const repo = build('kept main', 'kept-Needle-b', 'Needle-c', 'kept-d');
  const search = (text: string) =>
    onThisThread(repo).call('safety.search', { tips: repo.ids('b', 'c', 'd'), text });
  expect(search('needle')).toEqual(repo.ids('b', 'c'));
  expect(search(repo.id('d').slice(0, 8))).toEqual(repo.ids('d'));
  expect(search('ADA')).toHaveLength(3);
  expect(search('kept')).toEqual([]);
});
