import fs from 'node:fs';
import path from 'node:path';
import { catchLinks, expectSave, runFromPalette } from '../support/desktop';
import { build } from '../support/fixture';
import { expect, test } from '../support/window';

test('the palette runs commands, and a saved shortcut brings back the view in the chosen theme', async ({
  launch,
}) => {
  const repo = build('a-b main');
  repo.git('remote', 'add', 'origin', 'git@github.com:zoe/app.git');
  const app = await launch(repo, { filter: '--grep=b' });
  const { page } = app;
  const row = page.getByRole('grid', { name: 'History' }).locator(`[data-oid="${repo.id('b')}"]`);
  await row.click();

  await test.step('links to the web', async () => {
    const links = await catchLinks(app);
    await runFromPalette(page, 'Open on the web');
    await row.click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Open on the web github.com' }).click();
    await expect
      .poll(links)
      .toEqual(['https://github.com/zoe/app', `https://github.com/zoe/app/commit/${repo.id('b')}`]);
  });

  await test.step('the shortcut sheet', async () => {
    await expect(page.getByRole('menu')).toBeHidden();
    await page.keyboard.press('ControlOrMeta+/');
    const sheet = page.getByRole('dialog', { name: 'Keyboard shortcuts' });
    await expect(sheet).toContainText(/Open repository…(Ctrl\+|⌘)O/);
    await page.keyboard.press('Escape');
    await expect(sheet).toBeHidden();
  });

  await runFromPalette(page, 'high contrast');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'high-contrast');
  const shortcut = await expectSave(app, () => runFromPalette(page, 'Create shortcut'));
  expect(shortcut.name).toBe(`${path.basename(repo.dir)}.belay`);
  await page.getByRole('searchbox', { name: 'Filter' }).fill('--grep=a');
  await app.close();

  const again = (await launch({ dir: shortcut.file, env: repo.env })).page;
  await expect(again.getByRole('grid', { name: 'History' }).locator('[data-oid]')).toHaveAttribute(
    'data-oid',
    repo.id('b'),
  );
  await expect(again.locator('html')).toHaveAttribute('data-theme', 'high-contrast');
});

test('with damaged settings the app starts and says so, and the recent list opens on a double-click', async ({
  launch,
}) => {
  const repo = build('a main');
  const name = path.basename(repo.dir);
  fs.mkdirSync(repo.env.BELAY_CONFIG_DIR);
  fs.writeFileSync(path.join(repo.env.BELAY_CONFIG_DIR, 'settings.json'), '{"version":');
  const { page } = await launch(repo);
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText('could not be understood');
  await expect(page).toHaveTitle(`${name} — Belay`);

  await runFromPalette(page, 'Close repository');
  await expect(page).toHaveTitle('Belay');
  await page.getByRole('option', { name }).dblclick();
  await expect(page.locator(`[data-oid="${repo.id('a')}"]`)).toBeVisible();
});

test('keys and drags work from the moment that the first screen is there', async ({ launch }) => {
  const { page } = await launch(null);
  await expect(page.getByRole('button', { name: 'Open repository…' })).toBeVisible();
  await page.addInitScript(() => {
    new MutationObserver((_changes, observer) => {
      if (!document.querySelector('button')) return;
      observer.disconnect();
      const chord = navigator.platform.startsWith('Mac') ? { metaKey: true } : { ctrlKey: true };
      document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'k', bubbles: true, ...chord }));
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([], 'folder'));
      document.body.dispatchEvent(new DragEvent('dragover', { dataTransfer, bubbles: true }));
    }).observe(document, { childList: true, subtree: true });
  });
  await page.reload();
  await expect.soft(page.getByRole('dialog', { name: 'Commands' })).toBeVisible();
  await expect(page.getByText('Drop the folder to open it')).toBeVisible();
});
