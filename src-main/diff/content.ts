import { MODE } from '../store/objects/tree';
import type { Repository } from '../store/repository';
import { driverFor } from './attributes/drivers';
import type { FileVersion } from './change';

const NOTHING = Buffer.alloc(0);
/** Git takes a file for binary if it has a NUL this near its start. */
const SNIFFED_BYTES = 8000;

/** Gives the text to compare in place of a file's bytes, or null to leave it as it is. */
export type TextConverter = (file: FileVersion) => Buffer | null;

/** What a diff compares: a blob's bytes, one line for a submodule, and nothing for an absent file or a folder. */
export function readContent(repo: Repository, file: FileVersion | null): Buffer {
  if (!file || file.mode === MODE.tree) return NOTHING;
  if (file.mode === MODE.submodule) return Buffer.from(`Subproject commit ${file.oid}\n`);
  return repo.objects.read(file.oid, 'blob');
}

/** The length of `readContent`, without reading a blob. */
export function sizeOf(repo: Repository, file: FileVersion | null): number {
  if (!file || file.mode === MODE.tree || file.mode === MODE.submodule) return readContent(repo, file).length;
  const header = repo.objects.header(file.oid);
  if (!header) throw repo.objects.absence(file.oid, 'blob');
  return header.size;
}

/** By its attributes, or else by its content. */
export function isBinary(repo: Repository, file: FileVersion | null, content: Buffer): boolean {
  return file !== null && (driverFor(repo, file).binary ?? looksBinary(content));
}

export function looksBinary(content: Buffer): boolean {
  return content.subarray(0, SNIFFED_BYTES).includes(0);
}
