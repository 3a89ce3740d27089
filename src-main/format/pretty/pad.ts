import { charWidth, isValidText, visibleWidth } from '../text/width';

/** `%<(…)` and its kin. */
export interface Padding {
  /** Where the text goes. `steal` is `right`, and may also take the spaces before it. */
  readonly align: 'left' | 'right' | 'center' | 'steal';
  readonly width: number;
  /** Whether `width` is a column to reach. */
  readonly isColumn: boolean;
  readonly cut: 'trunc' | 'ltrunc' | 'mtrunc' | null;
}

const COLOR_AT_END = /\x1b\[[\d;]{0,8}m$/;

/** Adds a field to the text before it. `marginWidth` is what the graph takes of each line. */
export function appendPadded(start: string, given: string, padding: Padding, marginWidth: number): string {
  let [before, field] = [start, given];
  let room = padding.width;
  if (padding.isColumn) {
    // From the newline on, as Git measures: the two differ only for text that is counted in bytes.
    room -= visibleWidth(before.slice(Math.max(0, before.lastIndexOf('\n')))) + marginWidth;
  }
  const width = visibleWidth(field);

  while (padding.align === 'steal' && width > room && before.length > 1) {
    const taken = before.endsWith(' ') ? ' ' : COLOR_AT_END.exec(before.slice(-11))?.[0];
    if (taken === undefined) break;
    before = before.slice(0, -taken.length);
    if (taken === ' ') room++;
    else field = taken + field;
  }

  if (width <= room) {
    const spare = room - width;
    const left = padding.align === 'left' ? 0 : padding.align === 'center' ? spare >> 1 : spare;
    return before + ' '.repeat(left) + field + ' '.repeat(spare - left);
  }
  if (padding.cut === null) return before + field;
  const from = { ltrunc: 0, mtrunc: Math.trunc(room / 2) - 1, trunc: room - 2 }[padding.cut];
  return before + elide(field, from, from + width - (room - 2));
}

/** Puts `..` in place of the characters that begin in some columns. Colours and marks of no width stay. */
function elide(text: string, from: number, to: number): string {
  if (!isValidText(text)) return text;
  let column = 0;
  let dots = '..';
  return text.replace(/\x1b\[[\d;]*m|./gsu, (piece) => {
    const width = piece.startsWith('\x1b') ? 0 : charWidth(piece);
    const isCut = width > 0 && column >= from && column < to;
    column += width;
    if (!isCut) return piece;
    const shown = dots;
    dots = '';
    return shown;
  });
}
