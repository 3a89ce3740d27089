import { BelayError } from '../../../src-shared/errors';
import { corrupt, statFile } from '../../base/files';
import { LIMITS, limitError } from '../../base/limits';
import { checkpoint } from '../../base/task';
import { listObjectFolders } from './alternates';
import { FileGone } from './file-handles';
import { Damage } from './inflate';
import { listLoose, loosePath, readLoose, readLooseStart } from './loose';
import type { GitObject, HashKind, ObjectHeader, ObjectType, Oid } from './object';
import type { Pack } from './pack';
import { PackSet } from './pack-set';

export interface ObjectStoreOptions {
  readonly folder: string;
  readonly alternates: readonly string[];
  readonly hash: HashKind;
  readonly replacements: ReadonlyMap<Oid, Oid>;
}

/** How to get one kind of answer from either kind of storage. */
interface Reader<T> {
  packed(pack: Pack, offset: number): T;
  loose(file: string): T | null;
  transient(object: TransientObject): T;
}

/** An object that is stored nowhere, such as a tree made from the index, or a file of the work tree. */
export interface TransientObject extends ObjectHeader {
  read(): Buffer;
}

const readTransient = ({ type, read }: TransientObject): GitObject => ({ type, data: read() });

const WHOLE: Reader<GitObject> = {
  packed: (pack, offset) => pack.read(offset),
  loose: readLoose,
  transient: readTransient,
};
const PEEK: Reader<GitObject> = {
  packed: (pack, offset) => pack.peek(offset),
  loose: readLoose,
  transient: readTransient,
};
const HEADER: Reader<ObjectHeader> = {
  packed: (pack, offset) => pack.header(offset),
  loose: (file) => readLooseStart(file, 0),
  transient: ({ type, size }) => ({ type, size }),
};
const TYPE: Reader<ObjectType> = {
  packed: (pack, offset) => pack.type(offset),
  loose: (file) => readLooseStart(file, 0)?.type ?? null,
  transient: ({ type }) => type,
};
const PRESENCE: Reader<true> = {
  packed: () => true,
  loose: (file) => (statFile(file) ? true : null),
  transient: () => true,
};

/** How often a search starts over because Git repacked under it. */
const MAX_RESCANS = 8;

/** A repository's objects, loose and packed, its own and borrowed. Replace refs apply to every read. */
export class ObjectStore {
  readonly hash: HashKind;
  /** The repository's own folder, then its alternates. */
  readonly folders: readonly string[];
  /** Whole objects read so far. Tests count these in place of timing. */
  reads = 0;
  private readonly replacements: ReadonlyMap<Oid, Oid>;
  private readonly packSet: PackSet;
  private readonly looseLists = new Map<string, Oid[]>();
  private readonly transients = new Map<Oid, TransientObject>();
  private readonly scratch: Buffer;

  constructor({ folder, alternates, hash, replacements }: ObjectStoreOptions) {
    this.hash = hash;
    this.folders = listObjectFolders(folder, alternates);
    this.replacements = replacements;
    this.packSet = new PackSet(this.folders, hash.bytes);
    this.scratch = Buffer.alloc(hash.bytes);
  }

  /** The object's data. Throws if it is missing, damaged or of another type. */
  read(oid: Oid, type: ObjectType): Buffer {
    return this.readAt(this.bytesOf(oid), 0, type);
  }

  /** `read`, for an id that lies at `at` in a buffer such as a tree: no string is made. */
  readAt(ids: Buffer, at: number, type: ObjectType): Buffer {
    return this.readWith(WHOLE, ids, at, type);
  }

  /** `readAt`, but the bytes are valid only until the next read of any object. That saves allocating them. */
  peekAt(ids: Buffer, at: number, type: ObjectType): Buffer {
    return this.readWith(PEEK, ids, at, type);
  }

  tryRead(oid: Oid): GitObject | null {
    this.reads++;
    const object = this.search(this.bytesOf(oid), 0, WHOLE);
    return object ?? (oid === this.hash.emptyTree ? { type: 'tree', data: Buffer.alloc(0) } : null);
  }

  /** The first `maxBytes` bytes, without inflating the rest. */
  start(oid: Oid, maxBytes: number): Buffer | null {
    return this.search(this.bytesOf(oid), 0, {
      packed: (pack, offset) => pack.start(offset, maxBytes),
      loose: (file) => readLooseStart(file, maxBytes)?.start ?? null,
      transient: ({ read }) => read().subarray(0, maxBytes),
    });
  }

  header(oid: Oid): ObjectHeader | null {
    const header = this.search(this.bytesOf(oid), 0, HEADER);
    return header ?? (oid === this.hash.emptyTree ? { type: 'tree', size: 0 } : null);
  }

  type(oid: Oid): ObjectType | null {
    return this.search(this.bytesOf(oid), 0, TYPE) ?? (oid === this.hash.emptyTree ? 'tree' : null);
  }

  has(oid: Oid): boolean {
    return this.search(this.bytesOf(oid), 0, PRESENCE) ?? oid === this.hash.emptyTree;
  }

  /** Lets an object be read by its id for as long as this store lives. Nothing is written. */
  addTransient(oid: Oid, object: TransientObject): void {
    this.transients.set(oid, object);
  }

