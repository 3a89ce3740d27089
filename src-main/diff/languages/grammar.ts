import { isName, type Lexicon, listOf, type Outline } from './lexer';

export type LineRule = (line: Outline) => boolean;

/** What a diff needs to know of a language. */
export interface Grammar {
  /** Extensions (with their dot) and whole file names, in lower case and separated by spaces. */
  readonly files: string;
  readonly lexicon: Lexicon;
  /** Whether its words are left to `diff.wordRegex`, or else to whitespace. */
  readonly isProse?: boolean;
  /** Whether the line begins a function, a type or a section. */
  readonly isHeading: LineRule;
  /** Given the fence that is open before a line, the one that is open after it. No heading stands inside a fence. */
  readonly fenceAfter?: (line: string, open: string | null) => string | null;
}

/** The words with which a language declares things, each list separated by spaces. */
interface Keywords {
  /** May stand before a keyword, in any number and order. */
  readonly modifiers?: string;
  /** Keywords that a name must follow. */
  readonly named?: string;
  /** Keywords that need no name, or whose name may be a symbol. */
  readonly bare?: string;
}

export function oneOf(list: string = ''): (token: string | undefined) => boolean {
  const members = new Set<string | undefined>(listOf(list));
  return (token) => members.has(token);
}

export const isParameters: (token: string | undefined) => boolean = oneOf('() (');
/** After one of these, the word before was a variable or a key, whatever it spells. */
const followsVariable = oneOf('= := => . ?. : , ; ) ? += -=');

/** Where the token at `at` ends, if it is an annotation (`@Name(…)`, `[Name]`); otherwise `at`. */
export function skipAnnotation(tokens: readonly string[], at: number): number {
  if (tokens[at] === '[]') return at + 1;
  if (tokens[at] !== '@' || !isName(tokens[at + 1]) || tokens[at + 1] === 'interface') return at;
  let end = at + 2;
  while (tokens[end] === '.' || tokens[end] === ':') end += 2;
  return tokens[end] === '()' ? end + 1 : end;
}

/** Where type parameters that begin at `at` end; `at` if there are none. */
export function skipGenerics(tokens: readonly string[], at: number): number {
  if (tokens[at] !== '<') return at;
  let end = at;
  for (let depth = 0; end < tokens.length && (depth > 0 || end === at); end++) {
    const token = tokens[end]!;
    if (token === '<') depth++;
    else if (token === '>' || token === '>>' || token === '>>>') depth -= token.length;
  }
  return end;
}

/** A line of the form: annotations and modifiers, a keyword, a name. */
export function declaration({ modifiers, named, bare }: Keywords): LineRule {
  const [isModifier, isNamed, isBare] = [oneOf(modifiers), oneOf(named), oneOf(bare)];
  return ({ tokens }) => {
    for (let at = 0; at < tokens.length;) {
      const [token, next] = [tokens[at], tokens[at + 1]];
      if (isNamed(token) && (isName(next) || next === '""')) return true;
      if (isBare(token) && !followsVariable(next)) return true;
      // A modifier may take an argument: `pub(crate)`, `extern "C"`, `template <class T>`.
      const end = isModifier(token)
        ? skipGenerics(tokens, at + (next === '()' || next === '""' ? 2 : 1))
        : skipAnnotation(tokens, at);
      if (end === at) return false;
      at = end;
    }
    return false;
  };
}

export function anyOf(...rules: LineRule[]): LineRule {
  return (line) => rules.some((rule) => rule(line));
}

export function atTopLevel(rule: LineRule): LineRule {
  return (line) => !line.isIndented && rule(line);
}

/** Leaves out a line that ends in `;`, which announces something that is defined elsewhere. */
export function withBody(rule: LineRule): LineRule {
  return (line) => line.tokens.at(-1) !== ';' && rule(line);
}
