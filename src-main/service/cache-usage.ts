import fs from 'node:fs/promises';
import path from 'node:path';
import type { CacheUsage } from '../../src-shared/contract/app';
import type { Environment } from '../base/environment';
import { cacheFolder } from '../base/user-folders';
import { REPOSITORY_FOLDER } from '../history/cache/cache-folder';

/** `BELAY_CACHE_DIR` may be a folder that holds other things too, so only these names are Belay's. */
const OWN_NAMES = { index: REPOSITORY_FOLDER, code: /^[0-9a-f]+-v\d/, copies: /^copy-/ };

const list = (folder: string): Promise<string[]> => fs.readdir(folder).catch(() => []);

async function ownEntries(env: Environment): Promise<string[]> {
  const found = Object.entries(OWN_NAMES).map(async ([part, pattern]) => {
    const folder = path.join(cacheFolder(env), part);
    return (await list(folder)).filter((name) => pattern.test(name)).map((name) => path.join(folder, name));
  });
  return (await Promise.all(found)).flat();
}

async function sizeOf(file: string): Promise<number> {
  const stats = await fs.lstat(file).catch(() => null);
  return stats?.isDirectory()
    ? totalSize((await list(file)).map((name) => path.join(file, name)))
    : (stats?.size ?? 0);
}

async function totalSize(files: readonly string[]): Promise<number> {
  return (await Promise.all(files.map(sizeOf))).reduce((sum, size) => sum + size, 0);
}

export async function cacheUsage(env: Environment): Promise<CacheUsage> {
  return { folder: cacheFolder(env), bytes: await totalSize(await ownEntries(env)) };
}

export async function clearCache(env: Environment): Promise<CacheUsage> {
  for (const entry of await ownEntries(env))
    await fs.rm(entry, { recursive: true, force: true, maxRetries: 5 });
  return cacheUsage(env);
}
