import fs from 'node:fs';
import { expectNoSeriousViolation } from '../support/axe';
import { readClipboard } from '../support/desktop';
import { build, Fixture } from '../support/fixture';
import { historyView } from '../support/history-view';
import { longHistory } from '../support/long-history';
import { expect, test } from '../support/window';

test('a long history scrolls to its first commit, follows the terminal, and comes back as it was left', async ({
  launch,
}) => {
  const repo = longHistory(1500);
  const app = await launch(repo);
  const { page } = app;
  const { grid, rows, count, selected, filter } = historyView(page, repo);
  await expect(count).toHaveText('1,500 commits');
  await expect(selected).toContainText('c1500');

  await test.step('the scrollbar and the keys reach both ends', async () => {
    await grid.evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await expect(rows.last().getByText('c1', { exact: true })).toBeInViewport({ ratio: 1 });
    await expect(grid).toBeFocused();
    await page.keyboard.press('ArrowDown');
    await expect(selected).toContainText('c1499');
    await page.keyboard.press('End');
    await expect(selected.getByText('c1', { exact: true })).toBeVisible();
    await page.keyboard.press('ControlOrMeta+C');
    await expect.poll(() => readClipboard(app)).toBe(repo.git('rev-parse', 'main~1499'));
  });

  await test.step('a new commit moves neither the selection nor the rows', async () => {
    await page.keyboard.press('ControlOrMeta+G');
    await page.getByRole('textbox', { name: 'Revision' }).fill('main~700');
    await page.keyboard.press('Enter');
    await expect(selected).toContainText('c800');
    const place = await selected.boundingBox();
    repo.commit('new', { message: 'new\n\nWith a body\nof two lines.' });
    await expect(count).toHaveText('1,501 commits');
    await expect(selected).toContainText('c800');
    expect(await selected.boundingBox()).toEqual(place);
  });

  await test.step('full messages open in place, and the wheel still moves by the pixel', async () => {
    await grid.press('Home');
    await page.keyboard.press('ControlOrMeta+E');
    await expect(rows.first()).toContainText('of two lines.');
    const second = grid.getByRole('row').filter({ hasText: 'c1500' });
    const before = (await second.boundingBox())!;
    await second.hover();
    await page.mouse.wheel(0, 40);
    await expect.poll(async () => (await second.boundingBox())!.y).toBe(before.y - 40);
  });

  await test.step('the filter, the selection and the layout are restored', async () => {
    await page.getByRole('separator', { name: 'Resize the sidebar' }).press('ArrowRight');
    const sidebar = await page.getByRole('navigation', { name: 'Refs' }).boundingBox();
    await filter.fill('c149');
    await expect(count).toHaveText('11 of 1,501 commits');
    await rows.filter({ hasText: 'c1495' }).click();
    const stored = () =>
      fs
        .readdirSync(repo.env.BELAY_CONFIG_DIR!)
        .filter((file) => file === 'settings.json')
        .map((file) => fs.readFileSync(`${repo.env.BELAY_CONFIG_DIR}/${file}`, 'utf8'))
        .join();
    await expect.poll(stored).toContain(repo.git('rev-parse', 'main~6'));
    await page.reload();
    await expect(filter).toHaveValue('c149');
    await expect(selected).toContainText('c1495');
    expect(await page.getByRole('navigation', { name: 'Refs' }).boundingBox()).toEqual(sidebar);
  });
});

test('refs lead to their commits, compare, and bisect', async ({ launch }) => {
  //       e---f      topic
  //      /
  // a---b---c---d   main
  const repo = build('a-b-c-d main', 'b-e-f topic');
  repo.git('tag', 'v1', repo.id('b'));
  repo.git('update-ref', 'refs/remotes/origin/main', repo.id('c'));
  const { page } = await launch(repo, { size: { width: 1024, height: 640 }, colorScheme: 'dark' });
  const { row, ref, button, filter, selected, expectRows } = historyView(page, repo);
  await expectRows('f e d c b a');

  await test.step('a click jumps, and a tick shows only that ref', async () => {
    await ref('v1').click();
    await expect(selected).toHaveAttribute('data-oid', repo.id('b'));
    await page.keyboard.press('Space');
    await expectRows('b a');
    await ref('topic').getByRole('checkbox').click();
    await expect(filter).toHaveValue('v1 topic');
    await expectRows('f e b a');
    await button('Not pushed anywhere').click();
    await expectRows('f e d');
  });

  await test.step('a comparison marks the sides', async () => {
    await ref('topic').click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Compare with current branch' }).click();
    await expect(page.getByRole('region', { name: 'Comparison' })).toHaveText(
      /topic against main: +2 ahead +2 behind/,
    );
    await expect(row('d').getByRole('img', { name: 'Only on the left side' })).toBeVisible();
    await expect(row('b').getByRole('img', { name: /Boundary/ })).toBeVisible();
    await expectNoSeriousViolation(page);
    await filter.fill('');
  });

  await test.step('a bisection narrows to one commit', async () => {
    for (const [name, verdict] of [
      ['d', 'bad'],
      ['a', 'good'],
    ]) {
      await row(name!).getByText(name!, { exact: true }).click({ button: 'right' });
      await page.getByRole('menuitem', { name: 'Bisect' }).click();
      await page.getByRole('menuitem', { name: `Mark as ${verdict}` }).click();
      await expect(row(name!)).toContainText(verdict!);
    }
    const bar = page.getByRole('region', { name: 'Bisect' });
    await expect(bar).toContainText('3 suspects, about 2 steps left');
    await expect(row('c')).toContainText('test next');
    await button('Bad').click();
    await expect(row('b')).toContainText('test next');
    await bar.getByRole('button', { name: 'Check out' }).click();
    await expect.poll(() => repo.git('rev-parse', 'HEAD')).toBe(repo.id('b'));
    await button('Good').click();
    await expect(bar).toContainText(`The first bad commit is ${repo.id('c').slice(0, 8)}`);
  });
});

test('an empty repository says so, and shows its first commit when it comes', async ({ launch }) => {
  const repo = Fixture.init();
  const { page } = await launch(repo);
  const { count, expectRows } = historyView(page, repo);
  await expect(page.getByText('No commits yet')).toBeVisible();
  repo.commit('a');
  await expectRows('a');
  await expect(count).toHaveText('1 commit');

  await page.getByRole('heading', { level: 1 }).getByRole('button').click();
  await page.getByRole('menuitem', { name: 'Close repository' }).click();
  await expect(page.getByRole('listbox', { name: 'Recent repositories' })).toBeVisible();
  await expectNoSeriousViolation(page);
  await page.getByRole('option').dblclick();
  await expectRows('a');
});

test('the window builds its index in the cache folder that it was given', async ({ launch }) => {
  const repo = longHistory(300);
  fs.mkdirSync(repo.env.BELAY_CACHE_DIR);
  await launch(repo);
  const kinds = () =>
    fs.readdirSync(repo.env.BELAY_CACHE_DIR, { recursive: true }).map((name) => name.split('.').at(-1));
  await expect
    .poll(kinds, { timeout: 100_000 })
    .toEqual(expect.arrayContaining(['commits', 'paths', 'changes']));
});
