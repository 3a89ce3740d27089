import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './steps.mjs';

/** These take milliseconds to load, and most commands never call them. */
const LOADED_ON_USE = /^(iconv-lite|chardet|pako|zod|crc-32|node:(child_process|crypto|os|worker_threads))$/;

/** Bundled apart, so that a command or a thread does not even read what it will not use. */
const LIBRARIES = ['iconv-lite', 'chardet', 'pako', 'zod', 'ws'];

const librariesApart = {
  name: 'libraries-apart',
  setup({ onResolve }) {
    onResolve({ filter: new RegExp(`^(${LIBRARIES.join('|')})$`) }, ({ path }) => ({
      path: `./lib-${path}.cjs`,
      external: true,
    }));
  },
};

/** Stands a proxy in for each of those modules, which loads it when one of its exports is first read. */
const loadOnUse = {
  name: 'load-on-use',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: LOADED_ON_USE }, ({ path, namespace, importer }) =>
      namespace === 'on-use' || importer.includes('node_modules') ? null : { path, namespace: 'on-use' },
    );
    onLoad({ filter: /./, namespace: 'on-use' }, ({ path }) => ({
      resolveDir: ROOT,
      contents: `const get = (_, name) => (name === '__esModule' ? undefined : require('${path}')[name]);
                 module.exports = Object.create(new Proxy({}, { get }));`,
    }));
  },
};

/** Reads the app's own files, which a packaged app has in `app.asar`. */
const READS_APP_FILES = /[/\\]hosts[/\\]page-files\.ts$/;

/**
 * Electron's `fs` takes any path with `.asar` in it for an archive, be it a folder or a branch's file. Its
 * `original-fs` does not. `process.noAsar` is no way out: it would hide the app's own files from `require` too.
 * A worker thread has no `process.versions.electron` to tell by.
 */
const originalFs = {
  name: 'original-fs',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:)?fs(\/promises)?$/ }, ({ path, namespace, importer }) =>
      namespace === 'original-fs' || READS_APP_FILES.test(importer)
        ? null
        : { path, namespace: 'original-fs' },
    );
    onLoad({ filter: /./, namespace: 'original-fs' }, ({ path }) => ({
      contents: `const fs = require('node:module').isBuiltin('original-fs') ? require('original-fs') : require('node:fs');
                 module.exports = ${path.endsWith('/promises') ? 'fs.promises' : 'fs'};`,
    }));
  },
};

/** One character beyond ASCII would double the memory that a script takes. esbuild leaves those of regular expressions. */
const asciiOnly = {
  name: 'ascii-only',
  setup({ initialOptions, onEnd }) {
    initialOptions.metafile = true;
    onEnd(({ metafile }) => {
      const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
      for (const file of Object.keys(metafile?.outputs ?? {}).map((name) => path.join(ROOT, name)))
        fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/[^\0-\x7f]/g, escape));
    });
  },
};

const common = {
  absWorkingDir: ROOT,
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node18',
  supported: { 'dynamic-import': false },
  mainFields: ['module', 'main'],
  external: ['electron', 'original-fs', 'bufferutil', 'utf-8-validate'],
  logLevel: 'warning',
};

/** Bundles everything that runs outside the page. CommonJS, since a sandboxed preload can be nothing else. */
export async function bundleNode() {
  await Promise.all([
    build({
      ...common,
      entryPoints: { main: 'src-main/hosts/electron/main.ts', preload: 'src-main/hosts/electron/preload.ts' },
      plugins: [originalFs, librariesApart],
    }),
    build({ ...common, entryPoints: Object.fromEntries(LIBRARIES.map((name) => [`lib-${name}`, name])) }),
    build({
      ...common,
      entryPoints: {
        belay: 'src-main/hosts/cli/launcher.ts',
        'git-belay': 'src-main/hosts/cli/app/git-belay.ts',
        worker: 'src-main/service/threads/worker.ts',
      },
      plugins: [originalFs, loadOnUse, librariesApart, asciiOnly],
      minifyWhitespace: true,
      legalComments: 'none',
    }),
    // The launcher compiles and calls this one. Names are kept, for the sake of stack traces.
    build({
      ...common,
      entryPoints: { cli: 'src-main/hosts/cli/main.ts' },
      plugins: [originalFs, loadOnUse, librariesApart, asciiOnly],
      banner: { js: '(function (require, __filename, __dirname) {' },
      footer: { js: '})' },
      minifyWhitespace: true,
      legalComments: 'none',
    }),
  ]);
}
