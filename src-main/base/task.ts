import { BelayError } from '../../src-shared/errors';
import type { Progress } from '../../src-shared/progress';

/**
 * The engine is synchronous, and a thread runs one request at a time. So the request's cancel flag and
 * progress sink are kept here for the thread, not passed through every function.
 */
export interface Task {
  isCancelled(): boolean;
  onProgress(progress: Progress): void;
}

const REPORT_EVERY_MS = 80;

let current: Task | null = null;
let reportedAt = 0;

export function runTask<T>(task: Task, work: () => T): T {
  const outer = current;
  current = task;
  reportedAt = Date.now();
  try {
    return work();
  } finally {
    current = outer;
  }
}

/**
 * Throws if the request was cancelled. Every object read calls it; a long loop that reads none must too.
 * State that outlives the request has to be whole at each such call.
 */
export function checkpoint(): void {
  if (current?.isCancelled()) throw new BelayError('cancelled', 'The request was cancelled.');
}

/** A checkpoint that also tells the user how far the work is. Quick work reports nothing. */
export function reportProgress(label: string, done: number, total: number | null): void {
  if (!current) return;
  checkpoint();
  const now = Date.now();
  if (now - reportedAt < REPORT_EVERY_MS) return;
  reportedAt = now;
  current.onProgress({ label, done, total });
}

/** Runs one step of longer work. What the step reports is told as this progress, so that the count does not jump about. */
export function asStep<T>(progress: Progress, work: () => T): T {
  reportProgress(progress.label, progress.done, progress.total);
  const outer = current;
  current = outer && { isCancelled: () => outer.isCancelled(), onProgress: () => outer.onProgress(progress) };
  try {
    return work();
  } finally {
    current = outer;
  }
}
