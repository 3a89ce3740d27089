import { DAY, MONTHS, utcTimeOf, type WallClock, wallClockAt, WEEKDAYS } from '../../base/dates/calendar';

export interface Moment extends WallClock {
  readonly weekday: number;
  readonly time: number;
  readonly zone: string;
  /** A commit's zone has no name, so only this machine's has one for `%Z`. */
  readonly isLocal: boolean;
}

const COMPOSITES: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  x: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  X: '%H:%M:%S',
};

/** C's `strftime` in the C locale, with GNU's flags and widths. */
export function strftime(format: string, moment: Moment): string {
  return format.replace(
    /%([-_0^#]*)(\d{0,3})[EO]?(.)/gs,
    (whole, flags: string, width: string, letter: string) => {
      const padding = /[-_0](?=[^-_0]*$)/.exec(flags)?.[0];
      const number = numberFor(letter, moment);
      if (number) {
        const [value, usualWidth, usualFill] = number;
        const fill = padding === undefined ? usualFill : padding === '0' ? '0' : ' ';
        return String(value).padStart(Math.max(Number(width), padding === '-' ? 0 : usualWidth), fill);
      }
      let text = textFor(letter, moment);
      if (text === null) return whole;
      if (flags.includes('#') && 'pZ'.includes(letter)) text = text.toLowerCase();
      else if (flags.includes('^') && letter !== 'P') text = text.toUpperCase();
      else if (flags.includes('#') && 'aAbBh'.includes(letter)) text = text.toUpperCase();
      return text.padStart(Number(width), padding === '0' ? '0' : ' ');
    },
  );
}

function numberFor(
  letter: string,
  moment: Moment,
): readonly [value: number, width: number, fill: string] | undefined {
  const { year, month, day, hour, weekday } = moment;
  const sinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year that holds its Thursday.
  const thursday = wallClockAt(utcTimeOf(moment) + (3 - sinceMonday) * DAY);
  const daysIn = dayOfYear(moment);
  const numbers: Record<string, readonly [number, number, string]> = {
    C: [Math.floor(year / 100), 2, '0'],
    d: [day, 2, '0'],
    e: [day, 2, ' '],
    G: [thursday.year, 1, '0'],
    g: [thursday.year % 100, 2, '0'],
    H: [hour, 2, '0'],
    I: [hour % 12 || 12, 2, '0'],
    j: [daysIn + 1, 3, '0'],
    k: [hour, 2, ' '],
    l: [hour % 12 || 12, 2, ' '],
    M: [moment.minute, 2, '0'],
    m: [month + 1, 2, '0'],
    S: [moment.second, 2, '0'],
    s: [moment.time, 1, ' '],
    U: [Math.floor((daysIn + 7 - weekday) / 7), 2, '0'],
    u: [sinceMonday + 1, 1, '0'],
    V: [Math.floor(dayOfYear(thursday) / 7) + 1, 2, '0'],
    W: [Math.floor((daysIn + 7 - sinceMonday) / 7), 2, '0'],
    w: [weekday, 1, '0'],
    Y: [year, 1, '0'],
    y: [year % 100, 2, '0'],
  };
  return numbers[letter];
}

function dayOfYear(clock: WallClock): number {
  return (utcTimeOf(clock) - utcTimeOf({ ...clock, month: 0, day: 1 })) / DAY;
}

function textFor(letter: string, moment: Moment): string | null {
  if (letter in COMPOSITES) return strftime(COMPOSITES[letter]!, moment);
  if (letter === 'Z') return moment.isLocal ? localZoneName(moment) : '';
  const [month, weekday] = [MONTHS[moment.month]!, WEEKDAYS[moment.weekday]!];
  const texts: Record<string, string> = {
    A: weekday,
    a: weekday.slice(0, 3),
    B: month,
    b: month.slice(0, 3),
    h: month.slice(0, 3),
    n: '\n',
    P: moment.hour < 12 ? 'am' : 'pm',
    p: moment.hour < 12 ? 'AM' : 'PM',
    t: '\t',
    z: moment.zone,
    '%': '%',
  };
  return texts[letter] ?? null;
}

/** Each English locale has letters only for the zones near it. Like tzdata, digits stand in for the rest. */
function localZoneName({ time, zone }: Moment): string {
  const date = new Date(Math.min(time, 8e12) * 1000);
  for (const locale of ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'ja-JP']) {
    const name = /[A-Z]{3,5}$/.exec(date.toLocaleTimeString(locale, { timeZoneName: 'short' }));
    if (name) return name[0];
  }
  return zone.replace(/00$/, '');
}
