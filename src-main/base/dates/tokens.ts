import { DAY, HOUR, MINUTE, utcTimeOf, type WallClock, wallClockAt, localClockAt } from './calendar';
import { VOCABULARY, type Word } from './vocabulary';

export interface Token {
  readonly kind: Word['kind'] | 'number' | 'zero' | 'date' | 'time' | 'offset' | 'ignored';
  /** A word's meaning, a number, or an offset in seconds east of UTC. */
  readonly value: number;
  /** How many digits a number is written with. */
  readonly width?: number;
  /** What a date or a time says. */
  readonly fields?: Partial<WallClock>;
}

interface Context {
  readonly now: number;
  /** The tokens to the left. */
  readonly earlier: readonly Token[];
  readonly isTimestamp: boolean;
}

/** A sticky pattern, and the token for its groups. Null leaves the text to the rules further down. */
type Rule = readonly [pattern: RegExp, read: (groups: string[], context: Context) => Token | null];

/** `8/2/2024` is not read as a day further ahead than this, if its numbers can be taken the other way round. */
const MAX_DAYS_AHEAD = 10;

/** The orders in which the numbers of a date are tried. With dots the day leads, as in Europe. */
const FIELD_ORDERS = { dotted: ['ymd', 'ydm', 'dmy', 'mdy'], other: ['ymd', 'ydm', 'mdy', 'dmy'] };

/** Kinds of tokens, joined by spaces, that settle the whole of a relative date: `yesterday`, `3 days`. */
const SETTLED = /now|today|yesterday|never|(number|count) (unit|calendarUnit|weekday)/;

const RULES: readonly Rule[] = [
  [/(\d+):(\d+)(?::(\d+))?/y, timeToken],
  [/\.\d+/y, fractionToken],
  [/(\d+)([-./])(\d+)(?:\2(\d+))?/y, dateToken],
  // Like `0`, `007` counts nothing.
  [/(0\d{2,}|0+(?!\d))/y, ([digits]) => ({ kind: 'zero', value: 0, width: digits!.length })],
  [/(\d+)/y, ([digits]) => ({ kind: 'number', value: Number(digits), width: digits!.length })],
  [/(?<![a-z])([a-z]+)(?![a-z\d])/y, ([word]) => VOCABULARY.get(word!) ?? null],
];

/** Offsets and ISO 8601's basic format count only where the text names both a day and a time. */
const TIMESTAMP_RULES: readonly Rule[] = [
  [/([+-])([01]\d|2[0-3])(?::?([0-5]\d))?(?!\d)/y, offsetToken],
  // Git's quirk: what follows the last dash of `29-Feb-2024` is no year here, so such a date has no zone.
  [/[+-]\d+/y, () => ({ kind: 'ignored', value: 0 })],
  [
    /(\d{4})(\d\d)(\d\d)(?!\d)/y,
    ([year, month, day], context) => dateToken([year!, '-', month!, day!], context),
  ],
  [/(\d\d)(\d\d)(\d\d)(?!\d)/y, timeToken],
  [/(?<=\dt)(\d\d)(\d\d)?(?![\d:])/y, timeToken],
  ...RULES,
];

/** Splits a date into tokens. Punctuation and unknown words only separate them. */
export function tokenize(source: string, now: number, isTimestamp: boolean): Token[] {
  const text = source.toLowerCase();
  const earlier: Token[] = [];
  const context = { now, earlier, isTimestamp };
  for (let at = 0; at < text.length;) {
    let length = 1;
    for (const [pattern, read] of isTimestamp ? TIMESTAMP_RULES : RULES) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      const token = match && read(match.slice(1), context);
      if (!token) continue;
      earlier.push(token);
      length = match[0].length;
      break;
    }
    at += length;
  }
  return earlier;
}

/** The year that a number stands for, if any: Git reads the years 1970 to 2099. */
export function yearOf(number: number): number | null {
  if (number < 38) return 2000 + number;
  if (number >= 70 && number < 100) return 1900 + number;
  return number >= 1970 && number < 2100 ? number : null;
}

function timeToken(groups: string[]): Token | null {
  const [hour = 0, minute = 0, second = 0] = groups.map((digits) => Number(digits ?? 0));
  const isValid = hour <= 24 && minute < 60 && second <= 60;
  return isValid ? { kind: 'time', value: 0, fields: { hour, minute, second } } : null;
}

/** Git's quirk: seconds have a fraction only after a whole date. Elsewhere its digits are read by themselves. */
function fractionToken(_: string[], { earlier, isTimestamp }: Context): Token | null {
  const kinds = earlier.map(({ kind }) => kind);
  const hasDate =
    earlier.some(({ fields }) => fields?.year) ||
    kinds.filter((kind) => kind === 'month' || kind === 'number').length >= 3 ||
    (!isTimestamp && SETTLED.test(kinds.join(' ')));
  return hasDate && kinds.at(-1) === 'time' ? { kind: 'ignored', value: 0 } : null;
}

function offsetToken([sign, hours, minutes]: string[]): Token {
  const seconds = Number(hours) * HOUR + Number(minutes ?? 0) * MINUTE;
  return { kind: 'offset', value: sign === '-' ? -seconds : seconds };
}

function dateToken([first, separator, second, third]: string[], context: Context): Token | null {
  const numbers = [first, second, third].map(Number);
  for (const order of FIELD_ORDERS[separator === '.' ? 'dotted' : 'other']) {
    const [y, month, day] = Array.from('ymd', (field) => numbers[order.indexOf(field)]!) as [
      number,
      number,
      number,
    ];
    const year = Number.isNaN(y) ? undefined : y === 70 ? null : yearOf(y);
    if (year === null || !(month >= 1 && month <= 12 && day >= 1 && day <= 31)) continue;
    const fields = { ...(year && { year }), month: month - 1, day };
    if (order.startsWith('y') ? y > 70 : !isTooFarAhead(fields, context))
      return { kind: 'date', value: 0, fields };
  }
  return null;
}

function isTooFarAhead(date: Partial<WallClock>, { now, earlier, isTimestamp }: Context): boolean {
  const time = earlier.find(({ kind }) => kind === 'time')?.fields;
  // A date that goes on to give its time is taken at its word.
  if (isTimestamp && !time) return false;
  const clock = { ...localClockAt(now), year: wallClockAt(now).year, ...time, ...date };
  return utcTimeOf(clock) > now + MAX_DAYS_AHEAD * DAY;
}
