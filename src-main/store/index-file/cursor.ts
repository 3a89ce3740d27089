import { corrupt } from '../../base/files';
import type { Oid } from '../objects/object';

/** Reads an index file's fields in turn, and never past its end. */
export class IndexCursor {
  at = 0;

  constructor(
    private readonly file: string,
    private readonly data: Buffer,
    readonly idBytes: number,
  ) {}

  get isDone(): boolean {
    return this.at >= this.data.length;
  }

  bytes(count: number): Buffer {
    if (this.at + count > this.data.length) throw this.damage('it is cut short');
    return this.data.subarray(this.at, (this.at += count));
  }

  /** A cursor over the next `count` bytes. */
  section(count: number): IndexCursor {
    return new IndexCursor(this.file, this.bytes(count), this.idBytes);
  }

  uint(size: 1 | 2 | 4): number {
    return this.bytes(size).readUIntBE(0, size);
  }

  /** Seven bits a byte, as in a pack's offset delta. */
  varint(): number {
    let byte = this.uint(1);
    let value = byte & 0x7f;
    while (byte & 0x80) {
      byte = this.uint(1);
      value = (value + 1) * 128 + (byte & 0x7f);
    }
    return value;
  }

  oid(): Oid {
    return this.bytes(this.idBytes).toString('hex');
  }

  /** The bytes up to a terminator, which is passed over. */
  until(terminator: number): Buffer {
    const end = this.data.indexOf(terminator, this.at);
    return this.bytes((end < 0 ? this.data.length : end) - this.at + 1).subarray(0, -1);
  }

  damage(reason: string): Error {
    return corrupt(this.file, reason);
  }
}
