import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect, test, vi } from 'vitest';
import { belay } from '../support/cli';
import { EPOCH, Fixture } from '../support/fixture';
import { seeded } from '../support/seeded';
import { openInService } from '../support/service';
import { idsFor } from '../support/views';

/* BELAY_SOAK_ROUNDS=1000 makes the long run. */
const ROUNDS = Number(process.env.BELAY_SOAK_ROUNDS ?? 16);
const BASE = 240;

/** What Git does in each round, in turn. The branch `work` moves, and `frozen` never does. */
const MOVES = [
  (round: number) => `echo ${round} > work.txt && git add work.txt && git commit -qm "Round ${round}"`,
  () => 'git repack -adq',
  (round: number) => `git rebase -q --onto frozen~${round % 7} work~1 work`,
  () => 'git pack-refs --all',
  (round: number) => `echo ${round} > more.txt && git add more.txt && git commit -qm "More ${round}"`,
  () =>
    'git fetch -q . +work:refs/remotes/origin/work && git repack -dq && git commit-graph write --reachable --split',
  () => 'git reset -q --hard frozen~3',
  () => 'git reflog expire --expire=now --all && git gc -q --prune=now',
];

function history() {
  const repo = Fixture.init();
  const commit = (n: number) => {
    const text = `${'a line that stays\n'.repeat(20)}version ${n}\n`;
    const person = `Person ${n % 5} <p${n % 5}@example.com> ${EPOCH - 10_000 + n} +0000`;
    return `commit refs/heads/frozen\ncommitter ${person}\ndata <<E\nChange ${n}\nE\nM 100644 inline dir${n % 3}/file${n % 4}\ndata ${text.length}\n${text}`;
  };
  repo.gitWith(
    { input: Array.from({ length: BASE }, (_, n) => commit(n)).join('') },
    'fast-import',
    '--quiet',
  );
  repo.git('config', 'gc.auto', '0');
  repo.git('switch', '-qc', 'work', 'frozen');
  return repo;
}

const openFiles = () => fs.readdirSync('/dev/fd').length;

test(
  `${ROUNDS} rounds of queries while Git commits, rebases, fetches, repacks and collects`,
  { timeout: 60_000 + ROUNDS * 10_000 },
  async () => {
    const repo = history();
    const { below } = seeded(1);
    const client = await openInService(repo);
    const frozen = repo.lines('rev-list', 'frozen');
    const patches = repo.git('log', '-p', 'frozen').split(/^(?=commit )/m);
    const filters = ['--author=p3', '--grep=7', '-- dir1', '-- dir2/file3'].map((words) => ({
      line: `frozen ${words}`,
      ids: repo.lines('rev-list', 'frozen', ...words.split(' ')),
    }));
    let queries = 0;

    async function askEverything(workLists: Set<string>) {
      const { line, ids } = filters[below(filters.length)]!;
      const n = below(BASE - 1);
      const [rows, details, patch, work] = await Promise.all([
        idsFor(client, line),
        client
          .call('changes.patch', { before: frozen[n + 1]!, after: frozen[n]! })
          .then(() => client.call('changes.commit', { oid: frozen[n]! })),
        belay(repo, ['log', '-p', '-1', `frozen~${n}`]),
        belay(repo, ['rev-list', 'work']),
      ]);
      expect(rows).toEqual(ids);
      expect(details.oid).toBe(frozen[n]);
      expect(`${patch.stderr}${patch.stdout}\n`).toBe(patches[n]);
      workLists.add(`${work.stderr}${work.stdout}`);
      queries += 5;
    }

    async function atRest() {
      await setTimeout(1500);
      return { files: openFiles(), megabytes: Math.round(process.memoryUsage.rss() / 2 ** 20) };
    }

    let settled = { files: 0, megabytes: 0 };
    let before = `${repo.git('rev-list', 'work')}\n`;
    for (let round = 0; round < ROUNDS; round++) {
      let isRunning = true;
      const command = MOVES[round % MOVES.length]!(round);
      const git = promisify(execFile)('sh', ['-c', command], { cwd: repo.dir, env: repo.env }).finally(
        () => (isRunning = false),
      );
      const workLists = new Set<string>();
      do await askEverything(workLists);
      while (isRunning);
      await git;

      // A moving branch is seen as it was or as it became, and the window then catches up.
      const after = `${repo.git('rev-list', 'work')}\n`;
      expect(
        [...workLists].filter((list) => list !== before && list !== after),
        command,
      ).toEqual([]);
      await vi.waitFor(
        async () => expect(`${(await idsFor(client, 'work')).join('\n')}\n`).toBe(after),
        30_000,
      );
      before = after;
      if (round === Math.floor(ROUNDS / 2)) settled = await atRest();
    }

    await vi.waitFor(async () => expect((await atRest()).files).toBeLessThanOrEqual(settled.files), 30_000);
    const end = await atRest();
    console.log(
      `${queries} queries. Halfway: ${JSON.stringify(settled)}. At the end: ${JSON.stringify(end)}.`,
    );
    expect(end.megabytes - settled.megabytes).toBeLessThan(64);
  },
);
