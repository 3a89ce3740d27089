import { damage } from '../support/damage';
import { build, EPOCH } from '../support/fixture';
import { historyView } from '../support/history-view';
import { expect, test } from '../support/window';

test('a damaged branch is named, and the others show', async ({ launch }) => {
  const repo = build('a-b-c main', 'b-d-e topic');
  damage(repo, repo.id('e'), 'emptied');
  const { page } = await launch(repo);
  const { filter, ref, expectRows } = historyView(page, repo);
  await expectRows('c b a');
  await expect(page.getByRole('region', { name: 'What could not be read' })).toContainText(
    'topic is left out',
  );
  await expect(ref('main')).toBeVisible();
  await filter.fill('path:b.txt');
  await expectRows('b');
  await filter.fill('topic');
  await expect(page.getByRole('alert')).toContainText(repo.id('e'));
});

test('a list that fails says why, and a refusal marks its word', async ({ launch }) => {
  const repo = build('a-b main');
  const { page } = await launch(repo, { filter: 'git log mian' });
  const { filter } = historyView(page, repo);
  await expect(page.getByRole('alert').filter({ hasText: 'could not be listed' })).toContainText(
    "'mian' names no revision",
  );
  for (const [line, word] of [
    ['git log main main@{99}', 'main@{99}'],
    ['path:a.txt path:../out', 'path:../out'],
    ['git log --merge', '--merge'],
  ]) {
    await filter.fill(line);
    await expect(page.locator('[data-problem]')).toHaveText(word);
  }
});

test('the details follow the list', async ({ launch }) => {
  const repo = build('one-two-three-four main');
  repo.git('commit', '-q', '--amend', '--no-edit', `--date=@${EPOCH - 400 * 86_400} +0000`);
  repo.name('four', 'HEAD');
  const { page } = await launch(repo);
  const { filter, row, selected, expectRows } = historyView(page, repo);
  const details = page.getByRole('region', { name: 'Commit', exact: true });
  const expectShown = async (name: string) => {
    await expect(selected).toHaveAttribute('data-oid', repo.id(name));
    await expect(details.getByRole('heading')).toHaveText(name);
  };

  await test.step('the row and the header give one date, and the author’s stays in view', async () => {
    await expectShown('four');
    const exact = await row('four').locator('time').getAttribute('title');
    await expect(details.locator('time').first()).toHaveAttribute('title', exact!);
    await expect(details.locator('dl')).toContainText(/Author.*2022.*Committer.*2023/);
  });

  await test.step('a hidden selection gives way to the first match, and a listed one stays', async () => {
    await filter.fill('message:t');
    await expectShown('three');
    await row('two').click();
    await filter.fill('message:o');
    await expectRows('four two one');
    await expectShown('two');
  });

  await test.step('with no match there are no details', async () => {
    await filter.fill('message:nothing');
    await expect(page.getByText('No commit selected')).toBeVisible();
    await filter.fill('message:one');
    await expectShown('one');
  });

  await test.step('a pasted id selects its commit, though the last one is still listed', async () => {
    await filter.fill(repo.id('three').slice(0, 10));
    await expectRows('three two one');
    await expectShown('three');
  });

  await test.step('going to a hidden commit shows it, and says why it is not listed', async () => {
    await page.keyboard.press('ControlOrMeta+Shift+H');
    await expect(page.getByRole('region', { name: 'Why is this commit not here?' })).toBeVisible();
    await expect(details.getByRole('heading')).toHaveText('four');
  });

  await test.step('a file’s history gives the same date too', async () => {
    const exact = await details.locator('time').first().getAttribute('title');
    await page.getByRole('button', { name: 'File history' }).click();
    await expect(page.getByRole('option', { name: /^four.*Ada/ }).locator('time')).toHaveAttribute(
      'title',
      exact!,
    );
  });
});
