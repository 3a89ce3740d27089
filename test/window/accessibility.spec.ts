import fs from 'node:fs';
import path from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { expectNoSeriousViolation } from '../support/axe';
import { runFromPalette } from '../support/desktop';
import { build } from '../support/fixture';
import { historyView } from '../support/history-view';
import { expect, ROOT, test } from '../support/window';

const source = (limit: number) => `// Counts.\nexport const limit = ${limit};\nexport const name = 'rope';\n`;

/** A history with something for every view: refs of each kind, an image, a deleted file, lost work, a detached HEAD. */
function sample() {
  const repo = build('a-b main', 'a-lost');
  const image = (size: number) => fs.readFileSync(path.join(ROOT, `assets/icons/${size}x${size}.png`));
  repo.commit('add', { files: { 'code.ts': source(1), 'icon.png': image(16), 'a.txt': null } });
  repo.commit('draw', { files: { 'icon.png': image(32) } });
  repo.commit('raise', { files: { 'code.ts': source(2) }, author: 'Zoë <zoe@example.com>' });
  repo.git('tag', 'v1');
  repo.git('update-ref', 'refs/remotes/origin/main', repo.id('b'));
  repo.write('b.txt', 'stashed');
  repo.git('stash', '-q');
  repo.git('switch', '-q', '--detach');
  repo.commit('try', { files: { 'code.ts': source(3) }, message: 'Try more\n\nReviewed-by: Zoë' });
  return repo;
}

/** Notes each view's violations and goes on, so that one run lists them all. */
function auditor(page: Page) {
  const found: string[] = [];
  const audit = (name: string, shown: Locator) =>
    test.step(name, async () => {
      await expect(shown.first()).toBeVisible();
      await expect(
        page.locator('[role=progressbar], [aria-busy=true]').filter({ visible: true }),
      ).toHaveCount(0);
      await expectNoSeriousViolation(page).catch(({ message }) => found.push(`${name}: ${message}`));
    });
  return { audit, found };
}

const PAGES = [
  ['Open the commit full size', /^Commit \w/, 'grid'],
  ['Blame this file', /^Blame of/, 'grid'],
  ['History of this file', /^History of/, 'grid'],
  ['Browse all files', 'All files', 'treeitem'],
  ['Find a deleted file', 'Deleted files', 'option'],
  ['Compare two commits', 'Compare', 'textbox'],
  ['Reflog', 'Reflog', 'listbox'],
] as const;

const DIALOGS = [
  'Filter by author',
  'Filter by date',
  'Filter by message',
  'Filter by path',
  'More filters',
  'Go to revision',
  'Create a branch at the selected commit',
  'Keyboard shortcuts',
];

test('axe finds no serious violation in any view', async ({ launch }) => {
  test.slow();
  const repo = sample();
  const { page, electron } = await launch(repo);
  const { row, filter } = historyView(page, repo);
  const { audit, found } = auditor(page);
  const diff = page.getByRole('region', { name: 'Diff' });
  const dismiss = async (shown: Locator) => {
    await page.keyboard.press('Escape');
    await expect(shown).toHaveCount(0);
  };

  await row('try').click();
  await expect(page.getByRole('list', { name: 'Lost work' })).toBeVisible();
  for (const theme of ['high contrast', 'dark', 'light']) {
    await runFromPalette(page, `Theme: ${theme}`);
    await audit(`the history, a diff and the safety panel, ${theme}`, diff.getByRole('grid'));
  }
  // From here on axe has less to read each time.
  await runFromPalette(page, 'Safety and lost work');
  await runFromPalette(page, 'Sidebar');

  await runFromPalette(page, 'Diffs side by side');
  await runFromPalette(page, 'Find in this file');
  await page.keyboard.type('limit');
  await audit('a diff side by side, with matches', diff.getByRole('status'));
  await page.keyboard.press('Escape');
  await row('draw').click();
  await audit('an image', diff.locator('img'));

  await row('raise').click();
  await row('raise').click({ button: 'right' });
  await audit("a commit's menu", page.getByRole('menu'));
  await dismiss(page.getByRole('menu'));

  for (const [command, name, role] of PAGES) {
    await expect(diff.getByRole('grid')).toBeVisible();
    await runFromPalette(page, command);
    const view = page.getByRole('region', { name });
    await audit(command, view.getByRole(role));
    await page.getByRole('button', { name: 'Back to history' }).click();
  }
  await runFromPalette(page, 'Search inside changes');
  await page.keyboard.type('limit\n');
  await audit('Search inside changes', page.getByRole('listbox', { name: 'Matches' }).getByRole('option'));
  await page.getByRole('button', { name: 'Back to history' }).click();

  await runFromPalette(page, 'Commit details');
  const dialog = page.getByRole('dialog');
  for (const command of DIALOGS) {
    await runFromPalette(page, command);
    await audit(command, dialog);
    await dismiss(dialog);
  }
  await page.keyboard.press('ControlOrMeta+K');
  await audit('the palette', dialog);
  await dismiss(dialog);

  await filter.fill('author:nobody');
  await audit('a filter that nothing matches', page.getByText(/No commits? match/));
  await runFromPalette(page, 'Close repository');
  await audit('the welcome screen', page.getByRole('listbox', { name: 'Recent repositories' }));
  if (!electron) {
    await runFromPalette(page, 'Open repository');
    await audit("the browser's folder dialog", dialog);
  }
  expect(found).toEqual([]);
});

test('the three main jobs are done from the keyboard alone', async ({ launch }) => {
  const repo = sample();
  const recent = [{ path: repo.dir, openedAt: 0 }];
  fs.mkdirSync(repo.env.BELAY_CONFIG_DIR);
  fs.writeFileSync(
    path.join(repo.env.BELAY_CONFIG_DIR, 'settings.json'),
    JSON.stringify({ version: 1, recent }),
  );
  const { page } = await launch(null, { env: repo.env });
  const { keyboard } = page;
  const { grid, filter, selected, expectRows } = historyView(page, repo);

  await test.step('open and filter', async () => {
    await expect(page.getByRole('button', { name: 'Open repository…' })).toBeFocused();
    await keyboard.press('Tab');
    await keyboard.press('Enter');
    await expect(grid).toBeFocused();
    await keyboard.press('ControlOrMeta+F');
    await expect(filter).toBeFocused();
    await keyboard.type('author:ZOË');
    await expectRows('raise');
  });

  await test.step('read a diff', async () => {
    await keyboard.press('ControlOrMeta+1');
    await expect(grid).toBeFocused();
    await keyboard.press('Home');
    await expect(selected).toContainText('raise');
    const code = page.getByRole('region', { name: 'Diff' }).getByRole('grid');
    await expect(code).toContainText(/limit = 1;.*limit = 2;/);
    await keyboard.press('Enter');
    await expect(page.getByRole('listbox', { name: 'Changed files' })).toBeFocused();
    await keyboard.press('Enter');
    await expect(code).toBeFocused();
    await keyboard.press('End');
    await expect(page.locator(`[id="${await code.getAttribute('aria-activedescendant')}"]`)).toContainText(
      "'rope'",
    );
  });

  await test.step('keep a detached commit', async () => {
    await runFromPalette(page, 'Keep the commits at risk');
    await expect(page.getByRole('textbox', { name: 'Branch name' })).toBeFocused();
    await keyboard.press('ControlOrMeta+A');
    await keyboard.type('kept\n');
    await expect.poll(() => repo.lines('branch', '--contains', repo.id('try'))).toEqual(['* kept']);
    await expect(page.getByRole('region', { name: 'Safety' })).toBeFocused();
  });
});
