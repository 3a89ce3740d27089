import { BelayError } from '../errors';

/** Whole local days, from the first moment of one to the last second of another. */
export interface Period {
  readonly first: Date;
  readonly last: Date;
}

const CALENDAR = /^(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?$/;
const AGO = /^(\d{1,5})[ .-]?(d|days?|w|weeks?|m|months?|y|years?)(?:[ .-]ago)?$/;
const NAMED: Readonly<Record<string, string>> = { today: '0d', yesterday: '1d' };

function period(first: Date, next: Date): Period {
  return { first, last: new Date(next.getTime() - 1000) };
}

function wholeDay(year: number, month: number, day: number): Period {
  return period(new Date(year, month, day), new Date(year, month, day + 1));
}

function calendarPeriod(year: number, month: number | null, day: number | null): Period | null {
  if (month === null) return period(new Date(year, 0), new Date(year + 1, 0));
  const found =
    day === null ? period(new Date(year, month), new Date(year, month + 1)) : wholeDay(year, month, day);
  return found.first.getMonth() === month ? found : null;
}

function dayAgo(count: number, unit: string, now: Date): Period {
  const [year, month, day] = [now.getFullYear(), now.getMonth(), now.getDate()];
  if (unit === 'd' || unit === 'w') return wholeDay(year, month, day - count * (unit === 'w' ? 7 : 1));
  const earlier = month - count * (unit === 'y' ? 12 : 1);
  return wholeDay(year, earlier, Math.min(day, new Date(year, earlier + 1, 0).getDate()));
}

/** Reads `2024`, `2024-03`, `2024-03-09`, `today`, `yesterday` and `2 weeks`. */
export function readPeriod(text: string, now: Date): Period {
  const typed = text.trim().toLowerCase();
  const [, year, month, day] = CALENDAR.exec(typed) ?? [];
  const [, count, unit] = AGO.exec(Object.hasOwn(NAMED, typed) ? NAMED[typed]! : typed) ?? [];
  const found = year
    ? calendarPeriod(Number(year), month ? Number(month) - 1 : null, day ? Number(day) : null)
    : unit && dayAgo(Number(count), unit[0]!, now);
  if (!found)
    throw new BelayError('usage', `“${text}” is not a day. Try 2024-03-09, yesterday or 2weeks.`, text);
  if (Number(year ?? found.first.getFullYear()) < 1970 || found.last.getFullYear() > 2099) {
    throw new BelayError('usage', 'Git reads dates from 1970 to 2099.', text);
  }
  return found;
}

/** With its zone, so that it means the same on the machine that holds the repository, and in a copied command. */
export function gitDate(date: Date): string {
  if (date.getTime() < 0) return '@0 +0000';
  const east = -date.getTimezoneOffset();
  const local = new Date(date.getTime() + east * 60_000).toISOString().slice(0, 19).replace('T', ' ');
  const zone = String(Math.floor(Math.abs(east) / 60) * 100 + (Math.abs(east) % 60)).padStart(4, '0');
  return `${local} ${east < 0 ? '-' : '+'}${zone}`;
}
