import { expect, type Page } from '@playwright/test';
import type { Fixture } from './fixture';

/** The history and its filter, as a user meets them. */
export function historyView(page: Page, repo: Fixture) {
  const grid = page.getByRole('grid', { name: 'History' });
  const rows = grid.locator('[role=row][data-oid]');
  const names = () => new Map([...repo.names].map(([name, oid]) => [oid, name]));
  const listed = async () =>
    (await rows.evaluateAll((all) => all.map((row) => row.dataset.oid!))).map(
      (oid) => names().get(oid) ?? oid,
    );
  return {
    grid,
    rows,
    filter: page.getByRole('searchbox', { name: 'Filter' }),
    count: page.getByRole('status', { name: 'Count' }),
    selected: grid.getByRole('row', { selected: true }),
    row: (name: string) => grid.locator(`[data-oid="${repo.id(name)}"]`),
    ref: (name: string) => page.getByRole('treeitem', { name, exact: true }),
    button: (name: string) => page.getByRole('button', { name, exact: true }),
    /** The names of the commits in view, from the top: `expectRows('c b a')`. */
    expectRows: (expected: string) =>
      expect.poll(async () => (await listed()).join(' '), { intervals: [25] }).toBe(expected),
  };
}
