import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeFetched } from '../../src-renderer/fetch/describe';
import { build, tempDir } from '../support/fixture';
import { openInService } from '../support/service';

async function listen(handle: http.RequestListener) {
  const server = http.createServer(handle);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/repo.git`;
}

function script(text: string) {
  const file = path.join(tempDir(), 'program');
  fs.writeFileSync(file, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  return file;
}

test('a fetch says what arrived, prunes nothing and expires nothing', async () => {
  const origin = build('a-b main', 'a-c topic', 'a-d gone');
  origin.git('switch', '-q', 'main');
  const repo = origin.clone();
  repo.commit('lost');
  repo.git('reset', '-q', '--hard', 'HEAD~');
  repo.git('repack', '-q');
  for (const setting of [
    'fetch.prune true',
    'fetch.unpackLimit 1',
    'gc.autoPackLimit 1',
    'gc.autoDetach false',
    'gc.pruneExpire now',
    'gc.reflogExpireUnreachable now',
  ])
    repo.git('config', ...setting.split(' '));
  origin.commit('e');
  origin.commit('f');
  origin.git('branch', '-f', 'topic', origin.id('d'));
  origin.git('branch', '-m', 'gone', 'fresh');
  origin.git('tag', 'v1');

  const client = await openInService(repo);
  const labels = new Set();
  const { refs, failure } = await client.call(
    'programs.fetch',
    {},
    { onProgress: ({ label }) => labels.add(label) },
  );
  expect(failure).toBeNull();
  expect(describeFetched(refs)).toEqual([
    'Force-pushed: origin/topic.',
    'Updated: origin/main (2 new commits).',
    'New branch: origin/fresh.',
    'New tag: v1.',
  ]);
  expect(labels.size).toBeGreaterThan(0);
  expect(repo.lines('rev-parse', 'origin/main', 'origin/gone', `${repo.id('lost')}^{commit}`)).toEqual([
    origin.id('f'),
    origin.id('d'),
    repo.id('lost'),
  ]);
  expect(await client.call('programs.fetch', {})).toEqual({ kind: 'fetched', refs: [], failure: null });

  origin.commit('g');
  repo.git('remote', 'add', 'broken', path.join(tempDir(), 'none'));
  expect(await client.call('programs.fetch', {})).toMatchObject({
    refs: [{ ref: 'refs/remotes/origin/main' }],
    failure: expect.stringContaining('broken'),
  });
});

test("a password comes from the user's helper, or the fetch fails without asking", async () => {
  const given: unknown[] = [];
  const repo = build('a main');
  repo.git(
    'remote',
    'add',
    'origin',
    await listen((request, response) => {
      given.push(request.headers.authorization);
      response.writeHead(401, { 'WWW-Authenticate': 'Basic realm="test"' }).end();
    }),
  );
  const client = await openInService(repo);
  expect((await client.call('programs.fetch', {})).failure).toContain('terminal prompts disabled');
  repo.git('config', '--global', 'credential.helper', script('echo username=ada; echo password=secret'));
  expect((await client.call('programs.fetch', {})).failure).toContain('Authentication failed');
  expect(given).toContain(`Basic ${btoa('ada:secret')}`);
});

test('SSH has no terminal to ask on', async () => {
  const repo = build('a main');
  repo.git('remote', 'add', 'origin', 'host.invalid:repo');
  repo.git('config', '--global', 'ssh.variant', 'simple');
  repo.git(
    'config',
    '--global',
    'core.sshCommand',
    script(
      'echo "askpass $SSH_ASKPASS_REQUIRE" >&2; (: </dev/tty) 2>/dev/null || echo "no terminal" >&2; exit 1',
    ),
  );
  const { failure } = await (await openInService(repo)).call('programs.fetch', {});
  expect(failure).toContain('askpass force\nno terminal');
});

test('cancelling ends Git and its connection', async () => {
  const control = new AbortController();
  let isClosed = false;
  const repo = build('a main');
  repo.git(
    'remote',
    'add',
    'origin',
    await listen(({ socket }) => {
      socket.on('close', () => (isClosed = true));
      control.abort();
    }),
  );
  const client = await openInService(repo);
  await expect(client.call('programs.fetch', {}, { signal: control.signal })).rejects.toThrow(/cancelled/);
  await expect.poll(() => isClosed, { timeout: 60_000 }).toBe(true);
});

test("the repository's own programs run only once accepted, and a new one is asked about again", async () => {
  const origin = build('a main');
  const repo = origin.clone();
  const ran = path.join(tempDir(), 'ran');
  const program = script(`touch '${ran}'; exec git upload-pack "$@"`);
  repo.git('config', 'remote.origin.uploadpack', program);
  const client = await openInService(repo);
  const asked = await client.call('programs.fetch', {});
  expect([asked, fs.existsSync(ran)]).toEqual([
    { kind: 'untrusted', programs: [`remote.origin.uploadpack = ${program}`] },
    false,
  ]);
  await client.call('settings.setRepositoryState', { fetchPrograms: asked.programs });
  expect([(await client.call('programs.fetch', {})).failure, fs.existsSync(ran)]).toEqual([null, true]);
  repo.write('.git/hooks/reference-transaction', '#!/bin/sh\n');
  expect((await client.call('programs.fetch', {})).programs).toContain(
    repo.path('.git/hooks/reference-transaction'),
  );
});
