import { eastAsianWidth } from 'get-east-asian-width';
import type { BySide, WordRanges } from '../../../src-shared/contract/changes';
import { HIDDEN_CHARACTER, escapeCharacter } from '../../ui/visible-text';

export type Span = readonly [start: number, end: number];

export const LINE_HEIGHT = 19;
/** Of the code font, at its size. */
export const COLUMN_WIDTH = 7.2;
/** No more of one line is drawn at once. */
export const MAX_SHOWN_LENGTH = 2000;

const LEAD_IN = 16;
const STRIDE = 4096;

/** The part of a line to draw: all of it, or of a very long one the part around `focus`. */
export function shownPart(text: string, focus: number): Span {
  if (text.length <= MAX_SHOWN_LENGTH) return [0, text.length];
  const start = focus > LEAD_IN * 2 ? focus - LEAD_IN : 0;
  return [start, Math.min(text.length, start + MAX_SHOWN_LENGTH)];
}

/** Marks what is left of two lines without their common prefix and suffix. It is quick on a line of megabytes. */
export function markMiddle(before: string, after: string): BySide<WordRanges> {
  const most = Math.min(before.length, after.length);
  let head = 0;
  while (head + STRIDE <= most && before.startsWith(after.slice(head, head + STRIDE), head)) head += STRIDE;
  while (head < most && before[head] === after[head]) head++;
  let tail = 0;
  const ending = (text: string): string => text.slice(text.length - tail - STRIDE, text.length - tail);
  while (head + tail + STRIDE <= most && ending(before) === ending(after)) tail += STRIDE;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { before: [head, before.length - tail], after: [head, after.length - tail] };
}

function advance(column: number, character: string, tabWidth: number): number {
  if (character === '\t') return column - (column % tabWidth) + tabWidth;
  if (character >= ' ' && character <= '~') return column + 1;
  if (HIDDEN_CHARACTER.test(character)) return column + escapeCharacter(character).length;
  return column + eastAsianWidth(character.codePointAt(0)!);
}

export function columnsOf(text: string, tabWidth: number): number {
  let column = 0;
  for (const character of text) column = advance(column, character, tabWidth);
  return column;
}

/** Cuts a span into pieces that fit, after a space where there is one. It is computed, since a row's height is needed before it is drawn. */
export function wrap(text: string, [from, to]: Span, columns: number, tabWidth: number): Span[] {
  if (columns === Infinity) return [[from, to]];
  const pieces: Span[] = [];
  let [start, afterSpace, column] = [from, from, 0];
  for (let at = from; at < to;) {
    const character = String.fromCodePoint(text.codePointAt(at)!);
    column = advance(column, character, tabWidth);
    if (column > columns && at > start) {
      at = afterSpace - start > (at - start) / 2 ? afterSpace : at;
      pieces.push([start, at]);
      [start, afterSpace, column] = [at, at, 0];
      continue;
    }
    at += character.length;
    if (character === ' ') afterSpace = at;
  }
  return [...pieces, [start, to]];
}
