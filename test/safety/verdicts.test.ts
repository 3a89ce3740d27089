import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseLine } from '../../src-shared/filter/line';
import { belay } from '../support/cli';
import { build, Fixture } from '../support/fixture';
import { onThisThread } from '../support/service';
import { lines, STORIES } from './stories';
import { lostWork } from './support';

const json = async (repo: Fixture, ...flags: string[]) =>
  JSON.parse((await belay(repo, ['lost', '--json', ...flags])).stdout.toString());
const verdictsOf = (repo: Fixture) =>
  new Map(
    onThisThread(repo)
      .stream('safety.scan', {})
      .parts.flatMap((part) => part.verdicts ?? []),
  );

/** A branch with three commits in the middle of one file, the last of which mends the first. */
function feature() {
  const repo = Fixture.init();
  repo.commit('start', { files: { 'app.js': lines('app', 40) } });
  repo.git('switch', '-qc', 'feature');
  const edit = (name: string, from: string, to: string) =>
    repo.commit(name, {
      files: { 'app.js': fs.readFileSync(repo.path('app.js'), 'utf8').replace(from, to) },
    });
  edit('one', 'line 5\n', 'line 5\nfirst try\n');
  edit('two', 'app line 20\n', '');
  edit('three', 'first try', 'second thoughts');
  repo.git('switch', '-q', 'main');
  return { repo, edit };
}

describe('landed', () => {
  test('a squash is found on a base that has moved, and named', async () => {
    const { repo, edit } = feature();
    edit('other', 'line 30', 'line thirty');
    repo.git('merge', '-q', '--squash', 'feature');
    repo.commit('squash', { files: {} });
    edit('rewritten since', 'second thoughts', 'gone');
    repo.git('branch', '-D', 'feature');
    expect(await lostWork(repo)).toMatchObject([{ verdict: 'landed', alreadyOn: 'main', missing: [] }]);
    expect(verdictsOf(repo).get(repo.id('three'))).toMatchObject({
      how: 'squashed',
      by: [{ oid: repo.id('squash') }],
    });
  });

  test('so is a change within a larger commit, but not the commit that came after the squash', async () => {
    const { repo, edit } = feature();
    repo.git('merge', '-q', '--squash', 'feature');
    edit('larger', 'line 33', 'line 33 too');
    repo.git('switch', '-q', 'feature');
    edit('afterthought', 'line 12', 'line twelve');
    repo.git('switch', '-q', 'main');
    repo.git('branch', '-D', 'feature');
    expect(await lostWork(repo)).toMatchObject([
      { verdict: 'missing', alreadyOn: null, missing: repo.ids('afterthought') },
    ]);
  });

  test.for([
    ['in another place', 'line 25\n', 'line 25\nreturn early\n'],
    ['indented', 'line 5\n', 'line 5\n  return early\n'],
    ['with a space at its end', 'line 5\n', 'line 5\nreturn early \n'],
    ['with another line end', 'line 5\n', 'line 5\nreturn early\r\n'],
  ])('the same line %s is another change', async ([, from, to]) => {
    const repo = Fixture.init();
    const text = lines('app', 40);
    repo.commit('start', { files: { 'app.js': text } });
    repo.git('switch', '-qd');
    repo.commit('lost', { files: { 'app.js': text.replace('line 5\n', 'line 5\nreturn early\n') } });
    repo.git('switch', '-q', 'main');
    repo.git('reflog', 'expire', '--expire=now', '--all');
    repo.commit('alike', { files: { 'app.js': text.replace(from!, to!) } });
    expect(await lostWork(repo)).toMatchObject([{ verdict: 'missing', missing: repo.ids('lost') }]);
  });

  test('a verdict is cached, and changes when a branch gains or loses the copy', async () => {
    const repo = build('a-b main', 'a-c');
    const verdict = async () => (await lostWork(repo)).find(({ tip }) => tip === repo.id('c'))!.verdict;
    const reads = () => {
      const { engine, stream } = onThisThread(repo);
      stream('safety.scan', {});
      return engine.repo.objects.reads;
    };
    expect(reads()).toBeGreaterThan(reads());
    expect(await verdict()).toBe('missing');
    repo.commit('typed again', { files: { 'c.txt': 'c\n' } });
    expect(await verdict()).toBe('landed');
    repo.git('reset', '-q', '--hard', repo.id('b'));
    repo.git('reflog', 'expire', '--expire=now', '--all');
    expect(await verdict()).toBe('missing');
  });
});

