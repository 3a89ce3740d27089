import { once } from 'node:events';
import fs from 'node:fs';
import net, { type AddressInfo } from 'node:net';
import path from 'node:path';
import { execFileSync } from 'node:child_process';
import { changesView } from '../support/changes-view';
import { readClipboard, runFromPalette } from '../support/desktop';
import { snapshot } from '../support/files';
import { build, tempDir } from '../support/fixture';
import { historyView } from '../support/history-view';
import { fakePrograms } from '../support/programs';
import { BELAY, expect, test } from '../support/window';

const HOOKS = ['post-checkout', 'post-index-change', 'reference-transaction', 'pre-auto-gc'];
const PROGRAMS = [
  'core.fsmonitor',
  'core.pager',
  'core.sshCommand',
  'core.alternateRefsCommand',
  'diff.external',
  'diff.trap.textconv',
  'diff.trap.command',
  'filter.trap.clean',
  'filter.trap.smudge',
  'filter.trap.process',
  'gpg.program',
  'gpg.ssh.program',
  'gpg.x509.program',
  'core.editor',
  'difftool.meld.cmd',
  'difftool.meld.path',
  'credential.helper',
];

/** Markup in every text, and every setting that names a program or a server. */
function hostile(server: string) {
  const repo = build('a main', 'a-lost');
  const trace = path.join(tempDir(), 'ran');
  const markup = `<img src="${server}" onerror="window.breached=1">`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="top.breached=1"><script>top.breached=1</script><image href="${server}"/></svg>\n`;
  const file = '<img src=x onerror=breached=1>.txt';
  repo.commit('markup', {
    files: { [file]: `${markup}\n`, 'picture.svg': svg, '.gitattributes': '* diff=trap filter=trap\n' },
    message: `${markup}\n\n<script>window.breached=1</script>`,
    author: '&lt;b&gt;$(id) <x@example.com>',
  });
  const signed = repo
    .git('cat-file', 'commit', 'HEAD')
    .replace('\n\n', '\ngpgsig -----BEGIN PGP SIGNATURE-----\n \n -----END PGP SIGNATURE-----\n\n');
  repo.names.set('markup', repo.gitWith({ input: signed }, 'hash-object', '-w', '-t', 'commit', '--stdin'));
  repo.git('reset', '-q', '--soft', repo.id('markup'));
  repo.write('a.txt', 'edited, and under a filter\n');
  const branch = `x'$(touch\${IFS}${trace})<b>`;
  repo.git('branch', branch);

  const trap = repo.path('.git/trap');
  for (const script of [trap, ...HOOKS.map((hook) => repo.path('.git/hooks', hook))]) {
    repo.write(path.relative(repo.dir, script), `#!/bin/sh\necho "$0" >>'${trace}'\n`);
    fs.chmodSync(script, 0o755);
  }
  for (const name of PROGRAMS) repo.git('config', name, trap);
  repo.git('config', 'log.showSignature', 'true');
  repo.git('config', 'diff.tool', 'meld');
  repo.git('config', 'remote.origin.url', server);
  repo.git('config', 'remote.origin.promisor', 'true');
  return { repo, trace, markup, file, branch };
}

test('a tour of a hostile repository runs nothing, fetches nothing, writes nothing, and shows text as text', async ({
  launch,
}) => {
  let connections = 0;
  const server = net.createServer((socket) => (connections++, socket.destroy()));
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const { repo, trace, markup, file, branch } = hostile(address);
  const state = () => ({
    files: snapshot(repo.dir),
    times: fs
      .readdirSync(repo.dir, { recursive: true })
      .map((name) => [name, fs.lstatSync(repo.path(name)).mtimeMs]),
  });
  const before = state();
  const { calls } = fakePrograms(repo.env, 'code', 'meld', 'gpg', 'x-terminal-emulator');
  const expectStarted = (name: string) => expect.poll(() => calls().at(-1)?.[1]).toBe(name);

  const app = await launch(repo, { size: { width: 1700, height: 1000 } });
  const { page } = app;
  const { row, filter, button, expectRows } = historyView(page, repo);
  const { diff, details, choose, back } = changesView(page);
  await expect(row('markup')).toContainText(markup);
  await expect(details).toContainText('<script>window.breached=1</script>');
  await choose('picture.svg');
  await button('Preview').click();
  await expect(diff.locator('img')).toHaveJSProperty('naturalWidth', 9);
  await choose(file);
  await expect(diff).toContainText(markup);

  await button('Check').click();
  await expectStarted('gpg');
  if (app.electron) {
    for (const [item, program] of [
      ['Open in the editor', 'code'],
      ['Open in the diff tool', 'meld'],
    ]) {
      await button('More for this file').click();
      await page.getByRole('menuitem', { name: item }).click();
      await expectStarted(program);
    }
    await runFromPalette(page, 'Open a terminal here');
    await expectStarted('x-terminal-emulator');
  }
  await button('Fetch from origin').click();
  await expect(page.getByRole('dialog')).toContainText('credential.helper');
  await button('Cancel').click();
  await page.getByRole('row', { name: 'Uncommitted changes' }).click();
  await expect(diff).toContainText('edited, and under a filter');
  await row('markup').click();
  await choose(file);

  for (const [command, shown] of Object.entries({
    'Blame this file': markup,
    'History of this file': '1 commit',
    'Browse all files': file,
    'Find a deleted file': 'No file has been deleted',
    'Compare two commits': 'No files changed',
    Reflog: markup,
  })) {
    await expect(diff.getByRole('grid')).toBeVisible();
    await runFromPalette(page, command);
    await expect(page.getByRole('main').locator('section[data-region]')).toContainText(shown);
    await back();
  }
  await runFromPalette(page, 'Search inside changes');
  await page.getByRole('textbox', { name: 'Text to find' }).fill('onerror');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('listbox', { name: 'Matches' })).toContainText(markup);
  await runFromPalette(page, 'Safety and lost work');
  await expect(page.getByRole('list', { name: 'Lost work' })).toContainText('lost');

  await filter.fill(`git log -1 '${branch.replace("'", "'\\''")}'`);
  await expectRows('markup');
  await button('Copy as git command').click();
  await expect.poll(() => readClipboard(app)).toMatch(/^git log /);
  const script = `git() { printf '%s\\n' "$@"; }; ${await readClipboard(app)}`;
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\n')).toContain(branch);
  expect(await page.evaluate(() => window.breached)).toBeUndefined();
  await app.close();

  for (const args of [
    ['index'],
    ['log', '-p', '--all', '--alternate-refs'],
    ['blame', 'a.txt'],
    ['show', '--show-signature', '--format=%G?'],
    ['diff'],
    ['lost'],
    ['reflog'],
  ])
    execFileSync(process.execPath, [BELAY, ...args], { cwd: repo.dir, env: repo.env, stdio: 'pipe' });
  expect(state()).toEqual(before);
  expect({ hasRun: fs.existsSync(trace), connections }).toEqual({ hasRun: false, connections: 0 });

  // The traps were live.
  repo.run(['show']);
  await fetch(address).catch(() => {});
  expect({ hasRun: fs.existsSync(trace), hasConnected: connections > 0 }).toEqual({
    hasRun: true,
    hasConnected: true,
  });
  server.close();
});
