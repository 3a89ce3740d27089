import { LOWER_CASE } from '../../base/text';
import { withRoom } from '../columns';
import { buildPostings, type Postings } from './postings';

/*
 * A word is a run of letters, digits, underscores and bytes beyond ASCII, with ASCII capitals made small. A segment lists
 * each word of its messages once, with the rows that hold it. Any such run in a message lies within one word, so to
 * search the list is to search every message, at a thirtieth of the size.
 */
const NEWLINE = 0x0a;
/** A byte as it stands in a word, or zero. */
const IN_WORD = LOWER_CASE.map((byte) => (/[\w\x80-\xff]/.test(String.fromCharCode(byte)) ? byte : 0));

/** The runs of a text that lie within words, as Latin-1. */
export function wordsIn(text: Buffer): string[] {
  return Buffer.from(text.map((byte) => IN_WORD[byte]!))
    .toString('latin1')
    .split('\0')
    .filter(Boolean);
}

/** The numbers of the words that hold a run, rising. Word `n` begins in `words` at `starts[n]`. */
export function findWords(words: Buffer, starts: Uint32Array, run: string): number[] {
  const sought = Buffer.from(run, 'latin1');
  const found: number[] = [];
  for (let at = words.indexOf(sought), low = 0; at >= 0; at = words.indexOf(sought, starts[++low])) {
    for (let high = starts.length - 1; low + 1 < high;) {
      const middle = (low + high) >>> 1;
      if (starts[middle]! <= at) low = middle;
      else high = middle;
    }
    found.push(low);
  }
  return found;
}

/** The words of a segment that is yet to be written. Rows are added in order. */
export class WordDraft {
  private count = 0;
  /** Each ends in a newline. */
  private words: Buffer = Buffer.alloc(0);
  private starts = new Uint32Array(1);
  private hashes = new Int32Array(0);
  /** The last row to hold each word, plus one. */
  private lastRows = new Int32Array(0);
  /** Open addressing: a slot holds a word's number plus one, or zero. */
  private slots = new Int32Array(1024);
  /** The words of each row. */
  private held = new Int32Array(0);
  private heldCount = 0;
  private readonly rowStarts: number[] = [];
  /** A repository cannot know it, and so cannot make its words collide. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  add(row: number, text: Buffer, start: number, end: number): void {
    while (this.rowStarts.length <= row) this.rowStarts.push(this.heldCount);
    const held = (this.held = withRoom(this.held, this.heldCount + ((end - start + 1) >>> 1)));
    for (let at = start; at < end; at++) {
      const from = at;
      let hash = this.seed;
      for (; at < end && IN_WORD[text[at]!] !== 0; at++)
        hash = Math.imul(hash ^ (hash >>> 15) ^ IN_WORD[text[at]!]!, 0x9e3779b1);
      if (at === from) continue;
      const word = this.intern(text, from, at, hash ^ (hash >>> 15));
      if (this.lastRows[word] === row + 1) continue;
      this.lastRows[word] = row + 1;
      held[this.heldCount++] = word;
    }
  }

  finish(): { readonly words: Buffer; readonly starts: Uint32Array; readonly rows: Postings } {
    const { count } = this;
    return {
      words: this.words.subarray(0, this.starts[count]),
      starts: this.starts.subarray(0, count + 1),
      rows: buildPostings(count, this.held.subarray(0, this.heldCount), this.rowStarts),
    };
  }

  private intern(text: Buffer, from: number, to: number, hash: number): number {
    const { slots, words, starts, hashes } = this;
    for (let slot = hash & (slots.length - 1); slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const word = slots[slot]! - 1;
      if (hashes[word] !== hash) continue;
      const offset = starts[word]! - from;
      let at = from;
      while (at < to && words[offset + at] === IN_WORD[text[at]!]) at++;
      if (at === to && words[offset + at] === NEWLINE) return word;
    }
    return this.append(text, from, to, hash);
  }

  private append(text: Buffer, from: number, to: number, hash: number): number {
    const word = this.count++;
    let end = this.starts[word]!;
    this.words = withRoom(this.words, end + to - from + 1);
    for (let at = from; at < to; at++) this.words[end++] = IN_WORD[text[at]!]!;
    this.words[end++] = NEWLINE;
    (this.starts = withRoom(this.starts, word + 2))[word + 1] = end;
    (this.hashes = withRoom(this.hashes, word + 1))[word] = hash;
    this.lastRows = withRoom(this.lastRows, word + 1);
    const isCrowded = this.count * 2 > this.slots.length;
    if (isCrowded) this.slots = new Int32Array(this.slots.length * 4);
    for (let each = isCrowded ? 0 : word; each <= word; each++) this.place(each);
    return word;
  }

  private place(word: number): void {
    const { slots } = this;
    let slot = this.hashes[word]! & (slots.length - 1);
    while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
    slots[slot] = word + 1;
  }
}
