import path from 'node:path';
import type { RepositoryInfo } from '../../src-shared/contract/app';
import type { AppEvent } from '../../src-shared/contract/messages';
import type { Thread } from '../../src-shared/contract/method';
import { type Progress, READING_COMMITS } from '../../src-shared/progress';
import { BackgroundIndexer } from './indexing/background';
import { type CallControl, EngineThread, type ThreadOptions } from './threads/engine-thread';
import type { Job } from './threads/protocol';
import { keptFor } from './threads/rest';
import { type Watcher, watchRepository } from './watch';

type WorkerThread = Exclude<Thread, 'main'>;

const WARM_UP_AFTER_MS = 150;
/** A shorter history is read before a second thread has anything to give. */
const MIN_COMMITS_TO_SHARE = 100_000;

const isLongRead = ({ label, done }: Progress): boolean =>
  label === READING_COMMITS && done >= MIN_COMMITS_TO_SHARE;

/** A repository that a window has open: its threads, and the watch on its files. */
export class OpenRepository {
  private readonly threads = new Map<WorkerThread, EngineThread>();
  private watcher: Watcher | null = null;
  private epoch = 0;
  private readonly indexer: BackgroundIndexer;
  /** Null once that is done. */
  private warmUpTimer: NodeJS.Timeout | null = setTimeout(() => void this.warmUp(), WARM_UP_AFTER_MS).unref();
  private warming: AbortController | undefined;

  private constructor(
    readonly info: RepositoryInfo,
    private readonly options: ThreadOptions,
    wantsChanges: () => Promise<boolean>,
    private readonly announce: (event: AppEvent) => void,
  ) {
    this.indexer = new BackgroundIndexer(info.path, options, {
      backlog: async (control) =>
        (await this.run('log', 'index.backlog', { changes: await wantsChanges() }, control)) as number,
      wantsChanges,
      onProgress: (progress) => {
        if (!progress) {
          // These have read without the index, and hold in memory much that is now in it.
          this.rest(['trace', 'search', 'scan', 'safety']);
          this.warmUpTimer?.refresh();
        }
        announce({ type: 'indexing', progress });
      },
    });
  }

  /** `thread` becomes the one for the log. */
  static async open(
    from: string,
    thread: EngineThread,
    options: ThreadOptions,
    wantsChanges: () => Promise<boolean>,
    announce: (event: AppEvent) => void,
    control: CallControl,
  ): Promise<OpenRepository> {
    const describe = async (folder: string): Promise<RepositoryInfo> =>
      // Each call opens afresh, and so does the first real one: paths are then relative to the top of the work tree.
      (await thread.run(
        () => ({ path: folder, epoch: folder === from ? -2 : -3, method: 'repository.describe', input: {} }),
        control,
      )) as RepositoryInfo;
    try {
      let info = await describe(from);
      // Opened by its `.git` folder, a repository still has the work tree around it.
      if (info.isBare && path.basename(info.gitDir) === '.git')
        info = await describe(path.dirname(info.gitDir));
      const repository = new OpenRepository(info, options, wantsChanges, announce);
      repository.threads.set('log', thread);
      repository.watcher = await watchRepository(info, (state) => repository.changed(state), [
        path.join(info.path, '.mailmap'),
      ]);
      return repository;
    } catch (error) {
      thread.stop();
      throw error;
    }
  }

  async call(where: WorkerThread, method: string, input: unknown, control: CallControl): Promise<unknown> {
    if (where === 'log') this.warming?.abort();
    const startedAt = performance.now();
    try {
      return await this.run(where, method, input, {
        signal: control.signal,
        onUpdate: (update) => {
          if (where === 'log' && update.type === 'progress' && isLongRead(update.progress))
            this.indexer.assist();
          control.onUpdate(update);
        },
      });
    } finally {
      if (where === 'log') {
        this.indexer.nudge();
        this.warmUpTimer?.refresh();
      }
      this.threads.get(where)?.restAfter(keptFor(where, method, performance.now() - startedAt));
      if (where === 'write') {
        await this.watcher?.catchUp();
        this.changed('changed');
      }
    }
  }

  setHidden(isHidden: boolean): void {
    this.watcher?.setHidden(isHidden);
  }

  close(): void {
    this.watcher?.stop();
    this.watcher = null;
    this.indexer.stop();
    clearTimeout(this.warmUpTimer ?? undefined);
    this.warmUpTimer = null;
    for (const thread of this.threads.values()) thread.stop();
  }

  private run(where: WorkerThread, method: string, input: unknown, control: CallControl): Promise<unknown> {
    const writes = where === 'write';
    if (!this.threads.has(where)) this.threads.set(where, new EngineThread(this.options, writes));
    const job = (): Job => ({
      path: this.info.path,
      epoch: writes ? ++this.epoch : this.epoch,
      indexEpoch: this.indexer.epoch,
      method,
      input,
    });
    return this.threads.get(where)!.run(job, control);
  }

  /** It gives way to any request for the log. */
  private async warmUp(): Promise<void> {
    if (!this.threads.get('log')?.isIdle) return;
    const { signal } = (this.warming = new AbortController());
    const isDone = await this.run('log', 'log.warmUp', null, { signal, onUpdate: () => {} }).catch(
      () => !signal.aborted,
    );
    if (isDone) this.warmUpTimer = null;
  }

  private rest(threads: readonly WorkerThread[]): void {
    for (const where of threads) this.threads.get(where)?.restIfIdle();
  }

  private changed(state: 'changed' | 'gone' | 'index'): void {
    if (state === 'index') return this.announce({ type: 'index-changed' });
    this.epoch++;
    if (this.watcher) this.announce({ type: `repository-${state}` });
  }
}
