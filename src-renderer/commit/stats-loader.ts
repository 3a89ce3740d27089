import { BoundedCache } from '../../src-shared/bounded-cache';
import type { CommitStats } from '../../src-shared/contract/changes';
import type { Client } from '../../src-shared/contract/client';
import { isQuiet } from '../state/quiet';

const BATCH_DELAY_MS = 60;
const MAX_CACHED = 20_000;
const MAX_BATCH_SIZE = 200;

/** Null for a commit that cannot be compared; undefined until it has been counted. */
export type Stats = CommitStats | null | undefined;

/** A commit that some cell shows. It holds its own answer, so that eviction never blanks a cell. */
interface Watched {
  readonly listeners: Set<() => void>;
  stats: Stats;
  isFresh: boolean;
}

/** Counts the files and lines of the commits in view, one batch at a time, and caches the answers. */
export class StatsLoader {
  private readonly cache: BoundedCache<string, CommitStats | null>;
  private readonly watched = new Map<string, Watched>();
  private batch: { readonly pending: Set<string>; readonly control: AbortController } | null = null;
  private timer: number | undefined;

  constructor(
    private readonly client: Pick<Client, 'call'>,
    capacity: number = MAX_CACHED,
  ) {
    this.cache = new BoundedCache(capacity);
  }

  get(oid: string): Stats {
    const watched = this.watched.get(oid);
    return watched ? watched.stats : this.cache.get(oid);
  }

  /** Has a commit counted, and calls `listener` with each new answer. Returns the function that unsubscribes. */
  subscribe(oid: string, listener: () => void): () => void {
    const stats = this.cache.get(oid);
    const watched = this.watched.get(oid) ?? { listeners: new Set(), stats, isFresh: stats !== undefined };
    this.watched.set(oid, watched);
    watched.listeners.add(listener);
    this.schedule();
    return () => {
      watched.listeners.delete(listener);
      if (watched.listeners.size === 0) this.watched.delete(oid);
      this.schedule();
    };
  }

  /**
   * Counts everything again, since a fetch can bring missing objects or a shallow commit's parents.
   * Cells keep their old numbers until then.
   */
  invalidate(): void {
    this.cancelBatch();
    this.cache.clear();
    for (const watched of this.watched.values()) watched.isFresh = false;
    this.schedule();
  }

  private schedule(): void {
    this.timer ??= setTimeout(() => this.loadBatch(), BATCH_DELAY_MS);
  }

  private cancelBatch(): void {
    this.batch?.control.abort();
    this.batch = null;
  }

  /** The running batch goes on while any commit that it has yet to answer is in view. */
  private loadBatch(): void {
    this.timer = undefined;
    if (!isQuiet()) return this.schedule();
    if (this.batch && [...this.batch.pending].some((oid) => this.watched.has(oid))) return;
    this.cancelBatch();
    const oids = [...this.watched]
      .flatMap(([oid, { isFresh }]) => (isFresh ? [] : [oid]))
      .slice(0, MAX_BATCH_SIZE);
    if (oids.length === 0) return;
    const { pending, control } = (this.batch = { pending: new Set(oids), control: new AbortController() });
    const { signal } = control;
    const settle = (oid: string, stats: CommitStats | null): void => {
      pending.delete(oid);
      this.store(oid, stats);
    };
    this.client
      .call('changes.stats', { oids }, { signal, onPart: ({ oid, stats }) => settle(oid, stats) })
      .catch(() => signal.aborted || pending.forEach((oid) => settle(oid, null)));
  }

  private store(oid: string, stats: CommitStats | null): void {
    this.cache.set(oid, stats);
    this.schedule();
    const watched = this.watched.get(oid);
    if (!watched) return;
    watched.stats = stats;
    watched.isFresh = true;
    for (const listener of watched.listeners) listener();
  }
}
