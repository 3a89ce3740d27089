import { describe, expect, test } from 'vitest';
import type { LogRow } from '../../src-shared/contract/log';
import { parseMergeMessage } from '../../src-shared/merge-subject';
import { build, type Fixture } from '../support/fixture';
import { service } from '../changes/ask';
import { Log } from './support';

const rowsOf = (log: Log, line = '', request = {}): LogRow[] => log.page(line, request).rows;

describe('folded merges', () => {
  const history = () => build('a-b', 'a-t1-t2', 't1-n1', 't2-inner+n1-t3', 'b-outer+t3-c main');
  const outline = (log: Log, line: string, openMerges: string[]) =>
    rowsOf(log, line, { openMerges }).map(({ subject, nesting: { depth, fold } }) =>
      [' '.repeat(depth) + subject.text, ...(fold ? [`${fold.matches ?? 'all'} of ${fold.count}`] : [])].join(
        ': ',
      ),
    );

  test('open in place, nested ones too', () => {
    const repo = history();
    const log = new Log(repo);
    expect(outline(log, '', [])).toEqual(['c', 'outer: all of 5', 'b', 'a']);
    expect(outline(log, '', repo.ids('outer', 'inner'))).toEqual([
      'c',
      'outer: all of 5',
      ' t3',
      ' inner: all of 1',
      '  n1',
      ' t2',
      ' t1',
      'b',
      'a',
    ]);
    expect(log.call('log.merges', { ...log.read(''), oid: repo.id('n1') })).toEqual(
      repo.ids('inner', 'outer'),
    );
  });

  test('count the matches inside them, under a filter on messages or on paths', () => {
    const repo = history();
    const log = new Log(repo);
    for (const line of ['message:n1', 'path:n1.txt']) {
      expect(outline(log, line, [])).toEqual(['outer: 1 of 5']);
      expect(outline(log, line, repo.ids('outer', 'inner'))).toEqual([
        'outer: 1 of 5',
        ' inner: 1 of 1',
        '  n1',
      ]);
      expect(log.page(line, { openMerges: [] }).total).toBe(1);
    }
  });

  test('stand for a hidden commit that was the place', () => {
    const repo = history();
    const request = { openMerges: [], anchor: repo.id('n1'), anchorsLoosely: true };
    expect(new Log(repo).page('', request).anchorRow).toBe(1);
  });

  test('name their branch and authors; and a branch that merged main does not fold main away', () => {
    const repo = build('a-b main', 'a-t topic');
    repo.git('switch', '-q', 'topic');
    repo.commit('u', { author: 'Bo <bo@example.com>' });
    repo.commit('v', { author: 'Bo <bo@example.com>' });
    repo.git('switch', '-q', 'main');
    repo.git('merge', '-q', '--no-ff', '-m', 'Merge pull request #7 from bo/topic', 'topic');
    repo.git('switch', '-q', '-c', 'mine', repo.id('a'));
    repo.commit('w');
    repo.git('merge', '-q', 'main');
    const merge = rowsOf(new Log(repo), '', { openMerges: [] }).find(({ nesting }) => nesting!.fold);
    expect(merge!.nesting!.fold).toMatchObject({
      label: '#7 bo/topic',
      count: 3,
      authors: ['Bo', 'Ada Author'],
    });
  });
});

test.each([
  ["Merge branch 'jk/fix' into next", 'jk/fix', null],
  ["Merge remote-tracking branch 'origin/main'", 'origin/main', null],
  ['Merge pull request #12 from zoe/fix', 'zoe/fix', '#12'],
  ["Merge branch 'fix' into 'main'\n\nFix it\n\nSee merge request group/app!34", 'fix', '!34'],
  ['Merged in fix/login (pull request #5)', 'fix/login', '#5'],
  ['Merged PR 881: Fix the login', null, '!881'],
  ["Merge pull request 'Fix it' (#9) from fix into main", 'fix', '#9'],
  ['Bring it all together', null, null],
])('%j merged %s as %s', (message, branch, request) => {
  expect(parseMergeMessage(message)).toEqual({ branch, request });
});

