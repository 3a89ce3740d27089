import { corrupt } from '../../base/files';
import { LIMITS, limitError } from '../../base/limits';
import { decodeText } from '../../base/text';
import { type HeadedText, headerValue, parseHeadedText } from './commit';
import { isOid, type ObjectType, type Oid } from './object';
import type { ObjectStore } from './object-store';

export interface Tag extends HeadedText {
  readonly target: Oid;
  readonly name: string;
  /** The header's value, for `parsePerson`. Early tags have none. */
  readonly tagger: string | null;
}

export function readTag(objects: ObjectStore, oid: Oid): Tag {
  const parsed = parseHeadedText(decodeText(objects.read(oid, 'tag')));
  const target = headerValue(parsed, 'object');
  if (target === null || !isOid(target, objects.hash)) throw corrupt(`Tag ${oid}`, 'it names no object');
  const name = headerValue(parsed, 'tag') ?? '';
  return { ...parsed, target: target.toLowerCase(), name, tagger: headerValue(parsed, 'tagger') };
}

export interface Peeled {
  readonly oid: Oid;
  readonly type: Exclude<ObjectType, 'tag'>;
}

/** The object under any tags; null if one on the way is missing. */
export function peel(objects: ObjectStore, start: Oid): Peeled | null {
  let oid = start;
  for (let depth = 0; depth <= LIMITS.tagDepth; depth++) {
    const type = objects.type(oid);
    if (type !== 'tag') return type && { oid, type };
    oid = readTag(objects, oid).target;
  }
  throw limitError(`Tag ${start}`, 'nested tags', LIMITS.tagDepth);
}
