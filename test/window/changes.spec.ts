import fs from 'node:fs';
import iconv from 'iconv-lite';
import { conflictedMerge, lfsPointer, numbered, png } from '../support/changes';
import { changesView, expectTexts } from '../support/changes-view';
import { readClipboard } from '../support/desktop';
import { Fixture } from '../support/fixture';
import { historyView } from '../support/history-view';
import { expect, test } from '../support/window';

const source = (limit: number, indent: string) =>
  `export const limit = ${limit};\n${numbered(60).replace(/^(?=.)/gm, '// ')}${indent}run();\n`;

test('a diff is read unified or side by side, searched, unfolded and stepped through', async ({ launch }) => {
  const repo = Fixture.init();
  repo.commit('a', { files: { 'src/code.ts': source(1, ''), 'old-name.txt': numbered(30) } });
  repo.commit('b', {
    files: {
      'src/code.ts': source(2, '  '),
      'old-name.txt': null,
      'new-name.txt': numbered(30),
      'z-long.txt': numbered(100_000),
    },
    message: `Raise the limit\n\nIt follows ${repo.id('a').slice(0, 10)}.\n\nReviewed-by: Zoë <zoe@example.com>`,
  });
  repo.git('notes', 'add', '-m', 'Benchmarked');
  repo.commit('c');
  repo.git('tag', 'v1');
  const app = await launch(repo, { size: { width: 1360, height: 1000 } });
  const { page } = app;
  const { row, selected, button } = historyView(page, repo);
  const { diff, files, details, code, added, removed, choose } = changesView(page);
  await row('b').click();

  await test.step('the details', async () => {
    await expect(row('b')).toContainText(/3\s*\+100,002\s*−2/);
    await expect(details.getByRole('group', { name: 'Trailers' })).toContainText('Reviewed-by: Zoë');
    await expect(details.getByRole('note')).toContainText('Benchmarked');
    await expect(details).toContainText(
      new RegExp(`Child${repo.id('c').slice(0, 7)}.*BranchesmainFirst tagv1`),
    );
    await button('More for this commit').click();
    await page.getByRole('menuitem', { name: 'Copy as patch' }).click();
    await expect.poll(() => readClipboard(app)).toContain('+export const limit = 2;');
  });

  await test.step('changed words, colour, context and whitespace', async () => {
    await choose('code.ts');
    await expectTexts(removed, 'limit = 1;', 'run();');
    await expect(added.first().locator('ins')).toHaveText(['2']);
    const colourOf = (text: string) =>
      added
        .first()
        .getByText(text)
        .last()
        .evaluate((span) => getComputedStyle(span).color);
    await expect.poll(async () => (await colourOf('export')) === (await colourOf(';'))).toBe(false);
    await button('Ignore whitespace').click();
    await expectTexts(added, 'limit = 2;');
    await button('Ignore whitespace').click();
    await expect(code).not.toContainText('line 4 of');
    await button('Show the next 20 lines').click();
    await expect(code).toContainText('line 4 of');
  });

  await test.step('side by side, the next change, and find', async () => {
    await button('Side by side').click();
    await expect(code.getByRole('row').first()).toContainText(/limit = 1;.*limit = 2;/);
    await code.focus();
    await page.keyboard.press('Home');
    await page.keyboard.press('n');
    await expect(added.filter({ hasText: 'run();' })).toBeInViewport();
    await page.keyboard.press('f');
    await page.keyboard.type('line 42 of');
    await expect(code.locator('mark').first()).toHaveText('line 42 of');
    await page.keyboard.press('Escape');
  });

  await test.step('a rename, 100,000 lines, and the files as a tree', async () => {
    await choose('new-name.txt');
    await expect(diff).toContainText('Renamed from old-name.txt, 100% alike');
    await choose('z-long.txt');
    await expect(code).toContainText('line 1 of');
    await code.focus();
    await page.keyboard.press('End');
    await expect(code).toContainText('line 100000 of');
    expect(await code.getByRole('row').count()).toBeLessThan(200);
    await button('Show as a tree').click();
    await expectTexts(files.getByRole('treeitem'), 'src', 'code.ts', 'new-name.txt', 'z-long.txt');
  });

  await details.getByText(repo.id('a').slice(0, 10), { exact: true }).click();
  await expect(selected).toHaveAttribute('data-oid', repo.id('a'));
});

