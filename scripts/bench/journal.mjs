import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { ROOT } from '../steps.mjs';
import { withEngine } from './session.mjs';
import { median, milliseconds, percentile } from './table.mjs';
import { settle, watchPage, withWindow } from './window.mjs';

const LINES = 50_000;
const STEPS = 30;

/** Stops unless each step ends on the commit that it moved to. */
function measureInWindow(stage, env) {
  return withWindow([ROOT, stage.repo, '--filter='], env, async (page) => {
    await settle(page);
    await page.evaluate(watchPage);
    const start = performance.now();
    await page.keyboard.press('Control+Shift+J');
    await page.waitForFunction(() => globalThis.document.querySelector('#journal-0'));
    const opening = performance.now() - start;
    await setTimeout(2000);
    const tips = stage.lines('rev-list', '--first-parent', `-${STEPS}`, 'HEAD');
    for (const [step, tip] of tips.entries()) {
      await page.keyboard.press('ArrowDown');
      await setTimeout(500);
      await page.locator(`[data-oid="${tip}"][aria-selected=true]`).waitFor();
      await page.waitForFunction((count) => globalThis.seen.keys.length >= count, step + 1);
    }
    const { keys } = await page.evaluate(() => globalThis.seen);
    return `In the window it opens in ${milliseconds(opening)}. Over ${keys.length} steps, key to painted rows: ${milliseconds(median(keys))} at the median, ${milliseconds(percentile(keys, 0.95))} at the 95th percentile, ${milliseconds(Math.max(...keys))} at most.`;
  });
}

/** With reflogs in which a branch and HEAD move along HEAD's own first parents, a minute apart. */
export async function measureJournal(stage, windowEnv) {
  const line = stage.lines('rev-list', '--first-parent', '--reverse', `-${LINES / 2}`, 'HEAD');
  const oids = Array.from({ length: LINES / 2 }, (_, at) => line.at((at - LINES / 2) % line.length));
  const log = oids
    .map(
      (oid, at) =>
        `${oids[at - 1] ?? oid.replace(/./g, '0')} ${oid} A <a@b> ${1.7e9 + 60 * at} +0000\tcommit: number ${at}\n`,
    )
    .join('');
  const file = (name) => path.join(stage.repo, name);
  const head = fs.readFileSync(file('HEAD'));
  stage.git(['update-ref', 'refs/heads/belay-bench', 'HEAD']);
  try {
    fs.writeFileSync(file('HEAD'), 'ref: refs/heads/belay-bench\n');
    fs.mkdirSync(file('logs/refs/heads'), { recursive: true });
    for (const name of ['logs/HEAD', 'logs/refs/heads/belay-bench']) fs.writeFileSync(file(name), log);
    const notes = await withEngine(stage, {}, async (ask) => {
      await ask('open', { path: stage.repo, line: '' });
      await ask('call', { method: 'safety.head', input: {} });
      const { ms, value } = await ask('call', { method: 'journal.entries', input: { first: 0, count: 80 } });
      await ask('call', { method: 'log.head', input: { moment: value.total - 1 } });
      const steps = [];
      for (let step = 1; step <= STEPS; step++)
        steps.push((await ask('ask', { line: '', moment: value.total - step })).ms);
      return [
        `In the engine alone, a journal of ${LINES.toLocaleString('en')} reflog lines opens in ${milliseconds(ms)}. The first step back takes ${milliseconds(steps.shift())} to its rows, and the next ${milliseconds(median(steps))} at the median, ${milliseconds(percentile(steps, 0.95))} at the 95th percentile.`,
      ];
    });
    return windowEnv ? [...notes, await measureInWindow(stage, windowEnv)] : notes;
  } finally {
    fs.writeFileSync(file('HEAD'), head);
    fs.rmSync(file('logs'), { recursive: true, force: true });
    stage.git(['update-ref', '-d', 'refs/heads/belay-bench']);
  }
}
