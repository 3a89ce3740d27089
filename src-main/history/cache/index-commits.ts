import { ifReadable } from '../../../src-shared/errors';
import { reportProgress } from '../../base/task';
import type { Oid } from '../../store/objects/object';
import { peel } from '../../store/objects/tag';
import type { Repository } from '../../store/repository';
import { Bitset } from '../bitset';
import { CommitQueue } from '../commit-queue';
import { CommitScan } from '../commit-scan';
import { IdTable } from '../id-table';
import { UnusableCache } from './cache-file';
import type { CacheFolder, SegmentName } from './cache-folder';
import { CommitSegment, SEGMENT_ROWS } from './commit-segment';
import { SegmentDraft } from './segment-draft';

/** When this many small segments have gathered, what is still wanted of them is written again as one. */
const MAX_SMALL_SEGMENTS = 6;
const MAX_STAGES = 48;
const SMALL = SEGMENT_ROWS / 8;

/**
 * Writes every commit that the tips reach and the cache lacks, and yields each segment once it is on disk.
 * The repository must be open without replace refs. A commit that cannot be read is left for a query to report.
 */
export function* indexCommits(
  repo: Repository,
  folder: CacheFolder,
  tips: readonly Oid[],
): Generator<SegmentName> {
  const walk = new UncachedWalk(repo);
  const superseded = walk.skipCached(folder);
  walk.start(tips, folder.segments().length === 0);

  const written = new Set<string>();
  let draft = new SegmentDraft(repo.hash.bytes);
  for (let done = 0, isOver = false; !isOver; done++) {
    if (done % 256 === 0) reportProgress('Indexing commits', done, null);
    isOver = !walk.readNext(draft);
    if (draft.isFull || (isOver && draft.count > 0)) {
      const segment = draft.write(folder);
      written.add(segment.name);
      yield segment;
      draft = new SegmentDraft(repo.hash.bytes);
    }
  }
  for (const { name, commitsFile, pathsFile, changesFile } of superseded) {
    if (!written.has(name)) folder.remove(commitsFile, pathsFile, changesFile);
  }
}

class UncachedWalk {
  private readonly ids: IdTable;
  private readonly scan: CommitScan;
  /** Cached, or read already. */
  private readonly done = new Bitset();
  /** By the time of the child that led to each, so that a segment is a span of time, as a query's walk is. */
  private readonly queue = new CommitQueue();
  /** The tips that wait, the next last. */
  private stages: (readonly Oid[])[] = [];

  constructor(private readonly repo: Repository) {
    this.ids = new IdTable(repo.hash.bytes);
    this.scan = new CommitScan(repo.hash.bytes);
  }

  /** Takes in the segments that are worth keeping, and gives the others. */
  skipCached(folder: CacheFolder): SegmentName[] {
    const segments = folder.segments();
    const isCrowded = segments.filter(({ count }) => count < SMALL).length >= MAX_SMALL_SEGMENTS;
    return segments.filter((segment) => (isCrowded && segment.count < SMALL) || !this.takeIn(segment));
  }

  /**
   * A first index is built while a query reads from the newest commit down. So it begins with what old tips reach, and
   * the query takes that up when they meet.
   */
  start(tips: readonly Oid[], isFirst: boolean): void {
    const step = Math.ceil(tips.length / MAX_STAGES);
    const dated = (isFirst ? tips : [])
      .filter((_, at) => at % step === 0)
      .map((oid) => ({ oid, time: this.read(this.peel(oid)) ? this.scan.committer.time : 0 }));
    this.stages = [tips, ...dated.sort((a, b) => b.time - a.time).map(({ oid }) => [oid])];
    if (!isFirst) this.nextStage();
  }

  private nextStage(): void {
    for (const tip of this.stages.pop()!) this.addTip(tip);
  }

  private addTip(oid: Oid): void {
    const commit = this.peel(oid);
    if (commit >= 0) this.queue.push(commit, Infinity);
  }

  /** Into `scan`. False if it cannot be read. */
  private read(commit: number): boolean {
    const { ids } = this;
    const data = ifReadable(
      () => (commit < 0 ? null : this.repo.objects.peekAt(ids.bytes, commit * ids.width, 'commit')),
      () => null,
    );
    return data !== null && this.scan.read(data);
  }

  /** -1 if it is no commit. */
  private peel(oid: Oid): number {
    let id = Buffer.from(oid, 'hex');
    if (this.ids.find(id, 0) < 0) {
      const peeled = ifReadable(
        () => peel(this.repo.objects, oid),
        () => null,
      );
      if (peeled?.type !== 'commit') return -1;
      id = Buffer.from(peeled.oid, 'hex');
    }
    return this.ids.intern(id, 0);
  }

  /** False when there is no commit left. */
  readNext(draft: SegmentDraft): boolean {
    const { ids, scan, queue } = this;
    const { substitutions } = this.repo;
    while (queue.size === 0 && this.stages.length > 0) this.nextStage();
    const commit = queue.pop();
    if (commit < 0) return false;
    if (!this.done.add(commit) || !this.read(commit)) return true;
    draft.add(ids.bytes, commit * ids.width, scan);
    for (let n = 1; n <= scan.parentCount; n++)
      queue.push(ids.intern(scan.links, n * ids.width), scan.committer.time);
    const grafted = substitutions.grafts.size > 0 ? substitutions.grafts.get(ids.hex(commit)) : undefined;
    for (const parent of grafted ?? []) this.addTip(parent);
    return true;
  }

  /** False for a segment that is damaged, or mostly repeats another, as two Belays at once can leave. */
  private takeIn(name: SegmentName): boolean {
    const { ids, done } = this;
    let segment: CommitSegment | undefined;
    try {
      segment = new CommitSegment(name, ids.width);
      const bytes = segment.ids();
      const commits = Int32Array.from({ length: segment.idCount }, (_, n) =>
        ids.intern(bytes, n * ids.width),
      );
      const rows = commits.subarray(0, segment.count);
      if (rows.filter((commit) => done.has(commit)).length * 2 > rows.length) return false;
      for (const commit of rows) done.add(commit);
      // Its parents are cached too, unless the build that wrote it was stopped.
      for (const parent of commits.subarray(segment.count)) this.queue.push(parent, Infinity);
      return true;
    } catch (error) {
      if (error instanceof UnusableCache) return false;
      throw error;
    } finally {
      segment?.release();
    }
  }
}
