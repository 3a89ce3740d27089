#!/usr/bin/env node
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';
import { cacheFolder } from '../../base/user-folders';
import { CacheFile, writeCacheFile } from '../../history/cache/cache-file';
import { checksum } from '../../history/cache/checksum';

/*
 * The entry point of `belay`. Compiling the command takes longer than most queries do, so it keeps what V8
 * compiled for each command in the cache folder. V8 compiles only what runs, so each new option adds to that.
 * Whatever is wrong with it, it compiles afresh.
 */

const QUICK_COMMANDS = ['log', 'rev-list', 'rev-parse', 'merge-base', 'reflog', 'show', 'diff', 'blame'];
const MAX_OPTIONS = 200;

// The deb's command is Electron run as Node. An editor or a hook that it starts must not inherit that.
delete process.env.ELECTRON_RUN_AS_NODE;

const bundle = path.join(__dirname, 'cli.cjs');
const source = fs.readFileSync(bundle);
const command = process.argv.find((word) => QUICK_COMMANDS.includes(word));
const folder = path.join(cacheFolder(process.env), 'code');
const build = `${checksum(source).toString(16)}-${process.version}-${process.arch}`;
const file = path.join(folder, `${build}-${command}`);

/** Without their values. */
const given = process.argv.flatMap((word) => /^-(-[a-z-]*|[a-z])/i.exec(word)?.[0] ?? []);

function readCode(): { readonly code?: Buffer; readonly options: readonly string[] } {
  let cached: CacheFile | undefined;
  try {
    cached = new CacheFile(file, 2);
    return { code: cached.bytes(0), options: cached.bytes(1).toString().split(' ') };
  } catch {
    return { options: [] };
  } finally {
    cached?.close();
  }
}

function writeCode(script: Script, options: readonly string[]): void {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const name of fs.readdirSync(folder))
      if (!name.startsWith(build)) fs.rmSync(path.join(folder, name));
    writeCacheFile(file, [script.createCachedData(), Buffer.from(options.join(' '))]);
  } catch {
    // The next run compiles again, and is as right as this one.
  }
}

const { code, options } = command ? readCode() : { options: [] };
const script = new Script(source.toString(), { filename: bundle, cachedData: code });
const isCached = script.cachedDataRejected === false;
const known = isCached ? options : [];
const added = [...new Set(given)].filter((option) => !known.includes(option));
if (command && (!isCached || (added.length > 0 && known.length < MAX_OPTIONS)))
  process.on('exit', (status) => status === 0 && writeCode(script, [...known, ...added]));
(script.runInThisContext() as (...names: unknown[]) => void)(require, bundle, __dirname);
