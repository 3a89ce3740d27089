import { isUtf8 } from 'node:buffer';
import { decodeText, encodeText } from '../../base/text';
import { isSpace } from '../bytes';
import type { Lines } from '../lines/lines';

/** The text to show after a hunk's `@@` if the line begins a function or section; otherwise null. */
export type HeadingFinder = (lines: Lines, line: number) => string | null;

const MAX_HEADING_LENGTH = 80;
/** No more of a line is matched against a pattern, so that one huge line cannot stall a diff. */
const MAX_EXAMINED_LENGTH = 1000;

/** Git's default: a line that begins with a letter, `_` or `$`. */
export const PLAIN_HEADINGS: HeadingFinder = ({ data, starts }, line) => {
  const first = data[starts[line]!]!;
  const isLetter = (first | 0x20) >= 0x61 && (first | 0x20) <= 0x7a;
  return isLetter || first === 0x5f || first === 0x24
    ? shorten(data, starts[line]!, starts[line + 1]!)
    : null;
};

/** `pick` gets a line without its ending, and gives the part of it that is a heading. */
export function headingsBy(pick: (text: string) => string | null): HeadingFinder {
  return (lines, line) => {
    const picked = pick(startOfLine(lines, line));
    if (picked === null) return null;
    const bytes = encodeText(picked);
    return shorten(bytes, 0, bytes.length);
  };
}

/** As much of a line as is examined, without its ending. */
export function startOfLine(lines: Lines, line: number): string {
  const start = lines.starts[line]!;
  let end = lines.contentEnd(line);
  if (end > start && lines.data[end - 1] === 0x0d && lines.hasNewline(line)) end--;
  return decodeText(lines.data, start, Math.min(end, start + MAX_EXAMINED_LENGTH));
}

/** Git cuts at 80 bytes, drops the whitespace there, and then stops at the first byte that is not UTF-8. */
function shorten(data: Buffer, start: number, limit: number): string {
  let end = Math.min(limit, start + MAX_HEADING_LENGTH);
  while (end > start && isSpace(data[end - 1]!)) end--;
  while (!isUtf8(data.subarray(start, end))) end--;
  return decodeText(data, start, end);
}
