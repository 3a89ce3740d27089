/** Seeded randomness: the same seed gives the same throws on every machine. */
export class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** From 0 up to, but not including, `limit`. */
  below(limit: number) {
    let mixed = (this.state = (this.state + 0x6d2b79f5) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * limit);
  }

  chance(probability: number) {
    return this.below(10_000) < probability * 10_000;
  }

  pick<T>(items: readonly T[]) {
    return items[this.below(items.length)]!;
  }

  /** One of the items with that probability, and otherwise none. Made for spreading into a command line. */
  maybe<T>(probability: number, ...items: T[]): T[] {
    return this.chance(probability) ? [this.pick(items)] : [];
  }

  /** Between `least` and `most` results. */
  several<T>(least: number, most: number, make: () => T) {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  shuffled<T>(items: readonly T[]) {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]!);
  }
}
