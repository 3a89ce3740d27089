import { compileWildmatch } from '../../store/wildmatch';
import { unquotePath } from '../paths/quote';

/** Set, unset, given a value, or (null) put back to unspecified. */
export type AttributeValue = boolean | string | null;
export type Assignment = readonly [name: string, value: AttributeValue];

export interface AttributeRule {
  /** Takes a path relative to the folder of the file that holds the rule. */
  readonly matches: (path: string) => boolean;
  readonly assignments: readonly Assignment[];
}

export interface AttributeFile {
  readonly rules: readonly AttributeRule[];
  readonly macros: ReadonlyMap<string, readonly Assignment[]>;
}

/** Git passes over longer lines. */
const MAX_LINE_LENGTH = 2047;

export function parseAttributeFile(text: string, ignoreCase: boolean): AttributeFile {
  const rules: AttributeRule[] = [];
  const macros = new Map<string, readonly Assignment[]>();
  for (const line of text.replace(/^\ufeff/, '').split('\n')) {
    const fields =
      line.length > MAX_LINE_LENGTH
        ? null
        : /^[ \t\r]*("(?:\\.|[^\\"])*"|[^# \t\r][^ \t\r]*)(.*)/s.exec(line);
    if (!fields) continue;
    const pattern = unquotePath(fields[1]!);
    const assignments = (fields[2]!.match(/[^ \t\r]+/g) ?? []).map(parseAssignment);
    if (!assignments.every(([name]) => /^[\w.][-\w.]*$/.test(name))) continue;
    if (/^\[attr\]./.test(pattern)) macros.set(pattern.slice('[attr]'.length), assignments);
    else if (!pattern.startsWith('!'))
      rules.push({ matches: compilePattern(pattern, ignoreCase), assignments });
  }
  return { rules, macros };
}

export function parseAssignment(word: string): Assignment {
  const equals = word.indexOf('=');
  const name = equals < 0 ? word : word.slice(0, equals);
  if (word.startsWith('-')) return [name.slice(1), false];
  if (word.startsWith('!')) return [name.slice(1), null];
  return [name, equals < 0 ? true : word.slice(equals + 1)];
}

function compilePattern(pattern: string, ignoreCase: boolean): (path: string) => boolean {
  if (!ignoreCase && /^\*[^*?[\\/]*$/.test(pattern)) {
    const ending = pattern.slice(1);
    return (path) => path.endsWith(ending);
  }
  const matches = compileWildmatch(pattern.replace(/^\//, ''), { pathname: true, ignoreCase });
  return pattern.includes('/') ? matches : (path) => matches(path.slice(path.lastIndexOf('/') + 1));
}
