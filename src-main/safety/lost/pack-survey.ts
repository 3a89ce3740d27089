import { Damage } from '../../store/objects/inflate';
import type { ObjectType } from '../../store/objects/object';
import type { Pack } from '../../store/objects/pack';
import { reportProgress } from '../../store/task';

export interface PackSurvey {
  /** The ids of the commits, end to end, in the order in which they lie in the pack. */
  readonly commits: Buffer;
  readonly tags: Buffer;
  /** The ids of the entries whose type cannot be told. */
  readonly damaged: Buffer;
}

type Found = keyof PackSurvey;

/** Finds a pack's commits and tags in one pass over its entries' headers, front to back. Nothing is inflated. */
export function surveyPack(pack: Pack, width: number): PackSurvey {
  const { index } = pack;
  const offsets = new Float64Array(index.count);
  for (let firstByte = 0; firstByte < 256; firstByte++) {
    const bucket = index.bucket(firstByte);
    for (let entry = 0; entry < bucket.count; entry++)
      offsets[bucket.first + entry] = index.offset(bucket, entry);
  }

  const found = classify(pack, offsets.slice().sort());
  const survey = {
    commits: Buffer.alloc(found.commits.length * width),
    tags: Buffer.alloc(found.tags.length * width),
    damaged: Buffer.alloc(found.damaged.length * width),
  };
  for (const kind of ['commits', 'tags', 'damaged'] as const) {
    for (let firstByte = 0; firstByte < 256 && found[kind].length > 0; firstByte++) {
      const { first, count, ids } = index.bucket(firstByte);
      for (let entry = 0; entry < count; entry++) {
        const place = positionOf(found[kind], offsets[first + entry]!);
        if (place < 0) continue;
        for (let n = 0; n < width; n++) survey[kind][place * width + n] = ids[entry * width + n]!;
      }
    }
  }
  return survey;
}

/** A delta has the type of its base, which nearly always lies before it and so is classified already. */
function classify(pack: Pack, sortedOffsets: Float64Array): Record<Found, number[]> {
  const found: Record<Found, number[]> = { commits: [], tags: [], damaged: [] };
  const kindOf = (type: ObjectType): Found | null =>
    type === 'commit' ? 'commits' : type === 'tag' ? 'tags' : null;
  for (let at = 0; at < sortedOffsets.length; at++) {
    if (at % 4096 === 0) reportProgress('Looking through packs', at, sortedOffsets.length);
    const offset = sortedOffsets[at]!;
    let kind: Found | null = null;
    try {
      const { type, baseOffset } = pack.entry(offset);
      if (type) kind = kindOf(type);
      else if (baseOffset >= offset) kind = kindOf(pack.type(offset));
      else if (positionOf(found.commits, baseOffset) >= 0) kind = 'commits';
      else if (positionOf(found.tags, baseOffset) >= 0) kind = 'tags';
      else if (positionOf(found.damaged, baseOffset) >= 0) kind = 'damaged';
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      kind = 'damaged';
    }
    if (kind) found[kind].push(offset);
  }
  return found;
}

/** -1 if the value is not there. Git groups objects by type, so most fall outside the range at once. */
function positionOf(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length - 1];
  if (high < 0 || value < sorted[low]! || value > sorted[high]!) return -1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value ? low : -1;
}
