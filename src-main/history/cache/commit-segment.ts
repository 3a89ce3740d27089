import { decodeText } from '../../base/text';
import { noBits, wordsFor } from './bits';
import { CacheFile, UnusableCache } from './cache-file';
import type { SegmentName } from './cache-folder';
import { markPostings } from './postings';
import { findWords } from './words';

export const SEGMENT_BITS = 14;
/** Small enough to share out among threads and to hold in memory, large enough that a query opens few files. */
export const SEGMENT_ROWS = 1 << SEGMENT_BITS;

const MAX_LISTS_READ_APART = 100;

/** The sections of a `.commits` file. A commit is a row in each column. */
export const COMMIT_SECTIONS = {
  /** Each row's id, then those of the parents that are no row of this segment. */
  ids: 0,
  times: 1,
  /** One more than there are rows: row `n`'s parents lie from `[n]` up to `[n + 1]`. */
  parentStarts: 2,
  /** As positions in `ids`, and as the commit names them: before any graft. */
  parents: 3,
  trees: 4,
  /** `Name <email>`, one on a line. */
  people: 5,
  authors: 6,
  committers: 7,
  authorTimes: 8,
  messageStarts: 9,
  messages: 10,
  slices: 11,
  /** The author's, then the committer's. */
  zones: 12,
  /** The distinct words of the messages, where each begins, and the rows that hold each. */
  words: 13,
  wordStarts: 14,
  postingStarts: 15,
  postings: 16,
} as const;

export interface SegmentLinks {
  readonly times: Float64Array;
  readonly parentStarts: Int32Array;
  readonly parents: Int32Array;
}

export interface SegmentPeople {
  readonly identities: readonly string[];
  readonly authors: Int32Array;
  readonly committers: Int32Array;
  readonly authorTimes: Float64Array;
  readonly zones: Int16Array;
}

/** A `.commits` file. Every method may throw `UnusableCache`. */
export class CommitSegment {
  readonly count: number;
  readonly idCount: number;
  readonly file: CacheFile;
  private loadedTrees: Buffer | undefined;
  private loadedStarts: Uint32Array | undefined;

  constructor(
    readonly name: SegmentName,
    width: number,
  ) {
    this.file = new CacheFile(name.commitsFile, Object.keys(COMMIT_SECTIONS).length);
    this.count = name.count;
    this.idCount = this.file.length(COMMIT_SECTIONS.ids) / width;
    if (this.file.length(COMMIT_SECTIONS.trees) === this.count * width) return;
    this.file.close();
    throw new UnusableCache(name.commitsFile);
  }

  /** Like `links` and `people`, valid until it is next called for any segment. */
  ids(): Buffer {
    const { buffer, byteOffset, length } = this.file.borrow(COMMIT_SECTIONS.ids, Uint8Array);
    return Buffer.from(buffer, byteOffset, length);
  }

  links(): SegmentLinks {
    return {
      times: this.file.borrow(COMMIT_SECTIONS.times, Float64Array),
      parentStarts: this.file.borrow(COMMIT_SECTIONS.parentStarts, Int32Array),
      parents: this.file.borrow(COMMIT_SECTIONS.parents, Int32Array),
    };
  }

  people(): SegmentPeople {
    return {
      identities: decodeText(this.file.bytes(COMMIT_SECTIONS.people)).split('\n'),
      authors: this.file.borrow(COMMIT_SECTIONS.authors, Int32Array),
      committers: this.file.borrow(COMMIT_SECTIONS.committers, Int32Array),
      authorTimes: this.file.borrow(COMMIT_SECTIONS.authorTimes, Float64Array),
      zones: this.file.borrow(COMMIT_SECTIONS.zones, Int16Array),
    };
  }

  trees(): Buffer {
    return (this.loadedTrees ??= this.file.bytes(COMMIT_SECTIONS.trees));
  }

  messageStarts(): Uint32Array {
    return (this.loadedStarts ??= this.file.numbers(COMMIT_SECTIONS.messageStarts, Uint32Array));
  }

  /** The messages of the rows `first` to `last`, end to end. Valid until the next call. */
  peekMessages(first: number, last: number): Buffer {
    const starts = this.messageStarts();
    return this.file.peek(COMMIT_SECTIONS.messages, starts[first]!, starts[last + 1]!);
  }

  slice(slice: number): Int32Array {
    const words = wordsFor(this.count);
    return this.file.numbers(COMMIT_SECTIONS.slices, Int32Array, slice * words, (slice + 1) * words);
  }

  /** A bit for each row, set if a word of its message holds the run. */
  rowsHolding(run: string): Int32Array {
    const { file } = this;
    const { buffer, byteOffset, length } = file.borrow(COMMIT_SECTIONS.words, Uint8Array);
    const words = Buffer.from(buffer, byteOffset, length);
    const found = findWords(words, file.borrow(COMMIT_SECTIONS.wordStarts, Uint32Array), run);
    const rows = noBits(this.count);
    if (found.length === 0) return rows;
    const starts = file.borrow(COMMIT_SECTIONS.postingStarts, Uint32Array);
    const all =
      found.length > MAX_LISTS_READ_APART ? file.borrow(COMMIT_SECTIONS.postings, Uint8Array) : null;
    for (const word of found) {
      const [from, to] = [starts[word]!, starts[word + 1]!];
      if (all) markPostings(all, from, to, rows);
      else markPostings(file.peek(COMMIT_SECTIONS.postings, from, to), 0, to - from, rows);
    }
    return rows;
  }

  /** Closes the file and frees what can be read again. */
  release(): void {
    this.loadedTrees = undefined;
    this.file.close();
  }
}
