/*
 * Git measures how alike two files are by cutting each into pieces (a line, or 64 bytes of a longer one),
 * sorting the pieces into buckets by a hash, and comparing the bytes in each bucket. Pieces that collide count as
 * equal, so the hash has to be Git's for the percentages to be.
 */

const BUCKETS = 107_927;
const MAX_CHUNK_LENGTH = 64;

export interface Fingerprint {
  readonly buckets: Int32Array;
  /** The bytes in each of `buckets`. */
  readonly amounts: Int32Array;
  readonly total: number;
}

let tables: { readonly counting: Int32Array; readonly spread: Int32Array } | undefined;
/** The fingerprint that `tables.spread` holds, a slot for each bucket. */
let spreadOut: Fingerprint | undefined;

function getTables(): NonNullable<typeof tables> {
  return (tables ??= { counting: new Int32Array(BUCKETS), spread: new Int32Array(BUCKETS) });
}

/** In text, the CR of a CRLF is left out. */
export function takeFingerprint(data: Buffer, isText: boolean): Fingerprint {
  const { counting } = getTables();
  const used: number[] = [];
  let total = 0;
  for (let at = 0; at < data.length;) {
    // A 64-bit value in two halves, turned by seven bits for each byte.
    let low = 0;
    let high = 0;
    let length = 0;
    while (at < data.length && length < MAX_CHUNK_LENGTH) {
      const byte = data[at++]!;
      if (byte === 0x0d && isText && data[at] === 0x0a) continue;
      const carried = low >>> 25;
      low = (((low << 7) | (high >>> 25)) + byte) | 0;
      high = (high << 7) | carried;
      length++;
      if (byte === 0x0a) break;
    }
    const bucket = ((low + Math.imul(high, 0x61)) >>> 0) % BUCKETS;
    if (counting[bucket] === 0) used.push(bucket);
    counting[bucket]! += length;
    total += length;
  }
  const buckets = Int32Array.from(used);
  const amounts = buckets.map((bucket) => counting[bucket]!);
  for (const bucket of used) counting[bucket] = 0;
  return { buckets, amounts, total };
}

/** How many of the target's bytes the source has too. Many sources against one target is the quick way round. */
export function sharedBytes(source: Fingerprint, target: Fingerprint): number {
  const { spread } = getTables();
  if (spreadOut !== target) {
    spreadOut?.buckets.forEach((bucket) => (spread[bucket] = 0));
    target.buckets.forEach((bucket, index) => (spread[bucket] = target.amounts[index]!));
    spreadOut = target;
  }
  const { buckets, amounts } = source;
  let shared = 0;
  for (let index = 0; index < buckets.length; index++)
    shared += Math.min(amounts[index]!, spread[buckets[index]!]!);
  return shared;
}
