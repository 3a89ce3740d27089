import { createHash } from 'node:crypto';
import { encodeText } from '../../base/text';
import type { HashKind, ObjectType, Oid } from './object';
import type { ObjectStore } from './object-store';
import { MODE } from './tree';

export function hashObject(hash: HashKind, type: ObjectType, data: Buffer): Oid {
  return createHash(hash.name).update(`${type} ${data.length}\0`).update(data).digest('hex');
}

interface TreeFile {
  readonly path: string;
  readonly mode: number;
  readonly oid: Oid;
}

/** Makes transient trees of files that are sorted as the index sorts them, and gives the top one. */
export function buildTree(objects: ObjectStore, files: readonly TreeFile[]): Oid {
  let at = 0;
  const build = (folder: string): Oid => {
    const parts: Buffer[] = [];
    while (files[at]?.path.startsWith(folder)) {
      const { path } = files[at]!;
      const slash = path.indexOf('/', folder.length);
      const { mode, oid } =
        slash < 0 ? files[at++]! : { mode: MODE.tree, oid: build(path.slice(0, slash + 1)) };
      const name = path.slice(folder.length, slash < 0 ? undefined : slash);
      parts.push(encodeText(`${mode.toString(8)} ${name}\0`), Buffer.from(oid, 'hex'));
    }
    const data = Buffer.concat(parts);
    const oid = hashObject(objects.hash, 'tree', data);
    objects.addTransient(oid, { type: 'tree', size: data.length, read: () => data });
    return oid;
  };
  return build('');
}
