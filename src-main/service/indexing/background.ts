import type { Progress } from '../../../src-shared/progress';
import type { CallControl, ThreadOptions } from '../threads/engine-thread';
import { buildIndex } from './build';

/** The window's own queries come first: a build waits until they have rested this long. */
const QUIET_MS = 500;
/** Fewer commits than this are read from the repository too quickly to notice. */
const WORTH_A_BUILD = 200;

export interface IndexerLinks {
  /** How many commits the window has had to do without the index for. */
  backlog(control: CallControl): Promise<number>;
  wantsChanges(): Promise<boolean>;
  /** Null when a build is over. */
  onProgress(progress: Progress | null): void;
}

/** Keeps an open repository's index up to date. Where there can be no cache, the window does without. */
export class BackgroundIndexer {
  /** Moves on whenever there is something new in the cache. */
  epoch = 0;
  private readonly ending = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private isBusy = false;
  private hasBuilt = false;
  /** The backlog that the last build left: commits that no ref reaches, or all, if it failed. */
  private settled = 0;

  constructor(
    private readonly path: string,
    private readonly options: ThreadOptions,
    private readonly links: IndexerLinks,
  ) {}

  /** Call after each query. */
  nudge(): void {
    clearTimeout(this.timer);
    if (!this.isBusy && !this.ending.signal.aborted)
      this.timer = setTimeout(() => void this.catchUp(), QUIET_MS).unref();
  }

  /** Call when a query reads many commits without the index. The first time, a build does not wait for its end. */
  assist(): void {
    if (this.isBusy || this.hasBuilt || this.ending.signal.aborted) return;
    clearTimeout(this.timer);
    void this.catchUp(Infinity);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.ending.abort();
  }

  private async catchUp(known?: number): Promise<void> {
    this.isBusy = true;
    const backlog = known ?? (await this.backlog());
    // A restarted thread counts afresh.
    this.settled = Math.min(this.settled, backlog);
    if (backlog - this.settled >= WORTH_A_BUILD) {
      await this.build();
      this.settled = await this.backlog();
    }
    this.isBusy = false;
  }

  private async build(): Promise<void> {
    const { signal } = this.ending;
    this.hasBuilt = true;
    const onProgress = (progress: Progress | null): void =>
      void (signal.aborted || this.links.onProgress(progress));
    const onCommitsDone = (): void => void this.epoch++;
    // Not a spread: a host's `env` may be a getter.
    const options = { workerFile: this.options.workerFile, env: this.options.env, isBackground: true };
    await buildIndex(this.path, options, {
      signal,
      verify: false,
      wantsChanges: this.links.wantsChanges,
      onProgress,
      onCommitsDone,
    }).catch(() => null);
    onProgress(null);
  }

  private async backlog(): Promise<number> {
    return this.links.backlog({ signal: this.ending.signal, onUpdate: () => {} }).catch(() => this.settled);
  }
}
