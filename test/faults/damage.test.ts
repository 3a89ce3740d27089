import fs from 'node:fs';
import { expect, test } from 'vitest';
import { belay } from '../support/cli';
import { build, EPOCH, type Fixture } from '../support/fixture';
import { indexNow } from '../support/index';
import { type Entry, packFiles, wholeEntry, writePack } from '../support/packs';
import { openInService } from '../support/service';
import { rowsFor } from '../support/views';

const loose = (repo: Fixture, oid: string) => repo.path('.git/objects', oid.slice(0, 2), oid.slice(2));

function overwrite(file: string, change: (bytes: Buffer) => Buffer) {
  const bytes = change(fs.readFileSync(file));
  fs.rmSync(file);
  fs.writeFileSync(file, bytes);
}

test.each<[string, (file: string) => void]>([
  ['cut short', (file) => overwrite(file, (bytes) => bytes.subarray(0, 40))],
  ['corrupt', (file) => overwrite(file, (bytes) => bytes.fill(0x55, 50, 60))],
  ['empty', (file) => overwrite(file, () => Buffer.alloc(0))],
  ['missing', (file) => fs.rmSync(file)],
])(
  'with a commit that is %s, the rest shows, a notice names it, and nothing is counted',
  async (_, damage) => {
    // a---B---c---d   main      (B is damaged)
    //  \
    //   e   topic
    const repo = build('a-b-c-d main', 'a-e topic');
    damage(loose(repo, repo.id('b')));
    for (const isIndexed of [false, true]) {
      if (isIndexed) indexNow(repo);
      for (const args of [['log', '--all'], ['rev-list', '--count', '--all'], ['lost']]) {
        const { status, stderr } = await belay(repo, args);
        expect(stderr).toContain(repo.id('b'));
        expect(status).not.toBe(0);
      }
      const page = await rowsFor(await openInService(repo), '');
      expect(page.rows.map(({ oid }) => oid)).toEqual(repo.ids('e', 'd', 'c', 'a'));
      expect(page).toMatchObject({ total: null, notices: [expect.stringContaining(repo.id('b'))] });
    }
  },
);

test('with a pack that is cut short, what is loose shows, and a notice names the pack', async () => {
  const repo = build('a-b main');
  repo.git('repack', '-adq');
  repo.commit('c');
  const [pack] = packFiles(repo) as [string];
  overwrite(pack, (bytes) => bytes.subarray(0, 40));
  expect(await belay(repo, ['log'])).toMatchObject({ status: 128, stderr: expect.stringContaining(pack) });
  const page = await rowsFor(await openInService(repo), '');
  expect(page.rows.map(({ oid }) => oid)).toEqual(repo.ids('c'));
  expect(page).toMatchObject({ total: null, notices: [expect.stringContaining(pack)] });
});

test('with a damaged reflog line, the other lines show, and the file is named', async () => {
  const repo = build('a-b-c main');
  const log = repo.path('.git/logs/HEAD');
  overwrite(log, (bytes) => bytes.fill('?', bytes.indexOf('\n') + 5, bytes.indexOf('\n') + 9));
  const { stdout, stderr, status } = await belay(repo, ['reflog']);
  expect(stdout.toString()).toBe(repo.run(['reflog']).stdout.toString());
  expect(stderr).toContain(`Line 2 of ${log}`);
  expect(status).not.toBe(0);
  const client = await openInService(repo);
  expect(await rowsFor(client, '-g')).toMatchObject({
    total: null,
    notices: [`Line 2 of ${log} is damaged.`],
  });
  const listing = await client.call('safety.reflog', { ref: 'HEAD' });
  expect(JSON.stringify(listing)).toContain(`Line 2 of ${log}`);
});

/** A commit on main whose tree is `depth` folders deep, with `width` names for each. */
function nest(repo: Fixture, depth: number, width: number) {
  const entries: Entry[] = [wholeEntry('blob', 'x')];
  for (let level = 0; level < depth; level++) {
    const id = Buffer.from(entries.at(-1)!.oid, 'hex');
    const names = Array.from({ length: width }, (_, n) => [
      Buffer.from(`${level === 0 ? '100644' : '40000'} ${n}\0`),
      id,
    ]);
    entries.push(wholeEntry('tree', Buffer.concat(names.flat())));
  }
  const person = `A <a@example.com> ${EPOCH + 999} +0000`;
  entries.push(
    wholeEntry(
      'commit',
      `tree ${entries.at(-1)!.oid}\nparent ${repo.id('a')}\nauthor ${person}\ncommitter ${person}\n\nNested\n`,
    ),
  );
  writePack(repo, entries);
  repo.write('.git/refs/heads/main', `${entries.at(-1)!.oid}\n`);
  return entries.at(-1)!.oid;
}

test('a tree 10,000 deep is refused by the name of its limit', async () => {
  const repo = build('a main');
  const oid = nest(repo, 10_000, 1);
  indexNow(repo);
  for (const args of [
    ['show'],
    ['log', '--', '*.c'],
    ['rev-list', '--objects', 'HEAD'],
    ['diff', 'HEAD~', 'HEAD'],
  ]) {
    expect(await belay(repo, args), args.join(' ')).toMatchObject({
      status: 128,
      stderr: expect.stringContaining('limit on folder depth'),
    });
  }
  const client = await openInService(repo);
  await expect(client.call('changes.files', { before: [repo.id('a')], after: oid })).rejects.toMatchObject({
    kind: 'limit',
  });
});

test('twelve trees that stand for a trillion files are refused by the name of a limit', async () => {
  const repo = build('a main');
  const oid = nest(repo, 12, 10);
  indexNow(repo);
  for (const args of [
    ['show', '--raw'],
    ['log', '--', '*.c'],
    ['log', '-Sx'],
    ['log', '--cherry-mark', '--stat'],
  ]) {
    expect(await belay(repo, args), args.join(' ')).toMatchObject({
      status: 128,
      stderr: expect.stringContaining('limit on paths in a tree'),
    });
  }
  const client = await openInService(repo);
  await expect(client.call('changes.files', { before: [repo.id('a')], after: oid })).rejects.toMatchObject({
    kind: 'limit',
  });
});

test('a pattern that would backtrack for ever is answered, or refused by the name of its limit', async () => {
  const repo = build('a main');
  repo.commit('long', { message: `${'a'.repeat(5000)}!` });
  expect(await belay(repo, ['log', '-E', '--grep=^(a+)+$', '--format=%s'])).toMatchObject({
    status: 0,
    stdout: Buffer.from('a\n'),
  });
  expect(await belay(repo, ['log', '-P', '--grep=^(a+)+\\1$'])).toMatchObject({
    status: 128,
    stderr: expect.stringContaining('limit'),
  });
});
