import fs from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import type { Fixture } from './fixture';

/** What can become of a loose object's file. Null removes it. */
const DAMAGES = {
  emptied: () => Buffer.alloc(0),
  garbled: (bytes: Buffer) => Buffer.from(bytes.map((byte) => byte ^ 0x55)),
  /** Its header still reads, so it passes for what it was until it is parsed. */
  malformed: (bytes: Buffer) => {
    const whole = inflateSync(bytes);
    return deflateSync(whole.fill('x', whole.indexOf(0) + 1));
  },
  missing: () => null,
};

export type Damage = keyof typeof DAMAGES;
export const DAMAGE_KINDS = Object.keys(DAMAGES) as Damage[];

/** Damages a loose object, and gives the function that mends it. */
export function damage(repo: Fixture, oid: string, how: Damage) {
  const file = repo.path('.git/objects', oid.slice(0, 2), oid.slice(2));
  const replace = (bytes: Buffer | null) => {
    fs.rmSync(file, { force: true });
    if (bytes) fs.writeFileSync(file, bytes);
  };
  const sound = fs.readFileSync(file);
  replace(DAMAGES[how](sound));
  return () => replace(sound);
}
