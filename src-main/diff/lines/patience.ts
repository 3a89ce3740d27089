import { checkpoint } from '../../base/task';
import { markRegionByMyers } from './myers';
import { type Edit, markChanged, type Sequence, spanning } from './sequence';

/** A line that stands once on each side, and the one before it in the best chain of such lines. */
interface UniqueMatch {
  readonly oldLine: number;
  readonly newLine: number;
  readonly previous: UniqueMatch | undefined;
}

const REPEATED = -1;

/** Bram Cohen's patience diff. An old line that `isAnchored` is kept unchanged if it can be. */
export function markByPatience(a: Sequence, b: Sequence, isAnchored: (oldLine: number) => boolean): void {
  const pending = [spanning(0, a.symbols.length, 0, b.symbols.length)];
  for (let region = pending.pop(); region; region = pending.pop()) {
    checkpoint();
    const oldPlaces = placesOf(a.symbols, region.oldStart, region.oldEnd);
    const newPlaces = placesOf(b.symbols, region.newStart, region.newEnd);
    const last = longestChain(oldPlaces, newPlaces, isAnchored);
    if (last) splitAtMatches(a.symbols, b.symbols, region, last, pending);
    else if ([...oldPlaces.keys()].some((symbol) => newPlaces.has(symbol))) markRegionByMyers(a, b, region);
    else markChanged(a, b, region);
  }
}

function placesOf(symbols: Int32Array, from: number, to: number): Map<number, number> {
  const places = new Map<number, number>();
  for (let line = from; line < to; line++)
    places.set(symbols[line]!, places.has(symbols[line]!) ? REPEATED : line);
  return places;
}

function longestChain(
  oldPlaces: ReadonlyMap<number, number>,
  newPlaces: ReadonlyMap<number, number>,
  isAnchored: (oldLine: number) => boolean,
): UniqueMatch | undefined {
  const piles: UniqueMatch[] = [];
  let settled = 0;
  for (const [symbol, oldLine] of oldPlaces) {
    const newLine = newPlaces.get(symbol) ?? REPEATED;
    if (oldLine === REPEATED || newLine === REPEATED) continue;
    let pile = 0;
    for (let above = piles.length; pile < above;) {
      const middle = (pile + above) >>> 1;
      if (piles[middle]!.newLine > newLine) above = middle;
      else pile = middle + 1;
    }
    if (pile < settled) continue;
    piles[pile] = { oldLine, newLine, previous: piles[pile - 1] };
    if (isAnchored(oldLine)) piles.length = settled = pile + 1;
  }
  return piles.at(-1);
}

/** Each match grows over the equal lines next to it, upwards first. The gaps that remain are left to do. */
function splitAtMatches(a: Int32Array, b: Int32Array, region: Edit, last: UniqueMatch, gaps: Edit[]): void {
  let { oldEnd, newEnd } = region;
  for (
    let match: UniqueMatch | undefined = last, matchBelow = false;
    ;
    match = match.previous, matchBelow = true
  ) {
    let oldStart = match ? match.oldLine + 1 : region.oldStart;
    let newStart = match ? match.newLine + 1 : region.newStart;
    for (; matchBelow && oldStart < oldEnd && newStart < newEnd && a[oldEnd - 1] === b[newEnd - 1]; oldEnd--)
      newEnd--;
    for (; oldStart < oldEnd && newStart < newEnd && a[oldStart] === b[newStart]; oldStart++) newStart++;
    if (oldStart < oldEnd || newStart < newEnd) gaps.push(spanning(oldStart, oldEnd, newStart, newEnd));
    if (!match) return;
    oldEnd = match.oldLine;
    newEnd = match.newLine;
  }
}
