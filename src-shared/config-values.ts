/** Null if the text is no boolean. */
export function parseBoolean(value: string | null): boolean | null {
  if (value === null || /^(true|yes|on)$/i.test(value)) return true;
  if (/^(false|no|off|)$/i.test(value)) return false;
  const number = parseInteger(value);
  return number === null ? null : number !== 0;
}

/** Reads a decimal, octal or hex integer with an optional `k`, `m` or `g`. */
export function parseInteger(text: string): number | null {
  const match = /^\s*([-+]?)(0x[0-9a-f]+|0[0-7]*|[1-9]\d*)([kmg]?)$/.exec(text.toLowerCase());
  if (!match) return null;
  const digits = match[2]!;
  const magnitude = /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
  return (match[1] === '-' ? -magnitude : magnitude) * 1024 ** ['', 'k', 'm', 'g'].indexOf(match[3]!);
}
