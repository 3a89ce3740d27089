import { eastAsianWidth } from 'get-east-asian-width';
import { HIDDEN_CHARACTER, standIn } from '../../files/visible-text';

export type Span = readonly [start: number, end: number];

export const LINE_HEIGHT = 19;
/** Of the code font, at its size. */
export const COLUMN_WIDTH = 7.2;
/** No more of one line is drawn at once. */
export const LONGEST_SHOWN = 2000;
const TAB_STOP = 4;
const LEAD_IN = 40;

/** The part of a line to draw: all of it, or of a very long one the part around `focus`. */
export function shownPart(text: string, focus: number): Span {
  if (text.length <= LONGEST_SHOWN) return [0, text.length];
  const start = focus > LEAD_IN * 2 ? focus - LEAD_IN : 0;
  return [start, Math.min(text.length, start + LONGEST_SHOWN)];
}

function advance(column: number, character: string): number {
  if (character === '\t') return column - (column % TAB_STOP) + TAB_STOP;
  if (character >= ' ' && character <= '~') return column + 1;
  if (HIDDEN_CHARACTER.test(character)) return column + standIn(character).length;
  return column + eastAsianWidth(character.codePointAt(0)!);
}

export function columnsOf(text: string): number {
  let column = 0;
  for (const character of text) column = advance(column, character);
  return column;
}

/** Cuts a span into pieces that fit, after a space where there is one. Rows must know their height unseen. */
export function wrap(text: string, [from, to]: Span, columns: number): Span[] {
  if (columns === Infinity) return [[from, to]];
  const pieces: Span[] = [];
  let [start, afterSpace, column] = [from, from, 0];
  for (let at = from; at < to;) {
    const character = String.fromCodePoint(text.codePointAt(at)!);
    column = advance(column, character);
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
