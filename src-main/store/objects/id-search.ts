/** Compares the id at `aAt` in `a` with the one at `bAt` in `b`. */
export function compareIds(a: Uint8Array, aAt: number, b: Uint8Array, bAt: number, width: number): number {
  for (let n = 0; n < width; n++) {
    const difference = a[aAt + n]! - b[bAt + n]!;
    if (difference !== 0) return difference;
  }
  return 0;
}

/** In a sorted run of ids, the first position in `low` to `high` whose id is not below the one sought. */
export function lowerBound(
  ids: Uint8Array,
  width: number,
  low: number,
  high: number,
  sought: Uint8Array,
  soughtAt: number,
): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareIds(ids, middle * width, sought, soughtAt, width) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The three bytes after an id's first, as a fraction from 0 to 1. */
export function fractionOf(id: Uint8Array, at: number): number {
  return ((id[at + 1]! << 16) | (id[at + 2]! << 8) | id[at + 3]!) / 2 ** 24;
}

/** `lowerBound` among `count` ids that share their first byte. Ids are spread evenly, so it interpolates before it bisects. */
export function guessLowerBound(
  ids: Uint8Array,
  width: number,
  count: number,
  sought: Uint8Array,
  at: number,
): number {
  const fraction = fractionOf(sought, at);
  let [low, high, guess] = [0, count, Math.floor(fraction * count)];
  for (let tries = 0; tries < 4 && low < high; tries++) {
    guess = Math.min(high - 1, Math.max(low, guess));
    const isBelow = compareIds(ids, guess * width, sought, at, width) < 0;
    if (isBelow) low = guess + 1;
    else high = guess;
    guess += Math.round((fraction - fractionOf(ids, guess * width)) * count) + (isBelow ? tries : -tries);
  }
  return lowerBound(ids, width, low, high, sought, at);
}

/** Reads a table of 256 running counts, one for each first byte. Null if it is cut short or not rising. */
export function readFanout(bytes: Buffer): Uint32Array | null {
  if (bytes.length < 1024) return null;
  // One slot longer than stored, so that the ids beginning with byte b lie from [b] up to [b + 1].
  const fanout = new Uint32Array(257);
  for (let byte = 0; byte < 256; byte++) {
    fanout[byte + 1] = bytes.readUInt32BE(byte * 4);
    if (fanout[byte + 1]! < fanout[byte]!) return null;
  }
  return fanout;
}
