import { expect, type Locator, type Page } from '@playwright/test';

/** The details, the changed files and the diff that are in front. */
export function changesView(page: Page) {
  const diff = page.getByRole('region', { name: 'Diff', exact: true });
  const files = page.getByRole('region', { name: 'Changed files' });
  return {
    diff,
    files,
    details: page.getByRole('region', { name: 'Commit', exact: true }),
    code: diff.getByRole('grid'),
    added: diff.locator('[data-change=added]'),
    removed: diff.locator('[data-change=removed]'),
    choose: async (name: string) => {
      await files.getByRole('option', { name }).click();
      await expect(diff.getByRole('heading', { level: 3 }).first()).toContainText(name);
    },
    back: () =>
      page
        .getByRole('button', { name: /^Back to / })
        .last()
        .click(),
  };
}

/** Each of the elements holds its text, in order, and there are no others. */
export function expectTexts(elements: Locator, ...texts: string[]) {
  return expect(elements).toHaveText(texts.map((text) => new RegExp(text.replace(/\W/g, '\\$&'))));
}
