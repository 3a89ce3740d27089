import { execFileSync } from 'node:child_process';
import { expectNoSeriousViolation } from '../support/axe';
import { readClipboard } from '../support/desktop';
import { Fixture } from '../support/fixture';
import { historyView } from '../support/history-view';
import { expect, test } from '../support/window';

function team() {
  const repo = Fixture.init();
  repo.env.TZ = 'Asia/Kolkata';
  const at = (local: string) => Date.parse(`${local}+05:30`) / 1000;
  const [zoe, bot] = ['Zoë Ünal <zoe@example.org>', 'build[bot] <bot@example.com>'];
  repo.commit('a', { message: 'Start main', time: at('2024-03-08T23:59:59') });
  repo.commit('b', {
    message: 'Add a+b',
    author: zoe,
    time: at('2024-03-09T00:00:00'),
    files: { 'src/sum.c': '1' },
  });
  repo.commit('c', { message: 'Bump aab', author: bot, time: at('2020-01-01T12:00:00') });
  repo.commit('d', { message: 'Fix the cache', author: zoe, time: at('2024-03-10T23:59:59') });
  repo.commit('e', { message: 'Tidy\n\nThe cache too.', time: at('2024-03-11T00:00:00') });
  return repo;
}

test('the controls and the filter line are two views of one filter', async ({ launch }) => {
  const repo = team();
  const app = await launch(repo);
  const { page } = app;
  const { grid, filter, count, button, expectRows } = historyView(page, repo);
  const box = (name: string) => page.getByRole('textbox', { name, exact: true });
  await expectRows('e d c b a');

  await test.step('text applies as it is typed, with a count and marks', async () => {
    await page.keyboard.press('ControlOrMeta+F');
    await page.keyboard.type('CACHE');
    await expectRows('e d');
    await expect(count).toHaveText('2 of 5 commits');
    await expect(grid.locator('mark')).toHaveText(['cache', 'cache']);
    await button('Message').click();
    await expect(box('Message')).toHaveValue('CACHE');
    await box('Message').fill('a+b');
    await expectRows('b');
    await page.keyboard.press('Enter');
    await button('Regular expressions').click();
    await expectRows('c');
  });

  await test.step('a half-typed pattern gets a hint at its place, and keeps the last result', async () => {
    await filter.fill('-P message:a+b (ca');
    await expect(page.getByRole('alert')).toContainText('(ca');
    await expect(page.locator('[data-problem]')).toHaveText('(ca');
    await expectRows('c');
    await filter.fill('git log mian');
    await expect(page.getByRole('alert')).toContainText("Did you mean 'main'");
    await expect(page.locator('[data-problem]')).toHaveText('mian');
    await expectRows('c');
    await filter.press('Escape');
  });

  await test.step('the author picker is literal, blind to case, and counts', async () => {
    await button('Author').click();
    await box('Author').fill('build[bot]');
    await expectRows('c');
    await box('Author').fill('ZOË');
    await expect(page.getByRole('listbox', { name: 'People' }).getByRole('option')).toHaveText([
      /Zoë Ünal.*2$/,
    ]);
    await expectNoSeriousViolation(page);
    await page.getByRole('option', { name: /Zoë/ }).click();
    await expect(filter).toHaveValue('author:"Zoë Ünal <zoe@example.org>"');
    await expectRows('d b');
    await expect(grid.locator('[data-edge="1"]').first()).toHaveAttribute('stroke-dasharray');
    await button('Remove Zoë Ünal').click();
  });

  await test.step('a date range covers whole local days, behind a wrong clock too', async () => {
    await button('Date').click();
    await page.getByLabel('From', { exact: true }).fill('2024-03-09');
    await page.getByLabel('To', { exact: true }).fill('2024-03-10');
    await expectRows('d b');
    await page.keyboard.press('Escape');
    await button('Copy as git command').click();
    await expect.poll(() => readClipboard(app)).toContain('--since-as-filter');
    const listed = execFileSync('sh', ['-c', `${await readClipboard(app)} --format=%H`], {
      cwd: repo.dir,
      env: repo.env,
    });
    expect(listed.toString().trim().split('\n')).toEqual(repo.ids('d', 'b'));
  });

  await test.step('a path narrows it, and Back undoes that', async () => {
    await button('Path').click();
    await page.getByRole('option', { name: 'src/' }).click();
    await expectRows('b');
    await page.keyboard.press('Escape');
    await button('Previous filter').click();
    await expectRows('d b');
    await button('Next filter').click();
    await expectRows('b');
    await button('Clear').click();
  });

  await test.step('bots can be left out, and the filter saved', async () => {
    await button('More').click();
    await page.getByRole('checkbox', { name: 'Leave out bots' }).click();
    await expectRows('e d b a');
    await page.keyboard.press('Escape');
    await page.keyboard.press('ControlOrMeta+S');
    await box('Name').fill('People');
    await page.keyboard.press('Enter');
    await button('Clear').click();
    await button('Saved filters').click();
    await page.getByRole('menuitem', { name: 'People', exact: true }).click();
    await expect(filter).toHaveValue('not-author:[bot]');
  });

  await test.step('words complete, and a chip changes its reading', async () => {
    await filter.fill('');
    await filter.pressSequentially('--no-mer');
    await expect(page.getByRole('option').first()).toHaveText('--no-mergesNo merges');
    await page.keyboard.press('Tab');
    await page.keyboard.type('ma');
    await page.getByRole('option', { name: /^main/ }).click();
    await expect(filter).toHaveValue('--no-merges main ');
    await expectRows('e d c b a');
    await button('revision: main').click();
    await expectRows('a');
    await button('text: main').click();
    await expectRows('e d c b a');
  });

  await test.step('a hidden commit is explained, and shown on request', async () => {
    await filter.fill(`git log --oneline --author='Zoë' -n 1`);
    await expectRows('d');
    await page.keyboard.press('ControlOrMeta+G');
    await box('Revision').fill('HEAD~3');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('region', { name: 'Why is this commit not here?' })).toContainText(
      'the list stops after 1',
    );
    await button('Drop the limit').click();
    await expect(filter).toHaveValue(`git log --oneline --author='Zoë'`);
    await expect(grid.getByRole('row', { selected: true })).toHaveAttribute('data-oid', repo.id('b'));
  });
});

