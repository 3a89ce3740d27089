import { Worker } from 'node:worker_threads';
import type { Update } from '../../../src-shared/contract/messages';
import { BelayError, fromFailure, toFailure } from '../../../src-shared/errors';
import type { Environment } from '../../base/environment';
import type { Job, WorkerReply, WorkerRequest, WorkerSetup } from './protocol';

export interface CallControl {
  readonly signal: AbortSignal;
  readonly onUpdate: (update: Update) => void;
}

export interface ThreadOptions {
  readonly workerFile: string;
  readonly env: Environment;
  /** Nobody is waiting for its work. */
  readonly isBackground?: boolean;
}

interface Call extends CallControl {
  /** Made when the call's turn comes, so that it sees the latest change on disk. */
  readonly job: () => Job;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: BelayError) => void;
  triesLeft: number;
}

/** A cancelled job that reaches no checkpoint in this time is stuck, and its thread is replaced. */
const STUCK_AFTER_MS = 1500;

/** The engine's objects are few and die young, and V8 would let each thread keep 48 MB for them. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 12 };

const cancellation = (): BelayError => new BelayError('cancelled', 'The request was cancelled.');

/** One worker thread and its queue. The worker starts on first need, and again if it dies. */
export class EngineThread {
  private worker: Worker | null = null;
  private readonly cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  private queue: Call[] = [];
  private running: Call | null = null;
  private stuckTimer: NodeJS.Timeout | undefined;
  private restTimer: NodeJS.Timeout | undefined;
  private idleMs = 0;
  private stopping = false;

  /** `writes`: a job must run once and to its end, so it is neither cancelled nor tried again. */
  constructor(
    private readonly options: ThreadOptions,
    private readonly writes: boolean,
  ) {}

  async run(job: () => Job, control: CallControl): Promise<unknown> {
    if (control.signal.aborted || this.stopping) throw cancellation();
    let onAbort = (): void => {};
    try {
      return await new Promise((resolve, reject) => {
        const call: Call = { ...control, job, resolve, reject, triesLeft: this.writes ? 1 : 2 };
        if (!this.writes) control.signal.addEventListener('abort', (onAbort = () => this.cancel(call)));
        this.queue.push(call);
        this.next();
      });
    } finally {
      control.signal.removeEventListener('abort', onAbort);
    }
  }

  /** Starts the worker ahead of its first call. Until then it keeps no process alive. */
  warmUp(): this {
    (this.worker ??= this.start()).unref();
    return this;
  }

  get isIdle(): boolean {
    return this.running === null;
  }

  /** Gives back all the memory of a worker that has nothing to do. The next call starts another. */
  restIfIdle(): void {
    if (this.isIdle) this.dropWorker();
  }

  /** Rests once it has been idle for the longest time that has been asked for since it started. */
  restAfter(ms: number): void {
    clearTimeout(this.restTimer);
    if (!this.worker || (this.idleMs = Math.max(this.idleMs, ms)) === Infinity) return;
    // A cancelled call may still be running.
    this.restTimer = setTimeout(
      () => (this.isIdle ? this.dropWorker() : this.restAfter(0)),
      this.idleMs,
    ).unref();
  }

  /** Ends the thread, after the writes that it has taken on. */
  stop(): void {
    this.stopping = true;
    if (!this.writes) {
      for (const call of [...this.queue.splice(0), this.running]) call?.reject(cancellation());
      this.finish();
    }
    this.next();
  }

  private cancel(call: Call): void {
    call.reject(cancellation());
    this.queue = this.queue.filter((waiting) => waiting !== call);
    if (this.running !== call) return;
    Atomics.store(this.cancelFlag, 0, 1);
    this.stuckTimer = setTimeout(() => this.recover('it did not stop'), STUCK_AFTER_MS);
  }

  private next(): void {
    if (this.running) return;
    this.running = this.queue.shift() ?? null;
    if (this.running) {
      this.running.triesLeft--;
      Atomics.store(this.cancelFlag, 0, 0);
      const worker = (this.worker ??= this.start());
      worker.ref();
      worker.postMessage({ ...this.running.job(), env: { ...this.options.env } } satisfies WorkerRequest);
    } else if (this.stopping) {
      this.dropWorker();
    }
  }

  private finish(): void {
    clearTimeout(this.stuckTimer);
    this.running = null;
  }

  private start(): Worker {
    const { isBackground = false } = this.options;
    const workerData: WorkerSetup = { cancelFlag: this.cancelFlag, isBackground };
    const worker = new Worker(this.options.workerFile, { workerData, resourceLimits: RESOURCE_LIMITS });
    const ifCurrent =
      <T>(handle: (value: T) => void) =>
      (value: T): void => {
        if (this.worker === worker) handle(value);
      };
    worker.on(
      'message',
      ifCurrent((reply: WorkerReply) => this.receive(reply)),
    );
    worker.on(
      'error',
      ifCurrent((error: unknown) => this.recover(toFailure(error).message)),
    );
    worker.on(
      'exit',
      ifCurrent((code: number) => this.recover(`exit code ${code}`)),
    );
    return worker;
  }

  private receive(reply: WorkerReply): void {
    const call = this.running;
    if (!call) return;
    if (reply.type === 'progress' || reply.type === 'part') return call.onUpdate(reply);
    if (reply.type === 'result') call.resolve(reply.value);
    else call.reject(fromFailure(reply.failure));
    this.finish();
    this.next();
  }

  private recover(reason: string): void {
    const call = this.running;
    this.dropWorker();
    this.finish();
    if (call && call.triesLeft > 0 && !call.signal.aborted) this.queue.unshift(call);
    else call?.reject(new BelayError('internal', `Belay's engine stopped (${reason}). It will start again.`));
    this.next();
  }

  private dropWorker(): void {
    void this.worker?.terminate();
    this.worker = null;
    this.idleMs = 0;
    clearTimeout(this.restTimer);
  }
}
