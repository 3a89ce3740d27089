import type { Environment } from '../environment';
import { localTimeOf, utcTimeOf } from './calendar';
import { clockOf, momentOf } from './draft';
import { applyForms, joinCounts, RELATIVE_FORMS, TIMESTAMP_FORMS } from './forms';
import { tokenize } from './tokens';

/** In seconds since 1970. `GIT_TEST_DATE_NOW` stops the clock, as it does Git's. */
export function currentTime(env: Environment): number {
  return env.GIT_TEST_DATE_NOW ? Number.parseInt(env.GIT_TEST_DATE_NOW) || 0 : Math.floor(Date.now() / 1000);
}

/**
 * Reads a date in any of Git's spellings, as seconds since 1970. Null if no part of it reads as a date,
 * where Git's `--since` and `--until` take `now`. A date before 1970 is negative; Git's wraps around.
 *
 * The text is split into tokens, and a table of forms says what each run of them does to a draft of the date.
 * A timestamp, which gives the year, the month and the time, stands by itself. Anything else is relative to `now`.
 *
 *     last Friday at 5pm  →  count weekday | number meridiem  →  back to a Friday | the hour is 17
 */
export function parseDate(text: string, now: number): number | null {
  return parseRaw(text) ?? parseTimestamp(text, now) ?? parseRelative(text, now);
}

/** The form in which a commit stores its date, after an `@`. It may be any number of seconds. */
function parseRaw(text: string): number | null {
  const raw = /^@(\d+) [+-]\d{4}$/.exec(text);
  return raw && Number(raw[1]);
}

function parseTimestamp(text: string, now: number): number | null {
  const draft = applyForms(TIMESTAMP_FORMS, tokenize(text, now, true), now);
  if (!draft) return null;
  const { year, month, hour } = draft.given;
  if ([year, month, hour].includes(undefined)) return null;
  // Git's quirk: with no day, `July 1983 9:32` falls two days before the first.
  const clock = { ...clockOf(draft), day: draft.given.day ?? -1 };
  const offset = draft.isUnixTime ? 0 : draft.offset;
  return offset === undefined ? localTimeOf(clock) : utcTimeOf(clock) - offset;
}

function parseRelative(text: string, now: number): number | null {
  const draft = applyForms(RELATIVE_FORMS, joinCounts(tokenize(text, now, false)), now);
  const moment = draft ? momentOf(draft) : NaN;
  return Number.isFinite(moment) ? moment : null;
}

/** Reads a value such as `gc.reflogExpire`: what is older than the result expires. */
export function parseExpiry(text: string, now: number): number | null {
  if (text === 'never' || text === 'false') return 0;
  return text === 'all' || text === 'now' ? Infinity : parseDate(text, now);
}
