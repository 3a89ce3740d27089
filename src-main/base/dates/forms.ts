import { DAY, localClockAt, wallClockAt } from './calendar';
import {
  clockOf,
  type Draft,
  monthsBack,
  movedTo,
  secondsBack,
  settle,
  weekdaysBack,
  withBareNumber,
  withDayOrMonth,
  withFields,
} from './draft';
import { type Token, yearOf } from './tokens';

/** A run of tokens, given as the kinds that each may be, and what it does to the date. */
export interface Form {
  readonly shape: readonly (readonly Token['kind'][])[];
  readonly apply: (draft: Draft, first: Token, last: Token) => Draft;
}

/** A number in this range that begins a date is seconds since 1970: nine digits or more, and before the year 2100. */
const [MIN_UNIX_TIME, MAX_UNIX_TIME] = [100_000_000, 4_102_444_799];

const COUNT = ['number', 'count'] as const;

/** The forms of both tables. */
const FIELD_FORMS: readonly Form[] = [
  { shape: [['date', 'time']], apply: (draft, { fields }) => withFields(draft, fields!) },
  { shape: [['month']], apply: (draft, { value }) => withFields(draft, { month: value }) },
];

/** `Thu, 7 Apr 2005 10:13 pm +0200`. An offset wins over a zone's name. */
export const TIMESTAMP_FORMS: readonly Form[] = [
  ...FIELD_FORMS,
  { shape: [['number', 'zero']], apply: withTimestampNumber },
  {
    shape: [['meridiem']],
    apply: (draft, { value }) => (draft.given.hour === undefined ? draft : inHalfOfDay(draft, value)),
  },
  { shape: [['offset']], apply: (draft, { value }) => ({ ...draft, offset: value }) },
  { shape: [['zoneName']], apply: (draft, { value }) => ({ offset: value, ...draft }) },
];

const DAY_FORMS: readonly Form[] = [
  { shape: [['now']], apply: settle },
  { shape: [['yesterday']], apply: (draft) => daysBeforeToday(draft, 1) },
  { shape: [['today']], apply: (draft) => daysBeforeToday(isTimeOfNow(draft) ? atHour(draft, 0) : draft, 0) },
  { shape: [['never']], apply: (draft) => movedTo(draft, 0) },
];

/** `last Friday at noon`, `2 years 3 months ago`, `Dec 25`. Every span counts backwards, with `ago` or without. */
export const RELATIVE_FORMS: readonly Form[] = [
  ...FIELD_FORMS,
  counted('unit', (draft, count, seconds) => secondsBack(draft, count * seconds)),
  counted('calendarUnit', (draft, count, months) => monthsBack(draft, count * months)),
  counted('weekday', (draft, count, weekday) => weekdaysBack(draft, weekday, count)),
  counted('meridiem', (draft, hour, half) => atHour(draft, (hour % 12) + half)),
  // Git's quirk: a number just before one of these words is lost.
  ...DAY_FORMS.map(({ shape, apply }) => ({ shape: [COUNT, ...shape], apply })),
  ...DAY_FORMS,
  { shape: [[...COUNT, 'zero']], apply: (draft, { value }) => withBareNumber(draft, value) },
  { shape: [['meridiem']], apply: (draft, { value }) => inHalfOfDay(draft, value) },
  {
    shape: [['namedHour']],
    apply: (draft, { value }) => ({
      ...atHour(draft, value),
      isHourAhead: draft.isHourAhead || clockOf(draft).hour < value,
    }),
  },
];

/** Applies, from left to right, the first form that fits at each place. Null if none fits anywhere. */
export function applyForms(forms: readonly Form[], tokens: readonly Token[], now: number): Draft | null {
  let draft: Draft | null = null;
  for (let at = 0; at < tokens.length;) {
    const form = forms.find(({ shape }) =>
      shape.every((kinds, index) => kinds.some((kind) => kind === tokens[at + index]?.kind)),
    );
    const end = at + (form?.shape.length ?? 1);
    if (form) draft = form.apply(draft ?? { now, base: now, given: {} }, tokens[at]!, tokens[end - 1]!);
    at = end;
  }
  return draft;
}

/**
 * Puts each count next to what it counts, for `RELATIVE_FORMS`. Git lets a count reach over months and zones, and
 * over counts in words: `5 Jan last year` is read as `Jan 5 year`, which is five years ago.
 */
export function joinCounts(tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    const followsCount = COUNT.some((kind) => kind === joined.at(-1)?.kind);
    if (token.kind === 'zoneName' || (followsCount && token.kind === 'count')) continue;
    if (followsCount && token.kind === 'month') joined.splice(-1, 0, token);
    else joined.push(token);
  }
  return joined;
}

/** A count and what it counts. */
function counted(kind: Token['kind'], step: (draft: Draft, count: number, value: number) => Draft): Form {
  return { shape: [COUNT, [kind]], apply: (draft, count, { value }) => step(draft, count.value, value) };
}

/** After the day, `00` to `09` and `70` to `99` are years. Git reads `7 Apr 15 22:13` without its zone. */
function withTimestampNumber(draft: Draft, { value, width }: Token): Draft {
  if (value >= MIN_UNIX_TIME && value <= MAX_UNIX_TIME && Object.keys(draft.given).length === 0) {
    return { ...withFields(draft, wallClockAt(value)), isUnixTime: true };
  }
  const { day, year } = draft.given;
  const isShortYear = width === 2 && year === undefined && (value >= 70 || (value < 10 && day !== undefined));
  if (isShortYear || (width === 4 && value >= 1970)) {
    const asYear = yearOf(value);
    return asYear === null ? draft : withFields(draft, { year: asYear });
  }
  return withDayOrMonth(draft, value) ?? draft;
}

function atHour(draft: Draft, hour: number): Draft {
  return withFields(draft, { hour, minute: 0, second: 0 });
}

function inHalfOfDay(draft: Draft, firstHour: number): Draft {
  return withFields(draft, { hour: (clockOf(draft).hour % 12) + firstHour });
}

function isTimeOfNow(draft: Draft): boolean {
  const [clock, now] = [clockOf(draft), localClockAt(draft.now)];
  return clock.hour === now.hour && clock.minute === now.minute && clock.second === now.second;
}

/** Only the day of the month is today's: a month or year that was given stays. */
function daysBeforeToday(draft: Draft, days: number): Draft {
  return secondsBack(withFields(draft, { day: localClockAt(draft.now).day }), days * DAY);
}
