import { LOWER_CASE } from '../../base/text';
import { wordsFor } from './bits';

/*
 * A search begins with one letter and then two, which thousands of words hold. So each letter and each pair of
 * letters has a slice: one bit for each message of a segment. A few more slices mark unusual messages.
 */
const LETTERS = 26;
/** The messages that are indexed a second time, without their accents and other capitals. */
export const FOLDED_SLICE = LETTERS + LETTERS * LETTERS;
/** Those that hold ſ or K (the kelvin sign), which match `s` and `k` when case is ignored. */
export const LOOKALIKE_SLICE = FOLDED_SLICE + 1;
/** Those that are too long to be indexed at all. */
export const SKIPPED_SLICE = FOLDED_SLICE + 2;
const SLICE_COUNT = FOLDED_SLICE + 3;

/** 0 for `a`, and -1 for what is no letter. */
const LETTER = Int8Array.from(LOWER_CASE, (byte) => (byte >= 97 && byte <= 122 ? byte - 97 : -1));

const pairSlice = (first: number, second: number): number => LETTERS + first * LETTERS + second;

/** Null unless the text is one or two ASCII letters. */
export function sliceOf(text: string): number | null {
  if (!/^[a-z]{1,2}$/i.test(text)) return null;
  const first = LETTER[text.charCodeAt(0)]!;
  return text.length === 1 ? first : pairSlice(first, LETTER[text.charCodeAt(1)]!);
}

/** The slices of a segment that is yet to be written. */
export class SliceDraft {
  /** Thirty-two messages at a time, so that the bits being set stay in the processor's cache. */
  private readonly columns: Int32Array;

  constructor(count: number) {
    this.columns = new Int32Array(SLICE_COUNT * wordsFor(count));
  }

  mark(row: number, slice: number): void {
    this.columns[(row >>> 5) * SLICE_COUNT + slice]! |= 1 << row;
  }

  /** Says whether the text was all ASCII. */
  add(row: number, text: Buffer, start: number, end: number): boolean {
    let isAscii = true;
    for (let at = start, last = -1; at < end; at++) {
      const byte = text[at]!;
      const letter = LETTER[byte]!;
      if (letter >= 0) {
        this.mark(row, letter);
        if (last >= 0) this.mark(row, pairSlice(last, letter));
      }
      last = letter;
      if (byte < 128) continue;
      isAscii = false;
      const isLookalike =
        (byte === 0xc5 && text[at + 1] === 0xbf) ||
        (byte === 0xe2 && text[at + 1] === 0x84 && text[at + 2] === 0xaa);
      if (isLookalike) this.mark(row, LOOKALIKE_SLICE);
    }
    return isAscii;
  }

  /** End to end. */
  slices(): Int32Array {
    const { columns } = this;
    const words = columns.length / SLICE_COUNT;
    return columns.map((_, at) => columns[(at % words) * SLICE_COUNT + Math.floor(at / words)]!);
  }
}
