/** The lines from `start` up to `end`. Lines count from 0. */
export interface LineRange {
  readonly start: number;
  readonly end: number;
}

/** In order, with those that touch made one, and the empty ones dropped. */
export function mergeRanges(ranges: readonly LineRange[]): LineRange[] {
  const merged: LineRange[] = [];
  for (const range of ranges.filter(({ start, end }) => end > start).sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (!last || last.end < range.start) merged.push(range);
    else if (range.end > last.end) merged[merged.length - 1] = { start: last.start, end: range.end };
  }
  return merged;
}
