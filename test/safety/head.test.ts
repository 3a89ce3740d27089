import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findRisksElsewhere } from '../../src-main/safety/head/elsewhere';
import { findLeftBehind } from '../../src-main/safety/head/left-behind';
import { readHeadState, wouldStrand } from '../../src-main/safety/head/state';
import { listMoves } from '../../src-main/safety/reflog/list';
import { build, Fixture, tempDir } from '../support/fixture';
import { openInService } from '../support/service';
import { inHistory, looseFile, stash } from './support';

const head = (repo: Fixture) => inHistory(repo, readHeadState);

describe('HEAD', () => {
  test('is unborn, on a branch, or calmly detached at or below a ref', () => {
    expect(head(Fixture.init())).toMatchObject({
      place: { kind: 'unborn', branch: 'main' },
      detachment: null,
    });
    const repo = build('a-b-c main');
    expect(head(repo)).toMatchObject({ place: { kind: 'branch', branch: 'main' }, detachment: null });
    repo.git('tag', '-m', 'Release', 'v2.0', repo.id('b'));
    repo.git('switch', '-qd', 'v2.0');
    expect(head(repo).detachment).toMatchObject({
      atRisk: null,
      landmark: { kind: 'tag', name: 'v2.0', isExact: true },
    });
    repo.git('switch', '-qd', 'HEAD~');
    expect(head(repo).detachment).toMatchObject({ atRisk: null, landmark: { name: 'main', isExact: false } });
  });

  test('holds commits at risk whatever their dates, and a stash on top of them is no home', () => {
    const repo = build('a-b main');
    repo.commit('skewed', { time: 1000 });
    repo.git('switch', '-qd', repo.id('b'));
    repo.commit('e');
    repo.commit('f');
    stash(repo, 'on top');
    expect(head(repo).detachment).toMatchObject({
      atRiskIds: repo.lines('rev-list', 'HEAD', '--not', '--branches'),
      atRisk: { count: 2, commits: [{ subject: 'f' }, { subject: 'e' }] },
      base: { subject: 'b' },
      left: { branch: 'main' },
    });
    const stranded = (to: Parameters<typeof wouldStrand>[1]) =>
      inHistory(repo, (history) => wouldStrand(history, to))?.count;
    expect(stranded({ kind: 'branch', name: 'main' })).toBe(2);
    expect(stranded({ kind: 'commit', oid: repo.id('e') })).toBe(1);
    expect(stranded({ kind: 'commit', oid: repo.id('f') })).toBeUndefined();
  });

  test('is not called safe when the history cannot be read', () => {
    const repo = build('a-b-c main');
    repo.git('switch', '-qd', repo.id('a'));
    fs.rmSync(looseFile(repo, repo.id('b')));
    expect(head(repo).problems).toEqual([expect.stringContaining(repo.id('b'))]);
  });

  test('names each operation and its step, and raises no alarm in a rebase or bisect', () => {
    const repo = build('a main', 'a-b topic');
    repo.commit('ours', { files: { clash: 'ours' } });
    repo.commit('ours again', { files: { clash: 'again' } });
    repo.git('switch', '-q', 'topic');
    repo.commit('theirs', { files: { clash: 'theirs' } });
    repo.commit('last');
    const stopped = (command: string, ...args: string[]) => {
      expect(repo.run([command, ...args]).status).not.toBe(0);
      const state = head(repo);
      repo.git(command, '--abort');
      expect(state.detachment).toBeNull();
      return state.operation;
    };
    const step = { current: 2, total: 3 };
    expect(stopped('rebase', 'main')).toMatchObject({
      kind: 'rebase',
      branch: 'topic',
      step,
      origin: repo.id('last'),
    });
    expect(stopped('rebase', '--apply', 'main')).toMatchObject({ kind: 'rebase', branch: 'topic', step });
    expect(stopped('merge', 'main')).toMatchObject({ kind: 'merge', commit: repo.id('ours again') });
    repo.git('switch', '-q', 'main');
    expect(stopped('cherry-pick', 'main..topic')).toMatchObject({
      kind: 'cherry-pick',
      commit: repo.id('theirs'),
      step,
    });
    expect(stopped('revert', 'HEAD~')).toMatchObject({ kind: 'revert', commit: repo.id('ours'), step: null });
    repo.git('bisect', 'start', 'topic', repo.id('a'));
    expect(head(repo)).toMatchObject({
      operation: { kind: 'bisect', branch: 'main', step: { current: 1 } },
      detachment: null,
    });
    repo.git('bisect', 'reset');
    expect(head(repo).operation).toBeNull();
  });
});

