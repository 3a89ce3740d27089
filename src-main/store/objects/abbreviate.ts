import { MIN_ABBREV } from '../../../src-shared/abbreviation';
import { parseBoolean } from '../../../src-shared/config-values';
import { type Config, invalidSetting } from '../config/config';
import type { Oid } from './object';
import type { ObjectStore } from './object-store';

/** The shortest start of an id, `minLength` digits or more, that names no other object. */
export function abbreviate(objects: ObjectStore, oid: Oid, minLength: number): string {
  if (minLength >= oid.length) return oid;
  let length = minLength;
  for (const other of objects.withPrefix(oid.slice(0, minLength))) {
    while (other !== oid && other.startsWith(oid.slice(0, length))) length++;
  }
  return oid.slice(0, length);
}

/** `core.abbrev`, or a length that grows with the number of packed objects. */
export function defaultAbbreviation(objects: ObjectStore, config: Config): number {
  const full = objects.hash.bytes * 2;
  const setting = config.string('core.abbrev') ?? 'auto';
  if (setting.toLowerCase() === 'auto') {
    const count = objects.overPacks((packs) => packs.reduce((sum, pack) => sum + pack.index.count, 0));
    return Math.max(7, Math.ceil(count.toString(2).length / 2));
  }
  if (setting !== '0' && parseBoolean(setting) === false) return full;
  const length = config.integer('core.abbrev')!;
  if (length < MIN_ABBREV) throw invalidSetting('core.abbrev', setting, `at least ${MIN_ABBREV}`);
  return Math.min(length, full);
}
