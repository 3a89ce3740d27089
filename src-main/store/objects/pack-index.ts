import { corrupt } from '../../base/files';
import type { FileHandles } from './file-handles';
import { compareIds, guessLowerBound, lowerBound, readFanout, fractionOf } from './id-search';

/*
 * Version 1:          fanout | (offset, id)…                               | pack checksum | checksum
 * Version 2:  magic | fanout | id… | crc… | offset… | 8-byte large offset… | pack checksum | checksum
 */
const VERSION_2 = 0xff744f63;

/** Lookups search the file in place until there has been one for this many entries. Then whole buckets are read. */
const ENTRIES_FOR_A_SEARCH = 256;
/** The buckets of a larger index would take too much memory. A finer fanout says where in the file to search. */
const MAX_ENTRIES_HELD = 2_000_000;
const FINE_SLOTS = 4096;
const scratch = Buffer.allocUnsafeSlow(64 * 1024);

const fineSlotOf = (id: Uint8Array, at: number): number => (id[at + 1]! << 4) | (id[at + 2]! >> 4);

/** The entries whose ids share a first byte. */
export interface IndexBucket {
  /** The position in the whole index of this bucket's first entry. */
  readonly first: number;
  readonly count: number;
  /** Sorted, and laid end to end. */
  readonly ids: Buffer;
  readonly offsets: Buffer;
}

/** A pack's `.idx` file, read a bucket at a time. The first lookups read less than that. */
export class PackIndex {
  readonly count: number;
  private readonly version: 1 | 2;
  private readonly fanout: Uint32Array;
  private searches = 0;
  private buckets: (IndexBucket | undefined)[] = [];
  private fineFanouts: (Uint32Array | undefined)[] = [];

  constructor(
    readonly file: string,
    size: number,
    private readonly width: number,
    private readonly handles: FileHandles,
    private readonly maxEntriesHeld: number = MAX_ENTRIES_HELD,
  ) {
    const head = handles.read(file, 0, 1032);
    if (head.length < 1032) throw corrupt(file, 'it is cut short');
    this.version = head.readUInt32BE(0) === VERSION_2 ? 2 : 1;
    if (this.version === 2 && head.readUInt32BE(4) !== 2) throw corrupt(file, 'its version is unknown');
    const fanout = readFanout(head.subarray(this.version === 2 ? 8 : 0));
    if (!fanout) throw corrupt(file, 'its fanout table is out of order');
    this.fanout = fanout;
    this.count = fanout[256]!;
    const tables = this.version === 2 ? 1032 + this.count * (width + 8) : 1024 + this.count * (width + 4);
    if (size < tables + 2 * width) throw corrupt(file, 'it is cut short');
  }

  /** The object's offset in the pack; -1 if it is not there. */
  find(id: Uint8Array, at: number): number {
    const { width } = this;
    const near = this.peekNear(id, at);
    if (near) {
      const entry = lowerBound(near.ids, width, 0, near.count, id, at);
      if (entry === near.count || compareIds(near.ids, entry * width, id, at, width) !== 0) return -1;
      return this.widen(
        this.peek(1032 + this.count * (width + 4) + (near.first + entry) * 4, 4).readUInt32BE(),
      );
    }
    const bucket = this.bucket(id[at]!);
    const entry = guessLowerBound(bucket.ids, width, bucket.count, id, at);
    const found = entry < bucket.count && compareIds(bucket.ids, entry * width, id, at, width) === 0;
    return found ? this.offset(bucket, entry) : -1;
  }

  /** The ids that begin with two or more hex digits. `lowest` is those digits, filled out with zeros. */
  withPrefix(prefix: string, lowest: Buffer): string[] {
    const { width } = this;
    const hexAt = (ids: Buffer, entry: number): string =>
      ids.toString('hex', entry * width, (entry + 1) * width);
    const near = this.peekNear(lowest, 0);
    const { ids, count } =
      near && !hexAt(near.ids, near.count - 1).startsWith(prefix) ? near : this.bucket(lowest[0]!);
    const found: string[] = [];
    for (let entry = lowerBound(ids, width, 0, count, lowest, 0); entry < count; entry++) {
      const oid = hexAt(ids, entry);
      if (!oid.startsWith(prefix)) break;
      found.push(oid);
    }
    return found;
  }

  offset(bucket: IndexBucket, entry: number): number {
    return this.widen(bucket.offsets.readUInt32BE(entry * 4));
  }

  bucket(firstByte: number): IndexBucket {
    return (this.buckets[firstByte] ??= this.readBucket(firstByte));
  }

