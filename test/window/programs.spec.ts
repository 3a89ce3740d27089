import fs from 'node:fs';
import path from 'node:path';
import { changesView } from '../support/changes-view';
import { runFromPalette } from '../support/desktop';
import { build } from '../support/fixture';
import { historyView } from '../support/history-view';
import { signedHistory } from '../support/signing';
import { expect, test } from '../support/window';

test('Fetch brings new commits into the list and says so, after asking about the programs of the repository', async ({
  launch,
}) => {
  const origin = build('a-b main');
  const repo = origin.clone();
  repo.names.set('c', (origin.commit('c'), origin.id('c')));
  repo.git('config', 'core.sshCommand', 'ssh -i work-key');
  const { page } = await launch(repo);
  const { button, expectRows } = historyView(page, repo);
  await button('Fetch from origin').click();
  await expect(page.getByRole('dialog')).toContainText('core.sshcommand = ssh -i work-key');
  await button('Trust them and fetch').click();
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText(
    'Updated: origin/main (1 new commit).',
  );
  await expectRows('c b a');
  await runFromPalette(page, 'Fetch');
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText('Nothing is new.');
});

test('signatures are checked on request or by a setting, and only a trusted key is verified', async ({
  launch,
}) => {
  const { repo, close } = signedHistory();
  try {
    const { page } = await launch(repo, { size: { width: 1360, height: 1100 } });
    const { row, button } = historyView(page, repo);
    const { details } = changesView(page);
    await row('gpg-trusted').click();
    await expect(details).toContainText('OpenPGP, not checked');
    await button('Check').click();
    await expect(details).toContainText('Verified: trusted <trusted@example.com>');
    await row('ssh-trusted').click();
    await expect(details).toContainText('SSH, not checked');

    await page.keyboard.press('ControlOrMeta+,');
    await page.getByRole('checkbox', { name: /^Check a signed commit/ }).check();
    await button('Close').click();
    await expect(details).toContainText('Verified: ada@example.com');
    for (const [name, words] of [
      ['ssh-stranger', 'a key that you have not trusted'],
      ['gpg-forged', 'Bad signature'],
      ['gpg-stranger', 'a key that you have not trusted'],
      ['gpg-absent', 'Could not be checked'],
    ]) {
      await row(name).click();
      await expect(details.locator('summary')).toContainText(words);
    }
    await row('side').click();
    await expect(details.getByRole('note', { name: 'Tag v1' })).toContainText('Verified');

    fs.copyFileSync(path.join(repo.env.HOME, 'signers'), repo.path('.git/signers'));
    repo.git('config', 'gpg.ssh.allowedSignersFile', '.git/signers');
    await row('ssh-trusted').click();
    await expect(details.locator('summary')).toContainText('On this repository’s own list of signers');
  } finally {
    close();
  }
});

test('the settings page changes preferences, and clears the cache', async ({ launch }) => {
  const repo = build('a main');
  const segment = path.join(repo.env.BELAY_CACHE_DIR, 'index/sha1-ab/1-a.commits');
  fs.mkdirSync(path.dirname(segment), { recursive: true });
  fs.writeFileSync(segment, Buffer.alloc(3 * 1024 * 1024));
  const { page } = await launch(null, { env: repo.env });
  await expect(page.getByRole('button', { name: 'Open repository…' })).toBeVisible();
  await runFromPalette(page, 'Settings');
  const dialog = page.getByRole('dialog', { name: 'Settings' });
  await dialog.getByLabel('Theme').selectOption('Dark');
  await dialog.getByLabel('Context').selectOption('10 lines');
  const stored = () =>
    JSON.parse(fs.readFileSync(path.join(repo.env.BELAY_CONFIG_DIR, 'settings.json'), 'utf8')).preferences;
  await expect(() => expect(stored()).toMatchObject({ theme: 'dark', diffContext: 10 })).toPass({
    timeout: 20_000,
  });
  await expect(dialog.getByRole('status')).toContainText('3 MB in');
  await dialog.getByRole('button', { name: 'Clear the cache' }).click();
  await expect(dialog.getByRole('status')).toContainText('Empty');
  expect(fs.existsSync(segment)).toBe(false);
});
