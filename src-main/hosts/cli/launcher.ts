#!/usr/bin/env node
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';
import { cacheFolder } from '../../base/user-folders';
import { CacheFile, writeCacheFile } from '../../history/cache/cache-file';
import { checksum } from '../../history/cache/checksum';

/*
 * The entry point of `belay`. Compiling the command takes longer than most queries do, so it keeps what V8
 * compiled for each kind of query in the cache folder. Whatever is wrong with that, it compiles afresh.
 */

const QUICK_COMMANDS = ['log', 'rev-list', 'rev-parse', 'merge-base', 'reflog', 'show', 'diff', 'blame'];

// The deb's command is Electron run as Node. An editor or a hook that it starts must not inherit that.
delete process.env.ELECTRON_RUN_AS_NODE;

const bundle = path.join(__dirname, 'cli.cjs');
const source = fs.readFileSync(bundle);
const command = process.argv.find((word) => QUICK_COMMANDS.includes(word));
const folder = path.join(cacheFolder(process.env), 'code');
const build = `${checksum(source).toString(16)}-${process.version}-${process.arch}`;
const file = path.join(folder, `${build}-${command}`);

function readCode(): Buffer | undefined {
  let cached: CacheFile | undefined;
  try {
    return (cached = new CacheFile(file, 1)).bytes(0);
  } catch {
    return undefined;
  } finally {
    cached?.close();
  }
}

function writeCode(script: Script): void {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const name of fs.readdirSync(folder))
      if (!name.startsWith(build)) fs.rmSync(path.join(folder, name));
    writeCacheFile(file, [script.createCachedData()]);
  } catch {
    // The next run compiles again, and is as right as this one.
  }
}

const script = new Script(source.toString(), {
  filename: bundle,
  cachedData: command ? readCode() : undefined,
});
if (command && script.cachedDataRejected !== false)
  process.on('exit', (status) => status === 0 && writeCode(script));
(script.runInThisContext() as (...names: unknown[]) => void)(require, bundle, __dirname);
