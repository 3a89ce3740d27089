export interface WildmatchOptions {
  /** `*`, `?` and `[…]` stop at a slash, and `**` between slashes spans folders. */
  readonly pathname?: boolean;
  readonly ignoreCase?: boolean;
}

type Token =
  | { readonly kind: 'one'; readonly accepts: (char: string) => boolean }
  /** Any run of characters; `folders` is `**` with its slash: nothing, or anything that ends in a slash. */
  | { readonly kind: 'segment' | 'anything' | 'folders' };

const CLASSES: ReadonlyMap<string, RegExp> = new Map(
  Object.entries({
    alnum: /[0-9A-Za-z]/,
    alpha: /[A-Za-z]/,
    blank: /[ \t]/,
    cntrl: /[\0-\x1f\x7f]/,
    digit: /[0-9]/,
    graph: /[!-~]/,
    lower: /[a-z]/,
    print: /[ -~]/,
    punct: /[!-/:-@[-`{-~]/,
    space: /[ \t\n\r]/,
    upper: /[A-Z]/,
    xdigit: /[0-9A-Fa-f]/,
  }),
);

/** Compiles one of Git's globs. A match costs at most pattern length × text length. */
export function compileWildmatch(pattern: string, options: WildmatchOptions = {}): (text: string) => boolean {
  const tokens = tokenize(asBytes(pattern), options);
  // Comparing the literal prefix first rejects most texts without running the match.
  const start = options.ignoreCase ? '' : /^[\w./-]*/.exec(pattern)![0];
  if (!options.pathname && pattern === `${start}*`) return (text) => text.startsWith(start);
  // So does looking for a literal run, where a glob has no prefix.
  const [run = ''] =
    /^[^[\\]*/
      .exec(pattern)![0]
      .match(/[\w.-]+/g)
      ?.sort((a, b) => b.length - a.length) ?? [];
  const literal = new RegExp(run.replaceAll('.', '\\.'), options.ignoreCase ? 'i' : '');
  return tokens
    ? (text) => text.startsWith(start) && literal.test(text) && matches(tokens, asBytes(text))
    : () => false;
}

export function wildmatch(pattern: string, text: string, options: WildmatchOptions = {}): boolean {
  return compileWildmatch(pattern, options)(text);
}

/** Git's `?` and `[…]` take one byte, not one letter. */
function asBytes(text: string): string {
  return /[^\0-\x7f]/.test(text) ? Buffer.from(text).toString('latin1') : text;
}

function otherCase(char: string): string {
  return /[A-Za-z]/.test(char) ? String.fromCharCode(char.charCodeAt(0) ^ 0x20) : char;
}

/** Null for a malformed pattern, which matches nothing. */
function tokenize(
  pattern: string,
  { pathname = false, ignoreCase = false }: WildmatchOptions,
): Token[] | null {
  const tokens: Token[] = [];
  const one = (accepts: (char: string) => boolean): void => void tokens.push({ kind: 'one', accepts });
  const inName = (char: string): boolean => !pathname || char !== '/';
  for (let at = 0; at < pattern.length;) {
    const start = at;
    const char = pattern[at++]!;
    if (char === '*') {
      while (pattern[at] === '*') at++;
      const spansFolders = at - start > 1 && (start === 0 || pattern[start - 1] === '/');
      if (!pathname || (spansFolders && at === pattern.length)) tokens.push({ kind: 'anything' });
      else if (spansFolders && pattern[at] === '/') {
        tokens.push({ kind: 'folders' });
        at++;
      } else tokens.push({ kind: 'segment' });
    } else if (char === '?') {
      one(inName);
    } else if (char === '[') {
      const set = readSet(pattern, at);
      if (!set) return null;
      at = set.end;
      one((c) => inName(c) && (set.holds(c) || (ignoreCase && set.holds(otherCase(c)))) !== set.negated);
    } else {
      const literal = char === '\\' ? pattern[at++] : char;
      if (literal === undefined) return null;
      const twin = ignoreCase ? otherCase(literal) : literal;
      one((c) => c === literal || c === twin);
    }
  }
  return tokens;
}

interface CharSet {
  readonly holds: (char: string) => boolean;
  readonly negated: boolean;
  readonly end: number;
}

function readSet(pattern: string, from: number): CharSet | null {
  const negated = pattern[from] === '!' || pattern[from] === '^';
  const first = negated ? from + 1 : from;
  const members: ((char: string) => boolean)[] = [];
  let at = first;
  const take = (): string | undefined => pattern[pattern[at] === '\\' ? (at += 2) - 1 : at++];
  while (at === first || pattern[at] !== ']') {
    const named = /^\[:([^\]]*):\]/.exec(pattern.slice(at));
    if (named) {
      const charClass = CLASSES.get(named[1]!);
      if (!charClass) return null;
      members.push((char) => charClass.test(char));
      at += named[0].length;
      continue;
    }
    const low = take();
    let high = low;
    if (pattern[at] === '-' && pattern[at + 1] !== ']') {
      at++;
      high = take();
    }
    if (low === undefined || high === undefined) return null;
    members.push((char) => char === low || (char >= low && char <= high));
  }
  return { holds: (char) => members.some((member) => member(char)), negated, end: at + 1 };
}

function matches(tokens: readonly Token[], text: string): boolean {
  // reached[n]: the tokens so far can match exactly the first n characters.
  let reached = new Array<boolean>(text.length + 1).fill(false);
  reached[0] = true;
  for (const token of tokens) {
    const next = [token.kind !== 'one' && reached[0]!];
    let earlier = false;
    for (let n = 1; n <= text.length; n++) {
      const char = text[n - 1]!;
      earlier ||= reached[n - 1]!;
      if (token.kind === 'one') next.push(reached[n - 1]! && token.accepts(char));
      else if (token.kind === 'segment') next.push(reached[n]! || (next[n - 1]! && char !== '/'));
      else next.push(reached[n]! || (earlier && (token.kind === 'anything' || char === '/')));
    }
    if (!next.includes(true)) return false;
    reached = next;
  }
  return reached[text.length]!;
}
