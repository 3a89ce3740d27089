/** A full object id in lower-case hex. */
export type Oid = string;

export type ObjectType = 'commit' | 'tree' | 'blob' | 'tag';

export interface HashKind {
  readonly name: 'sha1' | 'sha256';
  readonly bytes: number;
  readonly zero: Oid;
  readonly emptyTree: Oid;
}

export const SHA1: HashKind = {
  name: 'sha1',
  bytes: 20,
  zero: '0'.repeat(40),
  emptyTree: '4b825dc642cb6eb9a060e54bf8d69288fbee4904',
};

export const SHA256: HashKind = {
  name: 'sha256',
  bytes: 32,
  zero: '0'.repeat(64),
  emptyTree: '6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321',
};

export interface ObjectHeader {
  readonly type: ObjectType;
  readonly size: number;
}

export interface GitObject {
  readonly type: ObjectType;
  /** May be shared with a cache: never write to it. */
  readonly data: Buffer;
}

export function isOid(text: string, hash: HashKind): boolean {
  return text.length === hash.bytes * 2 && /^[0-9a-fA-F]+$/.test(text);
}
