import { type WordFinder, wordsMatching } from '../lines/words';

/** How a language spells its tokens. Lists are separated by spaces. */
export interface Lexicon {
  /** Characters that may be anywhere in a name, besides letters, digits and `_`. */
  readonly inNames?: string;
  /** Characters that may only begin a name, as `$` does in PHP. */
  readonly sigils?: string;
  /** Characters that may only end a name, as `?` does in Ruby. */
  readonly suffixes?: string;
  /** Those of more than one character. */
  readonly operators?: string;
  /** What begins a comment. All run to the end of the line, except `/*`. */
  readonly comments?: string;
  /** The characters that enclose a string. */
  readonly quotes?: string;
  readonly ignoreCase?: boolean;
}

/**
 * A line without its detail, which is all that it takes to tell a declaration. Comments are gone, a string is `""`,
 * round and square brackets are one token with whatever they hold, and nothing after the first `{` is read:
 *
 *     pub(crate) fn area(shape: &Shape) -> f64 { 0.0 }     pub () fn area () -> f64 {
 *     def greet(name="you",  # more below                  def greet (
 */
export interface Outline {
  readonly tokens: readonly string[];
  readonly isIndented: boolean;
  /** The whole line, without its indent. */
  readonly text: string;
}

const NUMBER = String.raw`0[xX]\w+|\d\w*(?:\.\d\w*)?(?:(?<=[eE])[-+]\d\w*)?`;
/** Whatever is not ASCII counts as a letter. */
const LETTERS = String.raw`\w\u0080-\uffff`;
const NAME_START = /^[$A-Za-z_\u0080-\uffff]/;

export function isName(token: string | undefined): boolean {
  return token !== undefined && NAME_START.test(token);
}

export function listOf(list: string = ''): string[] {
  return list.split(/\s+/).filter(Boolean);
}

function escaped(text: string): string {
  return text.replace(/\W/g, '\\$&');
}

/** Every choice takes all that it can and then succeeds, so cutting a text takes time in step with its length. */
function tokenPattern({ inNames = '', sigils = '', suffixes = '' }: Lexicon, symbols: string[]): RegExp {
  const name = `[${escaped(sigils)}]?[${LETTERS}${escaped(inNames)}]+(?:[${escaped(suffixes)}](?!=))?`;
  const longestFirst = symbols.sort((a, b) => b.length - a.length).map(escaped);
  return new RegExp([NUMBER, name, ...longestFirst, '[^ \\t-\\r]'].join('|'), 'g');
}

/** Each name, number and operator is a word, in strings and comments too. */
export function wordsOf(lexicon: Lexicon): WordFinder {
  return wordsMatching(tokenPattern(lexicon, listOf(lexicon.operators)));
}

export function outliner(lexicon: Lexicon): (line: string) => Outline {
  const { quotes = '', ignoreCase } = lexicon;
  const comments = listOf(lexicon.comments);
  const pattern = tokenPattern(lexicon, [...listOf(lexicon.operators), ...comments]);
  return (line) => {
    const text = line.trimStart();
    const tokens: string[] = [];
    let depth = 0;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const token = match[0];
      if (comments.includes(token)) {
        const end = token === '/*' ? text.indexOf('*/', pattern.lastIndex) : -1;
        if (end < 0) break;
        pattern.lastIndex = end + 2;
      } else if (quotes.includes(token)) {
        pattern.lastIndex = stringEnd(text, pattern.lastIndex, token);
        if (depth === 0) tokens.push('""');
      } else if (token === '(' || token === '[') {
        if (depth++ === 0) tokens.push(token);
      } else if (depth === 0) {
        tokens.push(ignoreCase ? token.toLowerCase() : token);
        if (token === '{') break;
      } else if ((token === ')' || token === ']') && --depth === 0) tokens.push(tokens.pop()! + token);
    }
    return { tokens, isIndented: line[0] === ' ' || line[0] === '\t', text };
  };
}

function stringEnd(text: string, from: number, quote: string): number {
  let at = from;
  while (at < text.length && text[at] !== quote) at += text[at] === '\\' ? 2 : 1;
  return Math.min(at + 1, text.length);
}
