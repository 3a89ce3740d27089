import { build } from 'esbuild';
import { ROOT } from './steps.mjs';

/** Bundles everything that runs outside the page. CommonJS, since a sandboxed preload can be nothing else. */
export async function bundleNode() {
  await build({
    absWorkingDir: ROOT,
    entryPoints: {
      belay: 'src-main/hosts/cli/main.ts',
      'git-belay': 'src-main/hosts/cli/app/git-belay.ts',
      main: 'src-main/hosts/electron/main.ts',
      preload: 'src-main/hosts/electron/preload.ts',
      worker: 'src-main/service/threads/worker.ts',
    },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18',
    mainFields: ['module', 'main'],
    external: ['electron', 'bufferutil', 'utf-8-validate'],
    logLevel: 'warning',
  });
}
