import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hook } from '../safety/ref-storage';
import { belay } from '../support/cli';
import { build, Fixture } from '../support/fixture';
import { seeded } from '../support/seeded';
import { onThisThread } from '../support/service';
import { Log } from '../log/support';
import { randomSession, refsOf } from './session';

const SEEDS = [...Array(Number(process.env.BELAY_JOURNALS ?? 2)).keys()];
const journal = async (repo: Fixture, ...flags: string[]) => {
  const { stdout, stderr } = await belay(repo, ['journal', '--json', ...flags]);
  expect(stderr).toBe('');
  return JSON.parse(stdout.toString());
};
const summaries = async (repo: Fixture) =>
  (await journal(repo)).map(({ kind, summary }) => `${kind}: ${summary}`);
/** Each call opens the repository afresh. */
const call = (repo: Fixture, method: string, input: object) => onThisThread(repo).call(method, input);
const later = (repo: Fixture, ...args: string[]) => ((repo.clock += 60), repo.git(...args));

describe.each(['files', 'reftable'] as const)('on %s', (storage) => {
  test.for(SEEDS)(
    'session %i: each ref is as it was recorded, or is marked uncertain; a restore is undone',
    async (seed) => {
      const session = randomSession(seed, 70, storage);
      const { repo } = session;
      const logged = repo.git('reflog', '--format=%gs');
      const tally = { certain: 0, branches: 0 };
      for (const [at, { time, command, refs }] of session.records.entries()) {
        const past = await journal(repo, `--at=@${time} +0000`);
        // Git keeps nothing at all of a ref that was deleted, unless a HEAD was on it.
        const leftNoTrace = (name: string) =>
          !(name in past.refs) &&
          session.records.slice(at).some((record) => !(name in record.refs)) &&
          !(past.head?.branch === name && logged.includes(`moving from ${name.slice(11)} to`));
        const names = [...new Set([...Object.keys(refs), ...Object.keys(past.refs)])];
        const certain = names.filter((name) => !past.uncertain.includes(name) && !leftNoTrace(name));
        const pick = (values: object) => Object.fromEntries(certain.map((name) => [name, values[name]]));
        expect(pick(past.refs), `after step ${at}: git ${command}`).toEqual(pick(refs));
        tally.certain += certain.filter((name) => name.startsWith('refs/heads/')).length;
        tally.branches += Object.keys(refs).filter((name) => name.startsWith('refs/heads/')).length;
      }
      if (process.env.BELAY_JOURNALS) console.log(JSON.stringify(tally));
      expect(tally.certain / tally.branches).toBeGreaterThan(0.3);

      const first = { refs: refsOf(repo), status: repo.git('status', '--porcelain') };
      const { total } = call(repo, 'journal.entries', { first: 0, count: 0 });
      const restorable = [...Array(total).keys()]
        .map((index) => call(repo, 'journal.entry', { index }).restores)
        .filter((moves) => moves.length > 0);
      let restored = 0;
      for (const moves of restorable.sort((a, b) => b.length - a.length).slice(0, 4)) {
        const { done, failures } = call(repo, 'safety.act', { actions: [{ kind: 'refs', moves }] });
        expect(failures.filter((failure) => !/is in use in/.test(failure))).toEqual([]);
        if (done.length === 0) continue;
        restored++;
        expect(refsOf(repo)).toMatchObject(Object.fromEntries(moves.map(({ ref, to }) => [ref, to])));
        expect(repo.git('status', '--porcelain')).toBe(first.status);
        expect(repo.git('rev-list', '--stdin', ...Object.values(first.refs), '--not', '--all')).toBe('');
        expect(call(repo, 'safety.undo', { receipts: done })).toEqual([]);
        expect({ refs: refsOf(repo), status: repo.git('status', '--porcelain') }).toEqual(first);
      }
      expect(restored).toBeGreaterThan(0);
    },
  );
});

