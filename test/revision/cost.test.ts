import { expect, test } from 'vitest';
import { runTask } from '../../src-main/base/task';
import { runQuery, startWalk } from '../../src-main/revision/walk';
import { parseQuery } from '../../src-shared/query/parse';
import { open } from '../support/engine';
import { EPOCH, Fixture } from '../support/fixture';
import { NO_CACHE } from '../support/index';

const LENGTH = 3000;

function longHistory() {
  const repo = Fixture.init();
  const commit = (n: number) =>
    `commit refs/heads/main\ncommitter P${n % 3} <p@example.com> ${EPOCH + n} +0000\ndata 0\nM 100644 inline f${n % 2}\ndata ${`${n}`.length}\n${n}\n`;
  repo.gitWith(
    { input: Array.from({ length: LENGTH }, (_, n) => commit(n)).join('') },
    'fast-import',
    '--quiet',
  );
  return repo;
}

const repo = longHistory();
const query = (args: string) => parseQuery(args.split(' ')).query;

test.each([
  '-5',
  '-5 -- f0',
  '-5 --committer=P1',
  'main~5..main',
  'main~5...main',
  `--since=${EPOCH + LENGTH - 5}`,
])('"%s" reads only the top of a long history', (args) => {
  const { commits } = open(repo, repo.dir, NO_CACHE);
  expect(runQuery(commits, query(args), { rewriteParents: true }).list).toHaveLength(5);
  expect(commits.uncached).toBeLessThan(25);
});

test('so does comparing two branches', () => {
  const { commits } = open(repo, repo.dir, NO_CACHE);
  expect(runQuery(commits, query('--cherry-mark main~3...main')).list).toHaveLength(3);
  expect(commits.uncached).toBeLessThan(25);
});

test('with a commit-graph, so does the top of a topological order', () => {
  const graphed = longHistory();
  graphed.git('commit-graph', 'write', '--reachable');
  const { commits } = open(graphed, graphed.dir, NO_CACHE);
  expect(runQuery(commits, query('--topo-order -5')).list).toHaveLength(5);
  expect(commits.uncached).toBeLessThan(25);
});

test.each(['main', '--topo-order', '--grep=nothing'])(
  '"%s" can be cancelled when no object is left to read',
  (args) => {
    const { commits } = open(repo, repo.dir, NO_CACHE);
    runQuery(commits, query(args));
    let asked = 0;
    const task = { isCancelled: () => ++asked > 2, onProgress() {} };
    expect(() => runTask(task, () => runQuery(commits, query(args)))).toThrow('cancelled');
  },
);

test('a commit that is taken back does not count towards the limit', () => {
  const { commits } = open(repo);
  const walk = startWalk(commits, query('-2'));
  walk.next();
  walk.uncount();
  expect([walk.next(), walk.next(), walk.next()].map((commit) => commit >= 0)).toEqual([true, true, false]);
});
