import fs from 'node:fs';
import path from 'node:path';
import { openFile, readAt } from '../../base/files';
import { checksum } from './checksum';

/*
 * A cache file is a list of sections, each a run of bytes or of numbers in this machine's byte order.
 *
 *   head:  mark | version | stamp | section count | length of each section… | checksum of the head
 *   sums:  a checksum for each page of the body
 *   body:  the sections, each from a multiple of 8
 *
 * Any part can be read and checked alone, so a query pays only for what it uses.
 */
const MARK = 0x59414c42;
/** Raise it with any change to a cache file's layout or meaning. Files of another version are built again. */
const VERSION = 5;
const PAGE = 4096;

/** A cache file that is gone, damaged, or of another version. The repository holds the same facts. */
export class UnusableCache extends Error {
  constructor(readonly file: string) {
    super(`The cache file ${file} cannot be used.`);
  }
}

interface NumberArrayType<T> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

const lent: Buffer[] = [];

export function dropBorrowed(): void {
  lent.length = 0;
}

const aligned = (length: number): number => Math.ceil(length / 8) * 8;
const bytesOf = (view: ArrayBufferView): Buffer => Buffer.from(view.buffer, view.byteOffset, view.byteLength);
const stampOf = (file: string): number => checksum(Buffer.from(path.basename(file)));

