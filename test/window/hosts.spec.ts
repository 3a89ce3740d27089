import { build } from '../support/fixture';
import { expect, test } from '../support/window';

test('the page has no Node, and its policy lets no inline script run', async ({ launch }) => {
  const repo = build('a main');
  const { page } = await launch(repo);
  await expect(page.locator('#root')).not.toBeEmpty();
  expect(await page.evaluate('[typeof require, typeof process, typeof Buffer]')).toEqual([
    'undefined',
    'undefined',
    'undefined',
  ]);

  page.removeAllListeners('console'); // The breach below is meant.
  const ran = await page.evaluate(() => {
    document.head.append(
      Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
    );
    return 'ran' in window;
  });
  expect(ran).toBe(false);
});
