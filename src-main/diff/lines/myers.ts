import { MiddleSnake, approximateSqrt } from './middle-snake';
import { countSymbols, type Edit, isOneSided, type Sequence, spanning, withoutEqualEnds } from './sequence';

/** The part of a file between the lines that it shares with the other at each end. */
export interface MyersSide extends Sequence {
  /** Of the whole file, shared ends included. */
  readonly lineCount: number;
  readonly symbolCounts: Int32Array;
}

const MAX_REPEATS = 1024;
const MAX_SCAN_DISTANCE = 100;

/** Marks the changed lines of two sides. Unless `minimal`, it takes Git's short cuts. */
export function markByMyers(before: MyersSide, after: MyersSide, minimal: boolean): void {
  const oldLines = candidateLines(before, after, minimal);
  const newLines = candidateLines(after, before, minimal);
  const a = lookUp(oldLines, before.symbols);
  const b = lookUp(newLines, after.symbols);
  let search: MiddleSnake | undefined;
  const pending: [Edit, boolean][] = [[spanning(0, a.length, 0, b.length), minimal]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const region = withoutEqualEnds(a, b, next[0]);
    const { oldStart, oldEnd, newStart, newEnd } = region;
    if (isOneSided(region)) {
      for (let at = oldStart; at < oldEnd; at++) before.changed[oldLines[at]!] = 1;
      for (let at = newStart; at < newEnd; at++) after.changed[newLines[at]!] = 1;
    } else {
      const { x, y, exactBefore, exactAfter } = (search ??= new MiddleSnake(a, b)).split(region, next[1]);
      pending.push(
        [spanning(oldStart, x, newStart, y), exactBefore],
        [spanning(x, oldEnd, y, newEnd), exactAfter],
      );
    }
  }
}

/** A typed array's `map` is several times slower. */
function lookUp(keys: Int32Array, table: Int32Array): Int32Array {
  const values = new Int32Array(keys.length);
  for (let at = 0; at < keys.length; at++) values[at] = table[keys[at]!]!;
  return values;
}

/** Runs Myers on a region as if it were two whole files. The other algorithms fall back on this. */
export function markRegionByMyers(a: Sequence, b: Sequence, region: Edit): void {
  const local = new Map<number, number>();
  const renumber = (symbol: number): number => local.get(symbol) ?? local.set(symbol, local.size).size - 1;
  const oldSymbols = a.symbols.subarray(region.oldStart, region.oldEnd).map(renumber);
  const newSymbols = b.symbols.subarray(region.newStart, region.newEnd).map(renumber);
  const middle = withoutEqualEnds(
    oldSymbols,
    newSymbols,
    spanning(0, oldSymbols.length, 0, newSymbols.length),
  );
  const side = (symbols: Int32Array, changed: Uint8Array, from: number, to: number): MyersSide => ({
    symbols: symbols.subarray(from, to),
    changed: changed.subarray(from, to),
    lineCount: symbols.length,
    symbolCounts: countSymbols(symbols, new Int32Array(local.size)),
  });
  markByMyers(
    side(oldSymbols, a.changed.subarray(region.oldStart), middle.oldStart, middle.oldEnd),
    side(newSymbols, b.changed.subarray(region.newStart), middle.newStart, middle.newEnd),
    false,
  );
}

/**
 * The lines to search among; the rest are marked as changed at once. Those are the lines that the other side
 * lacks, and very common ones (blank lines, braces) that stand among them.
 */
function candidateLines(side: MyersSide, other: MyersSide, minimal: boolean): Int32Array {
  const common = minimal ? Infinity : Math.min(approximateSqrt(side.lineCount), MAX_REPEATS);
  const matches = lookUp(side.symbols, other.symbolCounts);
  const kept = new Int32Array(matches.length);
  let count = 0;
  for (let line = 0; line < matches.length; line++) {
    const found = matches[line]!;
    if (found === 0 || (found >= common && isAmongUnmatched(matches, line, common))) side.changed[line] = 1;
    else kept[count++] = line;
  }
  return kept.subarray(0, count);
}

/** Whether the line has unmatched lines on both sides, over three for each common one in its run. */
function isAmongUnmatched(matches: Int32Array, line: number, common: number): boolean {
  let unmatched = 0;
  let repeated = 0;
  for (let step = -1; step <= 1; step += 2) {
    const earlier = unmatched;
    repeated++;
    for (
      let at = line + step;
      at >= 0 && at < matches.length && Math.abs(at - line) <= MAX_SCAN_DISTANCE;
      at += step
    ) {
      if (matches[at] === 0) unmatched++;
      else if (matches[at]! >= common) repeated++;
      else break;
    }
    if (unmatched === earlier) return false;
  }
  return unmatched > 3 * repeated;
}
