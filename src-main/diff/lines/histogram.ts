import { checkpoint } from '../../base/task';
import { markRegionByMyers } from './myers';
import { type Edit, isOneSided, markChanged, type Sequence, spanning } from './sequence';

/** A region whose shared lines all repeat more often than this is left to Myers. */
const MAX_REPEATS = 64;

/** The histogram diff: split at the longest run of equal lines that holds the rarest line, and repeat. */
export function markByHistogram(a: Sequence, b: Sequence, symbolCount: number): void {
  const histogram = new Histogram(a.symbols, b.symbols, symbolCount);
  const pending = [spanning(0, a.symbols.length, 0, b.symbols.length)];
  for (let region = pending.pop(); region; region = pending.pop()) {
    checkpoint();
    const run = isOneSided(region) ? 'nothing-shared' : histogram.bestRun(region);
    if (run === 'nothing-shared') markChanged(a, b, region);
    else if (run === 'too-common') markRegionByMyers(a, b, region);
    else {
      pending.push(
        spanning(region.oldStart, run.oldStart, region.newStart, run.newStart),
        spanning(run.oldEnd, region.oldEnd, run.newEnd, region.newEnd),
      );
    }
  }
}

class Histogram {
  private readonly counts: Int32Array;
  /** Each symbol's first old line, and for each old line the next with its symbol, or -1. */
  private readonly first: Int32Array;
  private readonly following: Int32Array;

  constructor(
    private readonly a: Int32Array,
    private readonly b: Int32Array,
    symbolCount: number,
  ) {
    this.counts = new Int32Array(symbolCount);
    this.first = new Int32Array(symbolCount);
    this.following = new Int32Array(a.length);
  }

  bestRun(region: Edit): Edit | 'nothing-shared' | 'too-common' {
    const { a, b, counts, first, following } = this;
    for (let line = region.oldEnd - 1; line >= region.oldStart; line--) {
      following[line] = counts[a[line]!]!++ > 0 ? first[a[line]!]! : -1;
      first[a[line]!] = line;
    }

    let best = spanning(0, 1, 0, 1);
    let bestRarity = MAX_REPEATS + 1;
    let shared = false;
    for (let newLine = region.newStart, next: number; newLine < region.newEnd; newLine = next) {
      next = newLine + 1;
      const count = counts[b[newLine]!]!;
      shared ||= count > 0;
      if (count === 0 || count > bestRarity) continue;
      for (let oldLine = first[b[newLine]!]!; oldLine >= 0;) {
        const run = this.runThrough(oldLine, newLine, region);
        const rarity = this.rarityOf(run);
        if (rarity < bestRarity || run.oldEnd - run.oldStart > best.oldEnd - best.oldStart) {
          best = run;
          bestRarity = rarity;
        }
        next = Math.max(next, run.newEnd);
        while (oldLine >= 0 && oldLine < run.oldEnd) oldLine = following[oldLine]!;
      }
    }

    for (let line = region.oldStart; line < region.oldEnd; line++) counts[a[line]!] = 0;
    return !shared ? 'nothing-shared' : bestRarity > MAX_REPEATS ? 'too-common' : best;
  }

  private runThrough(oldLine: number, newLine: number, region: Edit): Edit {
    const { a, b } = this;
    const shift = newLine - oldLine;
    const floor = Math.max(region.oldStart, region.newStart - shift);
    const ceiling = Math.min(region.oldEnd, region.newEnd - shift);
    let start = oldLine;
    let end = oldLine + 1;
    while (start > floor && a[start - 1] === b[start - 1 + shift]) start--;
    while (end < ceiling && a[end] === b[end + shift]) end++;
    return spanning(start, end, start + shift, end + shift);
  }

  private rarityOf(run: Edit): number {
    let rarity = this.a.length;
    for (let line = run.oldStart; line < run.oldEnd && rarity > 1; line++) {
      rarity = Math.min(rarity, this.counts[this.a[line]!]!);
    }
    return rarity;
  }
}