function botchedRebase() {
  const repo = build('a-b main', 'a-one-two-three feature');
  repo.git('branch', 'stacked', repo.id('one'));
  later(repo, 'switch', '-q', 'feature');
  repo.clock += 60;
  repo.gitWith(
    { env: { GIT_SEQUENCE_EDITOR: "sed -i '/ two$/d'" } },
    'rebase',
    '-qi',
    '--update-refs',
    'main',
  );
  return repo;
}

test('operations are told in plain words, and a rebase is one of them', async () => {
  const host = build('a-b main');
  const repo = host.clone();
  repo.clock = 2e9;
  later(repo, 'switch', '-qc', 'feature');
  for (const name of ['one', 'two', 'three']) repo.commit(name);
  later(repo, 'commit', '-q', '--amend', '-m', 'third');
  host.git('commit', '-q', '--amend', '-m', 'b again');
  later(repo, 'fetch', '-q');
  repo.clock += 60;
  repo.gitWith({ env: { GIT_SEQUENCE_EDITOR: "sed -i '/ two$/d'" } }, 'rebase', '-qi', 'origin/main');
  later(repo, 'push', '-q', 'origin', 'feature');
  later(repo, 'reset', '-q', '--hard', 'HEAD~2');
  later(repo, 'push', '-qf', 'origin', 'feature');
  repo.write('a.txt', 'edited');
  later(repo, 'stash', '-qm', 'idea');
  later(repo, 'branch', '-m', 'topic');
  expect(await summaries(repo)).toEqual([
    'rename: Renamed feature to topic',
    'stash: Stashed changes on feature: idea',
    'push: Force-pushed origin/feature',
    'reset: Reset feature back 2 commits',
    'push: Pushed origin/feature',
    'rebase: Rebased feature onto origin/main: 4 commits, 1 dropped, 1 already there',
    'fetch: Fetched: origin/main was force-pushed',
    'amend: Amended on feature: third',
    'commit: Committed on feature: three',
    'commit: Committed on feature: two',
    'commit: Committed on feature: one',
    'branch: Created feature and switched to it',
    expect.stringMatching(/^clone: Cloned from /),
  ]);
  expect((await journal(repo))[8]).toEqual({
    at: new Date((2e9 + 240) * 1000).toISOString(),
    kind: 'commit',
    summary: 'Committed on feature: three',
    moves: [{ ref: 'refs/heads/feature', from: repo.id('two'), to: repo.id('three') }],
  });
});

test("a deleted branch is rebuilt from HEAD's log, and an expired log and a tag are uncertain", async () => {
  const repo = Fixture.init();
  repo.commit('a');
  later(repo, 'switch', '-qc', 'gone');
  repo.commit('b');
  const then = `--at=@${repo.clock} +0000`;
  repo.git('tag', 'v1');
  later(repo, 'switch', '-q', 'main');
  repo.git('branch', '-qD', 'gone');
  repo.commit('c');
  expect(await journal(repo, then)).toMatchObject({
    refs: { 'refs/heads/gone': repo.id('b'), 'refs/heads/main': repo.id('a') },
    uncertain: ['refs/tags/v1'],
  });
  repo.git('reflog', 'delete', 'main@{1}');
  expect((await journal(repo, then)).uncertain).toEqual(['refs/heads/main', 'refs/tags/v1']);
});

test('the graph, the sidebar and filters work in the past, and leave the present as it is', () => {
  const repo = botchedRebase();
  const log = new Log(repo);
  const { index } = call(repo, 'journal.entries', { first: 0, count: 1 }).entries[0];
  const subjects = (line: string, moment?: number) =>
    log
      .page(line, { moment })
      .rows.map(({ subject }) => subject.text)
      .join(' ');
  expect([
    subjects('', index - 1),
    subjects('main..feature t', index - 1),
    subjects('', index),
    subjects(''),
  ]).toEqual(['three two one b a', 'three two', 'three one b a', 'three one b a']);
  const marks = (moment: number) =>
    log
      .call('log.sidebar', { search: '', open: {}, first: 0, count: 9, moment })
      .rows.flatMap(({ kind, ref }) => (kind === 'ref' ? `${ref.shortName} ${ref.past}` : []));
  expect(marks(index)).toEqual(['main known', 'feature moved', 'stacked moved']);
});

