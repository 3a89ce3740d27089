import { casual, GB } from 'chrono-node/en';
import { timeDay, type TimeInterval, timeMinute, timeMonday, timeMonth, timeSunday, timeYear } from 'd3-time';
import { BelayError } from '../errors';
import type { LineContext } from './context';
import type { Key } from './words';

/** Local time, from a first moment to a last second. */
export interface Period {
  readonly first: Date;
  readonly last: Date;
}

type Calendar = Pick<LineContext, 'now' | 'locale'>;

const CALENDAR = /^(\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?))?|(\d\d)(\d\d))?$/;
const QUARTER = /^(?:q([1-4])[ -]?(\d{4})|(\d{4})[ -]?q([1-4]))$/;
const AGO = /^(?:(?:the )?(?:last|past) )?(\d{1,5})[ .-]?(d|days?|w|weeks?|m|months?|y|years?)(?:[ .-]ago)?$/;
const THIS_OR_LAST = /^(this|last)[ .-](week|month|year)$/;
const NAMED: Readonly<Record<string, string>> = { today: '0d', yesterday: '1d' };

function periodAround(date: Date, interval: TimeInterval, count: number = 1): Period {
  const first = interval.floor(date);
  return { first, last: new Date(interval.floor(interval.offset(first, count)).getTime() - 1000) };
}

function calendarPeriod(year: number, month: string | undefined, day: string | undefined): Period | null {
  const date = new Date(year, Number(month ?? 1) - 1, Number(day ?? 1), 12);
  if (date.getMonth() + 1 !== Number(month ?? 1)) return null;
  return periodAround(date, day ? timeDay : month ? timeMonth : timeYear);
}

function dayAgo(count: number, unit: string, now: Date): Period {
  const [year, month, day] = [now.getFullYear(), now.getMonth(), now.getDate()];
  const earlier = month - count * (unit === 'y' ? 12 : 1);
  const date =
    unit === 'd' || unit === 'w'
      ? new Date(year, month, day - count * (unit === 'w' ? 7 : 1), 12)
      : new Date(year, earlier, Math.min(day, new Date(year, earlier + 1, 0).getDate()), 12);
  return periodAround(date, timeDay);
}

export function weekOf(locale: string | undefined): TimeInterval {
  const known: Intl.Locale & { weekInfo?: { firstDay: number }; getWeekInfo?(): { firstDay: number } } =
    new Intl.Locale(Intl.DateTimeFormat(locale).resolvedOptions().locale);
  return (known.getWeekInfo?.() ?? known.weekInfo)?.firstDay === 7 ? timeSunday : timeMonday;
}

/** The locale's own month names, and English ones cut short, as English in full. */
function withEnglishMonth(typed: string, locale: string | undefined): string {
  const name = (month: number, form: 'long' | 'short', of: string | undefined): string =>
    new Date(2000, month).toLocaleString(of, { month: form }).toLowerCase().replace('.', '');
  return typed.replace(/\p{L}{3,}/gu, (word) => {
    const month = [...Array(12).keys()].find((each) =>
      [name(each, 'short', 'en-US'), name(each, 'long', locale), name(each, 'short', locale)].includes(word),
    );
    return month === undefined ? word : name(month, 'long', 'en-US');
  });
}

/** A month or a day without its year is the last that has begun. */
function spokenPeriod(typed: string, { now, locale }: Calendar): Period | null {
  const order = Intl.DateTimeFormat(locale)
    .formatToParts()
    .map(({ type }) => type);
  const isDayFirst = order.indexOf('day') < order.indexOf('month');
  const text = withEnglishMonth(typed, locale).replace(/^(\d\d?)\. /, '$1 ');
  const [found] = (isDayFirst ? GB : casual).parse(text, now);
  if (found?.text !== text || found.end) return null;
  const { start } = found;
  const date = start.date();
  if (start.isCertain('hour')) return periodAround(date, timeMinute);
  if (start.isCertain('weekday') && !start.isCertain('day'))
    return periodAround(timeDay.floor(date) > now ? timeDay.offset(date, -7) : date, timeDay);
  if (!start.isCertain('month')) return null;
  const interval = start.isCertain('day') ? timeDay : timeMonth;
  const isAhead = !start.isCertain('year') && interval.floor(date) > now;
  return periodAround(isAhead ? timeYear.offset(date, -1) : date, interval);
}

