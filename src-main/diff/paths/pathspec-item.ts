import path from 'node:path';
import { aboutWord, BelayError } from '../../../src-shared/errors';
import { isSwitchedOn } from '../../base/environment';
import { realPath } from '../../base/files';
import type { Repository } from '../../store/repository';

/** One pathspec, with its magic read and its path made relative to the top of the tree. */
export interface PathspecItem {
  readonly original: string;
  readonly pattern: string;
  /** How much of `pattern` came from the current folder, and so is neither a glob nor case-blind. */
  readonly prefixLength: number;
  /** How much of `pattern` stands before its first wildcard: all of it, if it has none. */
  readonly literalLength: number;
  /** `*` stops at a slash, and `**` spans folders. */
  readonly glob: boolean;
  readonly ignoreCase: boolean;
  readonly exclude: boolean;
  /** The words of `attr:`, such as `text`, `-diff`, `!eol` and `diff=cpp`. */
  readonly attributes: readonly string[];
}

export type PathspecOrigin = Pick<Repository, 'prefix' | 'workTree' | 'env'>;

const MAGIC_WORDS = ['top', 'literal', 'glob', 'icase', 'exclude'];
const SHORT_MAGIC = /^:([!"#%&',\-/;<=>@^_`~]*):?/;

export function literalItem(file: string): PathspecItem {
  const switches = { glob: false, ignoreCase: false, exclude: false, attributes: [] };
  return { original: file, pattern: file, prefixLength: 0, literalLength: file.length, ...switches };
}

export function parsePathspecItem(origin: PathspecOrigin, original: string): PathspecItem {
  if (original === '') {
    throw bad("A pathspec is empty. Name a path, or write '.' for everything in this folder.");
  }
  const global = (name: string): boolean => isSwitchedOn(origin.env, `GIT_${name}_PATHSPECS`);
  const { words, rest } = global('LITERAL') ? { words: ['literal'], rest: original } : splitMagic(original);
  const has = (word: string): boolean => words.includes(word);
  if (has('literal') && has('glob'))
    throw bad(`The pathspec '${original}' is marked both literal and glob. Keep one of them.`);

  const { pattern, prefixLength } = has('top')
    ? { pattern: rest, prefixLength: 0 }
    : resolvePath(origin, rest, original);
  const literal = has('literal') || (global('NOGLOB') && !has('glob'));
  const wildcard = literal ? -1 : pattern.slice(prefixLength).search(/[*?[\\]/);
  return {
    original,
    pattern,
    prefixLength,
    literalLength: wildcard < 0 ? pattern.length : prefixLength + wildcard,
    glob: has('glob') || global('GLOB'),
    ignoreCase: has('icase') || global('ICASE'),
    exclude: has('exclude'),
    attributes: words.flatMap((word) =>
      word.startsWith('attr:') ? word.slice(5).split(' ').filter(Boolean) : [],
    ),
  };
}

function splitMagic(text: string): { readonly words: readonly string[]; readonly rest: string } {
  if (text.startsWith(':(')) {
    const long = /^:\(((?:\\.|[^\\)])*)\)/s.exec(text);
    if (!long) throw bad(`The pathspec '${text}' opens ':(' and never closes it. Add ')' before the path.`);
    const words = long[1]!.match(/(?:\\.|[^\\,])+/gs) ?? [];
    const unknown = words.find((word) => !MAGIC_WORDS.includes(word) && !/^attr:./.test(word));
    if (unknown) {
      throw bad(
        `The pathspec '${text}' has the unknown magic word '${unknown}'. Use ${MAGIC_WORDS.join(', ')} or attr:<name>.`,
      );
    }
    return { words, rest: text.slice(long[0].length) };
  }
  const short = SHORT_MAGIC.exec(text);
  const words = [...(short?.[1] ?? '')].map((sign) => {
    if (!'/!^'.includes(sign)) {
      throw bad(
        `The pathspec '${text}' has the unknown magic sign '${sign}'. Use '/', '!' or '^' after the colon.`,
      );
    }
    return sign === '/' ? 'top' : 'exclude';
  });
  return { words, rest: text.slice(short?.[0].length ?? 0) };
}

/** A path as the user typed it, relative to the top of the tree. No character in it is special. */
export function pathFromTop(origin: PathspecOrigin, typed: string): string {
  return aboutWord(typed, () => resolvePath(origin, typed, typed)).pattern;
}

function resolvePath(
  { prefix, workTree }: PathspecOrigin,
  typed: string,
  original: string,
): Pick<PathspecItem, 'pattern' | 'prefixLength'> {
  const outside = (): BelayError =>
    bad(`The path '${original}' leads out of ${workTree ?? 'the repository'}. Name one inside it.`);
  const absolute = path.isAbsolute(typed);
  const relative = absolute ? insideWorkTree(workTree, typed) : typed;
  if (relative === null) throw outside();

  const parts = absolute ? [] : prefix.split('/').filter(Boolean);
  let inherited = parts.length;
  const steps = relative.split(path.sep === '/' ? '/' : /[/\\]/);
  for (const step of steps) {
    if (step === '..') {
      if (parts.pop() === undefined) throw outside();
      inherited = Math.min(inherited, parts.length);
    } else if (step !== '' && step !== '.') parts.push(step);
  }
  const namesFolder = parts.length > 0 && ['', '.', '..'].includes(steps.at(-1)!);
  return {
    pattern: parts.join('/') + (namesFolder ? '/' : ''),
    prefixLength: parts.slice(0, inherited).reduce((sum, part) => sum + part.length + 1, 0),
  };
}

/** The work tree may have been reached through a link, so each leading folder is tried. */
function insideWorkTree(workTree: string | null, file: string): string | null {
  const normal = path.normalize(file);
  for (let folder = normal; workTree !== null; folder = path.dirname(folder)) {
    if (realPath(folder) === workTree) return normal.slice(folder.length);
    if (folder === path.dirname(folder)) break;
  }
  return null;
}

function bad(message: string): BelayError {
  return new BelayError('bad-pattern', message);
}
