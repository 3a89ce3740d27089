import fs from 'node:fs';
import path from 'node:path';
import { build, Fixture, tempDir } from '../../support/fixture';
import { expect, test } from '../../support/window';

test('a path with .asar in it is read, watched and written like any other', async ({ launch }) => {
  const built = build('a-b main unpack-app.asar', 'b-c HEAD');
  const repo = new Fixture(path.join(tempDir(), 'app.asar'));
  fs.renameSync(built.dir, repo.dir);
  repo.git('branch', 'old.asar/fix', 'main');
  const { page } = await launch(repo);
  const history = page.getByRole('grid', { name: 'History' });
  await expect(history.locator('[role=row][data-oid]')).toHaveCount(3);
  await expect(history).toContainText('unpack-app.asar');

  repo.git(
    'branch',
    '-f',
    'old.asar/fix',
    repo.git('commit-tree', '-m', 'Made meanwhile', '-p', 'main', 'main^{tree}'),
  );
  await expect(history).toContainText('Made meanwhile');

  const safety = page.getByRole('region', { name: 'Safety' });
  await safety.getByRole('textbox', { name: 'Branch name' }).fill('new.asar/kept.asar');
  await safety.getByRole('button', { name: 'Create branch' }).click();
  await expect
    .poll(() => repo.lines('for-each-ref', '--format=%(objectname)', 'refs/heads/new.asar'))
    .toEqual(built.ids('c'));
});
