import path from 'node:path';
import { isDirectory, listFolder, readFile } from '../../base/files';
import { LIMITS, limitError } from '../../base/limits';
import { compressedBound, Damage, inflateExactly, inflateStart } from './inflate';
import type { GitObject, ObjectHeader, ObjectType, Oid } from './object';

/* A loose object is a file that holds, deflated: "<type> <size>\0<data>". */

const MAX_HEADER_LENGTH = 32;

export function loosePath(folder: string, oid: Oid): string {
  return path.join(folder, oid.slice(0, 2), oid.slice(2));
}

export function readLoose(file: string): GitObject | null {
  const bytes = readFile(file);
  if (!bytes) return null;
  const { type, size, length } = parseHeader(inflateStart(bytes, MAX_HEADER_LENGTH));
  if (size > LIMITS.objectBytes) throw limitError(file, 'object size in bytes', LIMITS.objectBytes);
  const whole = inflateExactly(bytes, length + size);
  if (!whole) throw new Damage('it is cut short');
  return { type, data: whole.subarray(length) };
}

/** The header, and the first `maxBytes` bytes of the data. */
export function readLooseStart(
  file: string,
  maxBytes: number,
): (ObjectHeader & { readonly start: Buffer }) | null {
  const bytes = readFile(file, compressedBound(MAX_HEADER_LENGTH + maxBytes));
  if (!bytes) return null;
  const inflated = inflateStart(bytes, MAX_HEADER_LENGTH + maxBytes);
  const { type, size, length } = parseHeader(inflated);
  const start = inflated.subarray(length, length + maxBytes);
  if (start.length < Math.min(size, maxBytes)) throw new Damage('it is cut short');
  return { type, size, start };
}

/** The loose objects whose ids begin with two hex digits. */
export function listLoose(folder: string, firstByte: string, width: number): Oid[] {
  const inner = path.join(folder, firstByte);
  // Most are absent, and a failed listing costs far more than a failed `stat`.
  return (isDirectory(inner) ? listFolder(inner) : [])
    .map(({ name }) => firstByte + name)
    .filter((oid) => oid.length === width * 2 && /^[0-9a-f]+$/.test(oid));
}

function parseHeader(start: Buffer): ObjectHeader & { readonly length: number } {
  const match = /^(commit|tree|blob|tag) (0|[1-9]\d*)\0/.exec(start.toString('latin1', 0, MAX_HEADER_LENGTH));
  if (!match) throw new Damage('it has no valid header');
  return { type: match[1] as ObjectType, size: Number(match[2]), length: match[0].length };
}
