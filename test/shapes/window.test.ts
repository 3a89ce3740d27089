import { expect, test } from 'vitest';
import type { Fixture } from '../support/fixture';
import { unpackNewerFormats } from '../support/newer-formats';
import { onThisThread } from '../support/service';
import { rowsFor } from '../support/views';
import { lostByGit, partialClone, SHAPES } from './shapes';

/* What the page is told of each shape. */

type Service = ReturnType<typeof onThisThread>;

/** Selects a commit and each of its files, as a user would. Gives the kinds of content that were shown. */
function inspect(client: Service, oid: string) {
  const { parents, problems } = client.call('changes.commit', { oid });
  expect(problems).toEqual([]);
  expect(client.call('changes.relations', { oid })).toMatchObject({ problem: null });
  const files = client.stream('changes.files', {
    before: parents.slice(0, 1).map((parent) => parent.oid),
    after: oid,
  }).items;
  const kinds = [];
  for (const { before, after } of files) {
    const input = { before, after, whitespace: 'exact', encoding: null, force: false } as const;
    const { contents } = client.call('changes.diff', input);
    kinds.push((contents.after ?? contents.before).kind);
  }
  return kinds;
}

function scan(client: Service) {
  const parts = client.stream('safety.scan', {}).items;
  return parts.find(({ type }) => type === 'summary').summary;
}

function placeByGit(repo: Fixture) {
  const succeeds = (...args: string[]) => repo.run(args).status === 0;
  if (!succeeds('symbolic-ref', '-q', 'HEAD')) return 'detached';
  return succeeds('rev-parse', '-q', '--verify', 'HEAD') ? 'branch' : 'unborn';
}

test.each(Object.keys(SHAPES))('%s shows in the history, the details and the safety panel', (shape) => {
  const repo = SHAPES[shape]!();
  const client = onThisThread(repo);
  const expected = repo.lines('rev-list', '--date-order', '--exclude=refs/replace/*', '--all');
  const { rows, total, notices } = rowsFor(client, '');
  expect({ ids: rows.map(({ oid }) => oid), total, notices }).toEqual({
    ids: expected,
    total: expected.length,
    notices: [],
  });
  for (const oid of expected) expect(inspect(client, oid)).not.toContain('unavailable');

  const { place, operation, problems } = client.call('safety.head', {});
  expect({ place: place.kind, operation: operation?.kind, problems }).toEqual({
    place: placeByGit(repo),
    operation: /^in a (.*)/.exec(shape)?.[1],
    problems: [],
  });
  expect(scan(client)).toEqual({ commitCount: lostByGit(repo).length, problems: [] });
});

test('reftables, relative worktrees and layered indexes list the commits that Git 2.55 did', () => {
  const { expected, fixture } = unpackNewerFormats();
  const cases = expected.filter(
    ({ args }) =>
      args.includes('--all') && args.some((arg) => /^--format=%H/.test(arg)) && !args.includes('--'),
  );
  expect(new Set(cases.map(({ repo }) => repo)).size).toBeGreaterThanOrEqual(4);
  for (const { repo, stdout } of cases) {
    const client = onThisThread(fixture(repo));
    const { rows } = rowsFor(client, '--all');
    expect(rows.map(({ oid }) => oid).sort(), repo).toEqual(stdout.match(/^[0-9a-f]{40,}/gm)!.sort());
    expect(inspect(client, rows[0]!.oid)).not.toContain('unavailable');
    expect(scan(client)).toMatchObject({ problems: [] });
  }
});

test('a partial clone shows its history, and what it lacks reads "not downloaded"', () => {
  for (const filter of ['blob:none', 'tree:0'] as const) {
    const { origin, partial } = partialClone(filter);
    const client = onThisThread(partial);
    const { rows } = rowsFor(client, '');
    expect(rows.map(({ oid }) => oid)).toEqual(origin.lines('rev-list', '--all', '--date-order'));
    const show = () => inspect(client, origin.id('b'));
    if (filter === 'blob:none') expect(show()).toEqual(['unavailable']);
    else expect(show).toThrow(expect.objectContaining({ kind: 'not-downloaded' }));
    expect(scan(client)).toEqual({ commitCount: 0, problems: [] });
  }
});
