import { BoundedCache } from '../../../src-shared/bounded-cache';
import { corrupt } from '../../base/files';
import { LIMITS, limitError } from '../../base/limits';
import { applyDelta, readDeltaHeader } from './delta';
import { FileHandles } from './file-handles';
import { compressedBound, Damage, inflateExactly, inflateStart } from './inflate';
import type { GitObject, ObjectHeader, ObjectType } from './object';
import type { PackIndex } from './pack-index';
import { OVERLAP, PackWindows, WINDOW } from './pack-windows';

const MEBIBYTE = 1024 * 1024;

const TYPES: readonly (ObjectType | undefined)[] = [undefined, 'commit', 'tree', 'blob', 'tag'];
const OFFSET_DELTA = 6;
const REF_DELTA = 7;

/** What the packs of a store share, so that their memory and open files are bounded together. */
export class PackResources {
  readonly handles = new FileHandles();
  readonly windows = new PackWindows(this.handles);
  readonly bases = new BoundedCache<number, GitObject>(64 * MEBIBYTE, ({ data }) => data.length + 200);
  private nextAddress = 0;

  /** Gives a pack its own range of cache keys. */
  reserve(size: number): number {
    const address = this.nextAddress;
    this.nextAddress += Math.ceil(size / WINDOW) * WINDOW;
    return address;
  }
}

export interface PackEntry {
  readonly offset: number;
  /** Null for a delta, which has its base's type. */
  readonly type: ObjectType | null;
  /** Inflated: of the delta itself, for a delta. */
  readonly size: number;
  readonly baseOffset: number;
  readonly dataOffset: number;
}

/** A `.pack` file, read by position in windows. Its methods throw `Damage` for a bad entry. */
export class Pack {
  private readonly address: number;
  /** Where the entries end and the checksum begins. */
  private readonly end: number;

  constructor(
    readonly file: string,
    size: number,
    readonly index: PackIndex,
    private readonly width: number,
    private readonly resources: PackResources,
  ) {
    this.address = resources.reserve(size);
    this.end = size - width;
    const head = resources.handles.read(file, 0, 12);
    if (head.length < 12 || head.toString('latin1', 0, 4) !== 'PACK') throw corrupt(file, 'it is no pack');
    if (head.readUInt32BE(8) !== index.count) throw corrupt(file, 'it does not match its index');
  }

  read(offset: number): GitObject {
    const { bases } = this.resources;
    let object = bases.get(this.address + offset);
    const deltas: PackEntry[] = [];
    while (!object) {
      const entry = this.entry(offset);
      if (entry.type) {
        object = { type: entry.type, data: this.inflate(entry) };
        // Commits are read once each, and would only push out what is needed again.
        if (deltas.length > 0 || entry.type === 'tree') bases.set(this.address + offset, object);
      } else {
        this.checkDepth(deltas.push(entry));
        offset = entry.baseOffset;
        object = bases.get(this.address + offset);
      }
    }
    for (let delta = deltas.pop(); delta; delta = deltas.pop()) {
      object = { type: object.type, data: applyDelta(object.data, this.inflate(delta, true)) };
      bases.set(this.address + delta.offset, object);
    }
    return object;
  }

  /** `read`, but the bytes are valid only until the next read. */
  peek(offset: number): GitObject {
    const entry = this.entry(offset);
    return entry.type ? { type: entry.type, data: this.inflate(entry, true) } : this.read(offset);
  }

  /** Inflates nothing. */
  type(offset: number): ObjectType {
    let entry = this.entry(offset);
    for (let depth = 1; !entry.type; depth++) {
      this.checkDepth(depth);
      entry = this.entry(entry.baseOffset);
    }
    return entry.type;
  }

  header(offset: number): ObjectHeader {
    const entry = this.entry(offset);
    if (entry.type) return { type: entry.type, size: entry.size };
    return { type: this.type(offset), size: readDeltaHeader(this.inflateStart(entry, 20)).resultSize };
  }

  /** An object's first bytes. Only a delta has to be built whole for that. */
  start(offset: number, maxBytes: number): Buffer {
    const entry = this.entry(offset);
    return entry.type ? this.inflateStart(entry, maxBytes) : this.read(offset).data.subarray(0, maxBytes);
  }

  /** The entry's header: type and size, 4 bits and then 7 a byte; then a delta's base. */
  entry(offset: number): PackEntry {
    if (offset < 12 || offset >= this.end) throw new Damage('it lies outside its pack');
    const window = this.window(offset);
    const start = offset % WINDOW;
    let at = start;
    let byte = window[at++]!;
    const code = (byte >> 4) & 7;
    let size = byte & 15;
    for (let scale = 16; byte & 0x80 && at < start + 10; scale *= 128) {
      byte = window[at++]!;
      size += (byte & 0x7f) * scale;
    }
    let baseOffset = -1;
    if (code === OFFSET_DELTA) {
      let distance = -1;
      do {
        byte = window[at++]!;
        distance = (distance + 1) * 128 + (byte & 0x7f);
      } while (byte & 0x80 && at < start + 20);
      if (distance > 0) baseOffset = offset - distance;
    } else if (code === REF_DELTA && at + this.width <= window.length) {
      baseOffset = this.index.find(window, at);
      at += this.width;
    }
    const type = TYPES[code] ?? null;
    if (!type && baseOffset < 0)
      throw new Damage(code < OFFSET_DELTA ? 'its type is unknown' : 'its delta has no base');
    return { offset, type, size, baseOffset, dataOffset: offset + at - start };
  }

  private inflate({ dataOffset, size }: PackEntry, reusesBuffer: boolean = false): Buffer {
    if (size > LIMITS.objectBytes)
      throw limitError(`An object in ${this.file}`, 'object size in bytes', LIMITS.objectBytes);
    // A pack does not record where an entry ends. Most large objects shrink well, so guess low first.
    const bound = compressedBound(size);
    for (let length = size > MEBIBYTE ? size >>> 2 : bound; ; length = Math.max(bound, length * 2)) {
      const data = inflateExactly(this.bytes(dataOffset, length), size, reusesBuffer);
      if (data) return data;
      if (dataOffset + length >= this.end || length > 16 * bound) throw new Damage('it is cut short');
    }
  }

  private inflateStart({ dataOffset, size }: PackEntry, maxBytes: number): Buffer {
    const wanted = Math.min(size, maxBytes);
    const start = inflateStart(this.bytes(dataOffset, compressedBound(wanted)), wanted);
    if (start.length < wanted) throw new Damage('it does not inflate');
    return start;
  }

  private bytes(offset: number, wanted: number): Buffer {
    const length = Math.max(0, Math.min(wanted, this.end - offset, LIMITS.objectBytes));
    const start = offset % WINDOW;
    if (start + length > WINDOW + OVERLAP) return this.resources.handles.read(this.file, offset, length);
    return this.window(offset).subarray(start, start + length);
  }

  private window(offset: number): Buffer {
    return this.resources.windows.at(this.file, this.address, offset);
  }

  private checkDepth(depth: number): void {
    if (depth > LIMITS.deltaDepth)
      throw limitError(`A delta chain in ${this.file}`, 'delta depth', LIMITS.deltaDepth);
  }
}
