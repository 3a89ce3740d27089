import fs from 'node:fs';
import path from 'node:path';
import { withEngine } from './session.mjs';
import { median, milliseconds, percentile } from './table.mjs';

const LINES = 50_000;
const STEPS = 30;

/** With reflogs in which a branch and HEAD move along HEAD's own first parents, a minute apart. */
export async function measureJournal(stage) {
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
    return await withEngine(stage, {}, async (ask) => {
      await ask('open', { path: stage.repo, line: '' });
      await ask('call', { method: 'safety.head', input: {} });
      const { ms, value } = await ask('call', { method: 'journal.entries', input: { first: 0, count: 80 } });
      await ask('call', { method: 'log.head', input: { moment: value.total - 1 } });
      const steps = [];
      for (let step = 1; step <= STEPS; step++)
        steps.push((await ask('ask', { line: '', moment: value.total - step })).ms);
      return [
        `A journal of ${LINES.toLocaleString('en')} reflog lines opens in ${milliseconds(ms)}. The first step back takes ${milliseconds(steps.shift())} to its rows, and the next ${milliseconds(median(steps))} at the median, ${milliseconds(percentile(steps, 0.95))} at the 95th percentile.`,
      ];
    });
  } finally {
    fs.writeFileSync(file('HEAD'), head);
    fs.rmSync(file('logs'), { recursive: true, force: true });
    stage.git(['update-ref', '-d', 'refs/heads/belay-bench']);
  }
}