  /** The error for an object that is not here. */
  absence(oid: Oid, type: ObjectType | 'object' = 'object'): BelayError {
    const { isPartial, problems } = this.packSet;
    if (problems.length > 0)
      return new BelayError('corrupt', `The ${type} ${oid} cannot be read. ${problems[0]}`);
    if (isPartial)
      return new BelayError(
        'not-downloaded',
        `The ${type} ${oid} is not downloaded: this is a partial clone.`,
      );
    return new BelayError('missing-object', `The ${type} ${oid} is missing from the repository.`);
  }

  /** The ids that begin with two or more hex digits, sorted. Loose objects are as of the last `refresh`. */
  withPrefix(prefix: string): Oid[] {
    const width = this.hash.bytes;
    const lowest = Buffer.from(prefix.padEnd(width * 2, '0'), 'hex');
    const found = new Set(this.looseIds(prefix.slice(0, 2)).filter((oid) => oid.startsWith(prefix)));
    this.overPacks((packs) => {
      for (const pack of packs) for (const oid of pack.index.withPrefix(prefix, lowest)) found.add(oid);
    });
    return [...found].sort();
  }

  /** The loose objects whose ids begin with two hex digits, as of the last `refresh`. */
  looseIds(firstByte: string): readonly Oid[] {
    let ids = this.looseLists.get(firstByte);
    if (!ids) {
      ids = this.folders.flatMap((folder) => listLoose(folder, firstByte, this.hash.bytes));
      this.looseLists.set(firstByte, ids);
    }
    return ids;
  }

  /** Runs `work` on the packs, and again from the start if Git removes one meanwhile. */
  overPacks<T>(work: (packs: readonly Pack[]) => T): T {
    for (let attempt = 0; ; attempt++) {
      try {
        return work([...this.packSet.packs]);
      } catch (error) {
        this.recover(error, attempt);
      }
    }
  }

  get isPartial(): boolean {
    return this.packSet.isPartial;
  }

  /** A message for each pack that could not be opened. */
  get problems(): readonly string[] {
    return this.packSet.problems;
  }

  /** Looks at the folders again. A read that misses does so by itself; a listing does not. */
  refresh(): void {
    this.looseLists.clear();
    this.packSet.rescan();
  }

  /** Closes every file, or Git could not repack on Windows. The store stays usable. */
  release(): void {
    this.packSet.closeFiles();
  }

  dropCaches(): void {
    this.packSet.dropCaches();
  }

  private readWith(reader: Reader<GitObject>, ids: Buffer, at: number, type: ObjectType): Buffer {
    this.reads++;
    const object = this.search(ids, at, reader);
    if (object?.type === type) return object.data;
    const oid = ids.toString('hex', at, at + this.hash.bytes);
    if (object) throw new BelayError('corrupt', `Object ${oid} is a ${object.type}, not a ${type}.`);
    if (oid === this.hash.emptyTree && type === 'tree') return Buffer.alloc(0);
    throw this.absence(oid, type);
  }

  private bytesOf(oid: Oid): Buffer {
    if (oid.length !== this.hash.bytes * 2 || this.scratch.write(oid, 'hex') !== this.hash.bytes) {
      throw new BelayError('bad-revision', `'${oid}' is not an object id of this repository.`);
    }
    return this.scratch;
  }

  private search<T>(ids: Buffer, at: number, reader: Reader<T>): T | null {
    checkpoint();
    const replaced = this.replacements.size > 0 && reader !== PRESENCE;
    const [sought, soughtAt] = replaced ? [this.replacement(ids, at), 0] : [ids, at];
    for (let attempt = 0; ; attempt++) {
      try {
        const found = this.searchOnce(sought, soughtAt, reader);
        if (found !== null || attempt >= MAX_RESCANS || !this.packSet.rescan()) return found;
      } catch (error) {
        this.recover(error, attempt);
      }
    }
  }

  /** A damaged copy is reported only when there is no good one. */
  private searchOnce<T>(ids: Buffer, at: number, reader: Reader<T>): T | null {
    let damage: { readonly file: string; readonly reason: string } | null = null;
    const { packs } = this.packSet;
    for (let position = 0; position < packs.length; position++) {
      const pack = packs[position]!;
      const offset = pack.index.find(ids, at);
      if (offset < 0) continue;
      try {
        const found = reader.packed(pack, offset);
        this.packSet.promote(position);
        return found;
      } catch (error) {
        if (!(error instanceof Damage)) throw error;
        damage = { file: pack.file, reason: error.message };
      }
    }
    const oid = ids.toString('hex', at, at + this.hash.bytes);
    for (const folder of this.folders) {
      const file = loosePath(folder, oid);
      try {
        const found = reader.loose(file);
        if (found !== null) return found;
      } catch (error) {
        if (!(error instanceof Damage)) throw error;
        damage = { file, reason: error.message };
      }
    }
    const transient = this.transients.get(oid);
    if (transient) return reader.transient(transient);
    if (damage) throw corrupt(`Object ${oid} in ${damage.file}`, damage.reason);
    return null;
  }

  private recover(error: unknown, attempt: number): void {
    if (!(error instanceof FileGone)) throw error;
    if (attempt >= MAX_RESCANS) throw new BelayError('io', error.message);
    this.refresh();
  }

  private replacement(ids: Buffer, at: number): Buffer {
    const original = ids.toString('hex', at, at + this.hash.bytes);
    let oid = original;
    for (let depth = 0; depth < LIMITS.replaceDepth; depth++) {
      const next = this.replacements.get(oid);
      if (next === undefined) return Buffer.from(oid, 'hex');
      oid = next;
    }
    throw limitError(`Replacing ${original}`, 'replace depth', LIMITS.replaceDepth);
  }
}
