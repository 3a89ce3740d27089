/* One bit for each row of a segment. */

export const wordsFor = (count: number): number => (count + 31) >>> 5;
export const noBits = (count: number): Int32Array => new Int32Array(wordsFor(count));
export const hasBit = (bits: Int32Array, row: number): boolean => (bits[row >>> 5]! & (1 << row)) !== 0;

export function and(into: Int32Array, other: Int32Array): Int32Array {
  for (let word = 0; word < into.length; word++) into[word]! &= other[word]!;
  return into;
}

export function or(into: Int32Array, other: Int32Array): Int32Array {
  for (let word = 0; word < into.length; word++) into[word]! |= other[word]!;
  return into;
}
