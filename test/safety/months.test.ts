import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { findLeftBehind } from '../../src-main/safety/head/left-behind';
import { withHistory } from '../../src-main/safety/history';
import { type Engine, openEngine } from '../../src-main/service/engine';
import { type Watch, nextWatch, rootsToAskAbout, UNWATCHED } from '../../src-shared/safety/notices';
import { belay } from '../support/cli';
import { LOSSES, Month } from './month';
import { lostWork } from './support';

const first = Number(process.env.BELAY_SEED ?? 0);
const seeds = Array.from({ length: Number(process.env.BELAY_MONTHS ?? 1) }, (_, at) => first + at);

test.for(seeds)(
  'month %i: every true loss is missing, and little else',
  { timeout: 300_000 },
  async (seed) => {
    // The window's watch, asked after every command.
    let watch: Watch = UNWATCHED;
    let engine: Engine | null = null;
    const noticed = new Map<string, string[]>();
    const month: Month = new Month(seed, () => {
      engine = openEngine(month.repo.dir, month.repo.env, engine);
      watch = nextWatch(
        watch,
        withHistory(engine.commits, (history) => findLeftBehind(history, rootsToAskAbout(watch))),
      );
      for (const { chain, verdict } of watch.news)
        noticed.set(
          chain.tip,
          verdict.commits.map(({ oid }) => oid),
        );
    });
    const { repo, planted } = month.run();
    engine!.commits.release();

    const entries = await lostWork(repo);
    const files = JSON.parse((await belay(repo, ['lost', '--files', '--json'])).stdout.toString());
    const openFiles: string[] = files.filter((file) => !file.earlierStage).map((file) => file.oid);
    const missing = new Set([...entries.flatMap((entry) => entry.missing), ...openFiles]);
    const isTrue = (oids: string[]) => oids.some((oid) => planted.has(oid));
    const falseEntries = entries.filter((entry) => entry.verdict === 'missing' && !isTrue(entry.missing));
    const falseFiles = openFiles.filter((oid) => !planted.has(oid));
    const falseNotices = [...noticed].filter(([, oids]) => !isTrue(oids)).map(([tip]) => tip);
    const figures = {
      seed,
      entries: entries.length,
      files: files.length,
      falseEntries: falseEntries.length,
      falseFiles: falseFiles.length,
      falseNotices: falseNotices.length,
    };
    if (process.env.BELAY_MONTHS) console.log(JSON.stringify(figures));
    if (process.env.BELAY_KEEP) {
      fs.cpSync(repo.dir, path.join(process.env.BELAY_KEEP, `month-${seed}`), {
        recursive: true,
        preserveTimestamps: true,
      });
      console.log(
        JSON.stringify({
          falseEntries: falseEntries.map(({ tip, cause }) => `${tip} ${cause}`),
          falseFiles,
          falseNotices,
        }),
      );
    }

    expect(new Set(planted.values()).size).toBe(LOSSES.length);
    expect(entries.length).toBeGreaterThan(100);
    expect([...planted].filter(([oid]) => !missing.has(oid))).toEqual([]);
    expect(falseEntries.length + falseFiles.length).toBeLessThanOrEqual(3);
    expect(falseNotices.length).toBeLessThanOrEqual(1);
  },
);
