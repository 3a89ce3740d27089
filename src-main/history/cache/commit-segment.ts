import { decodeText } from '../../base/text';
import { CacheFile, UnusableCache } from './cache-file';
import type { SegmentName } from './cache-folder';
import { wordsFor } from './signatures';

/** Small enough to share out among threads and to hold in memory, large enough that a query opens few files. */
export const SEGMENT_ROWS = 16_384;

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

  /** Closes the file and frees what can be read again. */
  release(): void {
    this.loadedTrees = undefined;
    this.file.close();
  }
}
