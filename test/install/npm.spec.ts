import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { tempDir } from '../support/fixture';
import { displayEnv, expect, ROOT, test } from '../support/window';
import { expectWorkingWindow, npm, sample, startUntil } from './support';

function packed() {
  const folder = tempDir();
  npm(['pack', '--silent', `--pack-destination=${folder}`]);
  return path.join(folder, fs.readdirSync(folder)[0]);
}

/** This installs what is committed. */
const gitUrl = () => `git+${pathToFileURL(ROOT)}`;

const INSTALLS = [
  { name: 'globally from npm pack', source: packed, isGlobal: true },
  { name: 'globally from a Git URL', source: gitUrl, isGlobal: true },
  { name: 'in a project from a Git URL', source: gitUrl, isGlobal: false },
];

for (const { name, source, isGlobal } of INSTALLS) {
  test(`installed ${name}, the commands and the window work`, async ({ sharedBrowser }) => {
    const prefix = tempDir();
    if (!isGlobal) fs.writeFileSync(path.join(prefix, 'package.json'), '{}');
    npm(
      ['install', '--loglevel=error', ...(isGlobal ? ['--global', `--prefix=${prefix}`] : []), source()],
      prefix,
    );
    const [bin, modules] = isGlobal ? ['bin', 'lib/node_modules'] : ['node_modules/.bin', 'node_modules'];
    const repo = sample();
    const env = { ...repo.env, PATH: [path.join(prefix, bin), repo.env.PATH].join(path.delimiter) };
    const options = { cwd: repo.dir, env, encoding: 'utf8' } as const;

    expect(execFileSync('belay', ['log', '--all', '--stat'], options)).toBe(
      `${repo.git('log', '--all', '--stat')}\n`,
    );
    expect(execFileSync('git', ['belay', 'log', '--oneline'], options)).toBe(
      `${repo.git('log', '--oneline')}\n`,
    );
    expect(spawnSync('belay', ['lost'], options).stdout).toContain(repo.id('lost').slice(0, 7));

    await test.step('without Electron, in a browser', async () => {
      const { child, found, lines } = await startUntil(/http:\/\/127\S+/, 'belay', ['.'], options);
      const page = await (await sharedBrowser()).newPage();
      try {
        expect(lines[0]).toContain('so Belay runs in a browser');
        await page.goto(found);
        await expectWorkingWindow(page, repo);
      } finally {
        await page.close();
        child.kill();
      }
    });

    await test.step('with Electron beside it, in a window that outlives the command', async () => {
      fs.symlinkSync(path.join(ROOT, 'node_modules/electron'), path.join(prefix, modules, 'electron'));
      const other = sample();
      const settings = env.BELAY_CONFIG_DIR;
      expect(
        execFileSync('git', ['belay'], { ...options, cwd: other.dir, env: { ...env, ...displayEnv() } }),
      ).toBe('');
      // A repository becomes a recent one when the page has asked a worker to open it.
      await expect
        .poll(() => fs.readFileSync(path.join(settings, 'settings.json'), 'utf8'))
        .toContain(other.dir);
      // Chromium's lock names the process that holds it.
      process.kill(Number(fs.readlinkSync(path.join(settings, 'chromium/SingletonLock')).split('-').at(-1)));
    });
  });
}
