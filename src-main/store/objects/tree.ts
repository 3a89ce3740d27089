import { corrupt } from '../../base/files';
import { decodeText, encodeText } from '../../base/text';
import type { Oid } from './object';
import type { ObjectStore } from './object-store';

export const MODE = {
  tree: 0o040000,
  file: 0o100644,
  executable: 0o100755,
  link: 0o120000,
  submodule: 0o160000,
} as const;

export interface TreeEntry {
  readonly name: string;
  /** One of `MODE`: a legacy mode such as 100664 reads as Git reads it. */
  readonly mode: number;
  readonly oid: Oid;
}

/** Steps through a tree's bytes, "<octal mode> <name>\0<id>" for each entry, and allocates nothing. */
export class TreeCursor {
  mode = 0;
  /** Whether the entry's mode is written as Git no longer writes it: 100664, say, or 040000. */
  hasLegacyMode = false;
  /** Offsets in `data`. The entry's id begins one byte after `nameEnd`, and runs to `end`. */
  start = 0;
  nameStart = 0;
  nameEnd = 0;
  end = 0;

  constructor(
    readonly data: Buffer,
    private readonly width: number,
  ) {}

  /** Moves to the entry that begins at `end`; false if there is none. */
  next(): boolean {
    const { data } = this;
    let at = (this.start = this.end);
    if (at >= data.length) return false;
    let mode = 0;
    for (; data[at]! >= 0x30 && data[at]! <= 0x37; at++) mode = (mode << 3) | (data[at]! - 0x30);
    if (at === this.start || data[at] !== 0x20) throw corrupt('A tree', 'an entry has no valid mode');
    this.nameStart = ++at;
    while (at < data.length && data[at] !== 0) at++;
    this.nameEnd = at;
    this.end = at + 1 + this.width;
    if (at === this.nameStart || this.end > data.length) throw corrupt('A tree', 'an entry is cut short');
    this.mode = canonicalMode(mode);
    this.hasLegacyMode = mode !== this.mode || data[this.start] === 0x30;
    return true;
  }

  name(): string {
    return decodeText(this.data, this.nameStart, this.nameEnd);
  }

  oid(): Oid {
    return this.data.toString('hex', this.nameEnd + 1, this.end);
  }

  entry(): TreeEntry {
    return { name: this.name(), mode: this.mode, oid: this.oid() };
  }

  isNamed(name: Uint8Array): boolean {
    if (this.nameEnd - this.nameStart !== name.length) return false;
    for (let n = 0; n < name.length; n++) if (this.data[this.nameStart + n] !== name[n]) return false;
    return true;
  }
}

function canonicalMode(mode: number): number {
  const kind = mode & 0o170000;
  if (kind === 0o100000) return mode & 0o100 ? MODE.executable : MODE.file;
  return kind === MODE.tree || kind === MODE.link ? kind : MODE.submodule;
}

export function openTree(objects: ObjectStore, oid: Oid): TreeCursor {
  return new TreeCursor(objects.read(oid, 'tree'), objects.hash.bytes);
}

export function readTree(objects: ObjectStore, oid: Oid): TreeEntry[] {
  const entries: TreeEntry[] = [];
  for (const cursor = openTree(objects, oid); cursor.next();) entries.push(cursor.entry());
  return entries;
}

/** The entry at a slash-separated path. The empty path is the tree itself. */
export function findEntry(objects: ObjectStore, tree: Oid, path: string): TreeEntry | null {
  let entry: TreeEntry = { name: '', mode: MODE.tree, oid: tree };
  for (const part of path.split('/').filter(Boolean)) {
    if (entry.mode !== MODE.tree) return null;
    const name = encodeText(part);
    const cursor = openTree(objects, entry.oid);
    do {
      if (!cursor.next()) return null;
    } while (!cursor.isNamed(name));
    entry = cursor.entry();
  }
  return entry;
}