test('other worktrees and nested submodules are listed where only their HEAD holds commits', () => {
  const [repo, outer, inner] = [build('a main'), build('b main'), build('c main')];
  const submodule = (parent: Fixture, ...args: string[]) =>
    parent.git('-c', 'protocol.file.allow=always', 'submodule', '-q', ...args);
  submodule(outer, 'add', inner.dir, 'inner');
  outer.commit('add inner', { files: {} });
  submodule(repo, 'add', outer.dir, 'lib/outer');
  submodule(repo, 'update', '--init', '--recursive');
  const [linked, outside] = [new Fixture(tempDir()), build('x main', 'x-y HEAD')];
  repo.git('worktree', 'add', '-q', '--detach', linked.dir);
  repo.git('config', '-f', '.gitmodules', 'submodule.crafted.path', outside.dir);
  expect(inHistory(repo, findRisksElsewhere)).toEqual([]);

  linked.commit('in the worktree');
  fs.rmSync(linked.dir, { recursive: true });
  new Fixture(repo.path('lib/outer/inner')).commit('in the submodule');
  expect(inHistory(repo, findRisksElsewhere)).toMatchObject([
    { kind: 'worktree', path: linked.dir, exists: false, chain: { tip: linked.id('in the worktree') } },
    { kind: 'submodule', name: 'lib/outer/inner', chain: { count: 1 } },
  ]);
});

test('a move is news when it leaves work behind, but an amend or a clean rebase is not', () => {
  const repo = build('a-b main', 'a-c-d topic', 'a-e-f HEAD');
  let { holds } = inHistory(repo, (history) => findLeftBehind(history, null));
  const after = (...args: string[]) => {
    repo.clock += 60;
    repo.git(...args);
    const found = inHistory(repo, (history) => findLeftBehind(history, holds));
    holds = found.holds;
    return found.left.map(({ cause, chain }) => `${cause} ${chain.commits.map(({ subject }) => subject)}`);
  };
  expect(after('switch', 'topic')).toEqual(['detached f,e']);
  expect(after('rebase', 'main')).toEqual([]);
  repo.write('d.txt', 'better');
  expect(after('commit', '-a', '--amend', '--no-edit')).toEqual([]);
  expect(after('reset', '--hard', 'HEAD~')).toEqual(['reset d']);
  expect(after('switch', 'main')).toEqual([]);
  expect(after('branch', '-D', 'topic')).toEqual(['deleted-branch c']);
  repo.write('a.txt', 'changed');
  expect(after('stash')).toEqual([]);
  expect(after('stash', 'drop')).toEqual([expect.stringMatching(/^dropped-stash WIP on main/)]);
});

test('the reflog tells each move in plain words, numbered as Git numbers them', () => {
  const repo = Fixture.init();
  repo.commit('a');
  repo.git('switch', '-qc', 'topic');
  repo.commit('b');
  repo.git('commit', '-q', '--amend', '-m', 'b2');
  repo.git('switch', '-q', 'main');
  repo.commit('c');
  repo.git('rebase', '-q', 'main', 'topic');
  repo.git('branch', '-m', 'renamed');
  repo.git('switch', '-q', 'main');
  repo.git('merge', '-q', 'renamed');
  repo.git('reset', '-q', '--hard', repo.id('a'));
  repo.git('switch', '-q', '--detach');
  const moves = inHistory(repo, (history) => listMoves(history, 'HEAD'));
  expect(moves.map(({ description }) => description).reverse()).toEqual([
    'Made the first commit',
    'Switched from main to topic',
    'Committed',
    'Amended the last commit',
    'Switched from topic to main',
    'Committed',
    'Began a rebase onto main',
    'Replayed a commit in a rebase',
    'Finished the rebase of topic',
    'Renamed topic to renamed',
    'Switched from renamed to main',
    'Fast-forwarded to renamed',
    `Reset to ${repo.id('a').slice(0, 7)}`,
    'Detached HEAD at main',
  ]);
  expect(moves.map(({ index, oid }) => `HEAD@{${index}} ${oid}`)).toEqual(
    repo.lines('reflog', '--format=%gD %H'),
  );
  expect(moves.filter(({ isOnNoBranch }) => isOnNoBranch).map(({ subject }) => subject)).toEqual(['b2', 'b']);
});

test('the service streams entries, then its summary, and only then compares patches', async () => {
  const repo = build('a-b main', 'a-c');
  repo.git('cherry-pick', repo.id('c'));
  const client = await openInService(repo);
  const scan = async () => {
    const parts: unknown[] = [];
    await client.call('safety.scan', {}, { onPart: (part) => parts.push(part) });
    return parts;
  };
  expect(await scan()).toMatchObject([
    { type: 'entries', entries: [{ tip: { oid: repo.id('c') } }] },
    { type: 'summary', summary: { commitCount: 1, problems: [] } },
    { type: 'tags' },
    { type: 'files' },
    { type: 'verdicts', verdicts: [[repo.id('c'), { kind: 'landed' }]] },
    { type: 'already-on', tip: repo.id('c'), branch: 'main' },
    { type: 'submodules' },
  ]);
  const actions = ['main', 'saved'].map((name) => ({ kind: 'branch' as const, name, oid: repo.id('c') }));
  const { done, failures } = await client.call('safety.act', { actions });
  expect(failures).toEqual(['A branch named main already exists.']);
  expect((await scan())[0]).toMatchObject({ summary: { commitCount: 0 } });
  expect(await client.call('safety.undo', { receipts: done })).toEqual([]);
  expect(await scan()).toHaveLength(7);
});
