import type { LineEdit, LineRange, Side } from '../../../src-shared/contract/changes';

/** A line of one side. Unlike a row's number, it outlives a change of layout. */
export interface Place {
  readonly side: Side;
  readonly line: number;
}

/** A side that has no line in this row has -1, and so has `edit` where nothing changed. */
export interface LineRow {
  readonly kind: 'lines';
  readonly before: number;
  readonly after: number;
  readonly edit: number;
}

/** Unchanged lines that are folded away, by their numbers in the new file. */
export interface GapRow extends LineRange {
  readonly kind: 'gap';
}

export type Row = LineRow | GapRow;

export interface RowOptions {
  readonly isSplit: boolean;
  /** Infinity shows the whole file. */
  readonly context: number;
  /** More lines of the new file to show. */
  readonly opened: readonly LineRange[];
}

/** A run of rows of one kind, and the row and the lines at which it begins. */
interface Segment {
  readonly kind: 'same' | 'gap' | 'edit';
  readonly row: number;
  readonly before: number;
  readonly after: number;
  /** The index of an edit, or else the number of lines. */
  readonly value: number;
}

/** Folding fewer lines than this would save no room. */
const MIN_GAP_LINES = 3;

/** The rows of a diff. It keeps a few numbers for each edit and none for each line. */
export class Rows {
  count = 0;
  private readonly segments: Segment[] = [];
  private readonly editRows: number[] = [];
  private readonly opened: readonly LineRange[];

  constructor(
    private readonly edits: readonly LineEdit[],
    private readonly lineCount: number,
    private readonly options: RowOptions,
  ) {
    this.opened = [...options.opened].sort((a, b) => a.start - b.start);
    let [before, after] = [0, 0];
    edits.forEach(([oldStart, oldEnd, newStart, newEnd], index) => {
      this.addUnchanged(before - after, after, newStart, index > 0, true);
      const [removed, added] = [oldEnd - oldStart, newEnd - newStart];
      this.editRows.push(this.count);
      this.add(
        'edit',
        oldStart,
        newStart,
        index,
        options.isSplit ? Math.max(removed, added) : removed + added,
      );
      [before, after] = [oldEnd, newEnd];
    });
    this.addUnchanged(before - after, after, lineCount, edits.length > 0, false);
  }

  at(index: number): Row {
    const { kind, row, before, after, value } = this.segments[this.lastStretch('row', index)]!;
    const offset = index - row;
    if (kind === 'gap') return { kind, start: after, end: after + value };
    if (kind === 'same') return { kind: 'lines', before: before + offset, after: after + offset, edit: -1 };
    const [, oldEnd, , newEnd] = this.edits[value]!;
    const added = after + offset - (this.options.isSplit ? 0 : oldEnd - before);
    return {
      kind: 'lines',
      before: before + offset < oldEnd ? before + offset : -1,
      after: added >= after && added < newEnd ? added : -1,
      edit: value,
    };
  }

  /** The row that shows a line, or the gap that hides it. */
  indexOf({ side, line }: Place): number {
    const segment = this.segments[this.lastStretch(side, line)];
    if (!segment) return 0;
    if (segment.kind === 'gap') return segment.row;
    const edit = segment.kind === 'edit' && !this.options.isSplit ? this.edits[segment.value] : undefined;
    const removedFirst = edit && side === 'after' ? edit[1] - edit[0] : 0;
    return Math.min(this.count - 1, segment.row + removedFirst + line - segment[side]);
  }

  /** A row's line on the given side, or on the other if it has none there. */
  placeAt(index: number, side: Side = 'after'): Place {
    const row = this.at(index);
    if (row.kind === 'gap') return { side: 'after', line: row.start };
    const found = row[side] >= 0 ? side : side === 'after' ? 'before' : 'after';
    return { side: found, line: row[found] };
  }

  /** The new file's number for an unchanged line that is folded away; otherwise null. */
  hiddenLine({ side, line }: Place): number | null {
    const segment = this.segments[this.lastStretch(side, line)];
    return segment?.kind === 'gap'
      ? Math.min(this.lineCount - 1, segment.after + line - segment[side])
      : null;
  }

  /** The lines of one side in these rows, both included, and in any gap between them. */
  linesIn(first: number, last: number, side: Side): LineRange {
    const reached = (index: number): number => {
      const segment = this.segments[this.lastStretch('row', index)]!;
      const offset = index - segment.row;
      if (segment.kind === 'gap') return segment[side] + offset * segment.value;
      if (segment.kind === 'same') return segment[side] + offset;
      const [oldStart, oldEnd, newStart, newEnd] = this.edits[segment.value]!;
      if (side === 'before') return Math.min(oldEnd, oldStart + offset);
      return Math.min(
        newEnd,
        newStart + Math.max(0, offset - (this.options.isSplit ? 0 : oldEnd - oldStart)),
      );
    };
    return { start: reached(first), end: reached(last + 1) };
  }

  /** The first row of the nearest edit that begins below or above a row. */
  editBeyond(index: number, step: 1 | -1): number | null {
    const { editRows } = this;
    return (step > 0 ? editRows.find((row) => row > index) : editRows.findLast((row) => row < index)) ?? null;
  }

  private lastStretch(key: 'row' | Side, reached: number): number {
    let low = 0;
    for (let high = this.segments.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.segments[middle]![key] <= reached) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** `shift` turns a new line's number into its old one. */
  private addUnchanged(
    shift: number,
    from: number,
    to: number,
    editAbove: boolean,
    editBelow: boolean,
  ): void {
    const { context } = this.options;
    let shownFrom = from;
    const fold = (start: number, end: number): void => {
      if (end - start < MIN_GAP_LINES) return;
      this.add('same', shownFrom + shift, shownFrom, start - shownFrom, start - shownFrom);
      this.add('gap', start + shift, start, end - start, 1);
      shownFrom = end;
    };
    if (context !== Infinity) {
      let start = editAbove ? from + context : from;
      const end = editBelow ? to - context : to;
      for (const range of this.opened) {
        if (range.end <= start || range.start >= end) continue;
        fold(start, range.start);
        start = range.end;
      }
      fold(start, end);
    }
    this.add('same', shownFrom + shift, shownFrom, to - shownFrom, to - shownFrom);
  }

  private add(kind: Segment['kind'], before: number, after: number, value: number, rows: number): void {
    if (rows <= 0) return;
    this.segments.push({ kind, row: this.count, before, after, value });
    this.count += rows;
  }
}
