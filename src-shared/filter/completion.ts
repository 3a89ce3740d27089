import { DIFF_OPTIONS } from '../options/diff-options';
import { LOG_DIFF_OPTIONS } from '../options/log-diff-options';
import type { OptionInfo } from '../query/option';
import { QUERY_OPTIONS } from '../query/options';
import { optionNamed, PRINT_ONLY_OPTIONS } from './other-options';
import { DATE_KEYS } from './phrases';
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

/** `readings` gives whole words: the other things that a bare word may mean. */
export type Source = 'refs' | 'people' | 'paths' | 'readings';

/** What may be typed in place of the word at the caret. */
export interface Completion extends Span {
  readonly suggestions: readonly Suggestion[];
  /** It is a word without a key, which may have other readings. */
  readonly bare?: string;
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
  'co-author': 'people',
  file: 'paths',
  branch: 'refs',
  tag: 'refs',
};
const KEY_MEANINGS: Readonly<Record<Key, string>> = {
  author: 'Written by this person',
  'not-author': 'Leave this person out',
  committer: 'Committed by this person',
  'co-author': 'Has this person as a co-author',
  message: 'The message holds this text',
  path: 'Changes this file or folder',
  file: 'Changes a file of this name, in any folder',
  change: 'Adds or removes a line with this text',
  since: 'Committed on this day or later',
  until: 'Committed on this day or earlier',
  after: 'Committed on this day or later',
  before: 'Committed before this day',
  date: 'Committed on this day, or in this month or year',
  dates: 'Go by author dates, or by commit dates',
  branch: 'On this branch',
  tag: 'Up to this tag',
  is: 'Only merges',
};
const CHOICES: Readonly<Partial<Record<Key, readonly string[]>>> = {
  is: ['merge'],
  dates: ['author', 'commit'],
};
const DAYS = ['today', 'yesterday', 'this week', 'last week', 'last month', '1week', '1month', '1year'];

type Offer = Pick<Completion, 'suggestions' | 'lookUp' | 'bare'>;

export function complete(line: string, caret: number): Completion {
  const words = splitWords(line);
  const blank: Word = {
    start: caret,
    end: caret,
    key: null,
    lead: '',
    text: '',
    isNegated: false,
    isQuoted: false,
    isOpen: false,
  };
  const word = words.find(({ start, end }) => start <= caret && caret <= end) ?? blank;
  const before = words.filter(({ end }) => end < word.start);
  const offer = caret <= commandLength(line) && commandLength(line) > 0 ? listed([]) : offerFor(word, before);
  return { start: word.start, end: word.end, ...offer };
}

function offerFor({ key, lead, text, isQuoted }: Word, before: readonly Word[]): Offer {
  if (before.some((word) => word.text === '--' && !word.isQuoted)) return values('path', text, quoteArgument);
  const last = before.at(-1);
  const keyed = key ?? (last?.text === '' && !last.isQuoted ? last.key : null);
  if (keyed) {
    const spell = (value: string): string => lead + keyedWord(keyed, value).slice(keyed.length + 1);
    return values(DATE_KEYS.includes(keyed) ? 'day' : keyed, text, spell, CHOICES[keyed]);
  }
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
  const keys = KEYS.filter((each) => each.startsWith(text.toLowerCase()));
  return {
    suggestions: keys.map((each) => ({ label: `${each}:`, detail: KEY_MEANINGS[each], insert: `${each}:` })),
    bare: range ? undefined : text,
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
