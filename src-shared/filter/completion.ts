import { DIFF_OPTIONS } from '../options/diff-options';
import { LOG_DIFF_OPTIONS } from '../options/log-diff-options';
import type { OptionInfo } from '../query/option';
import { QUERY_OPTIONS } from '../query/options';
import { PRINT_ONLY_OPTIONS } from './other-options';
import {
  commandLength,
  type Key,
  keyedWord,
  KEYS,
  quoteArgument,
  revisionWord,
  type Span,
  splitWords,
  type Word,
} from './words';

export interface Suggestion {
  readonly label: string;
  readonly detail: string;
  /** What takes the place of the word. If it ends in `=`, `:` or `/`, there is more to type. */
  readonly insert: string;
}

export type Source = 'refs' | 'people' | 'paths';

/** What may be typed in place of the word at the caret. */
export interface Completion extends Span {
  readonly suggestions: readonly Suggestion[];
  /** More can be had from the repository. */
  readonly lookUp: { readonly source: Source; readonly text: string; spell(value: string): string } | null;
}

const OPTIONS: readonly OptionInfo[] = [
  ...QUERY_OPTIONS,
  ...[...LOG_DIFF_OPTIONS, ...DIFF_OPTIONS].filter(({ names }) => !PRINT_ONLY_OPTIONS.has(names[0]!)),
];
const SOURCES: Readonly<Record<string, Source>> = {
  person: 'people',
  revision: 'refs',
  path: 'paths',
  author: 'people',
  'not-author': 'people',
  committer: 'people',
};
const KEY_MEANINGS: Readonly<Record<Key, string>> = {
  author: 'Written by this person',
  'not-author': 'Leave this person out',
  committer: 'Committed by this person',
  message: 'The message holds this text',
  path: 'Changes this file or folder',
  since: 'Committed on this day or later',
  until: 'Committed on this day or earlier',
};
const DAYS = ['today', 'yesterday', '1week', '1month', '1year'];

type Offer = Pick<Completion, 'suggestions' | 'lookUp'>;

export function complete(line: string, caret: number): Completion {
  const words = splitWords(line);
  const blank: Word = { start: caret, end: caret, key: null, text: '', isQuoted: false, isOpen: false };
  const word = words.find(({ start, end }) => start <= caret && caret <= end) ?? blank;
  const before = words.filter(({ end }) => end < word.start);
  const offer = caret <= commandLength(line) && commandLength(line) > 0 ? listed([]) : offerFor(word, before);
  return { start: word.start, end: word.end, ...offer };
}

function offerFor({ key, text, isQuoted }: Word, before: readonly Word[]): Offer {
  if (before.some((word) => word.text === '--' && !word.isQuoted)) return values('path', text, quoteArgument);
  if (key)
    return values(key === 'since' || key === 'until' ? 'day' : key, text, (value) => keyedWord(key, value));
  const waiting = optionNamed(before.at(-1)?.text)?.value;
  if (waiting && !waiting.form) return values(waiting.kind, text, quoteArgument, waiting.choices);
  if (isQuoted) return listed([]);
  if (text.startsWith('-')) {
    const [, name, value] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) return listed(optionsLike(text));
    const spec = optionNamed(name)?.value;
    return values(spec?.kind ?? '', value!, (chosen) => quoteArgument(`${name}=${chosen}`), spec?.choices);
  }
  const [, range = '', name] = /^(.*\.\.\.?|\^)?(.*)$/s.exec(text)!;
  const keys = KEYS.filter((each) => each.startsWith(text));
  return {
    suggestions: keys.map((each) => ({ label: `${each}:`, detail: KEY_MEANINGS[each], insert: `${each}:` })),
    lookUp: { source: 'refs', text: name!, spell: (ref) => (range ? range + ref : revisionWord(ref)) },
  };
}

function listed(suggestions: readonly Suggestion[]): Offer {
  return { suggestions, lookUp: null };
}

function values(
  kind: string,
  text: string,
  spell: (value: string) => string,
  choices: readonly string[] = [],
): Offer {
  if (Object.hasOwn(SOURCES, kind))
    return { suggestions: [], lookUp: { source: SOURCES[kind]!, text, spell } };
  const known =
    kind === 'day' ? DAYS : kind === 'date' ? ['yesterday', '1.week.ago', '1.month.ago'] : choices;
  return listed(
    known
      .filter((value) => value.startsWith(text))
      .map((label) => ({ label, detail: '', insert: spell(label) })),
  );
}

function optionNamed(name: string | undefined): OptionInfo | undefined {
  return OPTIONS.find(({ names }) => names.some((each) => each === name));
}

/** Those that begin with the text, then those that hold it. */
function optionsLike(text: string): Suggestion[] {
  const stem = text.replace(/^-+/, '');
  const found = OPTIONS.flatMap(({ names, value, meaning }) => {
    const name =
      names.find((each) => each.startsWith(text)) ??
      names.find((each) => stem.length > 1 && each.includes(stem));
    const takesValue = value !== undefined && value.form !== 'optional' && name?.startsWith('--');
    return name ? [{ label: name, detail: meaning, insert: takesValue ? `${name}=` : name }] : [];
  });
  return found.sort((a, b) => Number(b.label.startsWith(text)) - Number(a.label.startsWith(text)));
}
