import iconv from 'iconv-lite';
import { decodeText, encodeText } from './text';

export function isUtf8Name(encoding: string): boolean {
  return /^utf-?8$/i.test(encoding);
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
