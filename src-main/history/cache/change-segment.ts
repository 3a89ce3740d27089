import { withRoom } from '../columns';
import { CacheFile, writeCacheFile } from './cache-file';

/*
 * A `.changes` file says which commits may have added or removed a line with some text.
 *
 * Each commit's changed lines are cut into units, between lines, so that a huge commit is as selective as many small
 * ones. Every three bytes in a row of a line, with ASCII letters folded, fall into a bucket. A bucket lists its units,
 * as the gaps between their numbers in base 128.
 */
const SECTIONS = { unitRows: 0, skippedRows: 1, bucketStarts: 2, postings: 3 } as const;
/** A unit is closed once it is in so many buckets. */
const MAX_UNIT_BUCKETS = 1500;
/** It also has the lines with ſ or K (the kelvin sign), which match `s` and `k` when case is ignored. */
export const LOOKALIKE_BUCKET = 0;

const FOLDED = Uint8Array.from({ length: 256 }, (_, byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte));
const bucketOf = (trigram: number): number => Math.imul(trigram, 0x9e3779b1) >>> 16 || 1;
const BUCKETS = 2 ** 16;

export function bucketsOf(text: Buffer): number[] {
  return Array.from({ length: Math.max(0, text.length - 2) }, (_, at) =>
    bucketOf((FOLDED[text[at]!]! << 16) | (FOLDED[text[at + 1]!]! << 8) | FOLDED[text[at + 2]!]!),
  );
}

/** Every method may throw `UnusableCache`. */
export class ChangeSegment {
  /** By unit: its commit's row. */
  readonly unitRows: Uint16Array;
  /** The rows of which nothing is known. */
  readonly skippedRows: Uint16Array;

  constructor(private readonly file: CacheFile) {
    this.unitRows = file.numbers(SECTIONS.unitRows, Uint16Array);
    this.skippedRows = file.numbers(SECTIONS.skippedRows, Uint16Array);
  }

  static openFile(file: string): CacheFile {
    return new CacheFile(file, Object.keys(SECTIONS).length);
  }

  /** By unit: 1 if it is in all of the buckets. */
  unitsIn(buckets: readonly number[]): Uint8Array {
    const counts = new Uint8Array(this.unitRows.length);
    for (const bucket of buckets) {
      const [from, to] = this.file.numbers(SECTIONS.bucketStarts, Uint32Array, bucket, bucket + 2);
      const gaps = this.file.peek(SECTIONS.postings, from!, to!);
      for (let [at, unit, gap] = [0, 0, 0]; at < gaps.length; at++) {
        gap = (gap << 7) | (gaps[at]! & 127);
        if (gaps[at]! > 127) continue;
        counts[(unit += gap)]!++;
        gap = 0;
      }
    }
    return counts.map((count) => Number(count === buckets.length));
  }
}

/** A `.changes` file that is yet to be written. */
export class ChangeDraft {
  readonly skippedRows: number[] = [];
  /** How many postings there are. */
  count = 0;
  private readonly unitRows: number[] = [];
  private readonly unitStarts: number[] = [];
  /** Unit by unit. */
  private buckets = new Uint16Array(0);
  private readonly lastUnits = new Int32Array(BUCKETS).fill(-1);

  addLine(row: number, data: Buffer, start: number, end: number): void {
    const { lastUnits, unitRows, unitStarts } = this;
    if (unitRows.at(-1) !== row || this.count - unitStarts.at(-1)! >= MAX_UNIT_BUCKETS) {
      unitRows.push(row);
      unitStarts.push(this.count);
    }
    const unit = unitRows.length - 1;
    const buckets = (this.buckets = withRoom(this.buckets, this.count + Math.min(end - start + 1, BUCKETS)));
    let { count } = this;
    let isLookalike = false;
    for (let at = start, trigram = 0; at < end; at++) {
      trigram = ((trigram << 8) | FOLDED[data[at]!]!) & 0xffffff;
      isLookalike ||= (trigram & 0xffff) === 0xc5bf || trigram === 0xe284aa;
      const bucket = bucketOf(trigram);
      if (at - start < 2 || lastUnits[bucket] === unit) continue;
      lastUnits[bucket] = unit;
      buckets[count++] = bucket;
    }
    if (isLookalike && lastUnits[LOOKALIKE_BUCKET] !== unit) {
      lastUnits[LOOKALIKE_BUCKET] = unit;
      buckets[count++] = LOOKALIKE_BUCKET;
    }
    this.count = count;
  }

  write(file: string): void {
    const starts = new Uint32Array(BUCKETS + 1);
    this.eachGap((bucket, gap) => (starts[bucket + 1]! += gap < 2 ** 7 ? 1 : gap < 2 ** 14 ? 2 : 3));
    for (let bucket = 0; bucket < BUCKETS; bucket++) starts[bucket + 1]! += starts[bucket]!;
    const postings = Buffer.alloc(starts[BUCKETS]!);
    const ends = starts.slice();
    this.eachGap((bucket, gap) => {
      if (gap >= 2 ** 14) postings[ends[bucket]!++] = 128 | (gap >> 14);
      if (gap >= 2 ** 7) postings[ends[bucket]!++] = 128 | (gap >> 7);
      postings[ends[bucket]!++] = gap & 127;
    });
    writeCacheFile(file, [
      Uint16Array.from(this.unitRows),
      Uint16Array.from(this.skippedRows),
      starts,
      postings,
    ]);
  }

  private eachGap(visit: (bucket: number, gap: number) => void): void {
    const last = new Int32Array(BUCKETS);
    for (const [unit, start] of this.unitStarts.entries()) {
      for (let at = start, end = this.unitStarts[unit + 1] ?? this.count; at < end; at++) {
        const bucket = this.buckets[at]!;
        visit(bucket, unit - last[bucket]!);
        last[bucket] = unit;
      }
    }
  }
}
