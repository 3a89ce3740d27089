import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { _electron } from '@playwright/test';
import { ROOT_FLAGS } from '../runtimes.mjs';
import { ROOT } from '../steps.mjs';
import { median, milliseconds, percentile } from './table.mjs';

const LANE_SAMPLES = 200;

export const launch = (args, env) =>
  _electron.launch({ args: [...args, ...ROOT_FLAGS, '--disable-gpu'], env });

export async function withWindow(args, env, work) {
  const start = performance.now();
  const app = await launch(args, env);
  try {
    return await work(await app.firstWindow(), app, start);
  } finally {
    await app.close();
  }
}

/** Waits for the whole history, and then as long as a person might look at it. */
export async function settle(page) {
  await page.setViewportSize({ width: 1360, height: 860 });
  await page.locator('[role=status][aria-label=Count][aria-busy=false]').waitFor({ timeout: 120_000 });
  await setTimeout(4000);
}

/** In the page: notes long tasks, and the time from each key to the frame after its rows have come. */
export function watchPage() {
  const { document, MutationObserver, PerformanceObserver, requestAnimationFrame, MessageChannel } =
    globalThis;
  const seen = (globalThis.seen = { longTasks: [], keys: [] });
  new PerformanceObserver((list) =>
    seen.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: 'longtask' });
  const count = document.querySelector('[role=status][aria-label=Count]');
  let typedAt = null;
  document.addEventListener('keydown', ({ timeStamp }) => (typedAt = timeStamp), true);
  new MutationObserver(() => {
    if (typedAt === null || count.getAttribute('aria-busy') === 'true') return;
    const start = typedAt;
    typedAt = null;
    requestAnimationFrame(() => {
      // A message posted from a frame's callback arrives once that frame is painted.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => seen.keys.push(performance.now() - start);
      port2.postMessage(null);
    });
  }).observe(count, { attributeFilter: ['aria-busy'] });
}

/** In the main process: notes the longest that its event loop was held. */
function watchMainThread() {
  let last = performance.now();
  globalThis.longestWait = 0;
  setInterval(() => {
    globalThis.longestWait = Math.max(globalThis.longestWait, performance.now() - last - 4);
    last = performance.now();
  }, 4);
}

/** Scrolls to a part of the list's length, and waits for the rows there. */
async function scrollTo(page, grid, part) {
  await grid.evaluate((list, at) => list.scrollTo(0, at * (list.scrollHeight - list.clientHeight)), part);
  await setTimeout(60);
  await page.waitForFunction(() => !globalThis.document.querySelector('[role=grid] [data-pending]'));
}

async function countLanes(page, grid) {
  const lanes = [];
  for (let stop = 0; stop <= LANE_SAMPLES; stop++) {
    await scrollTo(page, grid, stop / LANE_SAMPLES);
    lanes.push(
      ...(await grid
        .locator('[data-lanes]')
        .evaluateAll((cells) => cells.map((cell) => Number(cell.dataset.lanes)))),
    );
  }
  return `Lanes painted in a row, over ${lanes.length.toLocaleString('en')} rows from top to bottom: ${median(lanes)} at the median, ${percentile(lanes, 0.95)} at the 95th percentile, ${percentile(lanes, 0.99)} at the 99th.`;
}

/** Stops if the selected row moves. */
async function measureFolding(page, grid) {
  await scrollTo(page, grid, 0.5);
  await grid.locator('[data-oid]').nth(12).getByRole('gridcell').nth(1).click();
  const selected = grid.getByRole('row', { selected: true });
  const place = async () => [await selected.getAttribute('data-oid'), (await selected.boundingBox()).y];
  const before = await place();
  const times = [];
  for (const state of ['attached', 'detached']) {
    const start = performance.now();
    await page.getByRole('button', { name: 'Fold merges' }).click();
    await selected.locator('[data-depth]').waitFor({ state });
    times.push(milliseconds(performance.now() - start));
    await setTimeout(500);
    assert.deepEqual(await place(), before);
  }
  return `Half way down, folding merges takes ${times[0]} and unfolding ${times[1]}. The selected row stays where it is.`;
}

/** Types, scrolls, drags and holds a key in real Electron. Gives its findings as sentences. */
export async function measureWindow(stage, env, next) {
  const app = await launch([ROOT, stage.repo, '--filter='], env);
  try {
    const page = await app.firstWindow();
    const grid = page.getByRole('grid', { name: 'History' });
    await settle(page);
    await page.evaluate(watchPage);
    await app.evaluate(watchMainThread);

    const filter = page.getByRole('searchbox', { name: 'Filter' });
    for (let round = 0; round < 10; round++) {
      await filter.fill(round % 2 ? 'author:' : '');
      await setTimeout(400);
      await page.keyboard.type(round % 2 ? next.author() : next.word(), { delay: 250 });
      await setTimeout(400);
    }
    const { keys } = await page.evaluate(() => globalThis.seen);
    const notes = [
      `Keystroke to painted rows, over ${keys.length} keys: ${milliseconds(median(keys))} at the median, ${milliseconds(percentile(keys, 0.95))} at the 95th percentile.`,
    ];
    await filter.fill('');
    await grid.getByRole('row').nth(3).click();
    await setTimeout(2000);

    const box = await grid.boundingBox();
    const gestures = {
      Scrolling: async () => {
        for (let turn = 0; turn < 200; turn++) await Promise.all([page.mouse.wheel(0, 240), setTimeout(16)]);
      },
      'Dragging the scrollbar': async () => {
        await page.keyboard.press('Home');
        await setTimeout(300);
        await page.mouse.move(box.x + box.width - 5, box.y + 15);
        await page.mouse.down();
        for (let y = 17; y < box.height - 20; y += 2)
          await Promise.all([page.mouse.move(box.x + box.width - 5, box.y + y), setTimeout(16)]);
        await page.mouse.up();
      },
      'Holding the down key': async () => {
        await page.keyboard.press('Home');
        for (let press = 0; press < 200; press++)
          await Promise.all([page.keyboard.down('ArrowDown'), setTimeout(33)]);
        await page.keyboard.up('ArrowDown');
      },
    };
    for (const [name, gesture] of Object.entries(gestures)) {
      await page.evaluate(() => (globalThis.seen.longTasks.length = 0));
      await app.evaluate(() => (globalThis.longestWait = 0));
      await gesture();
      await setTimeout(300);
      const { longTasks } = await page.evaluate(() => globalThis.seen);
      const row = await grid.locator('[data-oid]').first().getAttribute('aria-rowindex');
      const longest = longTasks.length > 0 ? ` (the longest ${milliseconds(Math.max(...longTasks))})` : '';
      const main = milliseconds(await app.evaluate(() => globalThis.longestWait));
      notes.push(
        `${name}, down to row ${Number(row).toLocaleString('en')}: ${longTasks.length} tasks over 50 ms in the renderer${longest}; the main thread waited ${main} at most.`,
      );
    }
    return [...notes, await countLanes(page, grid), await measureFolding(page, grid)];
  } finally {
    await app.close();
  }
}
