import { checkpoint } from '../../base/task';
import { decodeText } from '../../base/text';
import type { Repository } from '../../store/repository';
import { PLAIN_HEADINGS } from '../attributes/headings';
import { isSpace } from '../bytes';
import { type FileDiffOptions, readText } from '../file-diff';
import { findEdits, type LineDiff } from '../lines/diff-lines';
import { type HunkOptions, shownEdits } from '../lines/hunks';
import { type Lines, splitLike, splitLines } from '../lines/lines';
import type { LineRange } from '../lines/ranges';
import type { CombinedChange } from './changes';
import { overlay, type ParentSet, type Row } from './rows';
import { type Span, withContext, denseRows } from './spans';

export interface CombineOptions extends FileDiffOptions, Pick<HunkOptions, 'negligible'> {
  /** Leave out the places where the merge took one parent's version as it was (`--cc`). */
  readonly dense: boolean;
  readonly context: number;
}

export interface CombinedLine {
  /** A space, `+` or `-` for each parent. */
  readonly signs: string;
  /** With the newline, if it has one. */
  readonly bytes: Buffer;
}

export interface CombinedHunk {
  readonly parentRanges: readonly LineRange[];
  readonly range: LineRange;
  /** Whether it takes in the place after the last line, where more can have been lost. */
  readonly passesEnd: boolean;
  readonly heading: string;
  readonly lines: readonly CombinedLine[];
}

/** The hunks of a merge's file against all of its parents at once. Null if any version is binary. */
export function combineFile(
  repo: Repository,
  change: CombinedChange,
  options: CombineOptions,
): CombinedHunk[] | null {
  const texts = [change.after, ...change.parents.map(({ before }) => before)].map((file) =>
    readText(repo, file, { convert: options.convert }),
  );
  if (texts.includes(null)) return null;
  const after = splitLines(texts[0]!);
  const diffs = texts.slice(1).map((text): LineDiff => {
    const before = splitLike(after, text!);
    const diff = {
      before,
      after,
      edits: findEdits(before, after, { ...options, anchors: [], contextFree: true }),
    };
    return { ...diff, edits: shownEdits(diff, { context: 0, negligible: options.negligible }) };
  });

  const rows = overlay(diffs, options.whitespace ?? 'exact');
  const everyParent = (1n << BigInt(diffs.length)) - 1n;
  const changed = [...rows.keys()].sort((a, b) => a - b);
  const shown = options.dense ? denseRows(changed, rows, everyParent, options.context) : changed;
  const spans = withContext(shown, rows, after.count + 1, options.context);
  const cursors = diffs.map(parentLineFinder);
  return spans.map((span, index) => ({
    parentRanges: cursors.map((lineAt) => ({ start: lineAt(span.start), end: lineAt(span.end) })),
    range: { start: span.start, end: Math.min(span.end, after.count) },
    passesEnd: span.end > after.count,
    heading: headingBetween(after, spans[index - 1]?.end ?? 0, span.start),
    lines: linesOf(span, rows, after, diffs.length),
  }));
}

/** Gives the parent's line at which a row begins. Rows must be asked for in order. */
function parentLineFinder({ after, edits }: LineDiff): (row: number) => number {
  let passed = 0;
  let shift = 0;
  return (row) => {
    for (let edit = edits[passed]; edit && edit.newStart < row; edit = edits[++passed]) {
      shift += edit.oldEnd - edit.oldStart - (edit.newEnd - edit.newStart);
    }
    return Math.max(Math.min(row, after.count), edits[passed - 1]?.newEnd ?? 0) + shift;
  };
}

function linesOf(
  span: Span,
  rows: ReadonlyMap<number, Row>,
  result: Lines,
  parentCount: number,
): CombinedLine[] {
  const signsOf = (parents: ParentSet, sign: string): string =>
    Array.from({ length: parentCount }, (_, index) => ((parents >> BigInt(index)) & 1n ? sign : ' ')).join(
      '',
    );
  const lines: CombinedLine[] = [];
  for (let line = span.start; line < span.end; line++) {
    checkpoint();
    const row = rows.get(line);
    if (row && !span.leadingContext.has(line)) {
      for (const { parents, bytes } of row.lost) lines.push({ signs: signsOf(parents, '-'), bytes });
    }
    if (line < result.count) lines.push({ signs: signsOf(row?.added ?? 0n, '+'), bytes: result.bytes(line) });
  }
  return lines;
}

const MAX_HEADING_LENGTH = 40;

/** Git heeds no driver here, and leaves off the heading's last character. */
function headingBetween(lines: Lines, from: number, to: number): string {
  for (let line = to - 1; line >= from; line--) {
    if (PLAIN_HEADINGS(lines, line) === null) continue;
    const start = lines.starts[line]!;
    let end = Math.min(lines.contentEnd(line), start + MAX_HEADING_LENGTH);
    while (isSpace(lines.data[end - 1]!)) end--;
    return decodeText(lines.data, start, end - 1);
  }
  return '';
}
