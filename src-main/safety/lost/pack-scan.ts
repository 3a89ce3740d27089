import { reportProgress } from '../../base/task';
import { Damage } from '../../store/objects/inflate';
import type { ObjectType } from '../../store/objects/object';
import type { Pack } from '../../store/objects/pack';
import type { IndexBucket } from '../../store/objects/pack-index';

const KINDS = ['commits', 'tags', 'damaged'] as const;
type Kind = (typeof KINDS)[number];

export interface PackedObjects {
  /** Rising. */
  readonly offsets: readonly number[];
  /** The id at each of those offsets, end to end. */
  readonly ids: Buffer;
}

/** `damaged` has the entries whose type cannot be told. */
export type PackScan = Readonly<Record<Kind, PackedObjects>>;

/** Finds a pack's commits and tags in one pass over its entries' headers, front to back. Nothing is inflated. */
export function scanPack(pack: Pack, width: number): PackScan {
  const buckets = Array.from({ length: 256 }, (_, firstByte) => pack.index.bucket(firstByte));
  const { offsets, order } = inPackOrder(pack, buckets);
  const found = classify(pack, offsets, order);

  const bucketOf = new Uint8Array(offsets.length);
  buckets.forEach(({ first, count }, firstByte) => bucketOf.fill(firstByte, first, first + count));
  const withIds = (kind: Kind): PackedObjects => {
    const ids = Buffer.allocUnsafe(found[kind].entries.length * width);
    found[kind].entries.forEach((entry, place) => {
      const bucket = buckets[bucketOf[entry]!]!;
      const from = (entry - bucket.first) * width;
      for (let n = 0; n < width; n++) ids[place * width + n] = bucket.ids[from + n]!;
    });
    return { offsets: found[kind].offsets, ids };
  };
  return { commits: withIds('commits'), tags: withIds('tags'), damaged: withIds('damaged') };
}

/** The offset of each entry of the index, and the entries sorted by that. A radix sort: there can be millions. */
function inPackOrder(
  pack: Pack,
  buckets: readonly IndexBucket[],
): { offsets: Float64Array; order: Uint32Array } {
  const { count } = pack.index;
  const offsets = new Float64Array(count);
  let [order, spare] = [new Uint32Array(count), new Uint32Array(count)];
  let largest = 0;
  for (const bucket of buckets) {
    for (let entry = bucket.first; entry < bucket.first + bucket.count; entry++) {
      largest = Math.max(largest, (offsets[entry] = pack.index.offset(bucket, entry - bucket.first)));
      order[entry] = entry;
    }
  }
  const radix = 2 ** 15;
  const starts = new Uint32Array(radix + 1);
  for (let unit = 1; unit <= largest; unit *= radix) {
    starts.fill(0);
    for (let entry = 0; entry < count; entry++) starts[((offsets[entry]! / unit) & (radix - 1)) + 1]!++;
    for (let digit = 0; digit < radix; digit++) starts[digit + 1]! += starts[digit]!;
    for (let at = 0; at < count; at++)
      spare[starts[(offsets[order[at]!]! / unit) & (radix - 1)]!++] = order[at]!;
    [order, spare] = [spare, order];
  }
  return { offsets, order };
}

type Found = Record<Kind, { readonly entries: number[]; readonly offsets: number[] }>;

/** A delta has the type of its base, which nearly always lies before it and so is classified already. */
function classify(pack: Pack, offsets: Float64Array, order: Uint32Array): Found {
  const none = (): Found[Kind] => ({ entries: [], offsets: [] });
  const found: Found = { commits: none(), tags: none(), damaged: none() };
  const kindOf = (type: ObjectType): Kind | null =>
    type === 'commit' ? 'commits' : type === 'tag' ? 'tags' : null;
  const kindAt = (offset: number): Kind | null => {
    for (const kind of KINDS) if (holds(found[kind].offsets, offset)) return kind;
    return null;
  };
  for (let at = 0; at < order.length; at++) {
    if (at % 4096 === 0) reportProgress('Looking through packs', at, order.length);
    const offset = offsets[order[at]!]!;
    let kind: Kind | null;
    try {
      const { type, baseOffset } = pack.entry(offset);
      kind = type || baseOffset >= offset ? kindOf(type ?? pack.type(offset)) : kindAt(baseOffset);
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      kind = 'damaged';
    }
    if (kind === null) continue;
    found[kind].entries.push(order[at]!);
    found[kind].offsets.push(offset);
  }
  return found;
}

/** Git groups objects by type, so most values fall outside the range at once. */
function holds(sorted: readonly number[], value: number): boolean {
  let low = 0;
  let high = sorted.length - 1;
  if (high < 0 || value < sorted[low]! || value > sorted[high]!) return false;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value;
}
