import { eastAsianWidth } from 'get-east-asian-width';
import { encodeText } from '../../base/text';

const PRINTABLE_ASCII = /^[ -~]*$/;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\p{Cc}\u1160-\u11ff]/u;
const SOFT_HYPHEN = 0xad;
/** An escaped byte, or one of the two characters that Git does not take for text. */
const NOT_TEXT = /[\udc80-\udcff\ufffe\uffff]/u;

export const COLOR_SEQUENCE = /\x1b\[[\d;]*m/g;

export function isValidText(text: string): boolean {
  return !NOT_TEXT.test(text);
}

/** How many columns a terminal gives to one character. */
export function charWidth(char: string): number {
  const code = char.codePointAt(0)!;
  if ((code >= 0x20 && code < 0x7f) || code === SOFT_HYPHEN) return 1;
  return ZERO_WIDTH.test(char) ? 0 : eastAsianWidth(code);
}

/** Columns on a terminal. Like Git, it counts bytes when the text is not valid UTF-8. */
export function displayWidth(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  if (!isValidText(text)) return encodeText(text).length;
  let width = 0;
  for (const char of text) width += charWidth(char);
  return width;
}

/** `displayWidth` of text that may hold colours. */
export function visibleWidth(text: string): number {
  return displayWidth(isValidText(text) ? text.replace(COLOR_SEQUENCE, '') : text);
}
