import { encodeText } from '../../base/text';
import { COLOR_SEQUENCE, displayWidth, isValidText } from '../text/width';
import { isSpace, splitLines } from './lines';

export interface Wrapping {
  /** Zero only indents. */
  readonly width: number;
  readonly firstIndent: number;
  readonly indent: number;
}

const WORD_END = /[ \t\r\n]|$/g;

/**
 * Fills text as `git shortlog -w` does. A line break survives unless a letter or digit follows it.
 * With `column`, the text goes on from there in a line that is already begun.
 */
export function wrapText(text: string, { width, firstIndent, indent }: Wrapping, column?: number): string {
  if (width === 0)
    return splitLines(text)
      .map((line, number) => ' '.repeat(number ? indent : firstIndent) + line)
      .join('');
  const measure = isValidText(text)
    ? wordWidth
    : (word: string) => encodeText(word.replace(COLOR_SEQUENCE, '')).length;
  let filled = '';
  let used = column ?? firstIndent;
  /** The blank before the next word; null at the start of a line. */
  let blank: string | null = column === undefined ? null : '';

  for (let at = 0; ;) {
    WORD_END.lastIndex = at;
    const end = WORD_END.exec(text)!.index;
    const word = text.slice(at, end);
    if (blank !== null && used + measure(word) > width) {
      filled += '\n';
      [blank, used] = [null, indent];
      // The break stands in for the blank before the word, or for a first blank that has no word before it.
      if (column !== undefined && at === 0 && word === '' && end < text.length) at++;
      continue;
    }
    if (end === text.length && word === '' && blank === null) return filled;
    filled += (blank ?? ' '.repeat(used)) + word;
    if (end === text.length) return filled;
    used += measure(word);
    blank = text[end]!;
    at = end + 1;
    if (blank === '\n' && !/[a-zA-Z0-9]/.test(text[at] ?? '')) {
      filled += text[at] === '\n' ? '\n\n' : '\n';
      if (isSpace(text[at])) at++;
      [blank, used] = [null, indent];
    } else {
      used = (blank === '\t' ? used | 7 : used) + 1;
      // The space that joins two lines stays, even if the line is then broken after it.
      if (blank === '\n') [filled, blank] = [`${filled} `, ''];
    }
  }
}

/** When Git wraps, it counts a control character as one column less than none. */
function wordWidth(word: string): number {
  const plain = word.replace(COLOR_SEQUENCE, '');
  return displayWidth(plain) - (plain.match(/\p{Cc}/gu)?.length ?? 0);
}
