import type { Environment } from '../environment';
import { parseApproximateDate } from './approximate';
import { parseExactDate } from './exact';

/** In seconds since 1970. `GIT_TEST_DATE_NOW` stops the clock, as it does Git's. */
export function currentTime(env: Environment): number {
  return env.GIT_TEST_DATE_NOW ? Number.parseInt(env.GIT_TEST_DATE_NOW) || 0 : Math.floor(Date.now() / 1000);
}

/**
 * Reads a date in any of Git's spellings, as seconds since 1970. Null if no part of it reads as a date,
 * where Git's `--since` and `--until` take `now`. A date before 1970 is negative; Git's wraps around.
 */
export function parseDate(text: string, now: number): number | null {
  return parseExactDate(text, now) ?? parseApproximateDate(text, now);
}

/** Reads a value such as `gc.reflogExpire`: what is older than the result expires. */
export function parseExpiry(text: string, now: number): number | null {
  if (text === 'never' || text === 'false') return 0;
  return text === 'all' || text === 'now' ? Infinity : parseDate(text, now);
}
