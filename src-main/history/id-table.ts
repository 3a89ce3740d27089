import { compareIds } from '../store/objects/id-search';
import { withRoom } from './columns';

/** Gives object ids dense numbers, in order of arrival. */
export class IdTable {
  size = 0;
  /** The ids end to end. A longer buffer takes its place as the table grows. */
  bytes: Buffer = Buffer.alloc(0);
  /** Open addressing: a slot holds a number plus one, or zero. */
  private slots = new Int32Array(1024);

  constructor(readonly width: number) {}

  /** -1 if the id has no number. */
  find(id: Uint8Array, at: number): number {
    return this.slots[this.slotOf(id, at)]! - 1;
  }

  intern(id: Uint8Array, at: number): number {
    const slot = this.slotOf(id, at);
    if (this.slots[slot] !== 0) return this.slots[slot]! - 1;
    const start = this.size * this.width;
    if (start + this.width > this.bytes.length) this.bytes = withRoom(this.bytes, start + this.width);
    const { bytes } = this;
    for (let n = 0; n < this.width; n++) bytes[start + n] = id[at + n]!;
    this.slots[slot] = ++this.size;
    if (this.size * 2 > this.slots.length) this.rehash(this.slots.length * 4);
    return this.size - 1;
  }

  /** `intern` for ids laid end to end from a multiple of four. It works in words, since a start-up waits for it. */
  internAll(ids: Buffer, count: number): Int32Array {
    this.reserve(this.size + count + 1);
    const { slots, bytes } = this;
    const words = this.width / 4;
    const own = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
    const numbers = new Int32Array(count);
    this.size = internWords(slots, own, this.size, ids, words, numbers);
    return numbers;
  }

  /** Makes room for `size` ids at once, which saves growing step by step. */
  reserve(size: number): void {
    this.bytes = withRoom(this.bytes, size * this.width);
    if (size * 2 > this.slots.length) this.rehash(2 ** Math.ceil(Math.log2(size * 2)));
  }

  hex(number: number): string {
    return this.bytes.toString('hex', number * this.width, (number + 1) * this.width);
  }

  private slotOf(id: Uint8Array, at: number): number {
    const { slots, bytes, width } = this;
    const mask = slots.length - 1;
    let slot = hashAt(id, at) & mask;
    while (slots[slot] !== 0 && compareIds(bytes, (slots[slot]! - 1) * width, id, at, width) !== 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private rehash(slotCount: number): void {
    this.slots = new Int32Array(slotCount);
    for (let number = 0; number < this.size; number++) {
      this.slots[this.slotOf(this.bytes, number * this.width)] = number + 1;
    }
  }
}

/** Gives the new size. It touches no object, so that V8 optimises it once, in mid-loop, and never has to again. */
function internWords(
  slots: Int32Array,
  own: Int32Array,
  from: number,
  ids: Buffer,
  words: number,
  numbers: Int32Array,
): number {
  const given = new Int32Array(ids.buffer, ids.byteOffset, numbers.length * words);
  const mask = slots.length - 1;
  let size = from;
  for (let n = 0, at = 0; n < numbers.length; n++, at += words) {
    let slot = hashAt(ids, at * 4) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const other = (slots[slot]! - 1) * words;
      let difference = 0;
      for (let word = 0; word < words; word++) difference |= own[other + word]! ^ given[at + word]!;
      if (difference === 0) break;
    }
    if (slots[slot] === 0) {
      for (let word = 0; word < words; word++) own[size * words + word] = given[at + word]!;
      slots[slot] = ++size;
    }
    numbers[n] = slots[slot]! - 1;
  }
  return size;
}

/** An id is a hash already. Its first bytes are skipped because people mine vanity prefixes. */
function hashAt(id: Uint8Array, at: number): number {
  return id[at + 8]! | (id[at + 9]! << 8) | (id[at + 10]! << 16) | (id[at + 11]! << 24);
}
