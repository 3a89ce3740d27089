import type { BySide, Marks } from '../../../src-shared/contract/changes';
import { diffWords, type Span } from '../../diff/lines/words';

/** Where more of the shorter side changed than this, the lines are not versions of each other, and marks are noise. */
const MOST_CHANGED = 0.6;

const inkOf = (text: string): number => text.replace(/\s+/g, '').length;

/** The changed words of each line in a block of old and new lines. */
export function markWords(block: BySide<readonly string[]>): BySide<Marks[]> {
  const [before, after] = [block.before.join('\n'), block.after.join('\n')];
  const edits = diffWords(before, after);
  const spans = {
    before: edits.map((edit): Span => [edit.oldStart, edit.oldEnd]),
    after: edits.map((edit): Span => [edit.newStart, edit.newEnd]),
  };
  const changed = (text: string, marked: readonly Span[]): number =>
    marked.reduce((sum, span) => sum + inkOf(text.slice(...span)), 0) / (inkOf(text) || 1);
  if (Math.min(changed(before, spans.before), changed(after, spans.after)) > MOST_CHANGED)
    return { before: [], after: [] };
  return { before: byLine(block.before, spans.before), after: byLine(block.after, spans.after) };
}

function byLine(lines: readonly string[], spans: readonly Span[]): Marks[] {
  let lineStart = 0;
  return lines.map((line) => {
    const marks: number[] = [];
    for (const span of spans) {
      const [start, end] = [Math.max(0, span[0] - lineStart), Math.min(line.length, span[1] - lineStart)];
      if (start >= end) continue;
      // A space between two changed words reads better as part of one change.
      if (marks.length > 0 && inkOf(line.slice(marks.at(-1), start)) === 0) marks[marks.length - 1] = end;
      else marks.push(start, end);
    }
    lineStart += line.length + 1;
    const isAllNew = marks.length === 2 && inkOf(line) > 0 && inkOf(line.slice(...marks)) === inkOf(line);
    return isAllNew ? [] : marks;
  });
}
