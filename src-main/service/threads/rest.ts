import type { Thread } from '../../../src-shared/contract/method';

/* An idle thread holds a heap and a commit table, and starts again in a moment. So all but those that a click waits for end. */

const ALWAYS_KEPT: readonly Thread[] = ['log', 'details'];
const SELDOM_USED: readonly Thread[] = ['scan', 'write', 'signature'];
/** People read these for a while, and then take a step that needs what the thread has kept. */
const STEPPED = /^(journal\.|changes\.(blame|history)$)/;

const [MIN_IDLE_MS, MAX_IDLE_MS] = [10_000, 300_000];
/** Slow work would be as slow in a new thread, so it buys this many times as long. */
const IDLE_PER_WORK = 10;

/** How long after a call its thread is kept, at least. */
export function keptFor(where: Thread, method: string, workMs: number): number {
  if (ALWAYS_KEPT.includes(where)) return Infinity;
  if (SELDOM_USED.includes(where)) return MIN_IDLE_MS;
  return STEPPED.test(method)
    ? MAX_IDLE_MS
    : Math.min(MAX_IDLE_MS, Math.max(MIN_IDLE_MS, workMs * IDLE_PER_WORK));
}
