import { numbered } from '../support/changes';
import { changesView, expectTexts } from '../support/changes-view';
import { expectSave, runFromPalette } from '../support/desktop';
import { Fixture } from '../support/fixture';
import { expect, test } from '../support/window';

function sample() {
  const repo = Fixture.init();
  const commit = (name: string, files) => repo.commit(name, { files });
  commit('begin', { 'first.txt': numbered(12), 'docs/gone.txt': 'soon gone\n', 'docs/kept.txt': 'kept\n' });
  commit('needle', { 'first.txt': numbered(12, { 2: 'a needle here' }) });
  commit('rename', { 'first.txt': null, 'src/text.txt': numbered(12, { 2: 'a needle here' }) });
  commit('remove', { 'docs/gone.txt': null });
  commit('shout', { 'src/text.txt': numbered(12, { 2: 'a needle here', 9: 'LINE 9 of the text' }) });
  repo.git('config', 'blame.ignoreRevsFile', '.git/ignored');
  repo.write('.git/ignored', `${repo.id('shout')}\n`);
  return repo;
}

test('files, lines and text are traced through history', async ({ launch }) => {
  const repo = sample();
  const app = await launch(repo);
  const { page } = app;
  const { code, added, removed, back } = changesView(page);
  const commits = page.getByRole('listbox', { name: 'Commits' }).getByRole('option');
  const blame = page.getByRole('grid', { name: /^Blame of/ });
  const blamed = () =>
    blame.locator('[data-commit]').evaluateAll((cells) => cells.map((cell) => cell.dataset.commit));
  const byGit = (...args: string[]) =>
    repo.git('blame', '--line-porcelain', ...args).match(/^[0-9a-f]{40}/gm);
  await expectTexts(added, 'LINE 9');

  await test.step('a file, across its rename', async () => {
    await page.getByRole('button', { name: 'File history' }).click();
    await expectTexts(commits, 'shout', 'rename', 'needle', 'begin');
    await commits.nth(2).click();
    await expectTexts(added, 'a needle here');
    await back();
  });

  await test.step('blame, a line, and blame before a change', async () => {
    await page.getByRole('button', { name: 'Blame', exact: true }).click();
    await expect.poll(blamed).toEqual(byGit('src/text.txt'));
    expect(await blamed()).not.toContain(repo.id('shout'));
    await page.getByRole('checkbox', { name: 'Look past 1 ignored commit' }).uncheck();
    await expect.poll(blamed).toContain(repo.id('shout'));
    await blame.locator('[data-number]', { hasText: /^2$/ }).click();
    await page.getByRole('button', { name: 'Line history' }).click();
    await expectTexts(commits, 'needle', 'begin');
    await back();
    await page.getByRole('button', { name: 'Blame before this change' }).click();
    await expect(blame).toHaveAccessibleName('Blame of first.txt');
    await expect.poll(blamed).toEqual(byGit(repo.id('begin'), '--', 'first.txt'));
    await back();
    await back();
  });

  await test.step('the tree: a folder, a file saved, and a file that was deleted', async () => {
    await runFromPalette(page, 'Browse all files');
    await page.getByRole('treeitem', { name: 'docs' }).click();
    await page.getByRole('button', { name: 'History of this folder' }).click();
    await expectTexts(commits, 'remove', 'begin');
    await back();
    await page.getByRole('textbox', { name: 'At', exact: true }).fill('HEAD~3');
    await page.getByRole('treeitem', { name: 'first.txt' }).click({ button: 'right' });
    const saved = await expectSave(app, () => page.getByRole('menuitem', { name: 'Save as…' }).click());
    expect([saved.name, saved.content.toString()]).toEqual([
      'first.txt',
      numbered(12, { 2: 'a needle here' }),
    ]);
    await page.getByRole('button', { name: 'Deleted files' }).click();
    await page
      .getByRole('listbox', { name: 'Deleted files' })
      .getByRole('option', { name: 'gone.txt' })
      .dblclick();
    await expectTexts(commits, 'remove', 'begin');
    await expectTexts(removed, 'soon gone');
  });

  await test.step('search inside changes', async () => {
    await runFromPalette(page, 'Search inside changes');
    await page.getByRole('textbox', { name: 'Text to find' }).fill('NEEDLE');
    await page.keyboard.press('Enter');
    await expectTexts(page.getByRole('listbox', { name: 'Matches' }).getByRole('option'), 'line 2');
    await expect(code.getByRole('row', { selected: true })).toContainText('a needle here');
  });
});
