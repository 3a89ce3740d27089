/** Git's white space is only these four, whatever the locale. */
export function isSpace(char: string | undefined): boolean {
  return char === ' ' || char === '\n' || char === '\t' || char === '\r';
}

export function trimEnd(text: string): string {
  let end = text.length;
  while (isSpace(text[end - 1])) end--;
  return text.slice(0, end);
}

export function trim(text: string): string {
  let start = 0;
  while (isSpace(text[start])) start++;
  return trimEnd(text.slice(start));
}

/** Each line with its newline, if it has one. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

export function skipBlankLines(text: string): string {
  let start = 0;
  for (let at = 0; isSpace(text[at]); at++) if (text[at] === '\n' || at === text.length - 1) start = at + 1;
  return text.slice(start);
}

/** `%n`, `%%` and `%x00`, in the value of a placeholder's option. */
export function expandLiterals(text: string): string {
  return text.replace(/%(?:n|%|x([\da-fA-F]{2}))/g, (whole, hex?: string) =>
    hex ? byteAsText(hex) : whole === '%n' ? '\n' : '%',
  );
}

/** The character that `encodeText` writes as this one byte. */
export function byteAsText(hex: string): string {
  const byte = parseInt(hex, 16);
  return String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte);
}
