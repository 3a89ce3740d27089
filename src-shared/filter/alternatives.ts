import { editLine, isDatePart } from './edit';
import type { ParsedLine } from './line';
import type { LinePart } from './part';
import { keyedWord } from './words';

/** A line near to one that lists nothing. */
export interface Alternative {
  readonly line: string;
  /** The part that it changes, as typed. */
  readonly part: string;
}

/** The nearest first: a key that was nearly right, a word read another way, and then each part left out. */
export function alternativesTo(parsed: ParsedLine): Alternative[] {
  const { line, parts } = parsed;
  const instead = (part: LinePart, ...words: string[]): Alternative => ({
    line: editLine(parsed, (each) => each === part, words),
    part: line.slice(part.start, part.end),
  });
  const chosen = parts.filter(({ kind }) => !['command', 'separator', 'ignored', 'or'].includes(kind));
  const words = chosen.filter(({ kind, isBare, isQuoted }) => kind === 'message' && isBare && !isQuoted);
  const people = chosen.filter(({ kind, isNegated }) => kind === 'author' && !isNegated);
  const dates = chosen.filter(isDatePart);
  return [
    ...chosen.flatMap((part) => (part.hint ? instead(part, part.hint) : [])),
    // A second author would widen the list, whatever the word is.
    ...(people.length > 0 ? [] : words).map((part) => instead(part, keyedWord('author', part.value))),
    ...words
      .filter(({ value }) => /\w[./\\]\w/.test(value))
      .map((part) => instead(part, keyedWord('file', part.value))),
    ...people.flatMap((part) =>
      (['committer', 'co-author'] as const).map((key) => instead(part, keyedWord(key, part.value))),
    ),
    // Of two parts that empty a list together, the later was typed into a list that had rows.
    ...chosen.toReversed().map((part) => instead(part)),
    ...(dates.length > 1 ? [{ line: editLine(parsed, isDatePart), part: 'the dates' }] : []),
  ];
}
