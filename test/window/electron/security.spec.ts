import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { catchLinks } from '../../support/desktop';
import { build } from '../../support/fixture';
import { expect, test } from '../../support/window';

/** Sends what the app's own code never would. */
function call(page: Page, method: string, input: unknown) {
  return page.evaluate(
    (request) =>
      new Promise((resolve) => {
        window.belayHost.listen((json) => {
          const { id, type, failure } = JSON.parse(json);
          if (id === request.id) resolve(failure?.message ?? type);
        });
        window.belayHost.send(request);
      }),
    { type: 'call', id: -Date.now(), method, input },
  );
}

test("Electron's security checklist holds", async ({ launch }) => {
  // This stands for the whole of the outside world.
  let connections = 0;
  const server = http
    .createServer((_request, response) => response.end())
    .on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const outside = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;

  const repo = build('a main');
  const app = await launch(repo);
  const { page } = app;
  const electron = app.electron!;
  const links = await catchLinks(app);
  await expect(page).toHaveTitle(/— Belay/);
  page.removeAllListeners('console'); // The breaches below are meant.

  await test.step('the page is sandboxed and isolated, and is given three functions', async () => {
    expect(
      await electron.evaluate(({ webContents }) =>
        webContents.getAllWebContents()[0].getLastWebPreferences(),
      ),
    ).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webSecurity: true,
      webviewTag: false,
    });
    expect(await page.evaluate(() => Object.keys(window.belayHost).sort())).toEqual([
      'listen',
      'pathOf',
      'send',
    ]);
  });

  await test.step("a custom protocol serves the renderer's files and no others", async () => {
    expect(page.url()).toBe('belay://app/');
    const urls = [
      'app/index.html',
      'app/../../package.json',
      'app/..%2f..%2fassets/icon.png',
      'other/index.html',
    ];
    const statuses = await electron.evaluate(
      ({ net }, names) => Promise.all(names.map(async (name) => (await net.fetch(`belay://${name}`)).status)),
      urls,
    );
    expect(statuses).toEqual([200, 404, 404, 404]);
  });

  await test.step('permissions are denied', async () => {
    const answers = await page.evaluate(async () => [
      await Notification.requestPermission(),
      ...(await Promise.all(
        ['geolocation', 'camera', 'microphone', 'clipboard-read', 'clipboard-write'].map(
          async (name) => (await navigator.permissions.query({ name: name as PermissionName })).state,
        ),
      )),
    ]);
    expect(new Set(answers)).toEqual(new Set(['denied']));
  });

  await test.step('no request leaves, from the page or from its session', async () => {
    const fromPage = await page.evaluate(
      (url) => fetch(url, { mode: 'no-cors' }).then(String, String),
      outside,
    );
    expect(fromPage).toContain('Failed to fetch');
    const fromSession = await electron.evaluate(
      ({ net }, url) => net.fetch(url).then(String, String),
      outside,
    );
    expect(fromSession).toContain('ERR_BLOCKED_BY_CLIENT');
  });

  await test.step('only http and https links are opened outside', async () => {
    for (const url of [`file://${repo.dir}`, 'javascript:1', 'belay://app/', 'mailto:a'])
      expect(await call(page, 'app.openLink', { url })).toContain('only http and https');
    expect(await call(page, 'app.openLink', { url: outside })).toBe('result');
  });

  await test.step('arguments are checked', async () => {
    expect(await call(page, 'app.open', { path: ['x'] })).toContain('Bad arguments');
    expect(await call(page, '__proto__', {})).toContain('no method');
    expect(await call(page, 'app.writeSave', { id: 1, base64: '', isLast: true })).toContain(
      'No file is being saved',
    );
    expect(await call(page, 'settings.saveFilter', { name: 'from our page', filter: '' })).toBe('result');
  });

  await test.step('no window opens, and the page goes nowhere', async () => {
    expect(await page.evaluate((url) => window.open(url), `${outside}window`)).toBeNull();
    const wasPrevented = await electron.evaluate(({ webContents }, url) => {
      const [contents] = webContents.getAllWebContents();
      void contents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
      return new Promise((resolve) =>
        contents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      );
    }, outside);
    expect(wasPrevented).toBe(true);
    expect(electron.windows()).toHaveLength(1);
    expect(await links()).toEqual([outside]);
  });

  await test.step('a foreign page in the window is not listened to', async () => {
    const request = {
      type: 'call',
      id: 1,
      method: 'settings.saveFilter',
      input: { name: 'foreign', filter: '' },
    };
    // The end of the navigation that was just stopped would be taken for this one's.
    await expect
      .poll(() => electron.evaluate(({ webContents }) => webContents.getAllWebContents()[0].isLoading()))
      .toBe(false);
    await electron.evaluate(async ({ webContents }, message) => {
      const [contents] = webContents.getAllWebContents();
      await contents.loadURL('data:text/html,foreign');
      const arrived = new Promise((resolve) => contents.ipc.once('belay:request', resolve));
      await contents.executeJavaScript(`belayHost.send(${JSON.stringify(message)})`);
      await arrived;
    }, request);
    await app.close();
    const { savedFilters } = JSON.parse(
      fs.readFileSync(path.join(repo.env.BELAY_CONFIG_DIR, 'settings.json'), 'utf8'),
    );
    expect(savedFilters).toEqual([{ name: 'from our page', filter: '' }]);
  });

  expect(connections).toBe(0);
  await fetch(outside);
  expect(connections).toBe(1);
  server.close();
});
