import { compilePattern } from '../../../src-shared/pattern/pattern';
import { encodeText } from '../../base/text';
import { diffLines } from './diff-lines';
import { type Edit, spanning } from './sequence';

export type Span = readonly [start: number, end: number];

/** Cuts text into words, in order. None holds a newline, and what lies between them is not compared. */
export type WordFinder = (text: string) => Span[];

export function wordsMatching(pattern: RegExp): WordFinder {
  return (text) => Array.from(text.matchAll(pattern), ({ index, 0: word }) => [index, index + word.length]);
}

/** Git's default. */
export const SPACED_WORDS: WordFinder = wordsMatching(/[^ \t\r\n]+/g);

/** Finer than Git's, for marking changes on screen: names and numbers, runs of spaces, and each other character. */
export const TOKENS: WordFinder = wordsMatching(/[\p{L}\p{M}\p{N}_]+|[ \t]+|[^\n]/gu);

/** The matches of a POSIX extended pattern. */
export function wordsBy(source: string): WordFinder {
  const pattern = compilePattern(source, { syntax: 'extended', ignoreCase: false });
  return (text) => pattern.ranges(text);
}

/**
 * The words that changed between two texts of one or more lines, as offsets into the strings.
 * A side with no words in an edit is an empty range at the end of the word before.
 */
export function diffWords(oldText: string, newText: string, findWords: WordFinder = TOKENS): Edit[] {
  const [oldWords, newWords] = [findWords(oldText), findWords(newText)];
  const asLines = (text: string, words: readonly Span[]): Buffer =>
    encodeText(words.map(([start, end]) => `${text.slice(start, end)}\n`).join(''));
  const extent = (words: readonly Span[], from: number, to: number): Span => {
    const end = words[to - 1]?.[1] ?? 0;
    return [from < to ? words[from]![0] : end, end];
  };
  const options = { indentHeuristic: false, contextFree: true };
  return diffLines(asLines(oldText, oldWords), asLines(newText, newWords), options).edits.map((edit) =>
    spanning(
      ...extent(oldWords, edit.oldStart, edit.oldEnd),
      ...extent(newWords, edit.newStart, edit.newEnd),
    ),
  );
}
