import fs from 'node:fs';
import { changesView } from '../support/changes-view';
import { historyView } from '../support/history-view';
import { expect, test } from '../support/window';
import { sample } from './sample';
import { mountFixtures, onWindows, profileFolder, startBelay } from './wine';

test.beforeAll(mountFixtures);

test('the window filters, draws the graph and rescues, and keeps its settings in the profile', async ({
  sharedBrowser,
}) => {
  const repo = sample();
  repo.git('switch', '-qc', 'side', repo.id('first'));
  repo.commit('side');
  repo.git('switch', '-q', 'main');
  const settings = profileFolder('AppData/Roaming/Belay');
  fs.rmSync(settings, { recursive: true, force: true });

  const server = startBelay(['serve', '--no-open', onWindows(repo.dir)]);
  const page = await (await sharedBrowser()).newPage({ viewport: { width: 1500, height: 900 } });
  try {
    await expect.poll(() => server.stdout() + server.stderr()).toMatch(/http:\S+/);
    await page.goto(/http:\S+/.exec(server.stdout())![0]);
    const { filter, expectRows, row, grid } = historyView(page, repo);
    await expectRows('side third second first');
    await expect(row('third').locator('[data-lanes]')).toHaveAttribute('data-lanes', '2');

    for (const [line, rows] of [
      ['author:zoe', 'first'],
      ['parser', 'second'],
      ['since:2024-01-01', 'side third'],
      ['path:"src\\Déjà vu.txt"', 'third first'],
      ['parser', 'second'],
      [`path:'${onWindows(repo.path('README.md'))}'`, 'first'],
      ['', 'side third second first'],
    ]) {
      await filter.fill(line);
      await expectRows(rows);
    }
    await row('third').click();
    await expect(changesView(page).added).toContainText('2');
    await expect(grid.getByRole('row', { name: 'Uncommitted changes' })).toBeHidden();

    repo.git('switch', '-qd');
    repo.commit('detached');
    const safety = page.getByRole('region', { name: 'Safety' });
    await safety.getByRole('textbox', { name: 'Branch name' }).first().fill('kept');
    await safety.getByRole('button', { name: 'Create branch' }).first().click();
    await expect
      .poll(() => repo.run(['rev-parse', '-q', '--verify', 'kept']).stdout.toString().trim())
      .toBe(repo.id('detached'));

    const { recent } = JSON.parse(fs.readFileSync(`${settings}/settings.json`, 'utf8'));
    expect(recent.map(({ path }) => path)).toEqual([onWindows(repo.dir)]);
  } finally {
    await page.close();
    server.child.kill();
  }
});