test('a lane is named by its ref, or by the merge of a deleted branch; keys step along it', () => {
  const repo = build('a-b main', 'a-t gone', 'a-u live');
  repo.clock += 60;
  repo.git('merge', '-q', 'gone');
  repo.git('branch', '-qd', 'gone');
  const log = new Log(repo);
  const { rows, branchNames } = log.page('');
  const told = rows.map(({ subject, lanes, isOffHead }) => [
    subject.text,
    branchNames[lanes.branch],
    isOffHead,
  ]);
  expect(told.slice(1)).toEqual([
    ['u', 'live', true],
    ['t', 'gone', false],
    ['b', 'main', false],
    ['a', 'main', false],
  ]);
  const step = (from: string, to: string) =>
    log.call('log.step', { ...log.read(''), oid: repo.id(from), to });
  expect([step('t', 'parent'), step('a', 'child'), step('a', 'parent')]).toEqual([
    ...repo.ids('a', 'b'),
    null,
  ]);
});

test('branches are ahead of their upstreams and behind them as Git counts', () => {
  const repo = build('a-b-c main', 'a-d-e-f topic', 'a-g stale');
  repo.git('branch', '-qu', 'main', 'topic');
  repo.git('branch', '-qu', 'stale', 'main');
  expect(repo.git('for-each-ref', '--format=%(upstream:track)', 'refs/heads/topic')).toBe(
    '[ahead 3, behind 2]',
  );
  repo.git('branch', '-qD', 'stale');
  expect(new Log(repo).call('log.tracking')).toEqual({
    'refs/heads/main': { upstream: 'stale', counts: null },
    'refs/heads/topic': { upstream: 'main', counts: { ahead: 3, behind: 2 } },
  });
});

describe('the default view', () => {
  const stash = (repo: Fixture, file: string, message: string) => {
    repo.write(file, `${message}\n`);
    repo.clock += 60;
    repo.git('stash', '-qu', '-m', message);
  };

  test('has one row for every stash, with the files of `git stash show -u`', () => {
    const repo = build('a main');
    stash(repo, 'a.txt', 'edited');
    stash(repo, 'new/file.txt', 'only new');
    expect(new Log(repo).edges('')).toEqual(['On main: only new: a', 'On main: edited: a', 'a:']);
    const { ask, stream } = service(repo);
    const oid = repo.git('rev-parse', 'stash');
    const { untracked } = ask('commit', { oid }).stash;
    const files = stream('files', { before: [repo.id('a')], after: oid, untracked }).items;
    expect(files.map(({ path }) => path)).toEqual(repo.lines('stash', 'show', '-u', '--name-only'));
  });

  test("leaves tools' refs out until they are named, and `--all` stays Git's", () => {
    const repo = build('a main', 'a-pull', 'a-fetched');
    repo.git('update-ref', 'refs/pull/1/head', repo.id('pull'));
    repo.git('update-ref', 'refs/prefetch/remotes/origin/main', repo.id('fetched'));
    repo.git('update-ref', 'refs/jj/keep/a', repo.id('a'));
    stash(repo, 'new.txt', 'new');
    const log = new Log(repo);
    expect(log.subjects('')).toEqual(['On main: new', 'a']);
    expect(
      rowsOf(log)
        .at(-1)!
        .refs.map(({ name }) => name),
    ).toEqual(['refs/heads/main']);
    expect(log.subjects('main --glob=refs/pull')).toEqual(['pull', 'a']);
    expect(new Set(rowsOf(log, '--all').map(({ oid }) => oid))).toEqual(
      new Set(repo.lines('rev-list', '--all')),
    );
  });

  test('heeds log.excludeDecoration', () => {
    const repo = build('a main ci/one');
    repo.git('tag', 'v1');
    repo.git('config', 'log.excludeDecoration', 'refs/heads/ci');
    expect(rowsOf(new Log(repo))[0]!.refs.map(({ shortName }) => shortName)).toEqual(['main', 'v1']);
  });
});

test('the commits that HEAD lacks are told apart as it moves forward, back and aside', () => {
  const repo = build('a-b main', 'b-c-d topic', 'a-e other');
  const log = new Log(repo);
  for (const name of ['b', 'c', 'd', 'b', 'e', 'a', 'd']) {
    repo.git('switch', '-qd', repo.id(name));
    log.reopen();
    const onHead = log.page('').rows.filter(({ isOffHead }) => !isOffHead);
    expect(onHead.map(({ oid }) => oid)).toEqual(repo.lines('rev-list', 'HEAD'));
  }
});
