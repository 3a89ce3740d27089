import type { Expiry } from '../../../src-shared/safety/model';
import { readFile, statFile } from '../../base/files';
import { checkpoint } from '../../base/task';
import { lowerBound } from '../../store/objects/id-search';
import { listLoose, loosePath } from '../../store/objects/loose';
import type { Oid } from '../../store/objects/object';
import type { ObjectStore } from '../../store/objects/object-store';
import type { Pack } from '../../store/objects/pack';
import type { GcSettings } from './gc-settings';
import { isOwnPack } from './stored-objects';

interface PackFacts {
  readonly isOwn: boolean;
  readonly keptAs: 'kept-pack' | 'promised' | null;
  readonly time: number;
  /** A cruft pack's `.mtimes`: a header, then four bytes for each object, in the order of the index. */
  readonly objectTimes: Buffer | null;
}

const MTIMES_HEADER = 12;
export const NEVER: Expiry = { at: null, reason: 'config' };

/** When `git gc` may delete an object that nothing reaches, going by how and since when it is stored. */
export class ObjectAges {
  private readonly packs = new Map<Pack, PackFacts>();

  constructor(
    private readonly objects: ObjectStore,
    /** Without them, nothing expires. */
    private readonly settings?: GcSettings,
  ) {}

  /** Of several copies the oldest counts: a repack that finds an old loose copy does not renew it. */
  of(oid: Oid): Expiry {
    const id = Buffer.from(oid, 'hex');
    const copies = this.overOwnPacks((packs) =>
      packs
        .filter((pack) => pack.index.find(id, 0) >= 0)
        .map((pack) => ({ ...this.factsOf(pack), time: this.timeIn(pack, id) })),
    );
    const keptAs = copies.find((copy) => copy.keptAs)?.keptAs;
    if (keptAs) return { at: null, reason: keptAs };
    const loose = this.looseTime(oid);
    const times = [...copies.map(({ time }) => time), ...(loose === null ? [] : [loose])];
    if (times.length === 0) return { at: null, reason: 'borrowed' };
    return this.after(Math.min(...times));
  }

  /** Whether it lies in a pack that `git gc` leaves alone. */
  isKept(oid: Oid): boolean {
    const id = Buffer.from(oid, 'hex');
    return this.overOwnPacks((packs) =>
      packs.some((pack) => this.factsOf(pack).keptAs && pack.index.find(id, 0) >= 0),
    );
  }

  /** Whether any pack has it that is not a cruft pack. */
  isInOrdinaryPack(oid: Oid): boolean {
    const id = Buffer.from(oid, 'hex');
    return this.objects.overPacks((packs) =>
      packs.some((pack) => !this.factsOf(pack).objectTimes && pack.index.find(id, 0) >= 0),
    );
  }

  /** The objects in cruft packs, each with when it was written. */
  cruftObjects(): Map<Oid, number> {
    const width = this.objects.hash.bytes;
    const times = new Map<Oid, number>();
    this.overOwnPacks((packs) => {
      for (const pack of packs.filter((each) => this.factsOf(each).objectTimes)) {
        for (let firstByte = 0; firstByte < 256; firstByte++) {
          checkpoint();
          const { count, ids } = pack.index.bucket(firstByte);
          for (let at = 0; at < count; at++) {
            const id = Buffer.from(ids.subarray(at * width, (at + 1) * width));
            times.set(id.toString('hex'), this.timeIn(pack, id));
          }
        }
      }
    });
    return times;
  }

  hasKeptPacks(): boolean {
    return this.overOwnPacks((packs) => packs.some((pack) => this.factsOf(pack).keptAs));
  }

  /** No object's date is earlier than this. */
  earliest(): Expiry {
    const { objects } = this;
    const folder = objects.folders[0]!;
    let oldest = Infinity;
    for (const { keptAs, time, objectTimes } of this.overOwnPacks((packs) =>
      packs.map((pack) => this.factsOf(pack)),
    )) {
      if (keptAs) continue;
      oldest = Math.min(oldest, time);
      // Two checksums end the file.
      const end = (objectTimes?.length ?? 0) - 2 * objects.hash.bytes;
      for (let at = MTIMES_HEADER; at + 4 <= end; at += 4)
        oldest = Math.min(oldest, objectTimes!.readUInt32BE(at));
    }
    for (let firstByte = 0; firstByte < 256; firstByte++) {
      checkpoint();
      for (const oid of listLoose(folder, firstByte.toString(16).padStart(2, '0'), objects.hash.bytes))
        oldest = Math.min(oldest, this.looseTime(oid) ?? Infinity);
    }
    return oldest === Infinity ? NEVER : this.after(oldest);
  }

  private after(time: number): Expiry {
    const at = this.settings?.objectExpiry(time) ?? Infinity;
    return at === Infinity ? NEVER : { at, reason: 'age' };
  }

  private overOwnPacks<T>(work: (packs: readonly Pack[]) => T): T {
    return this.objects.overPacks((packs) => work(packs.filter((pack) => this.factsOf(pack).isOwn)));
  }

  private looseTime(oid: Oid): number | null {
    const stats = statFile(loosePath(this.objects.folders[0]!, oid));
    return stats && Math.floor(stats.mtimeMs / 1000);
  }

  /** A Git that does not write cruft packs goes by the time of the pack itself. */
  private timeIn(pack: Pack, id: Buffer): number {
    const { time, objectTimes } = this.factsOf(pack);
    if (!objectTimes) return time;
    const { first, count, ids } = pack.index.bucket(id[0]!);
    const at = MTIMES_HEADER + 4 * (first + lowerBound(ids, id.length, 0, count, id, 0));
    const isWhole = objectTimes.toString('latin1', 0, 4) === 'MTME' && at + 4 <= objectTimes.length;
    return isWhole ? Math.min(time, objectTimes.readUInt32BE(at)) : 0;
  }

  private factsOf(pack: Pack): PackFacts {
    let facts = this.packs.get(pack);
    if (!facts) {
      const beside = (extension: string): string => pack.file.replace(/pack$/, extension);
      facts = {
        isOwn: isOwnPack(this.objects, pack),
        keptAs: statFile(beside('keep')) ? 'kept-pack' : statFile(beside('promisor')) ? 'promised' : null,
        time: Math.floor((statFile(pack.file)?.mtimeMs ?? 0) / 1000),
        objectTimes: readFile(beside('mtimes')),
      };
      this.packs.set(pack, facts);
    }
    return facts;
  }
}
