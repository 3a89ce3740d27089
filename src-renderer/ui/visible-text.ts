/**
 * What would draw as nothing, or reorder the text around it: control characters, direction overrides,
 * zero-width spaces, and the surrogates that stand for bytes that are not UTF-8.
 */
export const HIDDEN_CHARACTER =
  /[\0-\x08\n-\x1f\x7f-\x9f\u00ad\u061c\u200b\u200e\u200f\u2028-\u202e\u2060\u2066-\u2069\ufeff\udc80-\udcff]/u;

const EVERY_HIDDEN = new RegExp(HIDDEN_CHARACTER.source, 'gu');
const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\f': '\\f' };

export function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  const hex = (value: number, digits: number): string =>
    value.toString(16).toUpperCase().padStart(digits, '0');
  const isByte = code < 0x80 || (code >= 0xdc80 && code <= 0xdcff);
  return ESCAPES[character] ?? (isByte ? `\\x${hex(code & 0xff, 2)}` : `\\u${hex(code, 4)}`);
}

/** A path or a name from the repository, with nothing in it that could pass for something else. */
export function visible(text: string): string {
  return text.replace(EVERY_HIDDEN, escapeCharacter);
}

/** The same for a message, which keeps its lines. */
export function visibleLines(text: string): string {
  return text.split(/\r?\n/).map(visible).join('\n');
}

export function splitPath(path: string): { readonly folder: string; readonly name: string } {
  const slash = path.lastIndexOf('/');
  return { folder: path.slice(0, Math.max(0, slash)), name: path.slice(slash + 1) };
}

const UNITS = ['KB', 'MB', 'GB', 'TB'];

export function formatSize(bytes: number): string {
  if (bytes < 1024) return bytes === 1 ? '1 byte' : `${bytes} bytes`;
  const power = Math.min(UNITS.length, Math.floor(Math.log2(bytes) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${UNITS[power - 1]}`;
}
