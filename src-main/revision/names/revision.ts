import type { Oid } from '../../store/objects/object';

/** The object that a name stands for. */
export interface Revision {
  /** A full id is taken on trust, as in Git: its object may not exist. */
  readonly oid: Oid;
  /** For `rev:path` and `:path`: from the top of the tree. */
  readonly path: string | null;
  readonly mode: number | null;
}
