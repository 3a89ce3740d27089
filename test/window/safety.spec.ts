import fs from 'node:fs';
import path from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { copyWithStorage, hook } from '../safety/ref-storage';
import { build, type Fixture, tempDir } from '../support/fixture';
import { historyView } from '../support/history-view';
import { expect, test } from '../support/window';

function partsOf(page: Page) {
  const safety = page.getByRole('region', { name: 'Safety' });
  const notices = page.getByRole('region', { name: 'Notices' });
  return {
    safety,
    notices,
    banner: page.getByRole('region', { name: 'State of HEAD' }),
    dialog: page.getByRole('dialog'),
    name: safety.getByRole('textbox', { name: 'Branch name' }),
    entry: (subject: string) => safety.getByRole('listitem', { name: subject, exact: true }),
    undo: () =>
      safety
        .getByRole('button', { name: /^Undo: / })
        .first()
        .click(),
    fromMenu: async (oid: string, item: string) => {
      await page.locator(`[role=row][data-oid="${oid}"]`).click({ button: 'right' });
      await page.getByRole('menuitem', { name: item }).click();
    },
  };
}

const refsOf = (repo: Fixture) =>
  repo
    .lines('for-each-ref', '--format=%(refname) %(subject)')
    .filter((line) => !line.startsWith('refs/heads/main '));
const headOf = (repo: Fixture) => repo.git('rev-parse', '--symbolic-full-name', 'HEAD');

async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)).toEqual([]);
}

test('commits on a detached HEAD are kept from the panel in each way, and each is undone', async ({
  launch,
}) => {
  const repo = build('a-b-c main');
  const { page } = await launch(repo, { size: { width: 1024, height: 640 } });
  const { safety, banner, name, undo } = partsOf(page);
  await expect(page.getByRole('button', { name: 'Safety' })).toBeVisible();
  repo.git('tag', 'v2.0', repo.id('b'));
  repo.git('switch', '-qd', 'v2.0');
  await expect(banner).toContainText('HEAD is detached at tag v2.0; nothing is at risk.');
  await expect(safety).toBeHidden();

  repo.commit('e');
  repo.commit('f', { message: 'Try the new parser' });
  await expect(banner).toContainText('2 commits are on no branch.');
  await expect(safety).toContainText('It left main');
  await expect(safety.getByRole('list', { name: 'Commits on no branch' }).getByRole('button')).toHaveText([
    /^Try the new parser/,
    /^e/,
  ]);
  await expect(name).toHaveValue('try-the-new-parser');
  const create = safety.getByRole('button', { name: 'Create branch' });
  await expect(create).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);

  for (const [typed, problem] of [
    ['a b', 'cannot contain spaces'],
    ['Main', 'differs only in case'],
    ['main/x', 'folder of another'],
  ]) {
    await name.fill(typed);
    await expect(name).toHaveAccessibleDescription(new RegExp(problem));
    await expect(create).toBeDisabled();
  }

  const short = repo.id('f').slice(0, 8);
  const before = refsOf(repo);
  await banner.getByRole('button', { name: 'Keep them…' }).press('Enter');
  await expect(name).toBeFocused();
  await name.fill('$(kept)');
  await expect(safety).toContainText(`git checkout -b '$(kept)' ${short}`);
  await name.fill('kept');
  await expect(safety.getByRole('img', { name: `After: HEAD → kept → ${short}` })).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(banner).toBeHidden();
  await expect(safety).toBeFocused();
  expect(repo.lines('branch', '--contains', repo.id('e'))).toEqual(['* kept']);
  expect(repo.git('fsck', '--strict', '--no-reflogs')).toBe('');
  await undo();
  await expect(banner).toContainText('2 commits are on no branch.');

  for (const [way, kind, ref] of [
    ['HEAD stays', 'branch', 'refs/heads'],
    ['A tag', 'tag', 'refs/tags'],
  ]) {
    await safety.getByRole('radio', { name: way }).check();
    await expect(safety).toContainText(`git ${kind} try-the-new-parser ${short}`);
    await safety.getByRole('button', { name: `Create ${kind}` }).click();
    await expect(banner).toContainText('nothing is at risk');
    expect(refsOf(repo)).toContain(`${ref}/try-the-new-parser Try the new parser`);
    expect(headOf(repo)).toBe('HEAD');
    await undo();
    await expect(banner).toContainText('2 commits are on no branch.');
  }
  expect(refsOf(repo)).toEqual(before);
});

