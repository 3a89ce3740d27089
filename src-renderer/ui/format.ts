const counts = new Intl.NumberFormat('en');

export function formatCount(count: number): string {
  return counts.format(count);
}

/** `plural(2, 'commit')` is "2 commits". */
export function plural(count: number, one: string, many: string = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** The engine's errors begin in lower case, as on a command line. */
export function capitalised(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1);
}

export function shortId(oid: string): string {
  return oid.slice(0, 8);
}

export function shortRef(name: string): string {
  return name.replace(/^refs\/((heads|remotes)\/)?/, '');
}

const pad = (value: number): string => String(value).padStart(2, '0');

/** The local day, as `2024-03-09`. Like every time here, it is given in seconds since 1970. */
export function formatDay(time: number): string {
  const date = new Date(time * 1000);
  if (Number.isNaN(date.getTime())) return 'unknown';
  return `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;
}

const months = new Intl.DateTimeFormat('en', { month: 'long', year: 'numeric' });

export function formatMonth(time: number): string {
  const date = new Date(time * 1000);
  return Number.isNaN(date.getTime()) ? '' : months.format(date);
}

export function formatTime(time: number): string {
  const date = new Date(time * 1000);
  if (Number.isNaN(date.getTime())) return 'unknown';
  return `${formatDay(time)} ${pad(date.getHours())}:${pad(date.getMinutes())}`;
}

const DAY = 86_400;
/** Each unit, its length, and how many must have passed before it is used. */
const UNITS = [
  ['year', 365.25 * DAY, 2],
  ['month', 30.44 * DAY, 2],
  ['week', 7 * DAY, 2],
  ['day', DAY, 1],
  ['hour', 3600, 1],
  ['minute', 60, 1],
] as const;

export function formatAge(time: number, now: number = Date.now() / 1000): string {
  const passed = Math.abs(now - time);
  const unit = UNITS.find(([, length, min]) => passed >= length * min);
  if (!unit) return 'just now';
  const span = plural(Math.floor(passed / unit[1]), unit[0]);
  return time > now ? `in ${span}` : `${span} ago`;
}
