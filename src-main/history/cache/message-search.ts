import { checkpoint } from '../../base/task';
import { decodeText } from '../../base/text';
import type { MessagePattern } from '../messages';
import type { CommitSegment } from './commit-segment';
import { findCandidates, hasExactSlices, FOLDED_SLICE } from './signatures';

/** Rows are judged this many words of bits at a time: one read of the file serves them all. */
const BATCH_WORDS = 4;
/** Two candidates with more bytes than this between them are read apart. */
const MAX_GAP_BYTES = 8192;

const hasBit = (words: Int32Array, row: number): boolean => (words[row >>> 5]! & (1 << row)) !== 0;

/**
 * For a pattern that is plain ASCII text, a search that works on bytes read as Latin-1, which is much
 * quicker than decoding each message.
 */
export function byteSearchFor({ isLiteral, needs, ignoreCase }: MessagePattern): RegExp | null {
  const texts = isLiteral ? needs[0] : undefined;
  if (!texts?.every((text) => /^[ -~]+$/.test(text))) return null;
  return new RegExp(texts.map((text) => text.replace(/\W/g, '\\$&')).join('|'), ignoreCase ? 'i' : '');
}

/** Which of a segment's messages match a pattern. Rows are judged as they are asked for. */
export class MessageSearch {
  /** A row's bit says that it may match and, once its batch is judged, that it does. */
  private readonly matches: Int32Array;
  private readonly judged: Uint8Array;
  /** The rows whose bytes alone do not tell. */
  private readonly folded: Int32Array;
  /** The rows that only reading can settle. */
  private readonly doubtful: Int32Array;

  constructor(
    private readonly segment: CommitSegment,
    private readonly pattern: MessagePattern,
    private readonly byteSearch: RegExp | null,
  ) {
    this.matches = findCandidates(pattern, segment.count, (slice) => segment.slice(slice));
    this.judged = new Uint8Array(Math.ceil(this.matches.length / BATCH_WORDS));
    this.folded = segment.slice(FOLDED_SLICE);
    this.doubtful = hasExactSlices(pattern) ? this.folded : this.matches;
  }

  has(row: number): boolean {
    if (!hasBit(this.matches, row)) return false;
    if (!hasBit(this.doubtful, row)) return true;
    const batch = Math.floor(row / (BATCH_WORDS * 32));
    if (this.judged[batch]) return true;
    checkpoint();
    this.judgeBatch(batch * BATCH_WORDS * 32);
    this.judged[batch] = 1;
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
    const { matches, byteSearch, pattern } = this;
    const starts = this.segment.messageStarts();
    const bytes = this.segment.peekMessages(first, last);
    for (let row = first; row <= last; row++) {
      if (!hasBit(this.doubtful, row)) continue;
      const start = starts[row]! - starts[first]!;
      const end = starts[row + 1]! - starts[first]!;
      const isMatch =
        byteSearch?.test(bytes.toString('latin1', start, end)) ||
        ((!byteSearch || hasBit(this.folded, row)) && pattern.test(decodeText(bytes, start, end)));
      if (!isMatch) matches[row >>> 5]! &= ~(1 << row);
    }
  }
}
