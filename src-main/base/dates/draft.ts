import { DAY, localClockAt, localTimeOf, summerShift, type WallClock } from './calendar';
import { yearOf } from './tokens';

/** A date in the making: the fields that the text has given so far, over a moment that supplies the rest. */
export interface Draft {
  readonly now: number;
  /** Now, until the text steps back from it. */
  readonly base: number;
  readonly given: Partial<WallClock>;
  /** Seconds east of UTC. */
  readonly offset?: number;
  /** The fields came from seconds since 1970, so no offset applies. */
  readonly isUnixTime?: boolean;
  /** An hour was named that is still to come today. With no day given, it means yesterday's. */
  readonly isHourAhead?: boolean;
}

export function withFields(draft: Draft, fields: Partial<WallClock>): Draft {
  return { ...draft, given: { ...draft.given, ...fields } };
}

/** A number that stands alone is the first of day, month and year that is still open and that it can be. */
export function withBareNumber(draft: Draft, number: number): Draft {
  const year = !hasYear(draft) && number > 0 ? yearOf(number) : null;
  return withDayOrMonth(draft, number) ?? (year === null ? draft : withFields(draft, { year }));
}

/** Null if the number can be neither of those that are still open. */
export function withDayOrMonth(draft: Draft, number: number): Draft | null {
  const { day, month } = draft.given;
  if (number === 0) return null;
  if (day === undefined && number <= 31) return withFields(draft, { day: number });
  return month === undefined && number <= 12 ? withFields(draft, { month: number - 1 }) : null;
}

/** Git's quirk: a year before 1900 counts as none, so `200 years ago` is this year. */
function hasYear({ given }: Draft): boolean {
  return given.year !== undefined && given.year >= 1900;
}

/** Fills the open fields. A month with no year is the latest such month that has begun. */
export function clockOf(draft: Draft): WallClock {
  const clock = { ...localClockAt(draft.base), ...draft.given };
  if (hasYear(draft)) return clock;
  const today = localClockAt(draft.now);
  return { ...clock, year: today.year - (clock.month > today.month ? 1 : 0) };
}

/** Git's quirk: the clock is read with the base's summer time, so in July a day in January is an hour off. */
export function momentOf(draft: Draft): number {
  const clock = clockOf(draft);
  const local = localTimeOf(clock);
  const shown = localClockAt(local);
  // A time that the change to summer time skips comes out an hour later, though it is read as winter time.
  const isSkipped = shown.hour !== clock.hour % 24 && clock.second < 60;
  const moment = local + (isSkipped ? 0 : summerShift(local)) - summerShift(draft.base);
  return draft.isHourAhead && draft.given.day === undefined ? moment - DAY : moment;
}

/** Moves to a moment, which settles the day. */
export function movedTo({ now }: Draft, base: number): Draft {
  const { year, month, day } = localClockAt(base);
  return { now, base, given: { year, month, day } };
}

export function settle(draft: Draft): Draft {
  return movedTo(draft, momentOf(draft));
}

export function secondsBack(draft: Draft, seconds: number): Draft {
  return movedTo(draft, momentOf({ ...draft, isHourAhead: false }) - seconds);
}

/** Keeps the day of the month. One that the month lacks carries over into the next. */
export function monthsBack(draft: Draft, months: number): Draft {
  const settled = settle(draft);
  const index = settled.given.year! * 12 + settled.given.month! - months;
  const year = Math.floor(index / 12);
  return withFields(settled, { year, month: index - year * 12 });
}

/** The latest such weekday before the base is the first, even if the base falls on one. */
export function weekdaysBack(draft: Draft, weekday: number, count: number): Draft {
  const from = localClockAt(draft.base).weekday;
  return secondsBack(draft, (((from - weekday + 6) % 7) + 1 + 7 * (count - 1)) * DAY);
}
