import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { ROOT } from '../steps.mjs';

/** The app starts its first thread while its window is still loading. */
const START_UP_MS = 1000;

let bundle;

/** Runs `work` with a function that puts one of `engine.mjs`'s requests to a new engine. */
export async function withEngine({ folder, env }, extraEnv, work) {
  if (!bundle) {
    bundle = path.join(folder, 'engine.cjs');
    const entryPoints = [path.join(ROOT, 'scripts/bench/engine.mjs')];
    buildSync({
      entryPoints,
      outfile: bundle,
      bundle: true,
      minify: true,
      platform: 'node',
      mainFields: ['module', 'main'],
    });
  }
  const child = fork(bundle, [path.join(ROOT, 'dist/worker.cjs')], { env: { ...env, ...extraEnv } });
  try {
    await setTimeout(START_UP_MS);
    return await work(async (name, input = {}) => {
      child.send({ name, input });
      const [{ value, error }] = await once(child, 'message');
      if (error) throw new Error(error);
      return value;
    });
  } finally {
    child.kill();
  }
}
