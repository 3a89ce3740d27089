import type { Edit } from '../../diff/lines/diff-lines';
import { type LineRange, mergeRanges } from '../../diff/lines/ranges';

export interface TracedRanges {
  /** The edits that overlap the ranges. A removal counts when it lies strictly inside one. */
  readonly touching: readonly Edit[];
  /** Where the lines were before the edits. A touching edit brings in all of its old lines. */
  readonly earlier: readonly LineRange[];
}

/** Takes ranges of a new file back to the old one. Both lists are in order. */
export function traceRanges(ranges: readonly LineRange[], edits: readonly Edit[]): TracedRanges {
  const touching = new Set<Edit>();
  const earlier: LineRange[] = [];
  let next = 0;
  for (const range of ranges) {
    while (next < edits.length && edits[next]!.newEnd <= range.start) next++;
    let start = range.start;
    const keepUpTo = (end: number): void => {
      const above = edits[next - 1];
      const shift = above ? above.oldEnd - above.newEnd : 0;
      earlier.push({ start: start + shift, end: end + shift });
    };
    for (let edit = edits[next]; edit && edit.newStart < range.end; edit = edits[++next]) {
      keepUpTo(edit.newStart);
      touching.add(edit);
      earlier.push({ start: edit.oldStart, end: edit.oldEnd });
      start = edit.newEnd;
      // It may reach into the next range too.
      if (start > range.end) break;
    }
    keepUpTo(range.end);
  }
  return { touching: [...touching], earlier: mergeRanges(earlier) };
}