/** Null if the text is no date. */
export function findPeriod(text: string, calendar: Calendar): Period | null {
  const { now, locale } = calendar;
  const typed = text.trim().toLowerCase();
  const [, year, month, day, packedMonth, packedDay] = CALENDAR.exec(typed) ?? [];
  if (year) return calendarPeriod(Number(year), month ?? packedMonth, day ?? packedDay);
  const [, count, unit] = AGO.exec(Object.hasOwn(NAMED, typed) ? NAMED[typed]! : typed) ?? [];
  if (unit) return dayAgo(Number(count), unit[0]!, now);
  const quarter = QUARTER.exec(typed);
  if (quarter)
    return periodAround(
      new Date(Number(quarter[2] ?? quarter[3]), 3 * Number(quarter[1] ?? quarter[4]) - 3, 2),
      timeMonth,
      3,
    );
  const [, which, span] = THIS_OR_LAST.exec(typed) ?? [];
  if (!span) return spokenPeriod(typed, calendar);
  const interval = span === 'week' ? weekOf(locale) : span === 'month' ? timeMonth : timeYear;
  return periodAround(interval.offset(interval.floor(now), which === 'last' ? -1 : 0), interval);
}

function readPeriod(text: string, calendar: Calendar): Period {
  const found = findPeriod(text, calendar);
  if (!found)
    throw new BelayError(
      'usage',
      `“${text}” is not a day. Try 2024-03-09, Jan 2024, last week or 2weeks.`,
      text,
    );
  if (found.first.getFullYear() < 1970 || /^0\d{3}\b/.test(text) || found.last.getFullYear() > 2099)
    throw new BelayError('usage', 'Git reads dates from 1970 to 2099.', text);
  return found;
}

/** What a key and its value leave in. As in mail, `after:` includes its day and `before:` does not. */
export function readBounds(key: Key, text: string, calendar: Calendar): Partial<Period> {
  const [, from, to] = (key === 'date' && /^(.*?)\.\.(.*)$/.exec(text)) || [];
  const read = (side: string | undefined): Period | undefined =>
    side?.trim() && side.trim() !== '*' ? readPeriod(side, calendar) : undefined;
  if (from !== undefined) return { first: read(from)?.first, last: read(to)?.last };
  const sign = key === 'date' ? (/^[<>]=?/.exec(text)?.[0] ?? '') : '';
  const { first, last } = readPeriod(text.slice(sign.length), calendar);
  const isOneDay = first.toDateString() === last.toDateString();
  if (key === 'since' || sign === '>=' || (key === 'after' && isOneDay)) return { first };
  if (key === 'until' || sign === '<=') return { last };
  if (key === 'after' || sign === '>') return { first: new Date(last.getTime() + 1000) };
  return key === 'before' || sign === '<' ? { last: new Date(first.getTime() - 1000) } : { first, last };
}

/** With the month in letters, so that it cannot be taken for the day. */
export function describeBounds({ first, last }: Partial<Period>): string {
  const spell = (date: Date, edge: number): string =>
    date.toLocaleString('en-GB', {
      dateStyle: 'medium',
      ...(+timeDay.floor(new Date(+date + edge)) !== +date + edge && { timeStyle: 'short' }),
    });
  const [from, to] = [first && spell(first, 0), last && spell(last, 1000)];
  if (from && to) return from === to ? from : `${from} to ${to}`;
  return from ? `from ${from}` : to ? `up to ${to}` : 'any';
}

/** With its zone, so that it means the same on the machine that holds the repository, and in a copied command. */
export function gitDate(date: Date): string {
  if (date.getTime() < 0) return '@0 +0000';
  const east = -date.getTimezoneOffset();
  const local = new Date(date.getTime() + east * 60_000).toISOString().slice(0, 19).replace('T', ' ');
  const zone = String(Math.floor(Math.abs(east) / 60) * 100 + (Math.abs(east) % 60)).padStart(4, '0');
  return `${local} ${east < 0 ? '-' : '+'}${zone}`;
}
