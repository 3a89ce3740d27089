import iconv from 'iconv-lite';
import { decodeText, encodeText } from './text';

const MARKS = [
  ['fffe0000', 'UTF-32LE'],
  ['0000feff', 'UTF-32BE'],
  ['fffe', 'UTF-16LE'],
  ['feff', 'UTF-16BE'],
] as const;

/** How much of a file is looked at to tell its encoding. */
export const SAMPLE_BYTES = 8000;

export function isUtf8Name(encoding: string): boolean {
  return /^utf-?8$/i.test(encoding);
}

/** UTF-16 or UTF-32, which Git takes for binary: by a byte order mark, or by a zero beside most letters. */
export function wideEncodingOf(data: Buffer): string | null {
  const sample = data.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, at) => byte === 0 && zeros[at % 2]!++);
  const isMostly = (side: number): boolean =>
    sample.length >= 8 && zeros[side]! > sample.length / 3 && zeros[1 - side]! < sample.length / 50;
  const marked = MARKS.find(([mark]) => sample.toString('hex', 0, 4).startsWith(mark))?.[1];
  const encoding = marked ?? (isMostly(1) ? 'UTF-16LE' : isMostly(0) ? 'UTF-16BE' : null);
  return encoding && data.length % 2 === 0 && !/[\0-\x08\x0e-\x19]/.test(iconv.decode(sample, encoding))
    ? encoding
    : null;
}

/** Reads text in a named encoding. Like Git, it leaves the bytes alone if the encoding is unknown or does not fit. */
export function decodeAs(bytes: Buffer, encoding: string | null): string {
  if (encoding === null || isUtf8Name(encoding) || !iconv.encodingExists(encoding)) return decodeText(bytes);
  const text = iconv.decode(bytes, encoding);
  return text.includes('\ufffd') ? decodeText(bytes) : text;
}

/** Null if the encoding is unknown, or lacks one of the text's characters. */
export function encodeAs(text: string, encoding: string): Buffer | null {
  if (isUtf8Name(encoding)) return encodeText(text);
  if (!iconv.encodingExists(encoding)) return null;
  const bytes = iconv.encode(text, encoding);
  return iconv.decode(bytes, encoding) === text ? bytes : null;
}
