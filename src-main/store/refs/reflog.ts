import type { HashKind, Oid } from '../objects/object';
import { parsePerson, type Person } from '../objects/person';

export interface ReflogEntry {
  /** All zeros where the ref did not exist. */
  readonly from: Oid;
  readonly to: Oid;
  readonly who: Person;
  /** Seconds since 1970. */
  readonly time: number;
  readonly message: string;
}

/** Like Git, passes over a line that is damaged or has no newline yet. `onDamage` hears its number. */
export function parseReflog(text: string, hash: HashKind, onDamage?: (line: number) => void): ReflogEntry[] {
  const id = `([0-9a-f]{${hash.bytes * 2}})`;
  const format = new RegExp(`^${id} ${id} ([^>]*> \\d+ [-+]\\d{4})\\t?(.*)$`, 's');
  const entries: ReflogEntry[] = [];
  const lines = text.split('\n');
  if (lines.pop() !== '') onDamage?.(lines.length + 1);
  for (const [index, line] of lines.entries()) {
    const match = format.exec(line);
    const who = match && parsePerson(match[3]!);
    if (who?.date)
      entries.push({ from: match![1]!, to: match![2]!, who, time: who.date.time, message: match![4]! });
    else onDamage?.(index + 1);
  }
  return entries;
}
