import { statFile } from '../../base/files';
import { checkpoint } from '../../base/task';
import { loosePath } from '../../store/objects/loose';
import type { Oid } from '../../store/objects/object';
import type { ObjectStore } from '../../store/objects/object-store';
import type { Pack } from '../../store/objects/pack';
import { TreeCursor } from '../../store/objects/tree';
import { ObjectSet } from './object-set';

export function isPacked(objects: ObjectStore, oid: Oid): boolean {
  const id = Buffer.from(oid, 'hex');
  return objects.overPacks((packs) => packs.some((pack) => pack.index.find(id, 0) >= 0));
}

/** Gives the bytes that each object takes on disk. In a pack, that is the way from it to the next. */
export function diskSizes(objects: ObjectStore): (oid: Oid) => number {
  const boundaries = new Map<Pack, Float64Array>();
  const sizeIn = (pack: Pack, offset: number): number => {
    let sorted = boundaries.get(pack);
    if (!sorted) {
      const end = (statFile(pack.file)?.size ?? 0) - objects.hash.bytes;
      boundaries.set(pack, (sorted = Float64Array.from([...offsetsIn(pack), end]).sort()));
    }
    let [low, high] = [0, sorted.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sorted[middle]! <= offset) low = middle + 1;
      else high = middle;
    }
    return sorted[low]! - offset;
  };
  return (oid) =>
    objects.overPacks((packs) => {
      // Git knows the empty tree without looking, and so never finds it on disk.
      if (oid === objects.hash.emptyTree) return 0;
      for (const pack of packs) {
        const offset = pack.index.find(Buffer.from(oid, 'hex'), 0);
        if (offset >= 0) return sizeIn(pack, offset);
      }
      return objects.folders.map((folder) => statFile(loosePath(folder, oid))).find(Boolean)?.size ?? 0;
    });
}

/** The trees and blobs that a partial clone's server has promised: all that its packs refer to. */
export function promisedObjects(objects: ObjectStore): ObjectSet {
  const width = objects.hash.bytes;
  const promised = new ObjectSet(width);
  objects.overPacks((packs) => {
    for (const pack of packs.filter(({ file }) => statFile(file.replace(/pack$/, 'promisor')))) {
      for (const offset of Float64Array.from(offsetsIn(pack)).sort()) {
        checkpoint();
        if (pack.type(offset) === 'blob') continue;
        const { type, data } = pack.read(offset);
        // The first line of a commit names its tree, and that of a tag its object.
        if (type !== 'tree') promised.add(data.toString('latin1', data.indexOf(' ') + 1, data.indexOf('\n')));
        else
          for (const entry = new TreeCursor(data, width); entry.next();)
            promised.addAt(data, entry.nameEnd + 1);
      }
    }
  });
  return promised;
}

function* offsetsIn({ index }: Pack): Generator<number> {
  for (let firstByte = 0; firstByte < 256; firstByte++) {
    const bucket = index.bucket(firstByte);
    for (let entry = 0; entry < bucket.count; entry++) yield index.offset(bucket, entry);
  }
}
