import fs from 'node:fs';
import path from 'node:path';
import { build } from '../support/fixture';
import { expect, test } from '../support/window';

test('a warning outlasts the Escape that leaves a page, and a confirmation goes by itself', async ({
  launch,
}) => {
  const repo = build('a main');
  fs.mkdirSync(repo.env.BELAY_CONFIG_DIR);
  fs.writeFileSync(path.join(repo.env.BELAY_CONFIG_DIR, 'settings.json'), '{"version":');
  const { page } = await launch(repo);
  const notices = page.getByRole('region', { name: 'Notices' });
  const warning = notices.getByText('could not be understood');
  const reflog = page.getByRole('heading', { name: 'Reflog' });
  const row = page.locator(`[data-oid="${repo.id('a')}"]`);
  await row.click();
  await expect(warning).toBeVisible();

  await page.keyboard.press('ControlOrMeta+Shift+L');
  await expect(reflog).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(reflog).toBeHidden();

  await row.click();
  await page.keyboard.press('ControlOrMeta+C');
  await expect(notices).toContainText('Copied the commit id');
  await expect(notices).not.toContainText('Copied the commit id');
  await expect(warning).toBeVisible();

  await page.keyboard.press('ControlOrMeta+Shift+L');
  await expect(reflog).toBeVisible();
  await page.keyboard.press('F8');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Escape');
  await expect(warning).toBeHidden();
  await expect(reflog).toBeVisible();
});
