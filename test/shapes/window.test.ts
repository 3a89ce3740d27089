import { expect, test } from 'vitest';
import type { Client } from '../../src-shared/contract/client';
import type { Fixture } from '../support/fixture';
import { unpackNewerFormats } from '../support/newer-formats';
import { openInService } from '../support/service';
import { rowsFor } from '../support/views';
import { lostByGit, partialClone, SHAPES } from './shapes';

/* What the page is told of each shape, through a real session and its threads. */

async function partsOf(client: Client, method, input) {
  const parts = [];
  await client.call(method, input, { onPart: (part) => parts.push(part) });
  return parts.flat();
}

/** Selects a commit and each of its files, as a user would. Gives the kinds of content that were shown. */
async function inspect(client: Client, oid: string) {
  const { parents, problems } = await client.call('changes.commit', { oid });
  expect(problems).toEqual([]);
  expect(await client.call('changes.relations', { oid })).toMatchObject({ problem: null });
  const files = await partsOf(client, 'changes.files', {
    before: parents.slice(0, 1).map((parent) => parent.oid),
    after: oid,
  });
  const kinds = [];
  for (const { before, after } of files) {
    const input = { before, after, whitespace: 'exact', encoding: null, force: false } as const;
    const { contents } = await client.call('changes.diff', input);
    kinds.push((contents.after ?? contents.before).kind);
  }
  return kinds;
}

async function scan(client: Client) {
  const parts = await partsOf(client, 'safety.scan', {});
  return parts.find(({ type }) => type === 'summary').summary;
}

function placeByGit(repo: Fixture) {
  const succeeds = (...args: string[]) => repo.run(args).status === 0;
  if (!succeeds('symbolic-ref', '-q', 'HEAD')) return 'detached';
  return succeeds('rev-parse', '-q', '--verify', 'HEAD') ? 'branch' : 'unborn';
}

test.each(Object.keys(SHAPES))('%s shows in the history, the details and the safety panel', async (shape) => {
  const repo = SHAPES[shape]!();
  const client = await openInService(repo);
  const expected = repo.lines('rev-list', '--all', '--date-order');
  const { rows, total, notices } = await rowsFor(client, '');
  expect({ ids: rows.map(({ oid }) => oid), total, notices }).toEqual({
    ids: expected,
    total: expected.length,
    notices: [],
  });
  for (const oid of expected) expect(await inspect(client, oid)).not.toContain('unavailable');

  const { place, operation, problems } = await client.call('safety.head', {});
  expect({ place: place.kind, operation: operation?.kind, problems }).toEqual({
    place: placeByGit(repo),
    operation: /^in a (.*)/.exec(shape)?.[1],
    problems: [],
  });
  expect(await scan(client)).toEqual({ commitCount: lostByGit(repo).length, problems: [] });
});

test('reftables, relative worktrees and layered indexes list the commits that Git 2.55 did', async () => {
  const { expected, fixture } = unpackNewerFormats();
  const cases = expected.filter(
    ({ args }) =>
      args.includes('--all') && args.some((arg) => /^--format=%H/.test(arg)) && !args.includes('--'),
  );
  expect(new Set(cases.map(({ repo }) => repo)).size).toBeGreaterThanOrEqual(4);
  for (const { repo, stdout } of cases) {
    const client = await openInService(fixture(repo));
    const { rows } = await rowsFor(client, '--all');
    expect(rows.map(({ oid }) => oid).sort(), repo).toEqual(stdout.match(/^[0-9a-f]{40,}/gm)!.sort());
    expect(await inspect(client, rows[0]!.oid)).not.toContain('unavailable');
    expect(await scan(client)).toMatchObject({ problems: [] });
  }
});

test('a partial clone shows its history, and what it lacks reads "not downloaded"', async () => {
  for (const filter of ['blob:none', 'tree:0'] as const) {
    const { origin, partial } = partialClone(filter);
    const client = await openInService(partial);
    const { rows } = await rowsFor(client, '');
    expect(rows.map(({ oid }) => oid)).toEqual(origin.lines('rev-list', '--all', '--date-order'));
    const shown = inspect(client, origin.id('b'));
    if (filter === 'blob:none') expect(await shown).toEqual(['unavailable']);
    else await expect(shown).rejects.toMatchObject({ kind: 'not-downloaded' });
    expect(await scan(client)).toEqual({ commitCount: 0, problems: [] });
  }
});
