import path from 'node:path';
import { isUnreadable } from '../../../src-shared/errors';
import { reportProgress } from '../../base/task';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { Damage } from '../../store/objects/inflate';
import { listLoose } from '../../store/objects/loose';
import type { ObjectType, Oid } from '../../store/objects/object';
import type { ObjectStore } from '../../store/objects/object-store';
import type { Pack } from '../../store/objects/pack';
import { type History } from '../history';
import { type PackedObjects, scanPack } from './pack-scan';

/** The commits and tags in the repository's own object folder. One that is stored twice is listed twice. */
export interface StoredObjects {
  readonly commits: readonly CommitId[];
  readonly tags: readonly Oid[];
}

/** Neither a pack's contents nor an object's type can change, so a later scan looks only at what is new. */
interface ScanCache {
  readonly packs: ReadonlyMap<string, StoredObjects & { readonly damaged: readonly Oid[] }>;
  readonly looseTypes: Map<Oid, ObjectType>;
}

const scanCaches = new WeakMap<CommitTable, ScanCache>();

/** An alternate's objects are left out: those that our refs do not reach belong to the other repository. */
export function isOwnPack(objects: ObjectStore, pack: Pack): boolean {
  return path.dirname(path.dirname(pack.file)) === objects.folders[0];
}

export function listStoredObjects(history: History): StoredObjects {
  const { commits, repo } = history;
  const { objects } = repo;
  const earlier = cacheOf(history);

  // A repack writes its pack before it removes the loose objects, so listing those first misses none.
  const loose = listLooseObjects(history);
  objects.refresh();
  const packs = new Map(
    objects.overPacks((all) =>
      all
        .filter((pack) => isOwnPack(objects, pack))
        .map((pack) => [pack.file, earlier.packs.get(pack.file) ?? listPack(history, pack)] as const),
    ),
  );
  scanCaches.set(commits, { ...earlier, packs });

  objects.problems.forEach(history.note);
  for (const [file, { damaged }] of packs) {
    for (const oid of damaged) history.note(`Object ${oid} in ${file} is damaged.`);
  }
  // And a repack that drops objects from a pack may first write them out loose.
  const loosened = listLooseObjects(history);
  const parts = [...packs.values(), loose, loosened];
  return {
    commits: ([] as CommitId[]).concat(...parts.map((part) => part.commits)),
    tags: parts.flatMap((part) => part.tags),
  };
}

function listPack(history: History, pack: Pack): StoredObjects & { readonly damaged: readonly Oid[] } {
  const width = history.repo.hash.bytes;
  const inHex = ({ offsets, ids }: PackedObjects): Oid[] =>
    offsets.map((_, place) => ids.toString('hex', place * width, (place + 1) * width));
  const { commits, tags, damaged } = scanPack(pack, width);
  return { commits: readCommits(history, pack, commits), tags: inHex(tags), damaged: inHex(damaged) };
}

/** Every commit will be needed, kept or lost, and a pack is read far faster front to back than along its history. */
function readCommits({ commits, repo }: History, pack: Pack, { offsets, ids }: PackedObjects): CommitId[] {
  commits.reserve(offsets.length);
  let offset = 0;
  const read = (): Buffer => pack.peek(offset).data;
  return offsets.map((next, place) => {
    if (place % 512 === 0) reportProgress('Reading commits', place, offsets.length);
    const commit = commits.internAt(ids, place * repo.hash.bytes);
    offset = next;
    try {
      commits.linkFrom(commit, read);
    } catch (error) {
      // Its next reader tries any other copy, and names the fault if there is none.
      if (!(error instanceof Damage) && !isUnreadable(error)) throw error;
    }
    return commit;
  });
}

/** The readable loose objects of the repository's own folder. */
export function listLooseTypes(history: History): Map<Oid, ObjectType> {
  const { objects, hash } = history.repo;
  const known = cacheOf(history).looseTypes;
  const types = new Map<Oid, ObjectType>();
  for (let firstByte = 0; firstByte < 256; firstByte++) {
    reportProgress('Looking at loose objects', firstByte, 256);
    const prefix = firstByte.toString(16).padStart(2, '0');
    for (const oid of history.attempt(() => listLoose(objects.folders[0]!, prefix, hash.bytes), [])) {
      const type = known.get(oid) ?? history.attempt(() => objects.type(oid), null);
      if (type) for (const map of [known, types]) map.set(oid, type);
    }
  }
  return types;
}

function listLooseObjects(history: History): StoredObjects {
  const [commits, tags]: [CommitId[], Oid[]] = [[], []];
  for (const [oid, type] of listLooseTypes(history)) {
    if (type === 'commit') commits.push(history.commits.intern(oid));
    if (type === 'tag') tags.push(oid);
  }
  return { commits, tags };
}

function cacheOf({ commits }: History): ScanCache {
  if (!scanCaches.has(commits)) scanCaches.set(commits, { packs: new Map(), looseTypes: new Map() });
  return scanCaches.get(commits)!;
}