/** The file appears whole or not at all, and only its owner can read it. */
export function writeCacheFile(file: string, sections: readonly ArrayBufferView[]): void {
  const lengths = sections.map((section) => section.byteLength);
  const head = Uint32Array.of(MARK, VERSION, stampOf(file), sections.length, ...lengths, 0);
  head[head.length - 1] = checksum(bytesOf(head.subarray(0, -1)));
  const body = Buffer.concat(
    sections.flatMap((section, n) => [bytesOf(section), Buffer.alloc(aligned(lengths[n]!) - lengths[n]!)]),
  );
  const sums = Uint32Array.from({ length: Math.ceil(body.length / PAGE) }, (_, page) =>
    checksum(body.subarray(page * PAGE, (page + 1) * PAGE)),
  );
  const draft = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}.draft`;
  try {
    fs.writeFileSync(draft, Buffer.concat([bytesOf(head), bytesOf(sums)]), { mode: 0o600 });
    fs.appendFileSync(draft, body);
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Reads a cache file by position. Every method may throw `UnusableCache`. */
export class CacheFile {
  private fd: number | null = null;
  private version: string | null = null;
  private readonly lengths: Uint32Array;
  private readonly starts: number[] = [];
  private readonly sums: Uint32Array;
  /** The pages that have passed their check. */
  private readonly checked: Uint8Array;
  private readonly bodyStart: number;
  private readonly bodyLength: number;
  /** The pages last read for `peek`, and where in the body they begin. */
  private window: Buffer = Buffer.alloc(0);
  private windowStart = 0;
  private scratch: Buffer = Buffer.alloc(0);

  constructor(
    readonly file: string,
    sectionCount: number,
  ) {
    try {
      const head = this.words(0, sectionCount + 5);
      const expected = [MARK, VERSION, stampOf(file), sectionCount];
      const isOurs = expected.every((word, n) => head[n] === word);
      if (!isOurs || head.at(-1) !== checksum(bytesOf(head.subarray(0, -1)))) throw new UnusableCache(file);
      this.lengths = head.subarray(4, -1);
      this.bodyLength = this.lengths.reduce((start, length) => {
        this.starts.push(start);
        return start + aligned(length);
      }, 0);
      this.sums = this.words(head.byteLength, Math.ceil(this.bodyLength / PAGE));
      this.checked = new Uint8Array(this.sums.length);
      this.bodyStart = head.byteLength + this.sums.byteLength;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  length(section: number): number {
    return this.lengths[section]!;
  }

  bytes(section: number, from: number = 0, to: number = this.length(section)): Buffer {
    const [start, end] = this.place(section, from, to);
    const first = start - (start % PAGE);
    return this.pages(first, end, (length) => Buffer.allocUnsafeSlow(length)).subarray(
      start - first,
      end - first,
    );
  }

  /** The numbers `from` up to `to` of a section. */
  numbers<T>(section: number, type: NumberArrayType<T>, from: number = 0, to?: number): T {
    const size = type.BYTES_PER_ELEMENT;
    const bytes = this.bytes(section, from * size, to === undefined ? undefined : to * size);
    return new type(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / size));
  }

  /** A whole section, valid until the section of that number is next borrowed from any file. It leaves no garbage. */
  borrow<T>(section: number, type: NumberArrayType<T>): T {
    const [start, end] = this.place(section, 0, this.length(section));
    const first = start - (start % PAGE);
    const { buffer, byteOffset } = this.pages(first, end, (length) => {
      if (length > (lent[section]?.length ?? -1)) lent[section] = Buffer.allocUnsafeSlow(length);
      return lent[section]!.subarray(0, length);
    });
    return new type(buffer, byteOffset + start - first, Math.floor((end - start) / type.BYTES_PER_ELEMENT));
  }

  /** `bytes`, valid only until the next `peek`. It allocates nothing, and neighbours share a read. */
  peek(section: number, from: number, to: number): Buffer {
    const [start, end] = this.place(section, from, to);
    if (start < this.windowStart || end > this.windowStart + this.window.length) {
      this.window = this.window.subarray(0, 0);
      this.windowStart = start - (start % PAGE);
      this.window = this.pages(this.windowStart, end, (length) => {
        if (length > this.scratch.length) this.scratch = Buffer.allocUnsafeSlow(length);
        return this.scratch.subarray(0, length);
      });
    }
    return this.window.subarray(start - this.windowStart, end - this.windowStart);
  }

  /** Gives up the open file and its buffers. Reading opens it again. */
  close(): void {
    if (this.fd !== null) fs.closeSync(this.fd);
    this.fd = null;
    this.window = this.scratch = Buffer.alloc(0);
  }

  /** Reads everything once, to find damage before a query does. */
  verify(): void {
    this.lengths.forEach((length, section) => {
      for (let at = 0; at < length; at += 64 * PAGE) this.peek(section, at, Math.min(length, at + 64 * PAGE));
    });
  }

  private place(section: number, from: number, to: number): [start: number, end: number] {
    if (!(from >= 0 && from <= to && to <= this.length(section))) throw new UnusableCache(this.file);
    return [this.starts[section]! + from, this.starts[section]! + to];
  }

  private pages(start: number, end: number, allocate: (length: number) => Buffer): Buffer {
    const bytes = allocate(Math.min(Math.ceil(end / PAGE) * PAGE, this.bodyLength) - start);
    const count = this.withFile((fd) => fs.readSync(fd, bytes, 0, bytes.length, this.bodyStart + start));
    if (count < bytes.length) throw new UnusableCache(this.file);
    for (let at = 0; at < bytes.length; at += PAGE) {
      const number = (start + at) / PAGE;
      if (this.checked[number]) continue;
      const page = new Uint8Array(bytes.buffer, bytes.byteOffset + at, Math.min(PAGE, bytes.length - at));
      if (checksum(page) !== this.sums[number]) throw new UnusableCache(this.file);
      this.checked[number] = 1;
    }
    return bytes;
  }

  private words(position: number, count: number): Uint32Array {
    const words = new Uint32Array(count);
    const bytes = this.withFile((fd) => readAt(fd, position, words.byteLength));
    if (bytes.length < words.byteLength) throw new UnusableCache(this.file);
    bytes.copy(bytesOf(words));
    return words;
  }

  /** What has been checked holds from one opening to the next, unless the file was written meanwhile. */
  private open(): number | null {
    const fd = openFile(this.file)?.fd;
    if (fd === undefined) return null;
    const { ino, size, ctimeMs } = fs.fstatSync(fd);
    const version = `${ino} ${size} ${ctimeMs}`;
    if (this.version !== null && this.version !== version) this.checked.fill(0);
    this.version = version;
    return fd;
  }

  private withFile<T>(read: (fd: number) => T): T {
    try {
      this.fd ??= this.open();
      if (this.fd !== null) return read(this.fd);
    } catch {
      // A cache that cannot be read is as good as none.
    }
    throw new UnusableCache(this.file);
  }
}
