import { BelayError } from '../errors';

/** A pattern of any syntax, once parsed. Nothing in it matches a newline: Git matches line by line. */
export type PatternNode =
  | { readonly kind: 'char'; readonly char: string; readonly ignoreCase: boolean }
  /** `members` is the inside of a JavaScript character class, under the `u` flag. */
  | {
      readonly kind: 'set';
      readonly members: string;
      readonly negated: boolean;
      readonly ignoreCase: boolean;
    }
  /** `source` is a JavaScript pattern that consumes nothing. */
  | { readonly kind: 'anchor'; readonly source: string }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly PatternNode[] }
  | {
      readonly kind: 'repeat';
      readonly body: PatternNode;
      readonly min: number;
      readonly max: number;
      readonly lazy: boolean;
    }
  | { readonly kind: 'group'; readonly body: PatternNode; readonly number: number }
  | { readonly kind: 'backreference'; readonly number: number; readonly ignoreCase: boolean }
  | { readonly kind: 'look'; readonly body: PatternNode; readonly behind: boolean; readonly negated: boolean }
  | { readonly kind: 'atomic'; readonly body: PatternNode };

export const WORD = String.raw`\p{Alphabetic}\p{Nd}_`;

const anchor = (source: string): PatternNode => ({ kind: 'anchor', source });
const [afterWord, notAfterWord] = [`(?<=[${WORD}])`, `(?<![${WORD}])`];
const [beforeWord, notBeforeWord] = [`(?=[${WORD}])`, `(?![${WORD}])`];

// JavaScript's own `^`, `$` and `\b` know other line ends than Git's, and only ASCII words.
export const ANCHORS = {
  lineStart: anchor(String.raw`(?<![^\n])`),
  lineEnd: anchor(String.raw`(?![^\n])`),
  wordStart: anchor(notAfterWord + beforeWord),
  wordEnd: anchor(afterWord + notBeforeWord),
  wordEdge: anchor(`(?:${notAfterWord}${beforeWord}|${afterWord}${notBeforeWord})`),
  noWordEdge: anchor(`(?:${afterWord}${beforeWord}|${notAfterWord}${notBeforeWord})`),
} as const;

/** The classes that are written `[:name:]`, as a UTF-8 locale has them. */
export const NAMED_CLASSES: ReadonlyMap<string, string> = new Map([
  ['alnum', String.raw`\p{Alphabetic}\p{Nd}`],
  ['alpha', String.raw`\p{Alphabetic}`],
  ['blank', String.raw` \t\u1680\u2000-\u2006\u2008-\u200a\u205f\u3000`],
  ['cntrl', String.raw`\p{Cc}`],
  ['digit', '0-9'],
  ['graph', String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}\xa0`],
  ['lower', String.raw`\p{Lowercase}`],
  ['print', String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}\p{Zs}`],
  ['punct', String.raw`\p{P}\p{S}`],
  ['space', String.raw` \t\v\f\r\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`],
  ['upper', String.raw`\p{Uppercase}`],
  ['xdigit', '0-9A-Fa-f'],
]);

/** One character in JavaScript's syntax, inside a class or outside. */
export function escapeChar(char: string): string {
  return /^\w$/.test(char) ? char : `\\u{${char.codePointAt(0)!.toString(16)}}`;
}

export function joined(kind: 'sequence' | 'choice', parts: readonly PatternNode[]): PatternNode {
  return parts.length === 1 ? parts[0]! : { kind, parts };
}

/** The node and all that it holds. */
export function flatten(node: PatternNode): PatternNode[] {
  return [
    node,
    ...('parts' in node ? node.parts.flatMap(flatten) : 'body' in node ? flatten(node.body) : []),
  ];
}

export class PatternError extends BelayError {
  constructor(
    pattern: string,
    /** What is wrong, short enough for a hint beside a text box. */
    readonly reason: string,
    /** Where in the pattern. */
    readonly at: number,
  ) {
    super('bad-pattern', `bad pattern '${pattern}': ${reason}`, pattern);
  }
}

export function patternLimit(limit: string, value: number): BelayError {
  return new BelayError(
    'limit',
    `The pattern is past the limit on ${limit} (${value.toLocaleString('en')}). Try a simpler one.`,
  );
}

const MAX_NESTING = 200;

/** A parser's place in a pattern. */
export class PatternReader {
  at = 0;
  private depth = 0;

  constructor(readonly source: string) {}

  get isDone(): boolean {
    return this.at >= this.source.length;
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.at);
  }

  take(text: string): boolean {
    if (!this.sees(text)) return false;
    this.at += text.length;
    return true;
  }

  /** `sticky` must have the `y` flag. */
  match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.at;
    const match = sticky.exec(this.source);
    if (match) this.at = sticky.lastIndex;
    return match;
  }

  char(ifMissing: string): string {
    return (this.match(/./suy) ?? this.fail(ifMissing))[0];
  }

  /** Counts a level of the tree, whose depth bounds all recursion over it. */
  nest<T>(parse: () => T, levels: number = 1): T {
    if ((this.depth += levels) > MAX_NESTING) throw patternLimit('nesting', MAX_NESTING);
    const parsed = parse();
    this.depth -= levels;
    return parsed;
  }

  range(from: string, to: string): string {
    if (from.codePointAt(0)! > to.codePointAt(0)!) this.fail(`the range ${from}-${to} runs backwards`);
    return `${escapeChar(from)}-${escapeChar(to)}`;
  }

  fail(reason: string): never {
    throw new PatternError(this.source, reason, Math.min(this.at, this.source.length));
  }
}
