import { createHash } from 'node:crypto';
import fs from 'node:fs';
import zlib from 'node:zlib';
import type { Fixture } from './fixture';

/* Writes packs by hand, for the shapes and faults that Git will not write. */

const CODES = { commit: 1, tree: 2, blob: 3, tag: 4 };

export interface Entry {
  oid: string;
  code: number;
  size: number;
  data: Buffer;
  base?: string;
  /** Where to put it, leaving a hole before. */
  offset?: number;
}

const sha1 = (bytes: Buffer) => createHash('sha1').update(bytes).digest();

function varint(value: number) {
  const bytes: number[] = [];
  for (; value >= 128; value = Math.floor(value / 128)) bytes.push(128 + (value % 128));
  return [...bytes, value];
}

export function wholeEntry(type: keyof typeof CODES, content: string | Buffer): Entry {
  const data = Buffer.from(content);
  const oid = sha1(Buffer.concat([Buffer.from(`${type} ${data.length}\0`), data])).toString('hex');
  return { oid, code: CODES[type], size: data.length, data };
}

/** A delta that inserts all of a short content. */
export function deltaEntry(type: keyof typeof CODES, content: string, base: Entry): Entry {
  const data = Buffer.from([
    ...varint(base.size),
    ...varint(content.length),
    content.length,
    ...Buffer.from(content),
  ]);
  return { oid: wholeEntry(type, content).oid, code: 7, size: data.length, data, base: base.oid };
}

function number(value: number, bytes: 4 | 8) {
  return Buffer.from(value.toString(16).padStart(bytes * 2, '0'), 'hex');
}

/** Gives the pack's path. */
export function writePack(repo: Fixture, entries: Entry[]) {
  const checksum = sha1(Buffer.from(entries.map(({ oid }) => oid).join()));
  const file = repo.path(`.git/objects/pack/pack-${checksum.toString('hex')}.pack`);
  const fd = fs.openSync(file, 'w');
  let at = fs.writeSync(fd, Buffer.concat([Buffer.from('PACK'), number(2, 4), number(entries.length, 4)]));
  const placed = entries.map(({ oid, code, size, data, base = '', offset = at }) => {
    const header =
      size < 16 ? [code * 16 + size] : [128 + code * 16 + (size % 16), ...varint(Math.floor(size / 16))];
    const bytes = Buffer.concat([Buffer.from(header), Buffer.from(base, 'hex'), zlib.deflateSync(data)]);
    at = offset + fs.writeSync(fd, bytes, 0, bytes.length, offset);
    return { id: Buffer.from(oid, 'hex'), offset };
  });
  fs.writeSync(fd, checksum, 0, 20, at);
  fs.closeSync(fd);

  placed.sort((a, b) => a.id.compare(b.id));
  const large = placed.filter(({ offset }) => offset >= 2 ** 31);
  const index = Buffer.concat([
    Buffer.from('ff744f6300000002', 'hex'),
    ...Array.from({ length: 256 }, (_, byte) => number(placed.filter(({ id }) => id[0] <= byte).length, 4)),
    ...placed.map(({ id }) => id),
    Buffer.alloc(placed.length * 4),
    ...placed.map((entry) =>
      number(large.includes(entry) ? 2 ** 31 + large.indexOf(entry) : entry.offset, 4),
    ),
    ...large.map(({ offset }) => number(offset, 8)),
    checksum,
  ]);
  fs.writeFileSync(file.replace(/pack$/, 'idx'), Buffer.concat([index, sha1(index)]));
  return file;
}

export function packFiles(repo: Fixture) {
  const names = fs.readdirSync(repo.path('.git/objects/pack')).filter((name) => name.endsWith('.pack'));
  return names.map((name) => repo.path('.git/objects/pack', name));
}