describe('superseded', () => {
  const amend = (repo: Fixture, name: string, files: Record<string, string | null>) => {
    for (const [file, text] of Object.entries(files))
      if (text === null) fs.rmSync(repo.path(file));
      else repo.write(file, text);
    repo.clock += 60;
    repo.git('add', '-A');
    repo.git('commit', '-q', '--amend', '-m', name);
    repo.name(name, 'HEAD');
  };

  test('a chain of amends is followed to its end, and only the one that threw work away is missing', async () => {
    const repo = build('a main');
    repo.commit('first', { files: { 'x.js': lines('x'), 'y.js': lines('y') } });
    amend(repo, 'second', { 'x.js': lines('x').replace('line 3', 'line three') });
    amend(repo, 'third', { 'y.js': null });
    amend(repo, 'fourth', { 'z.js': 'more\n' });
    const verdicts = verdictsOf(repo);
    expect(verdicts.get(repo.id('first'))).toMatchObject({
      kind: 'superseded',
      by: { oid: repo.id('fourth') },
    });
    expect(verdicts.get(repo.id('second'))).toMatchObject({
      kind: 'missing',
      replacement: { paths: ['y.js'] },
    });
    expect(verdicts.get(repo.id('third'))).toMatchObject({ kind: 'superseded' });
  });

  test('two lost versions of one commit never excuse each other, even on a clock that stands still', async () => {
    const repo = build('a main');
    repo.commit('first');
    repo.git('commit', '-q', '--amend', '-m', 'second');
    repo.git('commit', '-q', '--amend', '-m', 'first');
    repo.git('reset', '-q', '--hard', 'HEAD~');
    expect((await lostWork(repo)).map(({ verdict }) => verdict).sort()).toEqual(['missing', 'superseded']);
  });

  test('a popped stash is missing until it is committed, and what was only staged in it counts', async () => {
    const repo = build('a main');
    repo.write('a.txt', lines('idea'));
    repo.git('stash', '-q');
    const oid = repo.git('rev-parse', 'stash');
    repo.git('stash', 'pop', '-q');
    expect(verdictsOf(repo).get(oid)).toMatchObject({ kind: 'missing', isInWorkTree: true });
    repo.commit('done', { files: { 'a.txt': lines('idea').replace('line 2', 'line two') } });
    expect(verdictsOf(repo).get(oid)).toMatchObject({ kind: 'superseded' });

    repo.write('staged.txt', lines('only staged'));
    repo.git('add', '-A');
    repo.write('staged.txt', 'short\n');
    const backup = repo.git('stash', 'create');
    repo.commit('short', { files: {} });
    expect(verdictsOf(repo).get(backup)).toMatchObject({ kind: 'missing' });
  });
});

