import { BelayError } from '../../../src-shared/errors';
import { didYouMean } from '../../../src-shared/suggest';
import { localOffset, MINUTE, MONTHS, wallClockAt, WEEKDAYS } from '../../base/dates/calendar';
import { strftime } from './strftime';

export type DateStyle =
  'default' | 'relative' | 'iso' | 'iso-strict' | 'rfc' | 'short' | 'raw' | 'unix' | 'human';

/** `isLocal` shows a date in this machine's zone, not in its own. */
export type DateMode =
  | { readonly style: DateStyle; readonly isLocal: boolean }
  | { readonly style: 'format'; readonly isLocal: boolean; readonly format: string };

export interface ZonedTime {
  /** Seconds since 1970. */
  readonly time: number;
  /** As a commit has it: `+0530`. */
  readonly zone: string;
  /** The digits of a time that is more than a number holds exactly. */
  readonly rawTime?: string;
}

export const DATE_STYLES: ReadonlyMap<string, DateStyle> = new Map([
  ...(['default', 'relative', 'iso', 'iso-strict', 'rfc', 'short', 'raw', 'unix', 'human'] as const).map(
    (style) => [style, style] as [string, DateStyle],
  ),
  ['iso8601', 'iso'],
  ['iso8601-strict', 'iso-strict'],
  ['rfc2822', 'rfc'],
]);

export function dateMode(style: DateStyle): DateMode {
  return { style, isLocal: false };
}

/** Reads the value of `--date` or `log.date`. `auto:<mode>` applies only on a terminal. */
export function parseDateMode(text: string, isTerminal: boolean = false): DateMode {
  if (text.startsWith('auto:')) return parseDateMode(isTerminal ? text.slice('auto:'.length) : 'default');
  const custom = /^format(-local)?:(.*)$/s.exec(text);
  if (custom) return { style: 'format', isLocal: custom[1] !== undefined, format: custom[2]! };
  const name = text === 'local' ? 'default' : text.replace(/-local$/, '');
  const style = DATE_STYLES.get(name);
  if (style) return { style, isLocal: name !== text };
  const hint = didYouMean(name, [...DATE_STYLES.keys(), 'local', 'format:']);
  throw new BelayError('bad-config', `'${text}' is not a date format${hint}`);
}

const LAST_YEAR = 2 ** 31 - 1 + 1900;

export function formatDate(date: ZonedTime, mode: DateMode, now: number): string {
  // Git shows a time that it cannot hold as the first moment of 1970.
  if (date.time >= 2 ** 63 && BigInt(date.rawTime ?? date.time) >= 2n ** 63n)
    return formatDate(EPOCH, mode, now);
  const { time } = date;
  const written = Number(date.zone);
  const zone = mode.isLocal ? zoneAt(time) : Math.abs(written) < 2 ** 31 - 1 ? written : 0;
  if (mode.style === 'relative') return formatAge(time, now);
  if (mode.style === 'unix' || mode.style === 'raw') {
    const digits = Number.isSafeInteger(time) ? String(time) : String(BigInt(date.rawTime ?? time));
    return mode.style === 'unix' ? digits : `${digits} ${formatZone(zone)}`;
  }

  const shifted = time + (mode.isLocal ? localOffset(time) : zoneSeconds(zone));
  const clock = wallClockAt(shifted);
  if (clock.year > LAST_YEAR) return formatDate(EPOCH, mode, now);
  if (shifted < 0 && !mode.isLocal) {
    throw new BelayError(
      'corrupt',
      `The date ${time} ${formatZone(zone)} falls before 1970 in its own zone. Try --date=raw.`,
    );
  }
  const { year, day } = clock;
  const [weekday, month] = [SHORT_WEEKDAYS[clock.weekday], SHORT_MONTHS[clock.month]];
  const minutes = `${two(clock.hour)}:${two(clock.minute)}`;
  const seconds = `${minutes}:${two(clock.second)}`;
  const isoDay = `${year}-${two(clock.month + 1)}-${two(day)}`;
  const ownZone = mode.isLocal ? '' : ` ${formatZone(zone)}`;
  switch (mode.style) {
    case 'default':
      return `${weekday} ${month} ${day} ${seconds} ${year}${ownZone}`;
    case 'short':
      return isoDay;
    case 'iso':
      return `${isoDay} ${seconds} ${formatZone(zone)}`;
    case 'iso-strict':
      return `${isoDay}T${seconds}${zone === 0 ? 'Z' : formatZone(zone).replace(/\d\d$/, ':$&')}`;
    case 'rfc':
      return `${weekday}, ${day} ${month} ${year} ${seconds} ${formatZone(zone)}`;
    case 'format':
      return strftime(mode.format, { ...clock, time, zone: formatZone(zone), isLocal: mode.isLocal });
    case 'human': {
      const today = wallClockAt(now + localOffset(now));
      if (year !== today.year) return `${month} ${day} ${year}`;
      const daysAgo = clock.month === today.month ? today.day - day : Infinity;
      if (daysAgo === 0) return formatAge(time, now);
      if (daysAgo < 0 || daysAgo >= 5) return `${weekday} ${month} ${day} ${minutes}`;
      return `${weekday} ${minutes}${zone === zoneAt(now) ? '' : ownZone}`;
    }
  }
}

const EPOCH: ZonedTime = { time: 0, zone: '+0000' };
const SHORT_MONTHS = MONTHS.map((name) => name.slice(0, 3));
const SHORT_WEEKDAYS = WEEKDAYS.map((name) => name.slice(0, 3));

function two(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** A zone is its digits read as one number, so `+051800` is 518 hours. */
function formatZone(zone: number): string {
  return (zone < 0 ? '-' : '+') + String(Math.abs(zone)).padStart(4, '0');
}

function zoneSeconds(zone: number): number {
  return (Math.trunc(zone / 100) * 60 + (zone % 100)) * MINUTE;
}

function zoneAt(time: number): number {
  const minutes = Math.trunc(localOffset(time) / MINUTE);
  return Math.trunc(minutes / 60) * 100 + (minutes % 60);
}

/** Each unit is rounded from the one before, as Git does. */
function formatAge(time: number, now: number): string {
  const count = (amount: number, unit: string): string => `${amount} ${unit}${amount === 1 ? '' : 's'}`;
  const seconds = now - time;
  if (seconds < 0) return 'in the future';
  if (seconds < 90) return `${count(seconds, 'second')} ago`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 90) return `${count(minutes, 'minute')} ago`;
  const hours = Math.round(minutes / 60);
  if (hours < 36) return `${count(hours, 'hour')} ago`;
  const days = Math.round(hours / 24);
  if (days < 14) return `${count(days, 'day')} ago`;
  if (days < 70) return `${count(Math.round(days / 7), 'week')} ago`;
  if (days < 365) return `${count(Math.round(days / 30), 'month')} ago`;
  if (days >= 5 * 365) return `${count(Math.floor((days + 183) / 365), 'year')} ago`;
  const months = Math.round((days * 12) / 365);
  const years = count(Math.floor(months / 12), 'year');
  return months % 12 === 0 ? `${years} ago` : `${years}, ${count(months % 12, 'month')} ago`;
}
