import type { Oid } from '../store/objects/object';

/** A file, link, submodule or folder as one tree holds it. */
export interface FileVersion {
  readonly path: string;
  readonly mode: number;
  readonly oid: Oid;
}

export type ChangeStatus = 'added' | 'deleted' | 'modified' | 'type-changed' | 'renamed' | 'copied';

export interface FileChange {
  readonly status: ChangeStatus;
  /** The new path; the old one for a deleted file. */
  readonly path: string;
  readonly before: FileVersion | null;
  readonly after: FileVersion | null;
  /** In percent: how alike a rename or copy is, or how unlike a complete rewrite. Otherwise null. */
  readonly score: number | null;
}

export const STATUS_LETTERS: Readonly<Record<ChangeStatus, string>> = {
  added: 'A',
  deleted: 'D',
  modified: 'M',
  'type-changed': 'T',
  renamed: 'R',
  copied: 'C',
};

const KIND_BITS = 0o170000;

export function isRegularFile(mode: number): boolean {
  return (mode & KIND_BITS) === 0o100000;
}

export function isSameKind(a: number, b: number): boolean {
  return (a & KIND_BITS) === (b & KIND_BITS);
}

/** The change between two versions of one path. At least one must exist. */
export function changeBetween(before: FileVersion | null, after: FileVersion | null): FileChange {
  let status: ChangeStatus = before ? 'deleted' : 'added';
  if (before && after) status = isSameKind(before.mode, after.mode) ? 'modified' : 'type-changed';
  return { status, path: (after ?? before)!.path, before, after, score: null };
}

/** Whether the file was so changed that it is shown as all removed and all added (`-B`). */
export function isRewrite(change: FileChange): boolean {
  return change.status === 'modified' && change.score !== null;
}
