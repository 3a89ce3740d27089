import os from 'node:os';
import type { Update } from '../../../src-shared/contract/messages';
import type { Progress } from '../../../src-shared/progress';
import type { SegmentName } from '../../history/cache/cache-folder';
import { EngineThread, type ThreadOptions } from '../threads/engine-thread';
import type { indexJobs, IndexState } from './jobs';

type Jobs = typeof indexJobs;

export interface BuildControl {
  readonly signal: AbortSignal;
  /** Whether to read all that is cached already, to find damage. */
  readonly verify: boolean;
  /** Whether to index the lines that commits change too. It is asked again after each segment. */
  wantsChanges(): Promise<boolean>;
  onProgress(progress: Progress): void;
  /** Every commit is in the cache, though not yet its paths. */
  onCommitsDone?(): void;
}

/** Each thread has caches of its own, so more than this would cost more memory than it saves time. */
const MAX_THREADS = 8;

/**
 * Brings a repository's index up to date. One thread walks the commits and writes segments; the others, and
 * then that one too, list each segment's changed paths. Changed lines take longest, and come last.
 */
export async function buildIndex(
  path: string,
  options: ThreadOptions,
  control: BuildControl,
): Promise<IndexState> {
  const build = new IndexBuild(path, options, control);
  try {
    return await build.run();
  } finally {
    build.stop();
  }
}

class IndexBuild {
  private readonly threads: EngineThread[];
  private readonly idle: EngineThread[];
  private readonly waiting: SegmentName[] = [];
  /** How many rows of each segment are done. */
  private readonly listed = new Map<string, number>();
  private readonly drains: Promise<void>[] = [];
  private label = 'Indexing paths';
  private total = 0;
  private isWalking = true;

  constructor(
    private readonly path: string,
    private readonly options: ThreadOptions,
    private readonly control: BuildControl,
  ) {
    const unreplaced = { ...options, env: { ...options.env, GIT_NO_REPLACE_OBJECTS: '1' } };
    const count = Math.min(MAX_THREADS, os.availableParallelism());
    this.threads = Array.from({ length: count }, () => new EngineThread(unreplaced, false));
    this.idle = this.threads.slice(1);
  }

  async run(): Promise<IndexState> {
    const walker = this.threads[0]!;
    await this.job(walker, 'index.commits', { verify: this.control.verify }, (update) => {
      if (update.type === 'progress') this.control.onProgress(update.progress);
      else this.add(update.part as SegmentName);
    });
    this.isWalking = false;
    this.control.onCommitsDone?.();
    if (this.waiting[1]) this.startDrain(this.waiting[1]);
    for (const segment of await this.job(walker, 'index.pathless', null)) this.add(segment);
    await Promise.all([...this.drains, this.drain(walker)]);
    if (await this.control.wantsChanges()) await this.indexChanges(walker);
    return this.job(walker, 'index.state', null);
  }

  /** In the background it has one thread, since it runs for minutes. */
  private async indexChanges(walker: EngineThread): Promise<void> {
    const waiting = await this.job(walker, 'index.changeless', null);
    this.label = 'Indexing changes';
    this.total = waiting.reduce((sum, { count }) => sum + count, 0);
    this.listed.clear();
    if (this.options.isBackground) for (const thread of this.threads.splice(1)) thread.stop();
    const takeNext = async (): Promise<SegmentName | undefined> =>
      (await this.control.wantsChanges()) ? waiting.shift() : undefined;
    await Promise.all(this.threads.map((thread) => this.drain(thread, 'index.changes', takeNext)));
  }

  stop(): void {
    for (const thread of this.threads) thread.stop();
  }

  private add(segment: SegmentName): void {
    if (this.listed.has(segment.name)) return;
    this.listed.set(segment.name, 0);
    this.total += segment.count;
    this.waiting.push(segment);
    this.startDrain(segment);
  }

  private startDrain(segment: SegmentName): void {
    // A small segment is done before another thread could start.
    // While commits are walked, a query may be reading them too, and needs a core.
    const spared = this.isWalking && this.options.isBackground ? 1 : 0;
    const thread = segment.count > 2000 && this.idle.length > spared ? this.idle.pop() : undefined;
    if (!thread) return;
    const drain = this.drain(thread).then(() => void this.idle.push(thread));
    // Its failure is heard when the walk is over.
    drain.catch(() => {});
    this.drains.push(drain);
  }

  private async drain(
    thread: EngineThread,
    method: 'index.paths' | 'index.changes' = 'index.paths',
    takeNext: () => Promise<SegmentName | undefined> = async () => this.waiting.shift(),
  ): Promise<void> {
    for (let segment = await takeNext(); segment; segment = await takeNext()) {
      const { name, count } = segment;
      await this.job(thread, method, segment, (update) => {
        if (update.type === 'progress') this.report(name, update.progress.done);
      });
      this.report(name, count);
    }
  }

  private report(segment: string, rows: number): void {
    this.listed.set(segment, rows);
    const done = [...this.listed.values()].reduce((sum, count) => sum + count);
    if (!this.isWalking) this.control.onProgress({ label: this.label, done, total: this.total });
  }

  private job<Name extends keyof Jobs>(
    thread: EngineThread,
    method: Name,
    input: Parameters<Jobs[Name]>[0],
    onUpdate: (update: Update) => void = () => {},
  ): Promise<ReturnType<Jobs[Name]>> {
    const { path, control } = this;
    return thread.run(() => ({ path, epoch: 0, method, input }), {
      signal: control.signal,
      onUpdate,
    }) as Promise<ReturnType<Jobs[Name]>>;
  }
}
