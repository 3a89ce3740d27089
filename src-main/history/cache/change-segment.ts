import { LOWER_CASE } from '../../base/text';
import { withRoom } from '../columns';
import { and, noBits } from './bits';
import { CacheFile, writeCacheFile } from './cache-file';
import { buildPostings, markPostings } from './postings';

/*
 * A `.changes` file says which commits may have added or removed a line with some text.
 *
 * Each commit's changed lines are cut into units, between lines, so that a huge commit is as selective as many small
 * ones. Every three bytes in a row of a line, with ASCII letters folded, fall into a bucket. A bucket lists its units.
 */
const SECTIONS = { unitRows: 0, skippedRows: 1, bucketStarts: 2, postings: 3 } as const;
/** A unit is closed once it is in so many buckets. */
const MAX_UNIT_BUCKETS = 1500;
/** It also has the lines with ſ or K (the kelvin sign), which match `s` and `k` when case is ignored. */
export const LOOKALIKE_BUCKET = 0;

const bucketOf = (trigram: number): number => Math.imul(trigram, 0x9e3779b1) >>> 16 || 1;
const BUCKETS = 2 ** 16;

export function bucketsOf(text: Buffer): number[] {
  return Array.from({ length: Math.max(0, text.length - 2) }, (_, at) =>
    bucketOf((LOWER_CASE[text[at]!]! << 16) | (LOWER_CASE[text[at + 1]!]! << 8) | LOWER_CASE[text[at + 2]!]!),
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

  /** A bit for each unit, set if it is in all of the buckets. */
  unitsIn(buckets: readonly number[]): Int32Array {
    const unitsOf = (bucket: number): Int32Array => {
      const [from, to] = this.file.numbers(SECTIONS.bucketStarts, Uint32Array, bucket, bucket + 2);
      const units = noBits(this.unitRows.length);
      markPostings(this.file.peek(SECTIONS.postings, from!, to!), 0, to! - from!, units);
      return units;
    };
    return buckets.map(unitsOf).reduce(and, noBits(this.unitRows.length).fill(-1));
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
      trigram = ((trigram << 8) | LOWER_CASE[data[at]!]!) & 0xffffff;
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
    const { starts, gaps } = buildPostings(BUCKETS, this.buckets.subarray(0, this.count), this.unitStarts);
    writeCacheFile(file, [Uint16Array.from(this.unitRows), Uint16Array.from(this.skippedRows), starts, gaps]);
  }
}
