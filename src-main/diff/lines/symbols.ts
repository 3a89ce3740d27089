import type { Lines } from './lines';

/** Numbers the distinct lines of two files, so that the algorithms compare integers. */
export class LineSymbols {
  size = 0;
  private readonly mask: number;
  /** A symbol plus one; zero is free. */
  private readonly slots: Int32Array;
  private readonly hashes: Int32Array;
  /** A line that has the symbol: its number in `before`, or the complement of its number in `after`. */
  private readonly examples: Int32Array;
  /** Marks a cheap digest of every numbered line, so that most other lines are turned away unhashed. */
  private readonly sieve: Uint8Array;

  constructor(
    private readonly before: Lines,
    private readonly after: Lines,
    most: number,
  ) {
    const slotCount = 2 ** (33 - Math.clz32(most | 4));
    const block = new Int32Array(slotCount + 2 * most);
    this.mask = slotCount - 1;
    this.slots = block.subarray(0, slotCount);
    this.hashes = block.subarray(slotCount, slotCount + most);
    this.examples = block.subarray(slotCount + most);
    this.sieve = new Uint8Array(SIEVE_SIZE);
  }

  /** The symbols of a range of lines, from either file. */
  number(lines: Lines, from: number, to: number): Int32Array {
    const symbols = new Int32Array(to - from);
    for (let line = from; line < to; line++) {
      const hash = hashLine(lines, line);
      const slot = this.slotOf(lines, line, hash);
      if (this.slots[slot] === 0) {
        this.hashes[this.size] = hash;
        this.examples[this.size] = lines === this.before ? line : ~line;
        this.sieve[digestLine(lines, line)] = 1;
        this.slots[slot] = ++this.size;
      }
      symbols[line - from] = this.slots[slot]! - 1;
    }
    return symbols;
  }

  /** Adds to `counts` how often each symbol stands in a range. Lines that have no symbol get none. */
  tally(lines: Lines, from: number, to: number, counts: Int32Array): void {
    for (let line = from; line < to; line++) {
      if (this.sieve[digestLine(lines, line)] === 0) continue;
      const found = this.slots[this.slotOf(lines, line, hashLine(lines, line))]!;
      if (found > 0) counts[found - 1]!++;
    }
  }

  private slotOf(lines: Lines, line: number, hash: number): number {
    for (let slot = hash & this.mask; ; slot = (slot + 1) & this.mask) {
      const symbol = this.slots[slot]! - 1;
      if (symbol < 0) return slot;
      if (this.hashes[symbol] !== hash) continue;
      const example = this.examples[symbol]!;
      if (example < 0 ? lines.equals(line, this.after, ~example) : lines.equals(line, this.before, example)) {
        return slot;
      }
    }
  }
}

const SIEVE_SIZE = 2048;

function digestLine({ data, starts }: Lines, line: number): number {
  const start = starts[line]!;
  const length = starts[line + 1]! - start;
  return (length * 37 + data[start + (length >>> 1)]! * 11) & (SIEVE_SIZE - 1);
}

function hashLine({ data, view, starts }: Lines, line: number): number {
  const end = starts[line + 1]!;
  let at = starts[line]!;
  let hash = end - at;
  for (; at + 4 <= end; at += 4) {
    hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; at < end; at++) hash = Math.imul(hash ^ data[at]!, 0x9e3779b1);
  return hash ^ (hash >>> 16);
}
