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
