import { DAY, MONTHS, utcTimeOf, type WallClock, wallClockAt, WEEKDAYS } from './calendar';

/** The letters and digits that begin at `at`, in lower case. */
export function wordAt(text: string, at: number): string {
  return /^[a-z\d]*/i.exec(text.slice(at))![0].toLowerCase();
}

/** Whether a word is the start of a name, and at least `least` letters of it. */
export function shortens(word: string, name: string, least: number): boolean {
  return word.length >= least && name.toLowerCase().startsWith(word);
}

export function monthNamed(word: string): number {
  return MONTHS.findIndex((month) => shortens(word, month, 3));
}

export function weekdayNamed(word: string): number {
  return WEEKDAYS.findIndex((weekday) => shortens(word, `${weekday}s`, 3));
}

/** The time in UTC of a clock that has every field, in the years that Git accepts; otherwise null. */
export function completeTime(clock: WallClock): number | null {
  const { year, month, hour, minute, second } = clock;
  return year < 1970 || year > 2099 || Math.min(month, hour, minute, second) < 0 ? null : utcTimeOf(clock);
}

export function setTime(clock: WallClock, hour: number, minute: number, second: number): boolean {
  if (hour > 24 || minute > 59 || second > 60) return false;
  Object.assign(clock, { hour, minute, second });
  return true;
}

/** With `now`, the year may be -1, and a date over ten days ahead is turned down as the wrong reading. */
export function setDate(clock: WallClock, [year, month, day]: DateParts, now: number | null): boolean {
  if (month < 1 || month > 12 || day < 1 || day > 31) return false;
  const full = year < 0 ? now !== null && wallClockAt(now).year : fullYear(year);
  if (full === false) return false;
  const date = { year: full, month: month - 1, day };
  if (now !== null && (completeTime({ ...clock, ...date }) ?? 0) > now + 10 * DAY) return false;
  Object.assign(clock, date, year < 0 && { year: clock.year });
  return true;
}

type DateParts = readonly [year: number, month: number, day: number];

export function fullYear(year: number): number | false {
  if (year >= 1970 && year < 2100) return year;
  if (year > 70 && year < 100) return 1900 + year;
  return year < 38 && 2000 + year;
}

/** Reads `12:30:05`, `2024-02-29`, `2/29/24` or `29.2.24` into the clock. Gives its length, or 0. */
export function readJoinedNumbers(text: string, clock: WallClock, now: number): number {
  const match = /^(\d+)([-:./])(\d+)(?:\2(\d+))?/.exec(text);
  if (!match) return 0;
  const [whole, separator] = [match[0], match[2]];
  const [first, second, third] = [Number(match[1]), Number(match[3]), Number(match[4] ?? -1)];
  if (separator === ':') {
    if (!setTime(clock, first, second, Math.max(third, 0))) return 0;
    const hasDate = Math.min(clock.year, clock.month, clock.day) >= 0;
    const fraction = hasDate ? /^\.\d+/.exec(text.slice(whole.length)) : null;
    return whole.length + (fraction?.[0].length ?? 0);
  }
  const yearFirst = (): boolean =>
    setDate(clock, [first, second, third], null) || setDate(clock, [first, third, second], null);
  const monthFirst = (): boolean => setDate(clock, [third, first, second], now);
  const dayFirst = (): boolean => setDate(clock, [third, second, first], now);
  // Dots are the European way, with the day first.
  const readings = separator === '.' ? [dayFirst, monthFirst] : [monthFirst, dayFirst];
  return (first > 70 && yearFirst()) || readings.some((read) => read()) ? whole.length : 0;
}
