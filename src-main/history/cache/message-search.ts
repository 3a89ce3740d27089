import { checkpoint } from '../../base/task';
import { encodeText } from '../../base/text';
import type { BytesTest, MessagePattern } from '../messages';
import { and, hasBit, noBits, or } from './bits';
import type { CommitSegment } from './commit-segment';
import { FOLDED_SLICE, LOOKALIKE_SLICE, SKIPPED_SLICE, sliceOf } from './letter-slices';
import { wordsIn } from './words';

/** Rows are judged this many words of bits at a time: one read of the file serves them all. */
const BATCH_WORDS = 4;
/** Two candidates with more bytes than this between them are read apart. */
const MAX_GAP_BYTES = 8192;

/** Those of a text that are longest. More would rule out next to nothing more. */
const MAX_RUNS = 3;

/** The rows that the index cannot rule out. */
function findCandidates(segment: CommitSegment, { needs, ignoreCase, isFolded }: MessagePattern): Int32Array {
  const everything = (): Int32Array => noBits(segment.count).fill(-1);
  const isRaw = ignoreCase && !isFolded;
  const holding = (text: string): Int32Array =>
    // Only ASCII is made small, so with case ignored a letter beyond it says nothing of the message's bytes.
    wordsIn(encodeText(isRaw ? text.replace(/[^\p{ASCII}\P{Cased}]/gu, ' ') : text))
      .sort((a, b) => b.length - a.length)
      .slice(0, MAX_RUNS)
      .map((run) => {
        const slice = sliceOf(run);
        return slice === null ? segment.rowsHolding(run) : segment.slice(slice);
      })
      .reduce(and, everything());
  const candidates = needs.map((texts) => texts.map(holding).reduce(or)).reduce(and, everything());
  return isRaw ? or(candidates, segment.slice(LOOKALIKE_SLICE)) : candidates;
}

/** Whether the index alone tells, for a message that it holds in one form only. */
function isWordSearch({ isLiteral, ignoreCase, needs }: MessagePattern): boolean {
  return isLiteral && ignoreCase && needs[0]?.every((text) => /^\w+$/.test(text)) === true;
}

/** Which of a segment's messages match a pattern. Rows are judged as they are asked for. */
export class MessageSearch {
  /** A row's bit says that it may match or, if it is not doubtful, that it does. */
  private readonly matches: Int32Array;
  /** The rows whose bytes alone do not tell. */
  private readonly folded: Int32Array;
  /** The rows that only reading can settle. */
  private readonly doubtful: Int32Array;

  constructor(
    private readonly segment: CommitSegment,
    pattern: MessagePattern,
    private readonly test: BytesTest,
  ) {
    const skipped = segment.slice(SKIPPED_SLICE);
    this.matches = or(findCandidates(segment, pattern), skipped);
    this.folded = or(segment.slice(FOLDED_SLICE), skipped);
    const unsure = !isWordSearch(pattern) ? this.matches : pattern.isFolded ? skipped : this.folded;
    this.doubtful = and(unsure.slice(), this.matches);
  }

  /** Null if the row has yet to be read. */
  known(row: number): boolean | null {
    return hasBit(this.doubtful, row) ? null : hasBit(this.matches, row);
  }

  has(row: number): boolean {
    if (hasBit(this.doubtful, row)) {
      checkpoint();
      const word = (row >>> 5) - ((row >>> 5) % BATCH_WORDS);
      this.judgeBatch(word * 32);
      this.doubtful.fill(0, word, word + BATCH_WORDS);
    }
    return hasBit(this.matches, row);
  }

  private judgeBatch(from: number): void {
    const starts = this.segment.messageStarts();
    let [first, last] = [-1, -1];
    for (let row = from; row < Math.min(from + BATCH_WORDS * 32, this.segment.count); row++) {
      if (!hasBit(this.doubtful, row)) continue;
      if (first >= 0 && starts[row]! - starts[last + 1]! > MAX_GAP_BYTES) {
        this.judgeRun(first, last);
        first = -1;
      }
      if (first < 0) first = row;
      last = row;
    }
    this.judgeRun(first, last);
  }

  private judgeRun(first: number, last: number): void {
    const { matches } = this;
    const starts = this.segment.messageStarts();
    const bytes = this.segment.peekMessages(first, last);
    for (let row = first; row <= last; row++) {
      if (!hasBit(this.doubtful, row)) continue;
      const start = starts[row]! - starts[first]!;
      const end = starts[row + 1]! - starts[first]!;
      if (!this.test(bytes, start, end, !hasBit(this.folded, row))) matches[row >>> 5]! &= ~(1 << row);
    }
  }
}
