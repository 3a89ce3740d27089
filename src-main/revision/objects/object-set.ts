import { IdTable } from '../../history/id-table';
import type { Oid } from '../../store/objects/object';

/** A set of object ids that can be asked about an id where it lies in a tree, without a string. */
export class ObjectSet {
  private readonly ids: IdTable;

  constructor(idBytes: number) {
    this.ids = new IdTable(idBytes);
  }

  has(oid: Oid): boolean {
    return this.hasAt(Buffer.from(oid, 'hex'), 0);
  }

  hasAt(data: Buffer, at: number): boolean {
    return this.ids.find(data, at) >= 0;
  }

  /** Says whether the id is new. */
  add(oid: Oid): boolean {
    return this.addAt(Buffer.from(oid, 'hex'), 0);
  }

  addAt(data: Buffer, at: number): boolean {
    const { size } = this.ids;
    return this.ids.intern(data, at) === size;
  }
}
