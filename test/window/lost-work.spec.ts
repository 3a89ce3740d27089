import fs from 'node:fs';
import type { Page } from '@playwright/test';
import { lines, STORIES } from '../safety/stories';
import { expectNoSeriousViolation } from '../support/axe';
import { build, Fixture } from '../support/fixture';
import { expect, test } from '../support/window';

/* Each story, from the panel to the state that the person wanted, and back. */

const stateOf = (repo: Fixture) => [
  repo.git('for-each-ref'),
  repo.git('--no-optional-locks', 'status', '--porcelain', '-b', '-uall'),
];
const subjects = (repo: Fixture) => repo.lines('log', '--format=%s');
const read = (repo: Fixture, file: string) => fs.readFileSync(repo.path(file), 'utf8');

function expectSound(repo: Fixture) {
  expect(repo.run(['fsck', '--strict', '--no-dangling', '--no-progress'])).toMatchObject({
    status: 0,
    stderr: '',
  });
}

async function openPanel(page: Page, repo: Fixture) {
  const safety = page.getByRole('region', { name: 'Safety' });
  const dialog = page.getByRole('dialog');
  const undoButton = safety.getByRole('button', { name: /^Undo: / }).first();
  await page.getByRole('button', { name: /^Safety/ }).click();
  return {
    safety,
    dialog,
    undoButton,
    card: (name: string | RegExp) => safety.getByRole('listitem', { name, exact: true }),
    confirm: (verb: string) => dialog.getByRole('button', { name: verb, exact: true }).click(),
    /** Does something, checks what came of it, and undoes it. */
    async play(act: () => Promise<unknown>, check: () => unknown, where = repo) {
      const before = stateOf(where);
      await act();
      await expect(undoButton).toBeVisible();
      await check();
      expectSound(where);
      await undoButton.click();
      await expect(undoButton).toBeHidden();
      expect(stateOf(where)).toEqual(before);
      expectSound(where);
    },
  };
}

test('staged files that a reset threw away are previewed, searched and restored', async ({ launch }) => {
  const repo = STORIES.stagedAndReset();
  const { page } = await launch(repo);
  const { safety, dialog, card, confirm, play } = await openPanel(page, repo);
  const group = card('2 files were staged and never committed');
  await group.getByRole('button', { name: /^cart.js/ }).click();
  await expect(page.getByRole('region', { name: 'Lost file' })).toContainText('two days of work');
  await expectNoSeriousViolation(page);
  await safety.getByRole('searchbox').fill('COUPON');
  await expect(safety.getByRole('list', { name: 'Files', exact: true }).getByRole('button')).toHaveText([
    /^No name/,
  ]);
  await safety.getByRole('searchbox').clear();
  await play(
    async () => {
      await group.getByRole('button', { name: 'Restore all…' }).click();
      await expect(dialog).toContainText('There is a file of that name already: cart.js');
      await dialog.getByRole('checkbox', { name: /^Replace/ }).check();
      await confirm('Restore');
    },
    () => {
      expect(read(repo, 'cart.js')).toContain('two days of work');
      expect(read(repo, `lost-files/${fs.readdirSync(repo.path('lost-files'))[0]}`)).toBe(lines('coupon'));
    },
  );
});

test('edits that were never staged, and an autostash, raise no alarm', async ({ launch }) => {
  for (const [repo, words] of [
    [STORIES.neverStaged(), 'Your editor’s local history may have them'],
    [STORIES.pausedWithAutostash(), 'Git will apply them afterwards'],
  ] as const) {
    const { page, close } = await launch(repo);
    const { safety } = await openPanel(page, repo);
    await expect(safety).toContainText('Nothing is missing.');
    await expect(safety).toContainText(words);
    await close();
  }
});

