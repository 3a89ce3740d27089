import type { Repository } from '../../store/repository';
import { type FileVersion, isRegularFile } from '../change';
import { longestOf, SPACED_WORDS, type WordFinder } from '../lines/words';
import { attributesOf } from './attributes';
import { type HeadingFinder, headingsBy, PLAIN_HEADINGS } from './headings';
import { type Language, LANGUAGES } from './languages';

/** How to compare one kind of file, from its `diff` attribute and the `diff.<name>` settings. */
export interface Driver {
  readonly name: string | null;
  /** Null leaves it to the content. */
  readonly binary: boolean | null;
  readonly headings: HeadingFinder;
  readonly hasOwnHeadings: boolean;
  readonly words: WordFinder;
}

const PLAIN: Driver = {
  name: null,
  binary: null,
  headings: PLAIN_HEADINGS,
  hasOwnHeadings: false,
  words: SPACED_WORDS,
};
const TEXT: Driver = { ...PLAIN, binary: false };
const BINARY: Driver = { ...PLAIN, binary: true };

const byRepository = new WeakMap<Repository, Map<string, Driver>>();

export function driverFor(repo: Repository, { path, mode }: Pick<FileVersion, 'path' | 'mode'>): Driver {
  const value = (isRegularFile(mode) ? attributesOf(repo).of(path).get('diff') : null) ?? 'default';
  if (typeof value === 'boolean') return value ? TEXT : BINARY;
  const drivers = byRepository.get(repo) ?? new Map<string, Driver>();
  if (!drivers.has(value)) byRepository.set(repo, drivers.set(value, loadDriver(repo, value)));
  return drivers.get(value)!;
}

function loadDriver({ config }: Repository, name: string): Driver {
  const language = LANGUAGES.get(name);
  const headings = language && languageHeadings(language);
  const isAuto = config.raw(`diff.${name}.binary`)?.toLowerCase() === 'auto';
  return {
    name,
    binary: isAuto ? null : (config.boolean(`diff.${name}.binary`) ?? null),
    headings: headings ?? PLAIN_HEADINGS,
    hasOwnHeadings: headings !== undefined,
    words: language?.words ? longestOf(language.words) : SPACED_WORDS,
  };
}

function languageHeadings({ headings, except = [], keepsIndent, shown }: Language): HeadingFinder {
  return headingsBy((text) => {
    const matches = (pattern: RegExp): boolean => pattern.test(text);
    if (!headings.some(matches) || except.some(matches)) return null;
    return shown?.exec(text)?.[0] ?? (keepsIndent ? text : text.replace(/^[ \t]+/, ''));
  });
}
