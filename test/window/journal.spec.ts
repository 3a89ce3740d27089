import { expectNoSeriousViolation } from '../support/axe';
import { build } from '../support/fixture';
import { historyView } from '../support/history-view';
import { expect, test } from '../support/window';

test('a botched rebase is found in the journal, its dropped commit is seen, and the branch is restored', async ({
  launch,
}) => {
  const repo = build('a-one-two-three feature', 'a-b main');
  const { page } = await launch(repo);
  const { ref, button, grid, filter, expectRows } = historyView(page, repo);
  const journal = page.getByRole('region', { name: 'Journal' });
  const banner = page.getByRole('region', { name: 'The past' });
  await ref('Journal').click();
  await expect(journal.getByRole('option').first()).toContainText('Switched');

  repo.clock += 60;
  repo.gitWith({ env: { GIT_SEQUENCE_EDITOR: "sed -i '/ two$/d'" } }, 'rebase', '-qi', 'main');
  repo.name('new-three', 'HEAD');
  repo.name('new-one', 'HEAD~');

  await test.step('the rebase is one entry, and the keys step to what was before it', async () => {
    await journal.getByRole('option', { name: 'Rebased feature onto main: 3 commits, 1 dropped' }).click();
    await expect(banner).toContainText('This is the past');
    await expect(ref('feature').getByRole('img', { name: 'Moved' })).toBeVisible();
    await page.keyboard.press('ArrowDown');
    await expectRows('b three two one a');
    await filter.fill('feature tw');
    await expectRows('two');
    await filter.fill('');
    await expectNoSeriousViolation(page);
    await journal.getByRole('listbox').press('ArrowUp');
    await expectRows('new-three new-one b a');
  });

  await test.step('what changed shows the dropped commit', async () => {
    await button('What changed').click();
    const versions = page.getByRole('region', { name: 'Versions' });
    await expect(versions.getByRole('listbox', { name: 'Commits' }).getByRole('option')).toHaveText([
      /^sameone/,
      /^droppedtwo/,
      /^samethree/,
    ]);
    await expect(versions.getByRole('grid', { name: 'Changes to two.txt' })).toBeVisible();
    await expectNoSeriousViolation(page);
    await button('Back to history').click();
  });

  await test.step('restoring is previewed, done, and undone', async () => {
    await button('Restore feature…').click();
    await expect(page.getByRole('dialog').getByRole('img', { name: /^After/ })).toHaveAccessibleName(
      /feature → three, two, one/,
    );
    await page.getByRole('dialog').getByRole('button', { name: 'Restore' }).click();
    await expect(banner).toHaveCount(0);
    await expect(grid).toContainText('two');
    expect([repo.git('rev-parse', 'feature'), repo.git('status', '--porcelain')]).toEqual([
      repo.id('three'),
      '',
    ]);
    await page
      .getByRole('region', { name: 'Notices' })
      .getByRole('button', { name: 'Undo', exact: true })
      .click();
    await expectRows('new-three new-one b a');
    expect(repo.git('fsck', '--no-dangling')).toBe('');
  });
});

test('a merge that threw a fix away says so, and so do the fix and the history of its file', async ({
  launch,
}) => {
  const repo = build('a-b main');
  repo.git('switch', '-qc', 'side', repo.id('a'));
  repo.commit('fix', { files: { 'a.txt': 'the fix\n' } });
  repo.git('switch', '-q', 'main');
  repo.clock += 60;
  repo.git('merge', '-q', '-s', 'ours', '-m', 'Merge side', 'side');
  const { page } = await launch(repo);
  await expect(page.getByText("This merge dropped a side's changes in a.txt.")).toBeVisible();
  await expect(page.getByRole('grid', { name: 'Changes to a.txt' })).toContainText('the fix');
  await historyView(page, repo).row('fix').getByText('fix').click();
  await expect(page.getByRole('region', { name: 'Commit' })).toContainText(/Merged by\w+ Merge side/);
  await historyView(page, repo).rows.first().getByText('Merge side').click();
  await expect(page.getByText('This merge dropped')).toBeVisible();
  await page.keyboard.press('h');
  const bar = page.getByRole('region', { name: 'Dropped by a merge' });
  await bar.getByRole('button', { name: 'Show' }).click();
  await expect(bar).toContainText(/fix by \w+ Merge side/);
});

test('a journal that is scrolled still says which day it shows', async ({ launch }) => {
  const repo = build('a-b main');
  for (let move = 0; move < 60; move++) repo.git('reset', '-q', '--soft', repo.id(move % 2 ? 'b' : 'a'));
  const { page } = await launch(repo);
  await historyView(page, repo).ref('Journal').click();
  const list = page.getByRole('listbox', { name: 'Operations' });
  await expect(list.locator('b')).toBeInViewport({ ratio: 1 });
  await list.evaluate((element) => element.scrollTo(0, 5 * 44 + 30));
  await expect(list.getByRole('option').first()).toHaveAttribute('aria-posinset', '6');
  await expect(list.locator('b')).toBeInViewport({ ratio: 1 });
});
