import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { ROOT } from '../steps.mjs';
import { median, megabytes, milliseconds } from './table.mjs';
import { withWindow } from './window.mjs';

const IDLE_SECONDS = 20;
const TICKS_PER_SECOND = 100;
const EMPTY_APP = `const { app, BrowserWindow } = require('electron');
app.whenReady().then(() => new BrowserWindow().loadURL('data:text/html,<p data-oid>'));`;

/** The sum, over all of the app's processes, of a figure in one of their files under `/proc`. */
async function sumOver(app, file, read) {
  const pids = await app.evaluate((electron) => electron.app.getAppMetrics().map(({ pid }) => pid));
  return pids.reduce((sum, pid) => sum + read(fs.readFileSync(`/proc/${pid}/${file}`, 'utf8')), 0);
}
const memoryOf = (app) => sumOver(app, 'smaps_rollup', (text) => /^Pss: +(\d+)/m.exec(text)[1] / 1024);
const ticksOf = (app) =>
  sumOver(app, 'stat', (text) => {
    const [user, system] = text.split(') ')[1].split(' ').slice(11);
    return Number(user) + Number(system);
  });

async function idleShare(app) {
  const before = await ticksOf(app);
  await setTimeout(IDLE_SECONDS * 1000);
  return `${(((await ticksOf(app)) - before) / ((IDLE_SECONDS * TICKS_PER_SECOND) / 100)).toFixed(1)}%`;
}

/** How long the app takes to start, and what it costs while it is open. Gives its findings as sentences. */
export async function measureFootprint(stage, env, coldEnv, next) {
  const empty = path.join(stage.folder, 'empty.cjs');
  fs.writeFileSync(empty, EMPTY_APP);
  const timeToRows = async (args) => {
    const times = [];
    for (let run = 0; run < 3; run++)
      await withWindow(args, env, async (page, _app, start) => {
        await page.locator('[data-oid]').first().waitFor({ state: 'attached', timeout: 120_000 });
        times.push(performance.now() - start);
      });
    return milliseconds(median(times));
  };
  const opening = [ROOT, stage.repo, '--filter='];
  const notes = [
    `Launch to first rows: ${await timeToRows(opening)}. An empty Electron window: ${await timeToRows([empty])}.`,
  ];
  if (process.platform !== 'linux') return notes;

  const welcome = await withWindow(
    [ROOT],
    { ...env, BELAY_CONFIG_DIR: coldEnv().BELAY_CACHE_DIR },
    async (_page, app) => {
      await setTimeout(3000);
      return memoryOf(app);
    },
  );
  const afterUse = (extraEnv, work = () => {}) =>
    withWindow(opening, { ...env, ...extraEnv }, async (page, app) => {
      for (const line of [`author:${next.author()}`, next.word(), `path:${next.file()}`, '']) {
        await page.getByRole('searchbox', { name: 'Filter' }).fill(line);
        await setTimeout(300);
        await page.locator('[role=status][aria-label=Count][aria-busy=false]').waitFor({ timeout: 300_000 });
      }
      await page.getByRole('button', { name: 'Safety' }).click();
      await setTimeout(2000);
      await page.getByRole('progressbar').first().waitFor({ state: 'detached', timeout: 600_000 });
      await setTimeout(15_000);
      const more = `+${megabytes((await memoryOf(app)) - welcome)}`;
      await work(page, app);
      return more;
    });
  const warm = await afterUse({}, async (page, app) => {
    // V8 collects the garbage of the work above for up to a minute.
    await setTimeout(40_000);
    const shown = await idleShare(app);
    await page.evaluate(() => {
      Object.defineProperty(globalThis.document, 'hidden', { value: true });
      globalThis.document.dispatchEvent(new Event('visibilitychange'));
    });
    notes.push(
      `Processor use while idle: ${shown} of a core, and ${await idleShare(app)} once the page says that it is hidden.`,
    );
  });
  notes.push(
    `Memory of all processes (PSS), 15 s after three filters and the Safety panel, above the welcome screen's ${megabytes(welcome)}: ${warm}; after a first open, ${await afterUse(coldEnv())}.`,
  );
  return notes;
}
