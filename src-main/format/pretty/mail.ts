import { isUtf8Name } from '../../base/encodings';
import { encodeText } from '../../base/text';
import type { Identity } from '../../store/mailmap';
import type { PrettyOptions } from './options';
import { wrapText } from './wrap';

/** RFC 2822 asks for lines of at most 78 characters, and RFC 2047 for 76 where there are encoded words. */
const [LINE_LENGTH, ENCODED_LINE_LENGTH] = [78, 76];
const FOLDING = { width: LINE_LENGTH, firstIndent: 0, indent: 1 };

/** Git counts the escape character too, for the sake of ISO 2022. */
export const NOT_ASCII = /[^\0-\x1a\x1c-\x7f]/;

export function fromHeader({ name, email }: Identity, pretty: PrettyOptions): string {
  const start = 'From: ';
  const isEncoded = needsEncoding(name, pretty);
  const quoted = /[()<>[\]:;@,."\\]/.test(name) ? `"${name.replace(/["\\]/g, '\\$&')}"` : name;
  const text =
    start +
    (isEncoded
      ? encodeWords(name, start.length, /[a-zA-Z0-9!*+/-]/, pretty)
      : wrapText(quoted, FOLDING, start.length));
  const address = ` <${email}>`;
  const length = encodeText(text.slice(text.lastIndexOf('\n') + 1) + address).length;
  return `${text}${length > (isEncoded ? ENCODED_LINE_LENGTH : LINE_LENGTH) ? '\n' : ''}${address}\n`;
}

export function subjectHeader(subject: string, pretty: PrettyOptions): string {
  const prefix =
    pretty.command === 'log' ? (pretty.commits.repo.config.string('format.subjectPrefix') ?? 'PATCH') : '';
  const start = prefix === '' ? 'Subject: ' : `Subject: [${prefix}] `;
  const column = encodeText(start).length;
  return (
    start +
    (needsEncoding(subject, pretty)
      ? encodeWords(subject, column, /[!-<>@-^`-~]/, pretty)
      : wrapText(subject, FOLDING, column))
  );
}

export function mimeHeaders({ encoding }: PrettyOptions): string {
  return `MIME-Version: 1.0\nContent-Type: text/plain; charset=${encoding}\nContent-Transfer-Encoding: 8bit\n`;
}

function needsEncoding(text: string, pretty: PrettyOptions): boolean {
  return pretty.encodesMailHeaders && (NOT_ASCII.test(text) || text.includes('=?'));
}

/** RFC 2047's Q encoding, folded so that no character is split between two words. */
function encodeWords(text: string, startColumn: number, plain: RegExp, { encoding }: PrettyOptions): string {
  const open = `=?${encoding}?q?`;
  const characters = isUtf8Name(encoding)
    ? Array.from(text, encodeText)
    : Array.from(encodeText(text), (byte) => Buffer.of(byte));
  let encoded = open;
  let column = startColumn + open.length;
  for (const bytes of characters) {
    const char = bytes.toString('latin1');
    const piece = plain.test(char) ? char : bytes.toString('hex').toUpperCase().replace(/../g, '=$&');
    if (column + piece.length + '?='.length > ENCODED_LINE_LENGTH) {
      encoded += `?=\n ${open}`;
      column = 1 + open.length;
    }
    encoded += piece;
    column += piece.length;
  }
  return `${encoded}?=`;
}
