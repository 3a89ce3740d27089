import { firstGroupFinder } from '../../../src-shared/pattern/pattern';
import type { Config } from '../../store/config/config';
import type { Repository } from '../../store/repository';
import { type FileVersion, isRegularFile } from '../change';
import { languageNamed } from '../languages/languages';
import { type WordFinder, wordsBy } from '../lines/words';
import { attributesOf } from './attributes';
import { type HeadingFinder, headingsBy, PLAIN_HEADINGS } from './headings';

/** How to compare one kind of file, from its `diff` attribute and the `diff.<name>` settings. */
export interface Driver {
  readonly name: string | null;
  /** Null leaves it to the content. */
  readonly binary: boolean | null;
  readonly headings: HeadingFinder;
  readonly hasOwnHeadings: boolean;
  /** Null leaves it to `diff.wordRegex`. */
  readonly words: WordFinder | null;
}

const PLAIN: Driver = {
  name: null,
  binary: null,
  headings: PLAIN_HEADINGS,
  hasOwnHeadings: false,
  words: null,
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
  const language = languageNamed(name);
  const headings = configuredHeadings(config, name) ?? language?.headings;
  const wordPattern = config.string(`diff.${name}.wordRegex`);
  const isAuto = config.raw(`diff.${name}.binary`)?.toLowerCase() === 'auto';
  return {
    name,
    binary: isAuto ? null : (config.boolean(`diff.${name}.binary`) ?? null),
    headings: headings ?? PLAIN_HEADINGS,
    hasOwnHeadings: headings !== undefined,
    words: wordPattern === undefined ? (language?.words ?? null) : wordsBy(wordPattern),
  };
}

/** Each line of the setting is a pattern. The first that matches decides, and with a `!` it decides against. */
function configuredHeadings(config: Config, name: string): HeadingFinder | undefined {
  const extended = config.string(`diff.${name}.xfuncname`);
  const rules = (extended ?? config.string(`diff.${name}.funcname`))?.split('\n').map((line) => {
    const syntax = extended === undefined ? 'basic' : 'extended';
    const refuses = line.startsWith('!');
    return { refuses, match: firstGroupFinder(line.slice(Number(refuses)), { syntax, ignoreCase: false }) };
  });
  return (
    rules &&
    headingsBy((text) => {
      for (const { refuses, match } of rules) {
        const found = match(text);
        if (found !== null) return refuses ? null : found;
      }
      return null;
    })
  );
}
