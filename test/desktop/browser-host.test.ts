import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { type Server, startServer } from '../../src-main/hosts/browser/server';
import { Client } from '../../src-shared/contract/client';
import { build, cleanEnv, tempDir } from '../support/fixture';
import { BUNDLE } from '../support/service';

/* Every request goes to the server that is started here. Foreign names appear only in headers. */

const folder = tempDir();
const bundle = { ...BUNDLE, rendererFolder: path.join(folder, 'renderer') };
const start = (env = cleanEnv(), port = 0) => startServer({ bundle, env, port, target: null });
let server: Server;
let url: URL;

beforeAll(async () => {
  fs.mkdirSync(bundle.rendererFolder);
  fs.writeFileSync(path.join(bundle.rendererFolder, 'index.html'), 'the page');
  fs.writeFileSync(path.join(folder, 'outside.js'), 'not for the page');
  server = await start();
  url = new URL(server.url);
});
afterAll(() => server.close());

function ask(target: string, headers: Record<string, string> = {}) {
  return new Promise<http.IncomingMessage>((resolve, reject) => {
    http
      .get({ host: '127.0.0.1', port: url.port, path: target, headers, agent: false })
      .on('response', (response) => resolve(response.resume()))
      .on('upgrade', (response, socket) => (socket.destroy(), resolve(response)))
      .on('error', reject);
  });
}

const UPGRADE = {
  Connection: 'Upgrade',
  Upgrade: 'websocket',
  'Sec-WebSocket-Version': '13',
  'Sec-WebSocket-Key': Buffer.alloc(16).toString('base64'),
};

/** The status of the page, and of the socket. */
async function statuses(prefix: string, headers: Record<string, string> = {}) {
  const all = { Origin: url.origin, ...headers };
  return [
    (await ask(prefix, all)).statusCode,
    (await ask(`${prefix}socket`, { ...UPGRADE, ...all })).statusCode,
  ];
}

async function clientOf({ url: address }: Server) {
  const socket = new WebSocket(`${address.replace('http', 'ws')}socket`, { origin: new URL(address).origin });
  await once(socket, 'open');
  const client = new Client({
    send: (request) => socket.send(JSON.stringify(request)),
    listen: (receive) => void socket.on('message', (data) => receive(JSON.parse(String(data)))),
  });
  return { client, socket };
}

test('the right token gets the page and the socket, on loopback, also through a tunnel on another port', async () => {
  expect(url.hostname).toBe('127.0.0.1');
  expect(await statuses(url.pathname)).toEqual([200, 101]);
  expect(await statuses(url.pathname, { Host: 'localhost:9', Origin: 'http://localhost:9' })).toEqual([
    200, 101,
  ]);
  const { headers } = await ask(url.pathname);
  expect(headers['content-security-policy']).toContain(`connect-src ws://${url.host};`);
  expect(headers['referrer-policy']).toBe('no-referrer');
});

test('a missing or wrong token is refused', async () => {
  const token = url.pathname.slice(1, -1);
  const other = await start();
  await other.close();
  for (const prefix of [
    '/',
    '//',
    `/${token.slice(1)}/`,
    `/${token}0/`,
    `/x/${token}/`,
    new URL(other.url).pathname,
  ])
    expect(await statuses(prefix), prefix).toEqual([403, 403]);
});

test('a foreign Origin is refused, even with the token', async () => {
  for (const Origin of ['http://foreign.test', 'null', 'http://127.0.0.1:9', `${url.origin}.foreign.test`])
    expect(await statuses(url.pathname, { Origin }), Origin).toEqual([403, 403]);
  expect((await ask(`${url.pathname}socket`, UPGRADE)).statusCode).toBe(403);
});

test('a foreign Host is refused, even with the token and a matching Origin', async () => {
  for (const Host of [`foreign.test:${url.port}`, '127.0.0.1.foreign.test', 'localhost.foreign.test'])
    expect(await statuses(url.pathname, { Host, Origin: `http://${Host}` }), Host).toEqual([403, 403]);
});

test("no request leaves the renderer's folder", async () => {
  for (const name of ['../outside.js', '%2e%2e/outside.js', '..%2foutside.js', '..\\outside.js'])
    expect((await ask(url.pathname + name)).statusCode, name).toBe(404);
});

test('the address that a browser is started with works once', async () => {
  const { pathname } = new URL(server.oneTimeUrl);
  expect((await ask(pathname, { Host: 'foreign.test' })).statusCode).toBe(403);
  expect((await ask(pathname)).headers.location).toBe(url.pathname);
  expect((await ask(pathname)).statusCode).toBe(403);
});

test("bad messages get an error, the desktop's abilities are not offered, and the server goes on", async () => {
  const { client, socket } = await clientOf(server);
  await expect(client.call('app.open', { path: 7 } as never)).rejects.toThrow(/Bad arguments/);
  await expect(client.call('constructor' as never, {} as never)).rejects.toThrow(/no method/);
  await expect(client.call('app.beginSave', { name: 'x' })).rejects.toThrow(/Only the desktop app/);
  socket.send('{');
  expect((await once(socket, 'close'))[0]).toBe(1007);
  expect((await (await clientOf(server)).client.call('app.start', {})).host).toBe('browser');
});

test("one tab hears of another's settings", async () => {
  const [one, two] = [await clientOf(server), await clientOf(server)];
  const heard = new Promise((resolve) => two.client.onEvent(resolve));
  await one.client.call('settings.setPreferences', { theme: 'dark' });
  expect(await heard).toMatchObject({
    type: 'settings-changed',
    settings: { preferences: { theme: 'dark' } },
  });
});

test('GIT_DIR at launch does not stand in for a repository that is opened later', async () => {
  const [first, later] = [build('a main'), build('b main')];
  const own = await start({ ...first.env, GIT_DIR: first.path('.git') });
  const { gitDir } = await (await clientOf(own)).client.call('app.open', { path: later.dir });
  await own.close();
  expect(gitDir).toBe(later.path('.git'));
});

test('a port in use is named', async () => {
  await expect(start(cleanEnv(), Number(url.port))).rejects.toThrow(`Port ${url.port} is in use`);
});
