import {
  DAY,
  HOUR,
  localOffset,
  localTimeOf,
  MINUTE,
  summerShift,
  type WallClock,
  wallClockAt,
} from './calendar';
import { monthNamed, readJoinedNumbers, shortens, weekdayNamed, wordAt } from './words';

const COUNTS = 'zero one two three four five six seven eight nine ten'.split(' ');
const UNITS = Object.entries({ seconds: 1, minutes: MINUTE, hours: HOUR, days: DAY, weeks: 7 * DAY });
const HOURS_BY_NAME: ReadonlyMap<string, number> = new Map(
  Object.entries({ midnight: 0, noon: 12, tea: 17 }),
);

/**
 * Reads the likes of `3 weeks ago`, `last friday noon` or `2024-02-29`. What the text leaves out is taken
 * from `now`, the time of day included. Null if no part of it means anything.
 */
export function parseApproximateDate(text: string, now: number): number | null {
  const reader = new ApproximateReader(now);
  let isUnderstood = false;
  for (let at = 0; at < text.length;) {
    const rest = text.slice(at);
    const letters = /^[a-z]+/i.exec(rest)?.[0];
    if (letters) {
      isUnderstood = reader.word(wordAt(rest, 0)) || isUnderstood;
      at += letters.length;
    } else if (/^\d/.test(rest)) {
      isUnderstood = true;
      at += reader.number(rest);
    } else at++;
  }
  return isUnderstood ? reader.finish() : null;
}

class ApproximateReader {
  private readonly today: WallClock;
  private clock: WallClock & { weekday: number };
  /** Git reads each date with the summer time of the one before, at first that of `now`. */
  private shift: number;
  /** A number that waits for the word that says what it counts. Zero is none. */
  private count = 0;
  /** An hour such as `noon` is still to come today, so it means yesterday's unless a day is named. */
  private isDayBefore = false;

  constructor(private readonly now: number) {
    const today = wallClockAt(now + localOffset(now));
    this.today = today;
    this.clock = { ...today, year: -1, month: -1, day: -1 };
    this.shift = summerShift(now);
  }

  number(rest: string): number {
    this.placeCount();
    const joined = readJoinedNumbers(rest, this.clock, this.now);
    if (joined > 0) return joined;
    const digits = /^\d+/.exec(rest)![0];
    // `Dec 02` is a day, and `Dec 0002` is not.
    if (!/^0\d\d/.test(digits)) this.count = Number(BigInt.asIntN(32, BigInt(digits)));
    return digits.length;
  }

  /** Says whether the word meant anything. */
  word(word: string): boolean {
    const month = monthNamed(word);
    if (month >= 0) this.clock.month = month;
    return month >= 0 || this.moment(word) || (this.count === 0 ? this.countWord(word) : this.unit(word));
  }

  finish(): number {
    this.placeCount();
    return this.goBack(0);
  }

  private moment(word: string): boolean {
    const hour = HOURS_BY_NAME.get(word);
    if (hour !== undefined) {
      this.placeCount();
      this.isDayBefore ||= this.clock.day < 0 && this.clock.hour < hour;
      Object.assign(this.clock, { hour, minute: 0, second: 0 });
    } else if (word === 'am' || word === 'pm') {
      if (this.count !== 0) Object.assign(this.clock, { hour: this.count, minute: 0, second: 0 });
      this.clock.hour = (this.clock.hour % 12) + (word === 'pm' ? 12 : 0);
    } else if (word === 'yesterday') this.moveToYesterday();
    else if (word === 'today') this.moveToToday();
    else if (word === 'now') this.goBack(0);
    else if (word === 'never') this.moveTo(0);
    else return false;
    this.count = 0;
    return true;
  }

  /** It overrides a day that came before, but not a month. */
  private moveToYesterday(): void {
    this.clock.day = this.today.day;
    this.goBack(DAY);
  }

  /** Its start, unless a time of day came before. */
  private moveToToday(): void {
    const { clock, today } = this;
    if (clock.hour === today.hour && clock.minute === today.minute && clock.second === today.second)
      Object.assign(clock, { hour: 0, minute: 0, second: 0 });
    clock.day = today.day;
    this.goBack(0);
  }

  private countWord(word: string): boolean {
    this.count = word === 'last' ? 1 : Math.max(0, COUNTS.indexOf(word));
    return this.count > 0;
  }

  private unit(word: string): boolean {
    const { count } = this;
    const isUnit = (name: string): boolean => shortens(word, name, name.length - 1);
    const seconds = UNITS.find(([name]) => isUnit(name))?.[1];
    const weekday = weekdayNamed(word);
    if (seconds) this.goBack(count * seconds);
    else if (weekday >= 0)
      this.goBack((((this.clock.weekday - weekday + 6) % 7) + 1 + 7 * (count - 1)) * DAY);
    else if (isUnit('months') || isUnit('years')) {
      this.goBack(0);
      const months = this.clock.year * 12 + this.clock.month - (isUnit('years') ? 12 * count : count);
      this.clock.year = Math.floor(months / 12);
      this.clock.month = months - this.clock.year * 12;
    } else return false;
    this.count = 0;
    return true;
  }

  /** A number that counts nothing is the first of day, month and year that it fits. */
  private placeCount(): void {
    const { clock, count } = this;
    this.count = 0;
    if (count === 0) return;
    if (clock.day < 0 && count < 32) clock.day = count;
    else if (clock.month < 0 && count < 13) clock.month = count - 1;
    else if (clock.year >= 1900) return;
    else if (count > 1969 && count < 2100) clock.year = count;
    else if (count > 69 && count < 100) clock.year = 1900 + count;
    else if (count < 38) clock.year = 2000 + count;
  }

  private goBack(seconds: number): number {
    const { clock, today } = this;
    const back = seconds === 0 && clock.day < 0 && this.isDayBefore ? DAY : seconds;
    if (clock.day < 0) clock.day = today.day;
    if (clock.month < 0) clock.month = today.month;
    if (clock.year < 1900) clock.year = today.year - (clock.month > today.month ? 1 : 0);
    const shown = localTimeOf(clock);
    return this.moveTo(shown + summerShift(shown) - this.shift - back);
  }

  private moveTo(time: number): number {
    this.clock = wallClockAt(time + localOffset(time));
    this.shift = summerShift(time);
    return time;
  }
}
