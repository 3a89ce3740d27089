import { distance } from 'fastest-levenshtein';
import { findPeriod } from './days';
import { isOption, optionNamed } from './other-options';
import type { LineContext } from './context';
import { type Key, KEY_NAMES, type Word } from './words';

/* Words as people type them, made into words as the controls write them. A pasted command is left as it is. */

export const PERSON_KEYS: readonly Key[] = ['author', 'not-author', 'committer', 'co-author'];
export const DATE_KEYS: readonly Key[] = ['since', 'until', 'after', 'before', 'date'];

/** A date or a name has at most so many words. */
const MAX_PHRASE_WORDS = 5;
/** Messages begin with these too, as in "branch: add a test", so they are keys only before a value that fits. */
const ALSO_PREFIXES = /^(branch|tag|dates?|file|is|from|by|after|before|co-authored-by):$/i;

const isBare = ({ key, isQuoted, text }: Word): boolean =>
  !key && !isQuoted && !text.startsWith('-') && text !== 'OR';
const asText = (word: Word): Word => ({ ...word, key: null, lead: '', text: word.lead + word.text });

export function joinPhrases(words: readonly Word[], context: LineContext): Word[] {
  const joined: Word[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = mendDash(words[at]!);
    const { key, text, isQuoted } = word;
    if (!key && !isQuoted && text === '--') return [...joined, ...words.slice(at)];
    const takes = !key && !isQuoted && optionNamed(text)?.value;
    if (takes && !takes.form) joined.push(word, ...words.slice(++at, at + 1));
    else if (!key)
      joined.push(
        isNegatedWord(word)
          ? { ...word, key: 'message', lead: '-', text: text.slice(1), isNegated: true }
          : word,
      );
    else {
      const taken = isQuoted
        ? 0
        : countValueWords(word, words.slice(at + 1, at + 1 + MAX_PHRASE_WORDS), context);
      const pieces = words.slice(at, at + 1 + (taken ?? 0));
      const value = pieces
        .map((piece) => piece.text)
        .join(' ')
        .trimStart();
      const { end, isQuoted: isValueQuoted } = pieces.at(-1)!;
      joined.push(
        taken === null
          ? asText(word)
          : taken === 0
            ? word
            : { ...word, text: value, end, isQuoted: isValueQuoted },
      );
      at += taken ?? 0;
    }
  }
  return joined;
}

/** A Mac turns two hyphens into a dash. */
function mendDash(word: Word): Word {
  const text = word.text.replace(/^[–—]-?/, '--');
  return !word.key && !word.isQuoted && text !== word.text && optionNamed(text.split('=')[0])
    ? { ...word, text }
    : word;
}

function isNegatedWord({ text, isQuoted }: Word): boolean {
  return !isQuoted && /^-[^-]./su.test(text) && !isOption(text);
}

/** How many of the next words belong to a key's value. Null if it is no key after all. */
function countValueWords(
  { key, lead, text }: Word,
  next: readonly Word[],
  context: LineContext,
): number | null {
  const isSpaced = text === '';
  const mayBePrefix = isSpaced && ALSO_PREFIXES.test(lead);
  const [first] = next;
  if (isSpaced && first?.isQuoted && !first.key) return 1;
  const stop = next.findIndex((word) => !isBare(word));
  const texts = next.slice(0, stop < 0 ? undefined : stop).map((word) => word.text);
  if (texts.length === 0) return mayBePrefix && /^(branch|tag|date)/i.test(lead) ? null : 0;
  const unfit = mayBePrefix ? null : Number(isSpaced);

  if (DATE_KEYS.includes(key!)) {
    const phrase = (count: number): string => [text, ...texts.slice(0, count)].join(' ');
    for (let count = texts.length; count > 0; count--)
      if (
        phrase(count)
          .split('..')
          .every((side) => side.trim() === '' || findPeriod(side.replace(/^\s*[<>]=?/, ''), context))
      )
        return count;
    return unfit;
  }
  if (!isSpaced) return 0;
  if (PERSON_KEYS.includes(key!)) {
    const [name] = texts[0] === 'me' ? texts : (context.expand('person', texts.join(' ')) ?? []);
    return name ? name.split(' ').length : unfit;
  }
  if (key === 'branch' || key === 'tag') return context.expand(key, texts[0]!)?.length ? 1 : unfit;
  if (key === 'file') return (context.expand('path', texts[0]!)?.length ?? 0) > 1 ? 1 : unfit;
  if (key === 'is' || key === 'dates') return /^(merge|author|commit)/i.test(texts[0]!) ? 1 : unfit;
  return 1;
}

/** A word that is nearly a key and its value, as it was likely meant. */
export function mendKey(text: string): string | undefined {
  const [, typed, rest] = /^([a-z-]{3,12})(:.*)$/is.exec(text) ?? [];
  if (!typed || KEY_NAMES.has(typed.toLowerCase())) return undefined;
  const name = typed.toLowerCase();
  const letters = (word: string): string => [...word].sort().join('');
  const meant = [...KEY_NAMES.keys()].find(
    (key) =>
      key.length > 3 && (distance(name, key) <= (key.length > 5 ? 2 : 1) || letters(name) === letters(key)),
  );
  return meant && meant + rest;
}