test('leaving asks first, passes on what Git refuses, and a move in the terminal gets a notice', async ({
  launch,
}) => {
  const repo = build('a-b main', 'a-e-f HEAD');
  const { page } = await launch(repo);
  const { banner, dialog, notices, fromMenu } = partsOf(page);

  repo.write('f.txt', 'not committed');
  await fromMenu(repo.id('e'), 'Check out this commit');
  await expect(dialog).toContainText('1 commit would be left behind');
  await dialog.getByRole('button', { name: 'Leave it behind' }).click();
  await expect(dialog).toContainText(/local changes[^]*f\.txt/);
  await page.keyboard.press('Escape');
  repo.git('restore', '.');

  await fromMenu(repo.id('b'), 'Check out this commit');
  await expect(dialog.getByRole('listitem')).toHaveText([/^f/, /^e/]);
  await expect(dialog.getByRole('textbox')).toHaveValue('f');
  await expectAccessible(page);
  await page.keyboard.type('parser\n');
  await expect(banner).toContainText('at the tip of main');
  expect(refsOf(repo)).toEqual(['refs/heads/parser f']);
  await page.getByRole('treeitem', { name: /^parser/ }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Switch to parser' }).click();
  await expect(banner).toBeHidden();
  expect(headOf(repo)).toBe('refs/heads/parser');

  repo.git('reset', '-q', '--hard', 'main');
  await expect(notices).toContainText('2 commits were left behind');
  repo.git('reset', '-q', '--hard', repo.id('f'));
  await expect(notices).not.toContainText('left behind');
  repo.git('switch', '-q', 'main');
  repo.git('branch', '-D', 'parser');
  // The rows move as these commits go and come back, so the next click waits for both.
  const { expectRows } = historyView(page, repo);
  await expectRows('b a');
  await notices.getByRole('button', { name: 'Keep' }).click();
  await expectRows('f e b a');
  expect(refsOf(repo)).toEqual(['refs/heads/parser f']);

  await fromMenu(repo.id('a'), 'Create tag here…');
  await dialog.getByRole('textbox', { name: 'Tag name' }).fill('v1');
  await dialog.getByRole('button', { name: 'Create tag' }).click();
  await expect(notices).toContainText('Created tag v1');
  await fromMenu(repo.id('e'), 'Create branch and switch to it…');
  await dialog.getByRole('textbox').fill('retry');
  await dialog.getByRole('button', { name: 'Create branch' }).click();
  await expect(notices).toContainText('Created branch retry and switched to it');
  expect([headOf(repo), repo.git('status', '--porcelain')]).toEqual(['refs/heads/retry', '']);
  await notices.getByRole('button', { name: 'Undo' }).last().click();
  await expect.poll(() => refsOf(repo)).toEqual(['refs/heads/parser f', 'refs/tags/v1 a']);
  expect(headOf(repo)).toBe('refs/heads/main');

  repo.run(['rebase', '--exec', 'false', 'main', 'parser']);
  await expect(banner).toContainText(/Rebasing parser onto \w+, step 2 of 4/);
  await expect(page.getByRole('button', { name: /at risk/ })).toBeHidden();
});

for (const storage of ['files', 'reftable'] as const)
  test(`a failing post-checkout hook is a warning and costs no commit, with refs in ${storage}`, async ({
    launch,
  }) => {
    const repo = copyWithStorage(build('a-b main', 'a-e HEAD'), storage);
    hook(repo, 'post-checkout', 'echo git-lfs was not found >&2; exit 2');
    const { page } = await launch(repo);
    const { safety, banner, name, notices, fromMenu } = partsOf(page);

    await expect(name).toHaveValue('e');
    await name.fill('kept');
    await safety.getByRole('button', { name: 'Create branch' }).click();
    await expect(notices).toContainText('Created branch kept and switched to it');
    // With file refs Belay moves HEAD itself, so no hook runs.
    if (storage === 'reftable') await expect(notices).toContainText('Warning: git-lfs was not found');
    await expect(banner).toBeHidden();
    expect(repo.lines('branch', '--contains', repo.id('e'))).toEqual(['* kept']);

    await fromMenu(repo.id('a'), 'Check out this commit');
    await expect(notices).toContainText(/Checked out \w+\.[^]*Warning: git-lfs was not found/);
    expect(repo.git('rev-parse', 'HEAD')).toBe(repo.id('a'));
    await notices.getByRole('button', { name: 'Switch back' }).click();
    await expect(notices).toContainText('Switched to kept');
    expect([headOf(repo), repo.git('status', '--porcelain')]).toEqual(['refs/heads/kept', '']);
  });

test('refs behind a link are left to Git if the user agrees, and a check that fails says so', async ({
  launch,
}) => {
  const repo = build('a main', 'a-e HEAD');
  const target = path.join(tempDir(), 'refs');
  fs.renameSync(repo.path('.git/refs'), target);
  fs.symlinkSync(target, repo.path('.git/refs'));
  const { page } = await launch(repo);
  const { safety, name, dialog, notices } = partsOf(page);

  await expect(name).toHaveValue('e');
  await safety.getByRole('button', { name: 'Create branch' }).click();
  await expect(dialog).toContainText(target);
  expect(refsOf(repo)).toEqual([]);
  await dialog.getByRole('button', { name: 'Let Git write it' }).click();
  await expect(notices).toContainText('Created branch e and switched to it');
  expect(headOf(repo)).toBe('refs/heads/e');

  repo.write('.git/packed-refs', 'damaged');
  await expect(notices).toContainText('Could not check whether commits were left behind');
  fs.rmSync(repo.path('.git/packed-refs'));
  await expect(notices).not.toContainText('Could not check');
});

test('lost work is explained, searched, shown, rescued and dismissed, and the reflog gives a branch', async ({
  launch,
}) => {
  const repo = build('a-b main', 'a-copied', 'a-needle-one', 'a-two', 'a-three', 'a-broken');
  repo.git('cherry-pick', repo.id('copied'));
  repo.write('a.txt', 'stashed');
  repo.git('stash', '-qm', 'idea');
  repo.git('stash', 'drop', '-q');
  const blob = repo.git('rev-parse', `${repo.id('broken')}:broken.txt`);
  fs.rmSync(repo.path('.git/objects', blob.slice(0, 2), blob.slice(2)));
  const { page } = await launch(repo, { colorScheme: 'dark' });
  const { safety, entry, dialog, undo } = partsOf(page);
  await page.getByRole('button', { name: 'Safety' }).click();

  await expect(entry('one')).toContainText(
    /Left on a detached HEAD · 2 commits.*Git may delete it from \d{4}-/,
  );
  await safety.getByRole('button', { name: 'Landed on a branch (1)' }).click();
  await expect(entry('copied')).toContainText('Already on main');
  const search = safety.getByRole('searchbox', { name: 'Search lost work' });
  await search.fill('NEEDLE');
  await expect(safety.getByRole('list', { name: 'Lost work' }).getByRole('listitem')).toHaveText([/^one/]);
  await search.clear();

  await entry('one').getByRole('button', { expanded: false }).click();
  await expect(page.getByRole('main')).toContainText('one.txt');
  const ghost = page.locator(`[role=row][data-oid="${repo.id('needle')}"]`);
  await expect(ghost).toBeHidden();
  await safety.getByRole('checkbox', { name: 'Show in the graph' }).check();
  await expect(ghost).toBeVisible();
  await expectAccessible(page);
  await entry('one').getByRole('button', { name: 'Dismiss' }).click();
  await safety.getByRole('button', { name: 'Dismissed (1)' }).click();
  await entry('one').getByRole('button', { name: 'Show again' }).click();
  await entry('one').getByRole('button', { name: 'Rescue', exact: true }).click();
  await expect(entry('one')).toBeHidden();
  expect(refsOf(repo)).toEqual(['refs/heads/one one']);

  await entry('On main: idea').getByRole('button', { name: 'Put back' }).click();
  await expect(entry('On main: idea')).toBeHidden();
  expect(repo.git('stash', 'list')).toBe('stash@{0}: On main: idea');
  await undo();
  await expect(entry('On main: idea')).toBeVisible();

  for (const subject of ['two', 'three']) await entry(subject).getByRole('checkbox').check();
  await safety.getByRole('button', { name: 'Rescue as 2 branches' }).click();
  await expect(entry('two')).toBeHidden();
  await entry('broken').getByRole('button', { name: 'Rescue', exact: true }).click();
  await expect(dialog).toContainText('broken.txt');
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  expect(refsOf(repo)).toEqual(['refs/heads/one one', 'refs/heads/three three', 'refs/heads/two two']);

  await safety.getByRole('button', { name: 'Journal' }).click();
  await page.getByRole('region', { name: 'Journal' }).getByRole('button', { name: 'Reflog' }).click();
  const moves = page.getByRole('listbox', { name: 'Moves of HEAD' });
  await page.getByRole('searchbox', { name: 'Search the reflog' }).fill('commit: copied');
  await expect(moves.getByRole('option')).toHaveText([/Committed.*copied.*on no branch/]);
  await moves.press('ArrowDown');
  await expectAccessible(page);
  await moves.press('Enter');
  await expect(dialog.getByRole('textbox')).toHaveValue('copied');
  await page.keyboard.press('Enter');
  await expect(moves).not.toContainText('on no branch');
  expect(repo.git('rev-parse', 'copied')).toBe(repo.id('copied'));
  await page.getByRole('searchbox', { name: 'Search the reflog' }).clear();
  await page.getByRole('combobox', { name: 'Reflog of' }).selectOption('two');
  await expect(page.getByRole('listbox', { name: 'Moves of two' })).toContainText('Created from');
});