test('what is not plain text is pictured, decoded or described', async ({ launch }) => {
  const repo = Fixture.init();
  repo.commit('a', { files: { 'a.png': png(4, 4, [255, 0, 0]), 'run.sh': 'true\n' } });
  fs.chmodSync(repo.path('run.sh'), 0o755);
  fs.symlinkSync('../elsewhere', repo.path('link'));
  fs.mkdirSync(repo.path('module'));
  repo.git('update-index', '--add', '--cacheinfo', `160000,${repo.id('a')},module`);
  repo.commit('b', {
    files: {
      'a.png': png(8, 6, [0, 0, 255]),
      'big.psd': lfsPointer(12_345),
      'data.bin': Buffer.of(0, 1, 2, 255),
      'huge.txt': numbered(200_000),
      'wide.txt': iconv.encode('Grüße, 世界\n', 'utf16'),
    },
  });
  const { page } = await launch(repo, { size: { width: 1700, height: 1000 } });
  const { diff, code, choose } = changesView(page);

  await choose('a.png');
  await expect
    .poll(() => diff.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth)))
    .toEqual([4, 8]);
  for (const [file, words] of Object.entries({
    'big.psd': 'Git LFS file',
    'data.bin': 'Binary file',
    link: '../elsewhere',
    module: `At commit${repo.id('a')}`,
    'run.sh': 'Made executable',
    'wide.txt': 'Grüße, 世界',
    'huge.txt': 'Large file',
  })) {
    await choose(file);
    await expect(diff).toContainText(words);
  }
  await diff.getByRole('button', { name: 'Show anyway' }).click();
  await expect(code).toContainText('line 1 of');
});

test('a merge is compared with either parent or both, and any two commits with each other', async ({
  launch,
}) => {
  const repo = conflictedMerge();
  const { page } = await launch(repo, { size: { width: 1700, height: 1000 } });
  const { row } = historyView(page, repo);
  const { diff, files, added, removed } = changesView(page);
  const listed = files.getByRole('listbox').getByRole('option');
  const against = page.getByRole('combobox', { name: 'Compare the merge with' });

  await expectTexts(listed, 'both.txt', 'theirs.txt');
  await against.selectOption('1');
  await expectTexts(listed, 'both.txt', 'ours.txt');
  await against.selectOption('combined');
  await expect(diff).toContainText('Combined diff');
  await expectTexts(added, '++agreed five', ' +our five');
  await expectTexts(removed, ' −their five');

  await row('ours').click();
  await row('theirs').click({ modifiers: ['ControlOrMeta'] });
  await expectTexts(listed, 'both.txt', 'ours.txt', 'theirs.txt');
  await page.getByRole('textbox', { name: 'To', exact: true }).fill('main~');
  await page.getByRole('checkbox', { name: 'From their merge base' }).check();
  await expectTexts(listed, 'both.txt', 'ours.txt');
  await expectTexts(added, 'our five');
});

test('in the smallest window, the last file shows whole and a page has the full width', async ({
  launch,
}) => {
  const repo = Fixture.init();
  repo.commit('a', {
    files: Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`file-${100 + n}`, `${n}\n`])),
  });
  const { page } = await launch(repo, { size: { width: 1024, height: 640 } });
  const { ref, button } = historyView(page, repo);
  const { files, back } = changesView(page);
  await files.getByRole('option').first().click();
  await page.keyboard.press('End');
  await expect(files.getByRole('option', { name: 'file-159' })).toBeInViewport({ ratio: 0.99 });
  await button('Open full size').click();
  await expect(ref('main')).toBeHidden();
  await back();
  await expect(ref('main')).toBeVisible();
});