  forget(): void {
    this.buckets = [];
    this.fineFanouts = [];
    this.searches = 0;
  }

  /** A few entries among which the id must lie, valid until the next read. Null if the whole bucket should serve. */
  private peekNear(id: Uint8Array, at: number): Omit<IndexBucket, 'offsets'> | null {
    const { width, fanout } = this;
    const firstByte = id[at]!;
    if (this.buckets[firstByte] || this.version === 1) return null;
    const [start, end] = [fanout[firstByte]!, fanout[firstByte + 1]!];
    if (start === end) return null;
    if (++this.searches * ENTRIES_FOR_A_SEARCH > this.count)
      return this.count > this.maxEntriesHeld ? this.peekSlot(id, at) : null;
    // Four standard deviations either side of where an even spread would put it.
    const reach = Math.min(Math.ceil(2 * Math.sqrt(end - start)), Math.floor(scratch.length / width / 2));
    const guess = start + Math.floor(fractionOf(id, at) * (end - start));
    const first = Math.max(start, guess - reach);
    const count = Math.min(end, guess + reach) - first;
    const ids = this.peek(1032 + first * width, count * width);
    const isAboveFirst = first === start || compareIds(ids, 0, id, at, width) <= 0;
    const isBelowLast = first + count === end || compareIds(ids, (count - 1) * width, id, at, width) >= 0;
    return isAboveFirst && isBelowLast ? { first, count, ids } : null;
  }

  /** The entries in the id's slot of the finer fanout, and one more if the bucket has it. */
  private peekSlot(id: Uint8Array, at: number): Omit<IndexBucket, 'offsets'> | null {
    const fine = (this.fineFanouts[id[at]!] ??= this.readFineFanout(id[at]!));
    const slot = fineSlotOf(id, at);
    const end = Math.min(fine[slot + 1]! + 1, fine[FINE_SLOTS]!);
    const first = Math.min(fine[slot]!, end - 1);
    const length = (end - first) * this.width;
    if (length > scratch.length) return null;
    return { first, count: end - first, ids: this.peek(1032 + first * this.width, length) };
  }

  private readFineFanout(firstByte: number): Uint32Array {
    const { width, fanout } = this;
    const fine = new Uint32Array(FINE_SLOTS + 1);
    const [end, step] = [fanout[firstByte + 1]!, Math.floor(scratch.length / width)];
    for (let first = (fine[0] = fanout[firstByte]!); first < end; first += step) {
      const ids = this.peek(1032 + first * width, Math.min(step, end - first) * width);
      for (let at = 0; at < ids.length; at += width) fine[fineSlotOf(ids, at) + 1]!++;
    }
    for (let slot = 0; slot < FINE_SLOTS; slot++) fine[slot + 1]! += fine[slot]!;
    return fine;
  }

  /** An offset past 2 GB stands in a table of its own. */
  private widen(offset: number): number {
    if (this.version === 1 || offset < 0x80000000) return offset;
    const at = 1032 + this.count * (this.width + 8) + (offset - 0x80000000) * 8;
    return Number(this.peek(at, 8).readBigUInt64BE());
  }

  private peek(position: number, length: number): Buffer {
    const bytes = this.handles.readInto(this.file, position, length, scratch);
    if (bytes.length < length) throw corrupt(this.file, 'it is cut short');
    return bytes;
  }

  private readBucket(firstByte: number): IndexBucket {
    const { width } = this;
    const first = this.fanout[firstByte]!;
    const count = this.fanout[firstByte + 1]! - first;
    if (this.version === 2) {
      const ids = this.read(1032 + first * width, count * width);
      return {
        first,
        count,
        ids,
        offsets: this.read(1032 + this.count * (width + 4) + first * 4, count * 4),
      };
    }
    const rows = this.read(1024 + first * (width + 4), count * (width + 4));
    const [ids, offsets] = [Buffer.alloc(count * width), Buffer.alloc(count * 4)];
    for (let entry = 0, at = 0; entry < count; entry++, at += width + 4) {
      rows.copy(offsets, entry * 4, at, at + 4);
      rows.copy(ids, entry * width, at + 4, at + 4 + width);
    }
    return { first, count, ids, offsets };
  }

  private read(position: number, length: number): Buffer {
    if (length === 0) return Buffer.alloc(0);
    const bytes = this.handles.read(this.file, position, length);
    if (bytes.length < length) throw corrupt(this.file, 'it is cut short');
    return bytes;
  }
}
