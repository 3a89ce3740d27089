import fs from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../support/engine';
import { build, type Fixture } from '../support/fixture';

const GRAPH = '.git/objects/info/commit-graph';

function history() {
  const repo = build('a-b-c main', 'a-d topic', 'a-e other', 'c-m+d+e main', 'r-s root');
  repo.commit('skewed', { time: 1_000_000_000 });
  repo.commit('late', { time: 5_000_000_000 });
  return repo;
}

/** Expects Git's parents, times and trees, and gives how many objects were read for them. */
function expectLinksAsGit(fixture: Fixture) {
  const { repo, commits } = open(fixture);
  const expected = fixture.lines('-c', 'core.commitGraph=false', 'log', '--all', '--format=%H %T %ct %P');
  const lines = expected.map((line) => {
    const commit = commits.intern(line.split(' ')[0]!);
    const parents = commits.parents(commit);
    for (const parent of parents)
      expect(commits.generation(parent)).toBeLessThanOrEqual(commits.generation(commit));
    return `${commits.oid(commit)} ${commits.tree(commit)} ${commits.time(commit)} ${parents.map((parent) => commits.oid(parent)).join(' ')}`;
  });
  expect(lines).toEqual(expected);
  return repo.objects.reads;
}

test('links read as in Git with a commit-graph that is absent, single, behind the refs, or names pruned commits', () => {
  const repo = history();
  expect(expectLinksAsGit(repo)).toBe(10);
  repo.git('commit-graph', 'write', '--reachable');
  expect(expectLinksAsGit(repo)).toBe(0);
  repo.commit('new');
  expect(expectLinksAsGit(repo)).toBe(1);

  repo.git('branch', '-D', 'root');
  repo.git('reflog', 'expire', '--expire=now', '--all');
  repo.git('prune');
  expect(expectLinksAsGit(repo)).toBe(1);
  expect(open(repo).commits.peel(repo.id('s'))).toBe(-1);
});

test('a split commit-graph is read through all its layers', () => {
  const repo = history();
  for (const name of ['x', 'y', 'z']) {
    repo.commit(name);
    repo.git('commit-graph', 'write', '--reachable', '--split=no-merge');
  }
  expect(fs.readdirSync(repo.path(`${GRAPH}s`))).toHaveLength(4);
  expect(expectLinksAsGit(repo)).toBe(0);
});

test('a damaged commit-graph is passed over', () => {
  const repo = history();
  repo.git('commit-graph', 'write', '--reachable');
  const bytes = fs.readFileSync(repo.path(GRAPH));
  for (const damaged of [bytes.subarray(0, 1200), Buffer.from(bytes).fill(7, 1400, 1404), Buffer.alloc(0)]) {
    fs.rmSync(repo.path(GRAPH));
    repo.write(GRAPH, damaged);
    expect(expectLinksAsGit(repo)).toBe(10);
  }
});
