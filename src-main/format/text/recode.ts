import { encodeAs, isUtf8Name } from '../../base/encodings';
import { decodeText } from '../../base/text';
import type { Commit } from '../../store/objects/commit';

/** Text whose bytes, once written, are in the encoding. Like Git, it stays as it is if it does not fit. */
export function recode(text: string, encoding: string): string {
  const bytes = encoding === '' || isUtf8Name(encoding) ? null : encodeAs(text, encoding);
  return bytes ? decodeText(bytes) : text;
}

/** A whole commit in the output encoding, its `encoding` header to match. One that does not fit is left as stored. */
export function recodeCommit({ text, data, encoding: own }: Commit, encoding: string): string {
  if (own === null && isUtf8Name(encoding)) return text;
  const stored = decodeText(data);
  if (encoding === '') return stored;
  let recoded = stored;
  if (own?.toLowerCase() !== encoding.toLowerCase()) {
    const wasRead =
      own === null || text !== stored || (/^[\0-\x7f]*$/.test(text) && encodeAs('', own)) || isUtf8Name(own);
    const bytes = wasRead ? encodeAs(text, encoding) : null;
    if (!bytes) return stored;
    recoded = decodeText(bytes);
  }
  if (own === null) return recoded;
  return recoded.replace(/\nencoding [^\n]*/, () => (isUtf8Name(encoding) ? '' : `\nencoding ${encoding}`));
}