for (const [story, title, words, wanted] of [
  ['hardReset', 'three', 'Left by a reset of main · 3 commits', 'three'],
  ['indentedAndReset', 'Refund too', 'Left by a reset of main', 'indented'],
] as const)
  test(`${story}: the branch is moved back`, async ({ launch }) => {
    const repo = STORIES[story]();
    const { page } = await launch(repo);
    const { dialog, card, confirm, play } = await openPanel(page, repo);
    await expect(card(title)).toContainText(words);
    await play(
      async () => {
        await card(title).getByRole('button', { name: 'Move main back…' }).click();
        await expect(
          dialog.getByRole('img', { name: new RegExp(`^After: .*main → ${title}`) }),
        ).toBeVisible();
        await expect(dialog).toContainText(`git reset --keep ${repo.id(wanted).slice(0, 8)}`);
        await expectNoSeriousViolation(page);
        await confirm('Move main');
      },
      () =>
        expect([repo.git('rev-parse', 'main'), repo.git('status', '--porcelain')]).toEqual([
          repo.id(wanted),
          '',
        ]),
    );
  });

for (const [story, title, words, branch, top] of [
  ['forcePushed', 'mine too', 'Force-pushed over on origin/main', 'main', ['mine too', 'mine', 'theirs']],
  [
    'droppedFromRebase',
    'Validate the card number',
    '1 of 10 commits is not on feature',
    'feature',
    ['Validate the card number', 'Step 10'],
  ],
  [
    'abortedRebase',
    'meanwhile',
    'Made during a rebase of feature that was aborted',
    'feature',
    ['meanwhile', 'planned'],
  ],
] as const)
  test(`${story}: the missing commits are brought onto the branch`, async ({ launch }) => {
    const repo = STORIES[story]();
    const { page } = await launch(repo);
    const { safety, card, confirm, play } = await openPanel(page, repo);
    await expect(card(title)).toContainText(words);
    await expect(safety).toContainText('1 missing');
    await play(
      async () => {
        await card(title)
          .getByRole('button', { name: `Bring onto ${branch}…` })
          .click();
        await confirm('Cherry-pick');
      },
      async () => {
        expect(subjects(repo).slice(0, top.length)).toEqual(top);
        await expect(safety).toContainText('Nothing is missing.');
      },
    );
    await expect(page.getByRole('region', { name: 'Notices' })).not.toContainText('left behind');
  });

test('the main filter tells of a match in lost work, and opens it', async ({ launch }) => {
  const { page } = await launch(STORIES.droppedFromRebase(), { filter: 'card' });
  const bar = page.getByRole('region', { name: 'Matches in lost work' });
  await expect(bar).toContainText('1 match in lost work');
  await bar.getByRole('button', { name: 'Show' }).click();
  await expect(page.getByRole('list', { name: 'Missing commits' }).getByRole('button')).toHaveText([
    /^Validate the card/,
  ]);
  await expect(page.getByRole('region', { name: 'Changed files' })).toContainText(
    'Validate the card number.txt',
  );
});

for (const [story, title, file, text] of [
  ['poppedAndDiscarded', 'On main: discount', 'cart.js', 'with a discount'],
  ['clearedStash', 'On main: discount', 'cart.js', 'with a discount'],
  ['untrackedStash', 'On main: notes', 'notes/plan.md', 'the plan'],
] as const)
  test(`${story}: the stash is shown and applied`, async ({ launch }) => {
    const repo = STORIES[story]();
    const { page } = await launch(repo);
    const { card, confirm, play } = await openPanel(page, repo);
    await card(title).getByRole('button', { expanded: false }).click();
    await expect(page.getByRole('region', { name: 'Diff' })).toContainText(text);
    await play(
      async () => {
        await card(title).getByRole('button', { name: 'Apply…' }).click();
        await confirm('Apply');
      },
      () => expect(read(repo, file)).toContain(text),
    );
  });

for (const [story, title, words, button, check] of [
  [
    STORIES.deletedUnderStash,
    'Add coupons',
    'Branch coupons was deleted',
    'Rescue',
    ['log', '-1', '--format=%s', 'coupons'],
  ],
  [
    STORIES.prunedRemoteBranch,
    'Try a new checkout',
    /checkout-v2, which was pruned · by Zoe Remote/,
    'Rescue',
    ['log', '-1', '--format=%s', 'checkout-v2'],
  ],
  [STORIES.deletedTag, 'Tag v1.0', 'The first release', 'Restore', ['tag', '--format=Tag %(tag)']],
  [
    STORIES.submoduleUpdated,
    'Fix the library',
    'In the submodule vendor/lib',
    'Rescue',
    ['log', '-1', '--format=%s', 'fix-the-library'],
  ],
] as const)
  test(`${story.name}: it gets its name back`, async ({ launch }) => {
    const repo = story();
    const where = repo.names.has('inner') ? new Fixture(repo.path('vendor/lib')) : repo;
    const { page } = await launch(repo);
    const { card, play } = await openPanel(page, repo);
    await expect(card(title)).toContainText(words);
    await play(
      () => card(title).getByRole('button', { name: button, exact: true }).click(),
      () => expect(where.git(...check)).toBe(title),
      where,
    );
  });

