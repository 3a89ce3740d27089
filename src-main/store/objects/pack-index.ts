import { corrupt } from '../files';
import type { FileHandles } from './file-handles';
import { compareIds, lowerBound, readFanout } from './id-search';

/*
 * Version 1:          fanout | (offset, id)…                               | pack checksum | checksum
 * Version 2:  magic | fanout | id… | crc… | offset… | 8-byte large offset… | pack checksum | checksum
 */
const VERSION_2 = 0xff744f63;

/** The entries whose ids share a first byte. */
export interface IndexBucket {
  /** The position in the whole index of this bucket's first entry. */
  readonly first: number;
  readonly count: number;
  /** Sorted, and laid end to end. */
  readonly ids: Buffer;
  readonly offsets: Buffer;
}

/** A pack's `.idx` file, read a bucket at a time. */
export class PackIndex {
  readonly count: number;
  private readonly version: 1 | 2;
  private readonly fanout: Uint32Array;
  private buckets: (IndexBucket | undefined)[] = [];

  constructor(
    readonly file: string,
    private readonly size: number,
    private readonly width: number,
    private readonly handles: FileHandles,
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
    const bucket = this.bucket(id[at]!);
    const entry = lowerBound(bucket.ids, this.width, 0, bucket.count, id, at);
    const found =
      entry < bucket.count && compareIds(bucket.ids, entry * this.width, id, at, this.width) === 0;
    return found ? this.offset(bucket, entry) : -1;
  }

  offset(bucket: IndexBucket, entry: number): number {
    const offset = bucket.offsets.readUInt32BE(entry * 4);
    if (this.version === 1 || offset < 0x80000000) return offset;
    const at = 1032 + this.count * (this.width + 8) + (offset - 0x80000000) * 8;
    return Number(this.read(at, 8).readBigUInt64BE());
  }

  bucket(firstByte: number): IndexBucket {
    return (this.buckets[firstByte] ??= this.readBucket(firstByte));
  }

  packChecksum(): Buffer {
    return this.read(this.size - 2 * this.width, this.width);
  }

  forget(): void {
    this.buckets = [];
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
