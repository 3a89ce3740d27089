import { parseInteger } from '../../../src-shared/config-values';
import { BelayError } from '../../../src-shared/errors';
import type { ObjectType } from '../../store/objects/object';

export type FilterSpec =
  /** `blob:none` has no size, and so reads none. */
  | { readonly kind: 'blobs'; readonly limit: number | null }
  | { readonly kind: 'depth'; readonly depth: number }
  | { readonly kind: 'type'; readonly type: ObjectType }
  | { readonly kind: 'sparse'; readonly blob: string };

const TYPES: readonly ObjectType[] = ['commit', 'tree', 'blob', 'tag'];
const RESERVED = /[\0- ~`!@#$^&*()[\]{}\\;'",<>?]/;

/** Reads the value of `--filter`. An object must pass every filter of the result. */
export function parseFilterSpec(text: string): FilterSpec[] {
  const [, form, value = ''] =
    /^(blob:limit=|tree:|object:type=|sparse:oid=|combine:)(.*)$/s.exec(text) ?? [];
  const number = value.includes('-') ? null : parseInteger(value);
  const type = TYPES.find((known) => known === value);
  if (text === 'blob:none') return [{ kind: 'blobs', limit: null }];
  if (form === 'blob:limit=' && number !== null) return [{ kind: 'blobs', limit: number }];
  if (form === 'tree:' && number !== null) return [{ kind: 'depth', depth: number }];
  if (form === 'object:type=' && type) return [{ kind: 'type', type }];
  if (form === 'sparse:oid=') return [{ kind: 'sparse', blob: value }];
  if (form === 'combine:' && value !== '' && !RESERVED.test(value))
    return value.replace(/\+$/, '').split('+').map(percentDecoded).flatMap(parseFilterSpec);
  const forms =
    'blob:none, blob:limit=<size>, tree:<depth>, object:type=<type>, sparse:oid=<blob>, combine:<a>+<b>';
  throw new BelayError('usage', `'${text}' is no object filter. The forms are ${forms}.`);
}

function percentDecoded(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}