test('the filter understands people, says why it is empty, finds, and draws time', async ({ launch }) => {
  const repo = Fixture.init();
  const day = (n: number) => Date.UTC(2024, 0, n, 12) / 1000;
  repo.commit('a', { time: day(1), message: 'fix a', author: 'René Scharfe <r@example.com>' });
  repo.commit('b', { time: day(4), files: { 'src/deep.c': 'x' } });
  repo.commit('c', { time: day(7), message: 'fix c' });
  repo.commit('d', { time: day(10) });
  const { page } = await launch(repo);
  const { filter, expectRows, selected, count, button, grid } = historyView(page, repo);
  const activity = page.getByRole('region', { name: 'Activity' });
  const bars = activity.getByRole('slider');

  await test.step('a word is offered as a person, and a name finds its file', async () => {
    await filter.pressSequentially('rene');
    await expect(page.getByRole('option').first()).toHaveText('author:reneRené Scharfe1');
    await filter.press('Tab');
    await expectRows('a');
    await filter.fill('File: deep.c');
    await expectRows('b');
    await expect(page.getByRole('list', { name: 'How the filter was read' })).toHaveText('file: src/deep.c');
  });

  await test.step('an empty list names its cause and the nearest line', async () => {
    await filter.fill('fix since:8 Jan 2024');
    await expect(page.getByText('since:8 Jan 2024 leaves nothing.')).toBeVisible();
    await page.getByRole('button', { name: /^fix.*2 commits/ }).click();
    await expectRows('c a');
    await expect(bars).toHaveAttribute('data-matching', '2');
  });

  await test.step('finding keeps the rows', async () => {
    await page.getByRole('button', { name: /^Find: keep/ }).click();
    await expectRows('d c b a');
    await expect(count).toHaveText('2 of 4 commits');
    await expect(grid.locator('[data-match]')).toHaveCount(2);
    await button('Next match').click();
    await expect(selected).toContainText('fix a');
    await expect(page.getByRole('status', { name: 'Match' })).toContainText('2');
    await filter.press('Enter');
    await expect(selected).toContainText('fix c');
    await expectNoSeriousViolation(page);
    await page.getByRole('button', { name: /^Find: keep/ }).click();
    await filter.fill('');
  });

  await test.step('the histogram takes a click, a drag and the keys', async () => {
    await expect(bars).toHaveAttribute('data-matching', '4');
    const { x, y, width } = (await bars.boundingBox())!;
    // Two weeks of bars end on 10 January.
    const barOf = (date: number) => x + ((date + 3.5) / 14) * width;
    await page.mouse.click(barOf(4), y + 10);
    await expect(selected).toHaveAttribute('data-oid', repo.id('b'));
    await page.mouse.down();
    await page.mouse.move(barOf(8), y + 10);
    await page.mouse.up();
    await expect(filter).toHaveValue('since:2024-01-04 until:2024-01-08');
    await expectRows('c b');
    for (const key of ['Home', ...Array(4).fill('ArrowRight'), 'Shift+ArrowRight', 'Enter'])
      await bars.press(key);
    await expectRows('a');
  });

  await test.step('a top person is one click from a filter, and the histogram can be hidden', async () => {
    await filter.fill('');
    await expectRows('d c b a');
    await button('Top people and paths').click();
    await page.getByRole('button', { name: /^Ada Author/ }).click();
    await expectRows('d c b');
    await button('View options').click();
    await page.getByRole('menuitemcheckbox', { name: 'Activity' }).click();
    await expect(activity).toHaveCount(0);
  });
});

test('suggestions stay from key to key, and the details follow once the typing stops', async ({ launch }) => {
  const repo = team();
  const { page } = await launch(repo);
  const { filter, expectRows } = historyView(page, repo);
  await expectRows('e d c b a');
  await filter.pressSequentially('author:z');
  const suggestions = page.getByRole('listbox', { name: 'Suggestions' });
  await expect(suggestions).toContainText('Zoë Ünal');
  const first = await suggestions.elementHandle();
  await page.keyboard.type('oe', { delay: 100 });
  await expectRows('d b');
  await expect(page.getByRole('heading', { name: 'Fix the cache' })).toBeVisible();
  expect(await first!.evaluate((list) => list.isConnected)).toBe(true);
});
