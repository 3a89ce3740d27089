import { changesView } from '../../support/changes-view';
import { runFromPalette } from '../../support/desktop';
import { build } from '../../support/fixture';
import { fakePrograms } from '../../support/programs';
import { expect, test } from '../../support/window';

test('a diff, a blame and the tree open their file in the editor, at the line', async ({ launch }) => {
  const repo = build('a main');
  repo.commit('old', { files: { 'f.txt': 'one\ntwo\nthree\n' } });
  repo.commit('new', { files: { 'f.txt': 'one\ntwo\n3\n' } });
  const { calls } = fakePrograms(repo.env, 'own');
  const { page } = await launch(repo);
  const { added, removed, code } = changesView(page);
  await expect(added).toContainText('3');
  await runFromPalette(page, 'Settings');
  await page.getByLabel('Editor', { exact: true }).pressSequentially('own $LINE $FILE');
  await page.keyboard.press('Escape');
  const expectLast = (count: number, line: string, file: unknown) =>
    expect.poll(() => [calls().length, ...(calls().at(-1)?.slice(2) ?? [])]).toEqual([count, line, file]);

  await runFromPalette(page, 'Open in the editor');
  await expectLast(1, '3', repo.path('f.txt'));
  await removed.click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Open in the editor here' }).click();
  await expectLast(2, '3', expect.stringMatching(/copies.*f\.txt$/));
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText('read-only copy');

  await code.getByText('two').click();
  await page.keyboard.press('b');
  await page.getByRole('grid', { name: 'Blame of f.txt' }).getByText('two').click();
  await page.keyboard.press('o');
  await expectLast(3, '2', repo.path('f.txt'));

  await runFromPalette(page, 'Browse all files');
  await page.getByRole('treeitem', { name: 'a.txt' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Open in the editor' }).click();
  await expectLast(4, '1', repo.path('a.txt'));
});
