import { timeDay, type TimeInterval, timeMonth, timeYear } from 'd3-time';
import type { TimeSpan } from '../contract/log';
import { weekOf } from './days';

/** A shorter history has empty days before it, or one day would be a block as wide as the window. */
const MIN_SPAN = 13 * 86_400;

/**
 * Divides a span into whole local days, weeks, months, quarters or years: the shortest that give at most `maxBars`.
 * Gives the start of each bar and the end of the last, in seconds since 1970.
 */
export function barEdges({ first, last }: TimeSpan, maxBars: number): number[] {
  const [from, to] = [new Date(Math.min(first, Math.max(0, last - MIN_SPAN)) * 1000), new Date(last * 1000)];
  const days = (last - first) / 86_400;
  const choices: readonly (readonly [TimeInterval, number])[] = [
    [timeDay, 1],
    [weekOf(undefined), 7],
    [timeMonth, 30.4],
    [timeMonth.every(3)!, 91.3],
  ];
  const interval =
    choices.find(([, length]) => days / length + 2 <= maxBars)?.[0] ??
    timeYear.every(Math.ceil(days / 365 / maxBars))!;
  const end = interval.floor(interval.offset(interval.floor(to), 1));
  return [...interval.range(interval.floor(from), end), end].map((date) => date.getTime() / 1000);
}