test('commits that only a stash holds are at risk', async ({ launch }) => {
  const repo = STORIES.deletedUnderStash(false);
  const { page } = await launch(repo);
  await expect(page.getByRole('button', { name: 'Safety: 1 at risk' })).toBeVisible();
  const { safety, confirm, play } = await openPanel(page, repo);
  await play(
    async () => {
      await safety
        .getByRole('group', { name: 'stash stash@{0}' })
        .getByRole('button', { name: 'Keep…' })
        .click();
      await confirm('Create branch');
    },
    () => expect(repo.git('rev-parse', 'add-coupons')).toBe(repo.id('Add coupons')),
  );
});

for (const [story, words, shown, wanted] of [
  ['zeroedHead', 'HEAD is empty or filled with zeros', 'latest', 'latest'],
  ['zeroedBranch', 'main is empty or filled with zeros', 'second', 'latest'],
  ['emptiedTip', 'main points at a commit that is damaged', null, 'second'],
] as const)
  test(`${story}: the crash is named and repaired`, async ({ launch }) => {
    const repo = STORIES[story]();
    const { page } = await launch(repo);
    const banner = page.getByRole('region', { name: 'Damage from a crash' });
    await expect(banner).toContainText(words);
    if (shown) await expect(page.getByRole('grid', { name: 'History' })).toContainText(shown);
    const { undoButton, confirm } = await openPanel(page, repo);
    await banner.getByRole('button', { name: 'Repair…' }).click();
    await confirm('Repair');
    await expect(banner).toBeHidden();
    await expect(page.getByRole('grid', { name: 'History' })).toContainText(wanted);
    expect(repo.git('rev-parse', 'HEAD')).toBe(repo.id(wanted));
    expectSound(repo);
    await undoButton.click();
    await expect(banner).toContainText(words);
  });

test('a conflict from the menu is explained and aborted, and a notice comes only while work is missing', async ({
  launch,
}) => {
  const repo = build('a main', 'a-clash topic');
  repo.commit('ours', { files: { 'clash.txt': 'ours\n' } });
  const { page } = await launch(repo);
  const dialog = page.getByRole('dialog');
  const notices = page.getByRole('region', { name: 'Notices' });
  await page.locator(`[role=row][data-oid="${repo.id('clash')}"]`).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Cherry-pick onto main…' }).click();
  await dialog.getByRole('button', { name: 'Cherry-pick' }).click();
  await expect(dialog).toContainText(/Git stopped at 1 conflict.*clash\.txt/);
  await dialog.getByRole('button', { name: 'Leave it to me' }).click();
  expect(repo.git('status', '--porcelain')).toBe('AA clash.txt');
  await page.getByRole('region', { name: 'State of HEAD' }).getByRole('button', { name: 'Abort…' }).click();
  await dialog.getByRole('button', { name: 'Abort' }).click();
  await expect(notices).toContainText('Aborted the cherry-pick');
  expect(repo.git('status', '--porcelain')).toBe('');

  repo.write('a.txt', lines('idea'));
  repo.git('stash', '-q');
  await expect(page.getByRole('treeitem', { name: /WIP on main/ })).toBeVisible();
  repo.git('stash', 'pop', '-q');
  await expect(page.getByRole('treeitem', { name: /WIP on main/ })).toBeHidden();
  repo.git('checkout', '.');
  await expect(notices).toContainText('1 stash was dropped, and the changes are nowhere else');
  repo.commit('typed again', { files: { 'a.txt': lines('idea') } });
  await expect(notices).not.toContainText('dropped');
});
