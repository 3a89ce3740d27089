import { decodeText } from '../../base/text';
import { withRoom } from '../../history/columns';
import { equalRun, equalRunBefore, isSpace, viewOf } from '../bytes';

export const NEWLINE = 0x0a;

/** A file's bytes, cut into lines. Lines count from 0, and each but perhaps the last ends in a newline. */
export class Lines {
  readonly count: number;
  readonly view: DataView;

  /** `starts` holds each line's offset, and then the end of the last. */
  constructor(
    readonly data: Buffer,
    readonly starts: Int32Array,
  ) {
    this.count = starts.length - 1;
    this.view = viewOf(data);
  }

  /** With the newline. */
  bytes(line: number): Buffer {
    return this.data.subarray(this.starts[line], this.starts[line + 1]);
  }

  /** Without the newline. */
  text(line: number): string {
    return decodeText(this.data, this.starts[line], this.contentEnd(line));
  }

  /** The offset of the line's newline, or of the file's end. */
  contentEnd(line: number): number {
    const end = this.starts[line + 1]!;
    return this.data[end - 1] === NEWLINE ? end - 1 : end;
  }

  /** Only a file's last line can lack one. */
  hasNewline(line: number): boolean {
    return this.data[this.starts[line + 1]! - 1] === NEWLINE;
  }

  isBlank(line: number): boolean {
    for (let at = this.starts[line]!; at < this.starts[line + 1]!; at++)
      if (!isSpace(this.data[at]!)) return false;
    return true;
  }

  equals(line: number, other: Lines, otherLine: number): boolean {
    const start = this.starts[line]!;
    const otherStart = other.starts[otherLine]!;
    const length = this.starts[line + 1]! - start;
    if (length !== other.starts[otherLine + 1]! - otherStart) return false;
    return equalRun(this.view, start, other.view, otherStart, length) === length;
  }

  /** The line that holds a byte; `count` for the end of the file. */
  lineAt(offset: number): number {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The first lines, as a file of their own. */
  head(count: number): Lines {
    return new Lines(this.data.subarray(0, this.starts[count]), this.starts.subarray(0, count + 1));
  }
}

export function splitLines(data: Buffer): Lines {
  const ends = lineEnds(data, 0, data.length);
  const starts = new Int32Array(ends.length + 1);
  starts.set(ends, 1);
  return new Lines(data, starts);
}

/** Splits a file that is much like one already split: only the part that differs is scanned. */
export function splitLike(model: Lines, data: Buffer): Lines {
  const { leading, trailing } = sharedEnds(model, data);
  const shift = data.length - model.data.length;
  const firstTrailing = model.count - trailing;
  const ends = lineEnds(data, model.starts[leading]!, model.starts[firstTrailing]! + shift);
  const starts = new Int32Array(leading + ends.length + trailing + 1);
  starts.set(model.starts.subarray(0, leading + 1));
  starts.set(ends, leading + 1);
  const offset = leading + ends.length - firstTrailing;
  for (let line = firstTrailing + 1; line <= model.count; line++)
    starts[line + offset] = model.starts[line]! + shift;
  return new Lines(data, starts);
}

export interface SharedEnds {
  readonly leading: number;
  readonly trailing: number;
}

/** How many lines two files have in common at the start, and then, of the rest, at the end. */
export function sharedEnds(lines: Lines, other: Buffer): SharedEnds {
  const { data, starts, count, view } = lines;
  const otherView = viewOf(other);
  const shortest = Math.min(data.length, other.length);
  let leading = lines.lineAt(equalRun(view, 0, otherView, 0, shortest));
  if (leading > 0 && !lines.hasNewline(leading - 1) && other.length > data.length) leading--;

  const floor = starts[leading]!;
  const run = equalRunBefore(view, data.length, otherView, other.length, shortest - floor);
  let first = lines.lineAt(data.length - run);
  const otherStart = other.length - run;
  const startsBoth =
    starts[first] === data.length - run && (otherStart === floor || other[otherStart - 1] === NEWLINE);
  if (!startsBoth && first < count) first++;
  return { leading, trailing: count - first };
}

let scratch = new Int32Array(4096);

/** The end of each line between two offsets. The result is only good until the next call. */
function lineEnds(data: Buffer, from: number, to: number): Int32Array {
  const view = viewOf(data);
  let ends = scratch;
  let count = 0;
  for (let at = from; at < to;) {
    // Four bytes at a time, until a word holds a newline.
    for (; at + 4 <= to; at += 4) {
      const word = view.getInt32(at, true) ^ 0x0a0a0a0a;
      if (((word - 0x01010101) & ~word & 0x80808080) !== 0) break;
    }
    while (at < to && data[at++] !== NEWLINE);
    if (count === ends.length) scratch = ends = withRoom(ends, count + 1);
    ends[count++] = at;
  }
  return ends.subarray(0, count);
}
