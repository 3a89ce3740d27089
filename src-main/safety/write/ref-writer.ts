import type { RefKind } from '../../../src-shared/safety/model';
import type { Oid } from '../../store/objects/object';

export interface NewRef {
  readonly kind: RefKind;
  /** Short, and within Git's rules. */
  readonly name: string;
  readonly oid: Oid;
}

/** The changes that Belay makes to refs. Each checks what it expects to find. A `refused` error means that nothing changed. */
export interface RefWriter {
  /** Never over an existing ref. */
  create(ref: NewRef): void;
  /** Only while the ref is still at `oid`. */
  remove(ref: NewRef): void;
  /** Puts HEAD on a branch, or with null detaches it. Both are at `oid`, so the work tree is not touched. */
  pointHead(branch: string | null, oid: Oid): void;
  pushStash(oid: Oid, message: string): void;
  /** Only while `oid` is the newest stash. */
  popStash(oid: Oid): void;
}
