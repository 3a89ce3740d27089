import { BelayError } from '../../../src-shared/errors';
import type { Config } from '../../store/config/config';

const KEY = 'core.sharedRepository';
const SET_GROUP_ID = 0o2000;

/** The permissions that `core.sharedRepository` asks for: exactly `bits`, or those on top of the umask's. */
export interface Sharing {
  readonly bits: number;
  readonly isExact: boolean;
}

const GROUP: Sharing = { bits: 0o660, isExact: false };
const EVERYBODY: Sharing = { bits: 0o664, isExact: false };

/** Null leaves it to the umask. */
export function readSharing(config: Config): Sharing | null {
  const setting = config.raw(KEY);
  if (setting === 'umask') return null;
  if (setting === 'group') return GROUP;
  if (setting === 'all' || setting === 'world' || setting === 'everybody') return EVERYBODY;
  if (!setting || !/^[0-7]+$/.test(setting)) return config.boolean(KEY) ? GROUP : null;
  // A number is octal with or without a leading zero. The first three stand for umask, group and everybody.
  const number = parseInt(setting, 8);
  if (number <= 2) return [null, GROUP, EVERYBODY][number]!;
  if ((number & 0o600) !== 0o600)
    throw new BelayError('bad-config', `${KEY} is ${setting}, but the owner must be able to read and write.`);
  return { bits: number & 0o666, isExact: true };
}

/** Whoever may read a folder may enter it, and a group with access passes on to what is made there. */
export function sharedMode({ bits, isExact }: Sharing, mode: number, isFolder: boolean): number {
  const shared = isExact ? bits : (mode & 0o777) | bits;
  return isFolder ? shared | ((shared & 0o444) >> 2) | (shared & 0o060 ? SET_GROUP_ID : 0) : shared;
}