describe('the stories', () => {
  test('a rebase that drops one commit of ten misses that one, and the filter and the search find it', async () => {
    const repo = STORIES.droppedFromRebase();
    const dropped = repo.id('Validate the card number');
    const tip = repo.id('Step 10');
    expect(await lostWork(repo)).toMatchObject([
      { tip, cause: 'rebase', verdict: 'missing', missing: [dropped] },
    ]);
    const { call, stream } = onThisThread(repo);
    const matches = (line: string) =>
      call(
        'safety.matches',
        parseLine(line, { now: new Date(), kindOf: () => null, expand: () => undefined }),
      ).map(({ oid }) => oid);
    expect([
      matches('card'),
      matches('Step'),
      matches('path:"Validate the card number.txt"'),
      matches('path:a.txt'),
    ]).toEqual([[dropped], [], [dropped], []]);
    expect(stream('safety.find', { tips: [tip], files: [], text: 'NUMBER.txt' }).items).toEqual([
      { tip, oid: dropped, path: 'Validate the card number.txt' },
    ]);
  });

  test.for([
    ['forcePushed', { detail: 'force-push', missing: { length: 2 } }],
    ['abortedRebase', { cause: 'rebase', detail: 'rebase-abort', subject: 'meanwhile' }],
    ['indentedAndReset', { cause: 'reset', alreadyOn: null }],
    ['untrackedStash', { cause: 'dropped-stash' }],
    ['prunedRemoteBranch', { cause: 'unknown', detail: 'pruned', branch: 'checkout-v2' }],
  ] as const)('%s is one missing entry', async ([story, expected]) => {
    expect(await lostWork(STORIES[story]())).toMatchObject([{ verdict: 'missing', ...expected }]);
  });

  test('an autostash is not lost, a branch under a dropped stash is an entry, and under a listed one is at risk', async () => {
    expect(await lostWork(STORIES.pausedWithAutostash())).toEqual([]);
    expect(await lostWork(STORIES.deletedUnderStash())).toMatchObject([
      { cause: 'deleted-branch', branch: 'coupons', verdict: 'missing' },
      { cause: 'dropped-stash', verdict: 'missing' },
    ]);
    const { stdout } = await belay(STORIES.deletedUnderStash(false), ['lost']);
    expect(stdout.toString()).toContain(
      "1 commit is at risk, held only by a stash: belay rescue 'stash@{0}^'",
    );
  });

  test.for([[], ['gc', '-q'], ['gc', '-q', '--cruft']])(
    'staged files are those that git fsck finds, after %j',
    async (gc) => {
      const repo = STORIES.stagedAndReset();
      if (gc.length > 0) repo.git(...gc);
      const files = await json(repo, '--files');
      const dangling = repo.lines('fsck', '--no-progress').map((line) => line.replace('dangling blob ', ''));
      expect(files.map(({ oid }) => oid).sort()).toEqual(dangling.sort());
      expect(files.sort((a, b) => a.size - b.size)).toMatchObject([
        { path: 'cart.js', earlierStage: false, modifiedAt: expect.stringMatching(/^\d{4}-.*Z$/) },
        { path: null, size: lines('coupon').length },
      ]);
      expect((await belay(repo, ['lost'])).stdout.toString()).toContain('2 staged files are in no commit');
    },
  );

  test("work that was committed before a file was staged does not pass for the file's own", async () => {
    const text = (...more: string[]) =>
      [...Array.from({ length: 30 }, (_, at) => `line ${at} here`), ...more, ''].join('\n');
    const repo = Fixture.init();
    repo.commit('a', { files: { 'f.txt': text() } });
    repo.git('switch', '-qc', 'topic');
    const work = Array.from({ length: 12 }, (_, at) => `work ${at} done`);
    repo.commit('b', { files: { 'f.txt': text(...work) } });
    repo.write('f.txt', text(...work, 'the one lost line'));
    repo.git('add', '-A');
    repo.git('reset', '-q', '--hard');
    repo.git('switch', '-q', 'main');
    repo.git('merge', '-q', '--squash', 'topic');
    repo.commit('squashed', { files: {} });
    const { stdout } = await belay(repo, ['lost', '--files', '--json']);
    expect(JSON.parse(stdout.toString())).toMatchObject([{ path: 'f.txt', earlierStage: false }]);
  });

  test('a lost tree names a file, and an earlier stage of a commit is marked', async () => {
    const repo = build('a main');
    repo.write('deep/down/named.txt', 'never committed\n');
    repo.git('add', '-A');
    repo.git('write-tree');
    repo.git('reset', '-q', '--hard');
    repo.write('grown.txt', lines('grown'));
    repo.git('add', '-A');
    repo.commit('grown', { files: { 'grown.txt': lines('grown', 15) } });
    expect(await json(repo, '--files')).toMatchObject([
      { path: 'grown.txt', earlierStage: true },
      { path: 'deep/down/named.txt', earlierStage: false },
    ]);
  });

  test('tags and submodules are listed on request, and the table has the missing first', async () => {
    const tagged = STORIES.deletedTag();
    expect(await json(tagged, '--tags')).toEqual([
      { oid: tagged.id('tag'), name: 'v1.0', target: tagged.id('second') },
    ]);
    const outer = STORIES.submoduleUpdated();
    expect(await json(outer)).toEqual([]);
    expect(await json(outer, '--recurse-submodules')).toMatchObject([
      { tip: outer.id('inner'), submodule: 'vendor/lib', verdict: 'missing' },
    ]);

    const repo = build('a-b main', 'a-older', 'a-copied');
    repo.git('cherry-pick', repo.id('copied'));
    const rows = (await belay(repo, ['lost'])).stdout.toString().split('\n');
    expect(rows.slice(1, 3)).toEqual([
      expect.stringMatching(/ missing .*older$/),
      expect.stringMatching(/ landed .*copied$/),
    ]);
  });
});
