import { decodeText } from '../../base/text';
import type { Oid } from '../objects/object';
import type { IndexCursor } from './cursor';
import type { IndexEntry } from './entry';

export interface CachedTree {
  /** Without a final slash; empty for the top. */
  readonly path: string;
  readonly oid: Oid;
}

/** `TREE`: folders from the top down, each with a count of those directly in it. One that is out of date has no id. */
export function readCachedTrees(cursor: IndexCursor): CachedTree[] {
  const trees: CachedTree[] = [];
  const open: { prefix: string; left: number }[] = [];
  while (!cursor.isDone) {
    while (open.at(-1)?.left === 0) open.pop();
    const above = open.at(-1);
    if (above) above.left--;
    const path = (above?.prefix ?? '') + decodeText(cursor.until(0));
    const [entries, folders] = cursor.until(0x0a).toString().split(' ').map(Number);
    if (entries! >= 0) trees.push({ path, oid: cursor.oid() });
    open.push({ prefix: above ? `${path}/` : '', left: folders ?? 0 });
  }
  return trees;
}

/** `REUC`: the stages that each resolved conflict had. */
export function readResolved(cursor: IndexCursor): IndexEntry[] {
  const entries: IndexEntry[] = [];
  while (!cursor.isDone) {
    const path = decodeText(cursor.until(0));
    const modes = [1, 2, 3].map(() => Number.parseInt(cursor.until(0).toString(), 8));
    for (const [index, mode] of modes.entries()) {
      if (mode) entries.push({ path, mode, stage: index + 1, oid: cursor.oid() });
    }
  }
  return entries;
}

/**
 * The set bits of an EWAH bitmap, all of which must be below `limit`. Its 64-bit words are markers, each
 * followed by the literal words that it counts:
 *
 *     | 31 bits: literal words | 32 bits: words in a run | 1 bit: what the run is made of |
 */
export function readBitmap(cursor: IndexCursor, limit: number): number[] {
  if (cursor.isDone) return [];
  cursor.uint(4);
  const words = cursor.section(cursor.uint(4) * 8);
  cursor.uint(4);
  const bits: number[] = [];
  const add = (bit: number): void => {
    if (bit >= limit) throw cursor.damage('it changes an entry that the shared index does not have');
    bits.push(bit);
  };
  for (let at = 0; !words.isDone;) {
    const [high, low] = [words.uint(4), words.uint(4)];
    const run = ((high & 1) * 2 ** 31 + (low >>> 1)) * 64;
    if (low & 1) for (let bit = 0; bit < run; bit++) add(at + bit);
    at += run;
    for (let literals = high >>> 1; literals > 0; literals--, at += 64) {
      const halves = [words.uint(4), words.uint(4)];
      for (let bit = 0; bit < 64; bit++) if ((halves[bit < 32 ? 1 : 0]! >>> bit) & 1) add(at + bit);
    }
  }
  return bits;
}
