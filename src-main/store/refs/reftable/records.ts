import { Damage } from '../../objects/inflate';

/**
 * Reads the records of a block. Each is: shared key length, (rest length << 3 | type), the rest of the key, a value.
 * The block ends with 3-byte restart offsets and their 2-byte count, which only a binary search needs.
 */
export class RecordReader {
  key: Buffer = Buffer.alloc(0);
  type = 0;
  private readonly end: number;

  constructor(
    private readonly block: Buffer,
    private at: number,
  ) {
    this.end = block.length < 2 ? -1 : block.length - 2 - 3 * block.readUInt16BE(block.length - 2);
    if (this.end < at) throw new Damage('a block is cut short');
  }

  /** Reads the next key. The caller reads the value. */
  next(): boolean {
    if (this.at === this.end) return false;
    const shared = this.number();
    const lengthAndType = this.number();
    if (shared > this.key.length) throw new Damage('a key is malformed');
    this.key = Buffer.concat([this.key.subarray(0, shared), this.bytes(Math.floor(lengthAndType / 8))]);
    this.type = lengthAndType % 8;
    return true;
  }

  number(): number {
    for (let value = -1; value < 2 ** 64;) {
      const byte = this.block[this.skip(1)]!;
      value = (value + 1) * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    throw new Damage('a number is too long');
  }

  bytes(count: number): Buffer {
    return this.block.subarray(this.skip(count), this.at);
  }

  /** Bytes that follow their own count. */
  counted(): Buffer {
    return this.bytes(this.number());
  }

  private skip(count: number): number {
    if (this.at + count > this.end) throw new Damage('a record is cut short');
    this.at += count;
    return this.at - count;
  }
}
