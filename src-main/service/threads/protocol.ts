import type { Outcome, Update } from '../../../src-shared/contract/messages';
import type { Environment } from '../../base/environment';

export interface WorkerSetup {
  /** One slot in shared memory: not zero once the running job is cancelled. */
  readonly cancelFlag: Int32Array;
  readonly isBackground: boolean;
}

export interface Job {
  readonly path: string;
  /** Counts the changes seen on disk. A worker opens the repository again when it has moved on. */
  readonly epoch: number;
  /** Counts the builds of the index. A worker takes up what is new when it has moved on. */
  readonly indexEpoch?: number;
  readonly method: string;
  readonly input: unknown;
}

/** The environment goes with each job, since the PATH can change after a thread has started. */
export type WorkerRequest = Job & { readonly env: Environment };

export type WorkerReply = Update | Outcome;
