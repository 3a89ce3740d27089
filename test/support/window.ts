import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import {
  _electron,
  test as base,
  type Browser,
  chromium,
  type ElectronApplication,
  expect,
  type Page,
} from '@playwright/test';
import { findChromium, ROOT_FLAGS } from '../../scripts/runtimes.mjs';
import { cleanEnv } from './fixture';

export { expect };

export const ROOT = path.resolve(__dirname, '../..');
export const BELAY = path.join(ROOT, 'dist/belay.cjs');

export interface LaunchOptions {
  /** Give two launches the same environment to let them share settings. */
  env?: Record<string, string>;
  filter?: string;
  size?: { width: number; height: number };
  colorScheme?: 'light' | 'dark';
}

export interface Launched {
  page: Page;
  /** Null in the browser host. */
  electron: ElectronApplication | null;
  close(): Promise<void>;
}

type Launch = (
  repo: { dir: string; env?: Record<string, string> } | null,
  options?: LaunchOptions,
) => Promise<Launched>;

/** What a window needs of this machine, beyond a fixture's clean environment. */
export function displayEnv() {
  const names = [
    'DISPLAY',
    'XAUTHORITY',
    'WAYLAND_DISPLAY',
    'XDG_RUNTIME_DIR',
    'SystemRoot',
    'ELECTRON_OVERRIDE_DIST_PATH',
  ];
  return Object.fromEntries(
    names.filter((name) => process.env[name]).map((name) => [name, process.env[name]!]),
  );
}

async function launchElectron(args: string[], env: Record<string, string>): Promise<Launched> {
  // Given no `executablePath`, Playwright holds the app back until it has attached. Otherwise it can miss the first page.
  const electron = await _electron.launch({
    args: [ROOT, ...ROOT_FLAGS, '--disable-gpu', ...args],
    env: { ...env, ...displayEnv() },
  });
  return { page: await electron.firstWindow(), electron, close: () => electron.close() };
}

async function launchBrowser(
  browser: Browser,
  args: string[],
  env: Record<string, string>,
): Promise<Launched> {
  const server = spawn(process.execPath, [BELAY, 'serve', '--no-open', ...args], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  const failed = exited.then(([code]) => [`belay serve exited with ${code}`]);
  const [line] = await Promise.race([once(createInterface(server.stdout), 'line'), failed]);
  expect(line).toMatch(/http:\S+/);
  const context = await browser.newContext({
    timezoneId: env.TZ,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const page = await context.newPage();
  await page.goto(/http:\S+/.exec(line)![0]);
  const close = async () => {
    await context.close();
    server.kill();
    await exited;
  };
  return { page, electron: null, close };
}

/**
 * `launch(repo)` starts Belay in the host that the project names; `launch(null)` shows the welcome screen.
 * A test fails if its page throws or breaks the content security policy.
 */
export const test = base.extend<{ launch: Launch }, { sharedBrowser: () => Promise<Browser> }>({
  sharedBrowser: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      let browser: Browser | undefined;
      const args = ['--disable-gpu', '--disable-quic'];
      await use(
        async () => (browser ??= await chromium.launch({ executablePath: await findChromium(), args })),
      );
      await browser?.close();
    },
    { scope: 'worker' },
  ],
  launch: async ({ sharedBrowser }, use, { project }) => {
    const open = new Set<Launched>();
    const faults: string[] = [];
    await use(
      async (
        repo,
        {
          env = repo?.env ?? cleanEnv(),
          filter,
          size = { width: 1360, height: 860 },
          colorScheme = 'light',
        } = {},
      ) => {
        const args = [...(repo ? [repo.dir] : []), ...(filter === undefined ? [] : [`--filter=${filter}`])];
        const app =
          project.name === 'electron'
            ? await launchElectron(args, env)
            : await launchBrowser(await sharedBrowser(), args, env);
        open.add(app);
        app.page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
        app.page.on(
          'console',
          (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()),
        );
        await app.page.setViewportSize(size);
        await app.page.emulateMedia({ colorScheme });
        return { ...app, close: async () => void (open.delete(app) && (await app.close())) };
      },
    );
    for (const app of open) await app.close();
    expect(faults).toEqual([]);
  },
});
