import { DAY, localTimeOf, MINUTE, type WallClock, wallClockAt } from './calendar';
import { completeTime, monthNamed, readJoinedNumbers, setDate, setTime, shortens, wordAt } from './words';

/** The zone names that Git knows, by hours east of UTC. */
const ZONES: readonly (readonly [hours: number, names: string])[] = [
  [-12, 'IDLW'],
  [-11, 'NT'],
  [-10, 'CAT HST'],
  [-9, 'HDT YST'],
  [-8, 'YDT PST'],
  [-7, 'PDT MST'],
  [-6, 'MDT CST'],
  [-5, 'CDT EST'],
  [-4, 'EDT'],
  [-3, 'AST'],
  [-2, 'ADT'],
  [-1, 'WAT'],
  [0, 'GMT UTC Z WET'],
  [1, 'BST CET MET MEWT FWT'],
  [2, 'MEST CEST MESZ FST EET'],
  [3, 'EEST'],
  [7, 'WAST'],
  [8, 'WADT CCT'],
  [9, 'JST'],
  [10, 'EAST GST'],
  [11, 'EADT'],
  [12, 'NZT NZST IDLE'],
  [13, 'NZDT'],
];

/** Nine digits or more are a count of seconds; eight may be a date. */
const MIN_TIMESTAMP = 100_000_000;
const MAX_TIMESTAMP = 100_000_000 * DAY;

/** Reads a date that gives both its day and its time of day, in any order. Null for any other. */
export function parseExactDate(text: string, now: number): number | null {
  const stamp = /^@(\d+) [-+]\d{4}$/.exec(text);
  return stamp ? Number(stamp[1]) : new ExactReader(now).read(text.split('\n')[0]!);
}

class ExactReader {
  private readonly clock: WallClock = { year: -1, month: -1, day: -1, hour: -1, minute: -1, second: -1 };
  /** Minutes east of UTC. */
  private zone: number | null = null;
  private isTimestamp = false;

  constructor(private readonly now: number) {}

  read(text: string): number | null {
    for (let at = 0; at < text.length;) {
      const rest = text.slice(at);
      if (/^[a-z]/i.test(rest)) at += this.word(rest);
      else if (/^\d/.test(rest)) at += this.number(rest);
      else at += /^[-+]\d/.test(rest) ? this.offset(rest) : 1;
    }
    const time = completeTime(this.clock);
    if (time === null || this.isTimestamp) return time;
    return this.zone === null ? localTimeOf(this.clock) : time - this.zone * MINUTE;
  }

  private word(rest: string): number {
    const { clock } = this;
    const word = wordAt(rest, 0);
    const zone = ZONES.find(([, names]) =>
      names.split(' ').some((name) => shortens(word, name, Math.min(3, name.length))),
    );
    if (monthNamed(word) >= 0) clock.month = monthNamed(word);
    else if (zone) this.zone ??= zone[0] * 60;
    else if (word === 'am' || word === 'pm') clock.hour = (clock.hour % 12) + (word === 'pm' ? 12 : 0);
    // After ISO 8601's `T`, the minutes and seconds may be left out.
    else if (/^T\d/.test(rest) && clock.hour < 0) clock.minute = clock.second = 0;
    return /^[a-z]+/i.exec(rest)![0].length;
  }

  private number(rest: string): number {
    const { clock } = this;
    const digits = /^\d+/.exec(rest)![0];
    const value = Number(digits);
    if (value >= MIN_TIMESTAMP && value < MAX_TIMESTAMP && Object.values(clock).every((field) => field < 0)) {
      const { weekday, ...shown } = wallClockAt(value);
      Object.assign(clock, shown);
      this.isTimestamp = true;
      return digits.length;
    }
    const joined = readJoinedNumbers(rest, clock, this.now);
    if (joined > 0) return joined;

    const pairs = [Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100] as const;
    const awaitsTime = clock.hour < 0 && clock.minute === 0 && clock.second === 0;
    if (digits.length === 8) setDate(clock, pairs, null);
    else if (digits.length === 6) {
      if (setTime(clock, ...pairs)) return /^\d+(\.\d+)?/.exec(rest)![0].length;
    } else if (!awaitsTime || !this.shortTime(digits)) this.lone(value, digits.length);
    return digits.length;
  }

  /** `T14` or `T1430`. */
  private shortTime(digits: string): boolean {
    const fits = digits.length === 2 || digits.length === 4;
    if (fits && setTime(this.clock, Number(digits.slice(0, 2)), Number(digits.slice(2)), 0)) return true;
    this.clock.minute = this.clock.second = -1;
    return false;
  }

  private lone(value: number, length: number): void {
    const { clock } = this;
    if (length === 4 && value <= 1400 && this.zone === null) {
      this.zone = Math.floor(value / 100) * 60 + (value % 100);
    } else if (length === 4 && value > 1900 && value < 2100) clock.year = value;
    if (length > 2) return;
    const mayBeYear = length === 2 && clock.year < 0;
    if (value > 0 && value < 32 && clock.day < 0) clock.day = value;
    else if (mayBeYear && value < 10 && clock.day >= 0) clock.year = 2000 + value;
    else if (mayBeYear && value >= 70) clock.year = 1900 + value;
    else if (value > 0 && value < 13 && clock.month < 0) clock.month = value;
  }

  /** `+0530`, `+05:30` or `+05`. */
  private offset(rest: string): number {
    const [whole, sign, digits, afterColon] = /^([-+])(\d\d(?=:)|\d+)(?:(?<=\D\d\d):(\d*))?/.exec(rest)!;
    const match = /^(\d\d)(?::?(\d\d))?$/.exec(
      afterColon === undefined ? digits! : `${digits}:${afterColon}`,
    );
    const [hours, minutes] = [Number(match?.[1]), Number(match?.[2] ?? 0)];
    if (hours < 24 && minutes < 60) this.zone = (sign === '-' ? -1 : 1) * (hours * 60 + minutes);
    return whole.length;
  }
}
