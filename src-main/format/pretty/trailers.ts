import { parseBoolean } from '../../../src-shared/config-values';
import type { Config } from '../../store/config/config';
import { expandLiterals, isSpace, skipBlankLines, splitLines, trim, trimEnd } from './lines';

interface TrailerOptions {
  keys: string[];
  only: boolean;
  unfold: boolean;
  keyonly: boolean;
  valueonly: boolean;
  separator: string | null;
  keySeparator: string | null;
}

const WRITTEN_BY_GIT = /^(Signed-off-by: |\(cherry picked from commit )/;
const SCISSORS = '------------------------ >8 ------------------------\n';

/** Makes `%(trailers:<options>)` a function of a message. Null if an option is not known. */
export function compileTrailers(
  given: readonly string[],
  config: Config,
): ((message: string) => string) | null {
  const options = readOptions(given);
  if (!options) return null;
  const syntax = new TrailerSyntax(config);
  const { keys, only, unfold, keyonly, valueonly, separator, keySeparator } = options;
  const isVerbatim =
    keys.length === 0 && !(only || unfold || keyonly || valueonly) && (separator ?? keySeparator) === null;

  return (message) => {
    const block = syntax.blockOf(message);
    if (isVerbatim) return block.join('');
    let text = '';
    for (const entry of syntax.entriesOf(block)) {
      const trailer = syntax.split(entry);
      if (trailer ? keys.length > 0 && !keys.includes(trailer.key.toLowerCase()) : only) continue;
      if (text !== '') text += separator ?? '';
      if (!trailer) text = separator === null ? text + entry : trimEnd(text + entry);
      else {
        const value = unfold ? trailer.value.replace(/\n[ \t\r\n]*/g, ' ') : trailer.value;
        const parts = [...(valueonly ? [] : [trailer.key]), ...(keyonly ? [] : [value])];
        text += parts.join(keySeparator ?? ': ') + (separator === null ? '\n' : '');
      }
    }
    return text;
  };
}

function readOptions(given: readonly string[]): TrailerOptions | null {
  const options: TrailerOptions = {
    keys: [],
    only: false,
    unfold: false,
    keyonly: false,
    valueonly: false,
    separator: null,
    keySeparator: null,
  };
  for (const option of given) {
    const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(option)!;
    if (name === 'key' && value !== undefined) {
      options.keys.push(value.replace(/:$/, '').toLowerCase());
      options.only = true;
    } else if (name === 'separator') options.separator = expandLiterals(value ?? '');
    else if (name === 'key_value_separator') options.keySeparator = expandLiterals(value ?? '');
    else if (name === 'only' || name === 'unfold' || name === 'keyonly' || name === 'valueonly') {
      options[name] = parseBoolean(value ?? null) ?? options[name];
    } else return null;
  }
  return options;
}

/** The rules of `git interpret-trailers`, under a repository's `trailer.*` settings. */
class TrailerSyntax {
  private readonly start: RegExp;
  private readonly comment: string;
  /** The names of the configured trailers, each with its `key` if it has one. */
  private readonly configured = new Map<string, string | undefined>();

  constructor(config: Config) {
    const separators = (config.string('trailer.separators') ?? ':').replace(/[\\\]^-]/g, '\\$&');
    this.start = new RegExp(`^([a-zA-Z0-9-]+?)[ \\t]*[${separators}]`);
    const comment = config.string('core.commentChar') ?? '#';
    this.comment = comment === 'auto' ? '#' : comment;
    for (const { key } of config.entries) {
      const name = /^trailer\.(.+)\.(key|command|cmd|where|ifexists|ifmissing)$/.exec(key)?.[1];
      if (name) this.configured.set(name, config.string(`trailer.${name}.key`));
    }
  }

  /**
   * The last paragraph, unless it is the first, if it is all trailers, or if a quarter of it is and one
   * of those is Git's own or is configured.
   */
  blockOf(message: string): string[] {
    const lines = this.withoutTail(splitLines(skipBlankLines(message)));
    const isBlank = (line: string): boolean => trim(line) === '';
    let end = lines.length;
    while (end > 0 && (isBlank(lines[end - 1]!) || this.isComment(lines[end - 1]!))) end--;
    let start = end;
    while (start > 0 && !isBlank(lines[start - 1]!)) start--;
    if (start === 0) return [];

    let [trailers, others, isKnown, inTrailer] = [0, 0, false, false];
    for (const line of lines.slice(start, end)) {
      if (isSpace(line[0])) {
        if (!inTrailer) others++;
        continue;
      }
      const key = this.start.exec(line)?.[1];
      const isGits = WRITTEN_BY_GIT.test(line);
      inTrailer = !this.isComment(line) && (isGits || key !== undefined);
      if (inTrailer) trailers++;
      else if (!this.isComment(line)) others++;
      isKnown ||= isGits || (key !== undefined && this.settingFor(key) !== undefined);
    }
    return trailers > 0 && others <= (isKnown ? 3 * trailers : 0) ? lines.slice(start) : [];
  }

  /** Joins each trailer with the indented lines that go on from it. */
  entriesOf(block: readonly string[]): string[] {
    const entries: string[] = [];
    for (const line of block) {
      if (isSpace(line[0]) && this.start.test(entries.at(-1) ?? '')) entries[entries.length - 1] += line;
      else entries.push(line);
    }
    return entries.filter((entry) => !this.isComment(entry));
  }

  split(entry: string): { readonly key: string; readonly value: string } | null {
    const match = this.start.exec(entry);
    return (
      match && {
        key: this.settingFor(match[1]!)?.[1] ?? match[1]!,
        value: trim(entry.slice(match[0].length)),
      }
    );
  }

  private settingFor(key: string): readonly [name: string, key: string | undefined] | undefined {
    const start = key.replace(/-+$/, '').toLowerCase();
    return [...this.configured].find((names) => names.some((name) => name?.toLowerCase().startsWith(start)));
  }

  private isComment(line: string): boolean {
    return line.startsWith(this.comment);
  }

  /** Drops what an editor session leaves at the end: comments, a list of conflicts, all below the scissors. */
  private withoutTail(all: string[]): string[] {
    const cut = all.indexOf(`${this.comment} ${SCISSORS}`);
    const lines = cut < 0 ? all : all.slice(0, cut);
    let [kept, inConflicts] = [0, false];
    lines.forEach((line, number) => {
      if (line === 'Conflicts:\n') inConflicts = true;
      else if (line !== '\n' && !this.isComment(line) && !(inConflicts && line.startsWith('\t'))) {
        [kept, inConflicts] = [number + 1, false];
      }
    });
    return lines.slice(0, kept);
  }
}
