import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EngineThread } from '../../src-main/service/threads/engine-thread';
import { build, tempDir } from '../support/fixture';
import { BUNDLE, connect, openInService } from '../support/service';
import { keptFor } from '../../src-main/service/threads/rest';

/** The real worker, with a listener before its own. */
function workerThat(body: string) {
  const file = path.join(tempDir(), 'worker.cjs');
  fs.writeFileSync(
    file,
    `const fs = require('node:fs');
     require('node:worker_threads').parentPort.on('message', (job) => { ${body} });
     require(${JSON.stringify(BUNDLE.workerFile)});`,
  );
  return file;
}

function threadOn(repo, workerFile: string, writes = false) {
  const thread = new EngineThread({ workerFile, env: repo.env }, writes);
  onTestFinished(() => thread.stop());
  return (input = {}, signal = new AbortController().signal) =>
    thread.run(() => ({ path: repo.dir, epoch: 0, method: 'repository.describe', input }), {
      signal,
      onUpdate() {},
    });
}

test('a call whose worker dies is answered by a new one', async () => {
  const repo = build('a main');
  const marker = repo.path('die');
  const client = connect(
    repo.env,
    workerThat(
      `if (fs.existsSync(${JSON.stringify(marker)})) { fs.rmSync(${JSON.stringify(marker)}); process.exit(3); }`,
    ),
  );
  await client.call('app.open', { path: repo.dir });
  fs.writeFileSync(marker, '');
  expect(await client.call('repository.describe', {})).toMatchObject({ path: repo.dir });
  expect(fs.existsSync(marker)).toBe(false);
});

test('a call that kills its worker twice fails plainly, and the next is served', async () => {
  const repo = build('a main');
  const call = threadOn(repo, workerThat('if (job.input.deadly) process.exit(7);'));
  await expect(call({ deadly: true })).rejects.toThrow(
    "Belay's engine stopped (exit code 7). It will start again.",
  );
  expect(await call()).toMatchObject({ path: repo.dir });
});

test('a write is never tried twice', async () => {
  const repo = build('a main');
  const tries = repo.path('tries');
  const call = threadOn(
    repo,
    workerThat(`fs.appendFileSync(${JSON.stringify(tries)}, 'x'); process.exit(1);`),
    true,
  );
  await expect(call()).rejects.toThrow('engine stopped');
  expect(fs.readFileSync(tries, 'utf8')).toBe('x');
});

test('a cancelled call that never stops loses its thread, and does not hold up the next', async () => {
  const repo = build('a main');
  const started = repo.path('started');
  const call = threadOn(
    repo,
    workerThat(`if (job.input.endless) { fs.writeFileSync(${JSON.stringify(started)}, ''); for (;;); }`),
  );
  const cancel = new AbortController();
  const endless = call({ endless: true }, cancel.signal);
  await vi.waitUntil(() => fs.existsSync(started), 60_000);
  cancel.abort();
  await expect(endless).rejects.toMatchObject({ kind: 'cancelled' });
  expect(await call()).toMatchObject({ path: repo.dir });
});

test('the page can ask only for what the contract has, with the arguments that it allows', async () => {
  const client = await openInService(build('a main'));
  for (const method of ['index.paths', 'constructor', '__proto__']) {
    await expect(client.call(method as never, {} as never)).rejects.toThrow(
      `There is no method "${method}".`,
    );
  }
  await expect(client.call('app.open', { path: 7 } as never)).rejects.toThrow('Bad arguments for app.open');
});

test('a repository that is moved is reported gone, another window goes on, and it is seen to come back', async () => {
  const [repo, other] = [build('a main'), build('b main')];
  const [client, otherClient] = [await openInService(repo), await openInService(other)];
  const events: string[] = [];
  client.onEvent(({ type }) => type.startsWith('repository') && events.push(type));
  fs.renameSync(repo.dir, `${repo.dir}-moved`);
  await vi.waitUntil(() => events.includes('repository-gone'), 60_000);
  await expect(client.call('repository.describe', {})).rejects.toMatchObject({ kind: 'not-a-repository' });
  expect(await otherClient.call('repository.describe', {})).toMatchObject({ path: other.dir });

  fs.renameSync(`${repo.dir}-moved`, repo.dir);
  await vi.waitUntil(() => events.at(-1) === 'repository-changed', 60_000);
  expect(await client.call('repository.describe', {})).toMatchObject({ path: repo.dir });
});

test('each kind of change made in a terminal is announced', async () => {
  const repo = build('a-b main');
  const client = await openInService(repo);
  let changes = 0;
  client.onEvent(({ type }) => type === 'repository-changed' && changes++);
  for (const args of [
    ['branch', 'deep/in/folders'],
    ['branch', '-f', 'deep/in/folders', 'HEAD~'],
    ['switch', '-q', '--detach'],
    ['pack-refs', '--all'],
    ['branch', '-D', 'deep/in/folders'],
  ]) {
    const before = changes;
    repo.git(...args);
    await vi.waitFor(() => expect(changes, args.join(' ')).toBeGreaterThan(before), 60_000);
  }
});

test('an idle thread ends after the longest wait that its calls have earned, and the next call starts another', async () => {
  const repo = build('a main');
  const starts = repo.path('starts');
  const workerFile = workerThat(
    `if (!global.isOld) fs.appendFileSync(${JSON.stringify(starts)}, '.'); global.isOld = true;`,
  );
  const thread = new EngineThread({ workerFile, env: repo.env }, false);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => (thread.stop(), void vi.useRealTimers()));
  const startsAfter = async (idleMs: number, method: string) => {
    vi.advanceTimersByTime(idleMs);
    const job = { path: repo.dir, epoch: 0, method: 'repository.describe', input: {} };
    await thread.run(() => job, { signal: new AbortController().signal, onUpdate() {} });
    thread.restAfter(keptFor('trace', method, 1));
    return fs.readFileSync(starts).length;
  };
  expect([
    await startsAfter(0, 'changes.stats'),
    await startsAfter(9000, 'changes.stats'),
    await startsAfter(11_000, 'changes.blame'),
    await startsAfter(60_000, 'changes.stats'),
    await startsAfter(60_000, 'changes.stats'),
    await startsAfter(301_000, 'changes.stats'),
  ]).toEqual([1, 1, 2, 2, 2, 3]);
});
