import { BelayError } from '../../../src-shared/errors';
import { NO_COMMIT } from '../../history/commit-queue';
import type { CommitId } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import { meetingIn } from '../merge-base';
import type { NameReader } from './reader';
import type { Preference } from './short-id';

/** One of the objects that an argument stands for. */
export interface RangeEnd {
  /** The part of the argument that named it; for a merge base, its id. */
  readonly name: string;
  readonly oid: Oid;
  readonly path: string | null;
  readonly excluded: boolean;
  /** The `a` of `a...b`. */
  readonly left: boolean;
}

export interface RangeOptions {
  /** For a name that stands alone. */
  readonly prefer?: Preference;
  /** See `NameReader.find`. It too holds only for a name that stands alone. */
  readonly quiet?: boolean;
  readonly onRead?: (commit: CommitId) => void;
}

/** Reads `a`, `^a`, `a..b`, `a...b`, `a^@`, `a^!` or `a^-n`, in the order that Git takes the ends. Null if it names nothing. */
export function readRange(reader: NameReader, text: string, options: RangeOptions = {}): RangeEnd[] | null {
  return readDots(reader, text, options) ?? readParents(reader, text) ?? readSingle(reader, text, options);
}

/** The error for a text that `readRange` turned down. It speaks of the end that is at fault. */
export function rangeFailure(reader: NameReader, text: string): BelayError {
  const ends = splitDots(text)?.ends ?? [text.replace(/^\^|\^(@|!|-\d*)$/g, '')];
  // If each end names a commit, the text was a short id that needed that preference and was not given it.
  if (ends.every((name) => reader.find(name, 'committish'))) ends.every((name) => reader.find(name));
  return reader.failure(text);
}

function end(name: string, oid: Oid, excluded: boolean, left: boolean = false): RangeEnd {
  return { name, oid, path: null, excluded, left };
}

function splitDots(text: string): { readonly ends: [string, string]; readonly isSymmetric: boolean } | null {
  const match = /^(.*?)\.\.(\.?)(.*)$/s.exec(text);
  return match && { ends: [match[1] || 'HEAD', match[3] || 'HEAD'], isSymmetric: match[2] === '.' };
}

function readDots(reader: NameReader, text: string, { onRead }: RangeOptions): RangeEnd[] | null {
  const range = splitDots(text);
  if (!range) return null;
  const [fromName, toName] = range.ends;
  const from = reader.find(fromName, 'committish');
  const to = from && reader.find(toName, 'committish');
  if (!from || !to) return null;
  const last = { ...end(toName, to.oid, false), path: to.path };
  if (!range.isSymmetric) return [{ ...end(fromName, from.oid, true), path: from.path }, last];

  const { commits } = reader;
  const [left, right] = [reader.commitOf(from.oid), reader.commitOf(to.oid)];
  if (left === NO_COMMIT || right === NO_COMMIT)
    throw new BelayError('bad-revision', `both ends of '${text}' must be commits`, text);
  const bases = meetingIn(commits, onRead).bases(left, [right]);
  const excluded = bases.map((base) => end(commits.oid(base), commits.oid(base), true));
  return [...excluded, end(fromName, from.oid, false, true), last];
}

function readParents(reader: NameReader, text: string): RangeEnd[] | null {
  const match = /^(\^?)(.*)\^(@|!|-\d*)$/s.exec(text);
  if (!match) return null;
  const [isFlipped, name, suffix] = [match[1] === '^', match[2]!, match[3]!];
  const oid = reader.find(name, 'committish')?.oid ?? null;
  const commit = reader.commitOf(oid);
  if (oid === null || commit === NO_COMMIT) return null;

  const { commits } = reader;
  const parents = commits.parents(commit).map((parent) => commits.oid(parent));
  if (suffix === '@') return parents.map((parent) => end(name, parent, isFlipped));
  const number = Number(suffix.slice(1) || 1);
  if (suffix !== '!' && (number < 1 || number > parents.length)) return null;
  const excluded = suffix === '!' ? parents : [parents[number - 1]!];
  return [...excluded.map((parent) => end(name, parent, !isFlipped)), end(name, oid, isFlipped)];
}

function readSingle(reader: NameReader, text: string, { prefer, quiet }: RangeOptions): RangeEnd[] | null {
  const name = text.replace(/^\^/, '');
  const found = reader.find(name, prefer, { quiet });
  return found && [{ ...end(name, found.oid, name !== text), path: found.path }];
}
