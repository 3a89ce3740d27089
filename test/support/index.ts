import fs from 'node:fs';
import path from 'node:path';
import { indexPaths } from '../../src-main/diff/path-index/build';
import { indexCommits } from '../../src-main/history/cache/index-commits';
import type { SegmentName } from '../../src-main/history/cache/cache-folder';
import { indexJobs } from '../../src-main/service/indexing/jobs';
import { open } from './engine';
import type { Fixture } from './fixture';

/** Indexes what the tips reach, by default every ref, on this thread. Gives the new segments. */
export function indexNow(fixture: Pick<Fixture, 'dir' | 'env'>, tips?: string[]) {
  const { repo, commits } = open(fixture, fixture.dir, { GIT_NO_REPLACE_OBJECTS: '1' });
  const { folder } = commits.cache;
  folder.create();
  const segments = [...indexCommits(repo, folder, tips ?? repo.refs.list().map(({ oid }) => oid))];
  for (const segment of segments) indexPaths(repo.objects, segment);
  commits.release();
  return segments;
}

/** Adds the index of changes to those segments. */
export function indexChangesNow(fixture: Pick<Fixture, 'dir' | 'env'>, segments: SegmentName[]) {
  const engine = open(fixture, fixture.dir, { GIT_NO_REPLACE_OBJECTS: '1' });
  for (const segment of segments) indexJobs['index.changes'](segment, engine);
  engine.commits.release();
}

export function cacheFiles({ env }: Pick<Fixture, 'env'>) {
  const root = path.join(env.BELAY_CACHE_DIR!, 'index');
  const names = fs.existsSync(root) ? (fs.readdirSync(root, { recursive: true }) as string[]) : [];
  return names
    .filter((name) => name.includes('.'))
    .map((name) => path.join(root, name))
    .sort();
}

/** An environment in which Belay has no cache, and can write none. */
export const NO_CACHE = { BELAY_CACHE_DIR: path.join(import.meta.filename, 'not-a-folder') };