test.for(SEEDS)('session %i: a moment has the same graph whichever moment was shown before it', (seed) => {
  const { repo } = randomSession(seed, 40, 'files');
  const { total } = call(repo, 'journal.entries', { first: 0, count: 0 });
  const graphAt = (log: Log, moment: number) => {
    const { rows, branchNames } = log.page('', { moment });
    return { rows, branchNames };
  };
  const stepping = new Log(repo);
  stepping.page('');
  const { below } = seeded(seed);
  const sizes = new Set<number>();
  for (let step = 0, moment = total - 1; step < 40; step++) {
    const fresh = new Log(repo);
    fresh.page('');
    const graph = graphAt(stepping, moment);
    expect(graph).toEqual(graphAt(fresh, moment));
    sizes.add(graph.rows.length);
    moment = step % 5 === 4 ? below(total) : Math.max(0, moment - 1);
  }
  expect(sizes.size).toBeGreaterThan(3);
});

describe('restoring all that a rebase moved', () => {
  const prepare = () => {
    const repo = botchedRebase();
    const { index } = call(repo, 'journal.entries', { first: 0, count: 1 }).entries[0];
    const action = { kind: 'refs', moves: call(repo, 'journal.entry', { index }).restores };
    expect(action.moves).toHaveLength(2);
    return { repo, act: () => call(repo, 'safety.act', { actions: [action] }) };
  };

  test('brings the files back, keeps the new commits on a branch, and is in the journal', async () => {
    const { repo, act } = prepare();
    const rebased = repo.git('rev-parse', 'feature');
    expect(act().failures).toEqual([]);
    expect(repo.lines('rev-parse', 'feature', 'stacked', 'feature-before')).toEqual([
      ...repo.ids('three', 'one'),
      rebased,
    ]);
    expect([fs.existsSync(repo.path('two.txt')), repo.git('status', '--porcelain')]).toEqual([true, '']);
    expect((await summaries(repo))[0]).toBe('restore: Restored feature and stacked');
  });

  test.for([
    [
      'a branch has moved',
      (repo: Fixture) => repo.git('branch', '-f', 'stacked', 'main'),
      /stacked has moved/,
    ],
    ['a ref is locked', (repo: Fixture) => repo.write('.git/refs/heads/stacked.lock', ''), /stacked/],
    ['the index is locked', (repo: Fixture) => repo.write('.git/index.lock', ''), /index\.lock/],
    [
      'a hook refuses',
      (repo: Fixture) => hook(repo, 'reference-transaction', '[ "$1" != prepared ]'),
      /hook/,
    ],
    ['a file is in the way', (repo: Fixture) => repo.write('two.txt', 'mine'), /two\.txt/],
  ] as const)('changes nothing if %s', ([, spoil, reason]) => {
    const { repo, act } = prepare();
    spoil(repo);
    const before = refsOf(repo);
    expect(act()).toMatchObject({ done: [], failures: [expect.stringMatching(reason)] });
    expect(refsOf(repo)).toEqual(before);
  });
});

test('a branch that was renamed while checked out, and later rebased, is gone under its old name', async () => {
  const repo = build('a-b main');
  later(repo, 'switch', '-qc', 'old', 'HEAD~');
  repo.commit('one');
  later(repo, 'branch', '-m', 'old', 'new');
  const renamedAt = repo.clock;
  later(repo, 'rebase', '-q', 'main');
  const { refs } = await journal(repo, `--at=@${renamedAt} +0000`);
  expect(refs).toEqual({ 'refs/heads/main': repo.id('b'), 'refs/heads/new': repo.id('one') });
});
