import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import type { ElectronApplication, Page } from '@playwright/test';
import { printShortcut } from '../../../src-shared/shortcut';
import { runFromPalette } from '../../support/desktop';
import { build, cleanEnv, type Fixture, tempDir } from '../../support/fixture';
import { BELAY, displayEnv, expect, test } from '../../support/window';

const titleOf = (repo: Fixture) => `${path.basename(repo.dir)} — Belay`;
const titles = (electron: ElectronApplication) =>
  electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()
      .sort((a, b) => a.id - b.id)
      .map((window) => window.getTitle()),
  );
const shownCommits = (page: Page) =>
  page.locator('[role=row][data-oid]').evaluateAll((rows) => rows.map((row) => row.getAttribute('data-oid')));

function shortcutTo(repo: Fixture, filter: string) {
  const file = path.join(tempDir(), 'view.belay');
  fs.writeFileSync(file, printShortcut({ path: repo.dir, filter }));
  return file;
}

/** As from the file manager: the page gets a real file, with its path. */
async function drop(page: Page, file: string) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [file], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
}

test('each repository has one window, however it is opened', async ({ launch }) => {
  const [one, two] = [build('a-b-c main'), build('x-y main')];
  one.write('src/file', '');
  const { page, electron } = await launch(null, { env: one.env });
  const belay = (cwd: string, ...args: string[]) =>
    promisify(execFile)(process.execPath, [BELAY, 'open', '--wait', ...args], {
      cwd,
      env: { ...one.env, ...displayEnv() },
    });

  await test.step('a dropped folder that is no repository gets a plain message, and one that is opens', async () => {
    await expect(page.getByRole('button', { name: 'Open repository…' })).toBeVisible();
    await drop(page, tempDir());
    await expect(page.getByRole('alert')).toContainText('is not a Git repository');
    await drop(page, one.dir);
    await expect.poll(() => shownCommits(page)).toEqual(one.ids('c', 'b', 'a'));
  });

  await test.step('a second launch, from a subfolder, filters the window that has the repository', async () => {
    await belay(one.path('src'), '.', '--grep=b');
    await expect.poll(() => shownCommits(page)).toEqual(one.ids('b'));
    expect(await titles(electron!)).toEqual([titleOf(one)]);
  });

  await test.step('a shortcut to another repository gets a window of its own', async () => {
    const [second] = await Promise.all([
      electron!.waitForEvent('window'),
      belay(one.dir, shortcutTo(two, '--grep=x')),
    ]);
    await expect.poll(() => shownCommits(second)).toEqual(two.ids('x'));

    await drop(second, shortcutTo(one, '--grep=a'));
    await expect.poll(() => shownCommits(page)).toEqual(one.ids('a'));
    expect(await titles(electron!)).toEqual([titleOf(one), titleOf(two)]);
  });

  await test.step("a Mac's open-file event does the same", async () => {
    await electron!.evaluate(
      ({ app }, file) => app.emit('open-file', { preventDefault() {} }, file),
      shortcutTo(one, '--grep=c'),
    );
    await expect.poll(() => shownCommits(page)).toEqual(one.ids('c'));
  });

  await test.step('a new window gives way to the one that has the recent repository', async () => {
    const [welcome] = await Promise.all([
      electron!.waitForEvent('window'),
      page.keyboard.press('ControlOrMeta+Shift+N'),
    ]);
    await expect(welcome.getByRole('option')).toHaveCount(2);
    // The window closes under the key, so its answer may never come.
    void welcome
      .getByRole('listbox')
      .press('Enter')
      .catch(() => {});
    await expect.poll(() => titles(electron!)).toEqual([titleOf(one), titleOf(two)]);
  });
});

test('the native menu runs commands, and bounds and zoom come back on the next start', async ({ launch }) => {
  const env = cleanEnv();
  const first = await launch(null, { env });
  const zoomOf = (electron: ElectronApplication) =>
    electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getZoomFactor());
  await first.electron!.evaluate(({ Menu }) => {
    const { buildFromTemplate } = Menu;
    // The bar is built last, after its submenus. A window does not give its menu back.
    Menu.buildFromTemplate = (template) => (globalThis.bar = buildFromTemplate(template));
  });
  await first.page.getByRole('button', { name: 'Open repository…' }).click({ trial: true });
  await runFromPalette(first.page, 'Theme: dark');
  await expect
    .poll(() => first.electron!.evaluate(() => globalThis.bar?.getMenuItemById('theme.dark')?.checked))
    .toBe(true);
  expect(await first.electron!.evaluate(({ nativeTheme }) => nativeTheme.themeSource)).toBe('dark');

  await first.electron!.evaluate(() => globalThis.bar.getMenuItemById('zoom.in').click());
  await expect.poll(() => zoomOf(first.electron!)).toBeCloseTo(1.1);
  await first.page.keyboard.press('ControlOrMeta+=');
  await expect.poll(() => zoomOf(first.electron!)).toBeCloseTo(1.25);

  const bounds = { x: 120, y: 90, width: 1000, height: 640 };
  const boundsOf = (electron: ElectronApplication) =>
    electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());
  await first.electron!.evaluate(
    ({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to),
    bounds,
  );
  await expect.poll(() => boundsOf(first.electron!)).toEqual(bounds);
  await first.close();

  const second = await launch(null, { env });
  await expect.poll(() => boundsOf(second.electron!)).toEqual(bounds);
  await expect.poll(() => zoomOf(second.electron!)).toBeCloseTo(1.25);
});

test('the app starts where its settings folder cannot be made', async ({ launch }) => {
  const repo = build('a main');
  fs.writeFileSync(repo.env.BELAY_CONFIG_DIR, 'a file');
  const { page } = await launch(repo);
  await expect.poll(() => shownCommits(page)).toEqual(repo.ids('a'));
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText('Settings could not be');
});
