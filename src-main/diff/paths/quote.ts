import { decodeText, encodeText } from '../../base/text';

const LETTERS = 'abtnvfr';
const FIRST_LETTERED = 7;

/** Puts a path in C's quotes if it needs them. `quoteHighBytes` is `core.quotePath`. */
export function quotePath(path: string, quoteHighBytes: boolean): string {
  const escaped = path.replace(quoteHighBytes ? /["\\]|[^ -~]+/g : /["\\\0-\x1f\x7f]/g, (run) =>
    Array.from(encodeText(run), escapeByte).join(''),
  );
  return escaped === path ? path : `"${escaped}"`;
}

function escapeByte(byte: number): string {
  if (byte === 0x22 || byte === 0x5c) return `\\${String.fromCharCode(byte)}`;
  return `\\${LETTERS[byte - FIRST_LETTERED] ?? byte.toString(8).padStart(3, '0')}`;
}

/** Undoes `quotePath`. Text without quotes comes back as it is. */
export function unquotePath(text: string): string {
  if (!/^".*"$/s.test(text)) return text;
  const bytes = encodeText(text.slice(1, -1))
    .toString('latin1')
    .replace(/\\([0-3][0-7]{2}|.)/gs, (_, code: string) => {
      if (code.length === 3) return String.fromCharCode(parseInt(code, 8));
      return LETTERS.includes(code) ? String.fromCharCode(FIRST_LETTERED + LETTERS.indexOf(code)) : code;
    });
  return decodeText(Buffer.from(bytes, 'latin1'));
}
