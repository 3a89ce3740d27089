import { BelayError } from '../../../src-shared/errors';

export interface ConfigEntry {
  /** `section.name` or `section.Subsection.name`, with section and name in lower case. */
  readonly key: string;
  /** Null for a name with no `=`, which as a boolean is true. */
  readonly value: string | null;
}

const SECTION = /\[([A-Za-z0-9.-]*)(?:[ \t\r]+"((?:[^"\\\n]|\\[^\n])*)")?\]/y;
const NAME = /([A-Za-z][A-Za-z0-9-]*)[ \t]*/y;
const BLANKS_AND_COMMENTS = /[ \t\r\n]+|[#;][^\n]*/y;
const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  t: '\t',
  b: '\b',
  '\\': '\\',
  '"': '"',
  '\n': '',
};

export function parseConfig(source: string, file: string): ConfigEntry[] {
  const text = `${source.replace(/^\ufeff/, '').replaceAll('\r\n', '\n')}\n`;
  const entries: ConfigEntry[] = [];
  let section = '';
  let at = 0;

  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const fail = (): never => {
    const line = text.slice(0, at).split('\n').length;
    const hint = text.includes('\0')
      ? 'The file looks like UTF-16: save it as UTF-8.'
      : 'Correct or remove it.';
    throw new BelayError('bad-config', `Line ${line} of ${file} is not a valid setting or section. ${hint}`);
  };
  const takeValue = (): string => {
    let value = '';
    let blanks = '';
    let quoted = false;
    for (; at < text.length && text[at] !== '\n'; at++) {
      const char = text[at]!;
      if (!quoted && (char === '#' || char === ';')) break;
      if (!quoted && (char === ' ' || char === '\t' || char === '\r')) {
        if (value) blanks += char;
        continue;
      }
      value += blanks;
      blanks = '';
      if (char === '"') quoted = !quoted;
      else value += char === '\\' ? (ESCAPES[text[++at]!] ?? fail()) : char;
    }
    return quoted ? fail() : value;
  };

  while (at < text.length) {
    if (take(BLANKS_AND_COMMENTS)) continue;
    const header = take(SECTION);
    if (header) {
      const subsection = header[2] === undefined ? '' : `.${header[2].replace(/\\(.)/gs, '$1')}`;
      section = `${header[1]!.toLowerCase() + subsection || fail()}.`;
      continue;
    }
    const key = section + (take(NAME) ?? fail())[1]!.toLowerCase();
    if (text[at] === '\n') entries.push({ key, value: null });
    else if (text[at] === '=') {
      at++;
      entries.push({ key, value: takeValue() });
    } else fail();
  }
  return entries;
}

/** Lowers the case of the section and the name. A subsection keeps its own. */
export function normalizeKey(key: string): string {
  const first = key.indexOf('.');
  const last = key.lastIndexOf('.');
  if (first <= 0 || last === key.length - 1) {
    throw new BelayError('bad-config', `'${key}' names no setting. Write it as section.name.`);
  }
  return key.slice(0, first).toLowerCase() + key.slice(first, last) + key.slice(last).toLowerCase();
}

/** Reads the `name=value` of `-c`. */
export function parseAssignment(text: string): ConfigEntry {
  const equals = text.indexOf('=');
  if (equals < 0) return { key: normalizeKey(text), value: null };
  return { key: normalizeKey(text.slice(0, equals)), value: text.slice(equals + 1) };
}
