import { withRoom } from './columns';

/** A set of commits, or of any small integers. It grows as needed. */
export class Bitset {
  private words: Int32Array;

  constructor(expected: number = 0) {
    this.words = new Int32Array((expected + 31) >>> 5);
  }

  has(member: number): boolean {
    const word = member >>> 5;
    return word < this.words.length && (this.words[word]! & (1 << member)) !== 0;
  }

  /** Says whether the member is new. */
  add(member: number): boolean {
    if (this.has(member)) return false;
    const word = member >>> 5;
    if (word >= this.words.length) this.words = withRoom(this.words, word + 1);
    this.words[word]! |= 1 << member;
    return true;
  }

  delete(member: number): void {
    if (this.has(member)) this.words[member >>> 5]! &= ~(1 << member);
  }
}
