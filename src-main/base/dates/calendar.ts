export const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAYS: readonly string[] = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(
  ' ',
);

/** What a calendar and a clock show. Months count from 0. */
export interface WallClock {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

/** Four centuries repeat the calendar exactly, weekdays included. */
const CYCLE = 146_097 * DAY;

/** The wall clock in UTC. It reaches years that `Date` does not. */
export function wallClockAt(time: number): WallClock & { weekday: number } {
  const cycles = Math.trunc(time / CYCLE);
  const date = new Date((time - cycles * CYCLE) * 1000);
  return {
    year: date.getUTCFullYear() + cycles * 400,
    month: date.getUTCMonth(),
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    weekday: date.getUTCDay(),
  };
}

/** Reads a wall clock as UTC. A field past its range carries over. */
export function utcTimeOf({ year, month, day, hour, minute, second }: WallClock): number {
  const cycles = Math.trunc((year - 2000) / 400);
  return Date.UTC(year - cycles * 400, month, day, hour, minute, second) / 1000 + cycles * CYCLE;
}

/** Seconds east of UTC in this machine's zone, at a moment. */
export function localOffset(time: number): number {
  return Math.round(-new Date(time * 1000).getTimezoneOffset() * MINUTE) || 0;
}

/** What this machine's clocks show at a moment. */
export function localClockAt(time: number): WallClock & { weekday: number } {
  return wallClockAt(time + localOffset(time));
}

/** The moment at which this machine's clocks show a time. */
export function localTimeOf(clock: WallClock): number {
  const asUtc = utcTimeOf(clock);
  const before = localOffset(asUtc - DAY);
  const [near, after] = [localOffset(asUtc - before), localOffset(asUtc + DAY)];
  return asUtc - (near !== before && localOffset(asUtc - after) === after ? after : before);
}

/** How many seconds summer time adds at a moment. */
export function summerShift(time: number): number {
  const offset = localOffset(time);
  const isBehind = (days: number): boolean => localOffset(time + days * DAY) < offset;
  const spans = [30, 60, 90, 120, 150, 180, 210, 240];
  return spans.some(isBehind) && spans.some((days) => isBehind(-days)) ? HOUR : 0;
}
