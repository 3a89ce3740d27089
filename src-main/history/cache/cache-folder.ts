import fs from 'node:fs';
import path from 'node:path';
import { realPath } from '../../base/files';
import { cacheFolder } from '../../base/user-folders';
import type { Repository } from '../../store/repository';
import { checksum } from './checksum';

/*
 * <cache>/index/<repository>/<commit count>-<tag>.commits
 *                           /<commit count>-<tag>.paths
 *                           /<commit count>-<tag>.changes
 *
 * The files of one name are a segment: facts about some commits, complete in itself and never changed. There is no list of
 * segments to keep in step, so any number of Belays can add and remove them at once.
 */
const SEGMENT_FILE = /^((\d+)-[0-9a-f]+)\.commits$/;
export const REPOSITORY_FOLDER = /^sha\d+-[0-9a-f]+$/;
const DEFAULT_LIMIT_MEGABYTES = 4096;
const ABANDONED_AFTER_MS = 3_600_000;

export interface SegmentName {
  readonly name: string;
  readonly count: number;
  readonly commitsFile: string;
  readonly pathsFile: string;
  readonly changesFile: string;
  readonly hasPaths: boolean;
  readonly hasChanges: boolean;
}

/** One repository's part of the cache. Only `create` fails for a folder that cannot be used. */
export class CacheFolder {
  readonly path: string;
  private readonly limit: number;

  constructor({ objects, env, hash }: Repository) {
    const own = realPath(objects.folders[0]!) ?? objects.folders[0]!;
    // A collision of two repositories in one folder costs only time: an id means the same commit in both.
    const key = checksum(Buffer.from(own)).toString(16);
    this.path = path.join(cacheFolder(env), 'index', `${hash.name}-${key}`);
    this.limit = (Number(env.BELAY_CACHE_MB) || DEFAULT_LIMIT_MEGABYTES) * 1024 * 1024;
  }

  /** The largest first. */
  segments(): SegmentName[] {
    const files = new Set(list(this.path));
    return [...files]
      .flatMap((file) => {
        const [, name, count] = SEGMENT_FILE.exec(file) ?? [];
        return name
          ? {
              ...this.segment(name, Number(count)),
              hasPaths: files.has(`${name}.paths`),
              hasChanges: files.has(`${name}.changes`),
            }
          : [];
      })
      .sort((a, b) => b.count - a.count || (a.name < b.name ? -1 : 1));
  }

  /** The name of a new segment. */
  nameFor(count: number, tag: string): SegmentName {
    return this.segment(`${count}-${tag}`, count);
  }

  create(): void {
    fs.mkdirSync(this.path, { recursive: true, mode: 0o700 });
    fs.accessSync(this.path, fs.constants.W_OK);
  }

  remove(...files: string[]): void {
    for (const file of files) quietly(() => fs.rmSync(file, { force: true, recursive: true }));
  }

  /** Marks this repository as recently used, for eviction. */
  markUsed(): void {
    quietly(() => fs.utimesSync(this.path, new Date(), new Date()));
  }

  size(): number {
    return sizeOf(this.path);
  }

  /** Removes what a killed Belay left half-written, and files whose segment is gone. */
  sweep(): void {
    const files = new Set(list(this.path));
    const isLitter = (file: string): boolean =>
      /\.(paths|changes)$/.test(file)
        ? !files.has(file.replace(/\w+$/, 'commits'))
        : file.endsWith('.draft') && Date.now() - usedAt(path.join(this.path, file)) > ABANDONED_AFTER_MS;
    this.remove(...[...files].filter(isLitter).map((file) => path.join(this.path, file)));
  }

  /** Evicts the repositories used longest ago until the cache is within its limit. False if this one alone is past it. */
  makeRoom(): boolean {
    const root = path.dirname(this.path);
    const others = list(root)
      .filter((name) => REPOSITORY_FOLDER.test(name))
      .map((name) => path.join(root, name))
      .filter((folder) => folder !== this.path)
      .sort((a, b) => usedAt(b) - usedAt(a));
    const own = this.size();
    let total = own;
    for (const folder of others) if ((total += sizeOf(folder)) > this.limit) this.remove(folder);
    return own <= this.limit;
  }

  private segment(name: string, count: number): SegmentName {
    const stem = path.join(this.path, name);
    return {
      name,
      count,
      commitsFile: `${stem}.commits`,
      pathsFile: `${stem}.paths`,
      changesFile: `${stem}.changes`,
      hasPaths: false,
      hasChanges: false,
    };
  }
}

function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function list(folder: string): string[] {
  return quietly(() => fs.readdirSync(folder)) ?? [];
}

function usedAt(file: string): number {
  return quietly(() => fs.statSync(file).mtimeMs) ?? 0;
}

function sizeOf(folder: string): number {
  return list(folder).reduce(
    (sum, file) => sum + (quietly(() => fs.statSync(path.join(folder, file)).size) ?? 0),
    0,
  );
}
