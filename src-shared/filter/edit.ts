import type { WordKind } from './context';
import type { ParsedLine } from './line';
import type { LinePart } from './part';
import { keyedWord, quoted, revisionWord } from './words';

/* Controls change the filter by changing its line, and leave alone whatever else the user typed there. */

export type PartTest = (part: LinePart) => boolean;

/** Picks the parts of these kinds, and the options of these names. */
export function named(...names: readonly string[]): PartTest {
  return ({ kind, name }) => names.includes(kind === 'option' ? name : kind);
}

export const isStartDate = named('since', 'after', 'date', '--since', '--since-as-filter', '--max-age');
export const isEndDate = named('until', 'before', 'date', '--until', '--min-age');
export const isDatePart: PartTest = (part) => isStartDate(part) || isEndDate(part);

/** The parts that say where the walk starts and stops. */
export const isRevisionPart = named(
  'revision',
  'branch',
  'tag',
  '--all',
  '--branches',
  '--tags',
  '--remotes',
  '--glob',
  '--exclude',
  '--exclude-hidden',
  '--reflog',
  '--bisect',
  '--alternate-refs',
  '--not',
);

/**
 * The line without the parts that `remove` picks, and with `words` in the place of the first of them. If there
 * is none, they go last; but before a `--not`, `--` or pipe, which would change what they mean.
 */
export function editLine(
  { line, parts }: ParsedLine,
  remove: PartTest,
  words: readonly string[] = [],
): string {
  const isBarrier = ({ kind, name }: LinePart): boolean =>
    kind === 'separator' || name === '--not' || (kind === 'ignored' && name === '');
  const place = parts.find((part) => remove(part) || isBarrier(part));
  const stays = (at: number): boolean =>
    at in parts && (!remove(parts[at]!) || (parts[at] === place && words.length > 0));
  const hasLeft = (at: number): boolean => stays(at - 1) || (parts[at - 2]?.kind === 'or' && hasLeft(at - 2));
  const isGone = (part: LinePart, at: number): boolean =>
    remove(part) || (part.kind === 'or' && !(hasLeft(at) && stays(at + 1)));
  const pieces = parts.flatMap((part, at) => [
    ...(part === place ? words : []),
    ...(isGone(part, at) ? [] : [line.slice(part.start, part.end).trim()]),
  ]);
  if (!place) pieces.push(...words);
  if (pieces.at(-1) === '--') pieces.pop();
  return pieces.join(' ');
}

/** The next way in which a word could be read, and how it is then written: revision, text, path, and round. */
export function otherReading(
  { kind, value, isBare, isNegated }: LinePart,
  known: WordKind,
): { readonly as: string; readonly word: string } | null {
  if (isNegated) return null;
  if (kind === 'revision') return { as: 'text', word: keyedWord('message', value) };
  if (kind === 'message' && known === 'revision') return { as: 'a revision', word: revisionWord(value) };
  if (kind === 'message') return { as: 'a path', word: keyedWord('path', value) };
  if (kind === 'path') return { as: 'text', word: isBare ? keyedWord('message', value) : quoted(value) };
  return null;
}
