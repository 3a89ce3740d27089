import { expectNoSeriousViolation } from '../support/axe';
import { build } from '../support/fixture';
import { historyView } from '../support/history-view';
import { longHistory } from '../support/long-history';
import { expect, test } from '../support/window';

test('merges fold, open in place, count their matches, and stay folded for this repository', async ({
  launch,
}) => {
  const repo = build('a-b', 'a-t1-t2', 't1-n1', 't2-inner+n1-t3', 'b-outer+t3-c main');
  const { page } = await launch(repo);
  const { grid, row, button, filter, selected, expectRows } = historyView(page, repo);

  await test.step('by a click and by the keys', async () => {
    await button('Fold merges').click();
    await expectRows('c outer b a');
    await expect(row('outer')).toContainText('5 commits');
    await row('outer').getByRole('button').click();
    await expectRows('c outer t3 inner t2 t1 b a');
    await row('inner').getByText('inner').click();
    await grid.press('ArrowRight');
    await expectRows('c outer t3 inner n1 t2 t1 b a');
    await expectNoSeriousViolation(page);
    await grid.press('ArrowLeft');
    await expectRows('c outer t3 inner t2 t1 b a');
    await grid.press('ArrowLeft');
    await expect(selected).toContainText('outer');
    await grid.press('ArrowLeft');
    await expectRows('c outer b a');
  });

  await test.step('under a filter, and on the way to a hidden commit', async () => {
    await filter.fill('message:t1');
    await expect(row('outer')).toContainText('1 of 5 match');
    await filter.fill('');
    await expectRows('c outer b a');
    await page.keyboard.press('ControlOrMeta+G');
    await page.getByRole('textbox', { name: 'Revision' }).fill(repo.id('n1'));
    await page.keyboard.press('Enter');
    await expectRows('c outer t3 inner n1 t2 t1 b a');
    await expect(selected).toContainText('n1');
  });

  await test.step('keys step to the merge, a parent and a child', async () => {
    for (const [key, name] of [
      ['m', 'inner'],
      ['Alt+ArrowDown', 't2'],
      ['Alt+ArrowUp', 'inner'],
    ] as const) {
      await grid.press(key);
      await expect(selected).toHaveAttribute('data-oid', repo.id(name));
    }
    await page.reload();
    await expect(button('Fold merges')).toHaveAttribute('aria-pressed', 'true');
  });
});

test('a long edge is two arrows that lead to each other, and folding keeps the place', async ({ launch }) => {
  const repo = longHistory(600);
  repo.name('fork', 'main~400');
  repo.git('switch', '-qc', 'old', repo.id('fork'));
  repo.commit('tip', { time: 2e9 });
  repo.git('switch', '-q', 'main');
  const { page } = await launch(repo);
  const { row, selected, button, rows } = historyView(page, repo);
  await expect(selected).toContainText('c600');
  await expect(rows.nth(10).locator('[data-lanes]')).toHaveAttribute('data-lanes', '1');
  const down = row('tip').locator('[data-arrow=parent]');
  await expect(down.locator('title')).toContainText('c200');
  await down.locator('rect').click();
  await expect(selected).toContainText('c200');

  const place = await selected.boundingBox();
  for (const isFolded of [true, false]) {
    await button('Fold merges').click();
    await expect(rows.first().locator('[data-depth]')).toHaveCount(Number(isFolded));
    await expect(selected).toContainText('c200');
    expect(await selected.boundingBox()).toEqual(place);
  }
  await row('fork').locator('[data-arrow=children] rect').click();
  await expect(selected).toContainText('tip');
});

test('uncommitted changes have a row that follows the index, and their diffs', async ({ launch }) => {
  const repo = build('a-b main');
  repo.write('a.txt', 'a\nedited line\n');
  repo.write('new.txt', 'brand new\n');
  const { page } = await launch(repo);
  const { grid, button } = historyView(page, repo);
  const row = grid.getByRole('row', { name: 'Uncommitted changes' });
  const details = page.getByRole('region', { name: 'Uncommitted changes' });
  await expect(row).toContainText('1 unstaged · 1 untracked');
  await row.click();
  await expect(details).toContainText('edited line');
  await button('Untracked 1').click();
  await expect(details).toContainText('brand new');
  await expectNoSeriousViolation(page);
  repo.git('add', 'new.txt');
  await expect(row).toContainText('1 staged · 1 unstaged');
  repo.commit('c', { files: {} });
  await expect(row).toHaveCount(0);
});
