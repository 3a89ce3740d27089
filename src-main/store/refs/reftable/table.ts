import zlib from 'node:zlib';
import { corrupt } from '../../../base/files';
import { decodeText } from '../../../base/text';
import { Damage } from '../../objects/inflate';
import type { HashKind, Oid } from '../../objects/object';
import type { RefValue } from '../ref';
import type { ReflogEntry } from '../reflog';
import { RecordReader } from './records';

/*
 * header | ref blocks | their index | object blocks and index | log blocks | their index | footer
 * A block is a type byte, a 3-byte length, and records. The first block's length counts the header too.
 * The footer is the header again, the five sections' positions, and a CRC.
 */
const REF_BLOCK = 0x72;
const LOG_BLOCK = 0x67;
const FOOTER_TAIL = 44;

export type StoredRef = RefValue & { readonly peeled?: Oid };

/** One reftable file. A null value is a deletion, which hides what older tables hold. */
export class Table {
  private readonly headerLength: number;
  private readonly footerAt: number;

  constructor(
    private readonly file: string,
    private readonly bytes: Buffer,
    private readonly hash: HashKind,
  ) {
    const version = bytes[4];
    this.headerLength = version === 1 ? 24 : 28;
    this.footerAt = bytes.length - this.headerLength - FOOTER_TAIL;
    if (bytes.toString('latin1', 0, 4) !== 'REFT' || (version !== 1 && version !== 2))
      throw corrupt(file, 'it is no reftable');
    const header = bytes.subarray(0, this.headerLength);
    const footer = bytes.subarray(Math.max(0, this.footerAt), bytes.length - FOOTER_TAIL);
    if (this.footerAt < this.headerLength || !header.equals(footer)) throw corrupt(file, 'it is cut short');
    const hashId = version === 1 ? 'sha1' : bytes.toString('latin1', 24, 28);
    if (hashId !== (hash.name === 'sha1' ? 'sha1' : 's256'))
      throw corrupt(file, 'it is for another kind of object id');
  }

  readRefs(found: (name: string, value: StoredRef | null) => void): void {
    const { bytes } = this;
    this.naming(() => {
      for (let start = 0, at = this.headerLength; at < this.footerAt && bytes[at] === REF_BLOCK; start = at) {
        const end = start + bytes.readUIntBE(at + 1, 3);
        if (end > this.footerAt) throw new Damage('a block is cut short');
        const records = new RecordReader(bytes.subarray(start, end), at - start + 4);
        while (records.next()) found(decodeText(records.key), this.readRefValue(records));
        for (at = end; at < this.footerAt && bytes[at] === 0;) at++;
        if (at < this.footerAt && !'riog'.includes(String.fromCharCode(bytes[at]!)))
          throw new Damage('a block is of no known type');
      }
    });
  }

  /** `order` sorts a ref's entries newest first. */
  readLogs(found: (name: string, order: string, entry: ReflogEntry | null) => void): void {
    const { bytes } = this;
    let start = Number(bytes.readBigUInt64BE(this.footerAt + this.headerLength + 24));
    this.naming(() => {
      for (let at = start || this.headerLength; at < this.footerAt && bytes[at] === LOG_BLOCK; start = at) {
        const { block, consumed } = inflateBlock(
          bytes.subarray(at + 4),
          bytes.readUIntBE(at + 1, 3) - (at + 4 - start),
        );
        const records = new RecordReader(block, 0);
        while (records.next()) {
          const { key } = records;
          if (key.length < 10) throw new Damage('a log key is malformed');
          found(
            decodeText(key, 0, key.length - 9),
            key.toString('hex', key.length - 8),
            this.readLogEntry(records),
          );
        }
        at += 4 + consumed;
      }
    });
  }

  private readRefValue(records: RecordReader): StoredRef | null {
    records.number(); // The update index. The order of the tables says as much.
    if (records.type === 0) return null;
    if (records.type === 3) return { kind: 'symbolic', target: decodeText(records.counted()) };
    if (records.type > 3) throw new Damage('a ref is of no known type');
    const oid = this.readOid(records);
    return records.type === 2
      ? { kind: 'direct', oid, peeled: this.readOid(records) }
      : { kind: 'direct', oid };
  }

  private readLogEntry(records: RecordReader): ReflogEntry | null {
    if (records.type === 0) return null;
    const [from, to] = [this.readOid(records), this.readOid(records)];
    const [name, email] = [decodeText(records.counted()), decodeText(records.counted())];
    const time = records.number();
    // The format's document says minutes, but Git stores the zone's four digits as a number.
    const digits = records.bytes(2).readInt16BE();
    const zone = (digits < 0 ? '-' : '+') + String(Math.abs(digits)).padStart(4, '0');
    const message = decodeText(records.counted()).replace(/\n$/, '');
    return { from, to, who: { name, email, date: { time, rawTime: String(time), zone } }, time, message };
  }

  private readOid(records: RecordReader): Oid {
    return records.bytes(this.hash.bytes).toString('hex');
  }

  private naming(read: () => void): void {
    try {
      read();
    } catch (error) {
      throw error instanceof Damage ? corrupt(this.file, error.message) : error;
    }
  }
}

function inflateBlock(input: Buffer, size: number): { readonly block: Buffer; readonly consumed: number } {
  try {
    const { buffer, engine } = zlib.inflateSync(input, { info: true, maxOutputLength: size }) as unknown as {
      buffer: Buffer;
      engine: zlib.Inflate;
    };
    return { block: buffer, consumed: engine.bytesWritten };
  } catch {
    throw new Damage('a log block does not inflate');
  }
}
