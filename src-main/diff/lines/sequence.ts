/** One side of a comparison: its lines as symbols, and the marks that an algorithm sets on those that changed. */
export interface Sequence {
  readonly symbols: Int32Array;
  readonly changed: Uint8Array;
}

/** The old lines from `oldStart` up to `oldEnd`, and the new ones likewise. Lines count from 0. */
export interface Edit {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

export function spanning(oldStart: number, oldEnd: number, newStart: number, newEnd: number): Edit {
  return { oldStart, oldEnd, newStart, newEnd };
}

export function isOneSided(region: Edit): boolean {
  return region.oldStart === region.oldEnd || region.newStart === region.newEnd;
}

export function markChanged(a: Sequence, b: Sequence, region: Edit): void {
  a.changed.fill(1, region.oldStart, region.oldEnd);
  b.changed.fill(1, region.newStart, region.newEnd);
}

/** The region without the equal lines at its start and its end. */
export function withoutEqualEnds(a: Int32Array, b: Int32Array, region: Edit): Edit {
  let { oldStart, oldEnd, newStart, newEnd } = region;
  for (; oldStart < oldEnd && newStart < newEnd && a[oldStart] === b[newStart]; oldStart++) newStart++;
  for (; oldStart < oldEnd && newStart < newEnd && a[oldEnd - 1] === b[newEnd - 1]; oldEnd--) newEnd--;
  return { oldStart, oldEnd, newStart, newEnd };
}

export function countSymbols(symbols: Int32Array, counts: Int32Array): Int32Array {
  for (let at = 0; at < symbols.length; at++) counts[symbols[at]!]!++;
  return counts;
}

/** Pairs the runs of changed lines on the two sides. */
export function collectEdits(removed: Uint8Array, added: Uint8Array): Edit[] {
  const edits: Edit[] = [];
  let oldAt = 0;
  let newAt = 0;
  while (oldAt < removed.length || newAt < added.length) {
    const oldStart = oldAt;
    const newStart = newAt;
    while (oldAt < removed.length && removed[oldAt] === 1) oldAt++;
    while (newAt < added.length && added[newAt] === 1) newAt++;
    if (oldAt > oldStart || newAt > newStart) edits.push(spanning(oldStart, oldAt, newStart, newAt));
    oldAt++;
    newAt++;
  }
  return edits;
}
