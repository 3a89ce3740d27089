import type { PatternSyntax, Query } from '../query/query';
import { gitDate, readPeriod } from './days';
import type { Key } from './words';

/** A value typed as a plain word or in a control. */
export interface Literal {
  readonly key: Key;
  readonly text: string;
}

const SPECIAL: Readonly<Record<PatternSyntax, RegExp | null>> = {
  fixed: null,
  basic: /[\\.[*^$]/g,
  extended: /[\\.[*^$+?(){|]/g,
  perl: /[\\.[\]*^$+?(){}|]/g,
};

export function escapePattern(text: string, syntax: PatternSyntax): string {
  const special = SPECIAL[syntax];
  return special ? text.replace(special, '\\$&') : text;
}

/** Naming a syntax turns regular expressions on, for plain words and the controls too. */
export function usesRegularExpressions({ patternSyntax }: Query): boolean {
  return patternSyntax !== null && patternSyntax !== 'fixed';
}

export function hasPatterns({ authors, committers, messages, reflogMessages }: Query): boolean {
  return [authors, committers, messages, reflogMessages].some((patterns) => patterns.length > 0);
}

/** `Name <email>`, as the picker writes it. It stays literal when regular expressions are on. */
export function isPerson({ key, text }: Literal): boolean {
  return key !== 'message' && /<[^<>]*>$/.test(text);
}

/**
 * Adds literals to the query that a line's options gave. Git has one pattern syntax for a whole query, so
 * beside an option's pattern they are escaped into that pattern's syntax. A file to follow must be named in its own case.
 */
export function addLiterals(
  query: Query,
  literals: readonly Literal[],
  now: Date,
  follows: boolean = false,
): Query {
  const isRegular = usesRegularExpressions(query);
  const syntax = query.patternSyntax ?? (hasPatterns(query) ? 'basic' : 'fixed');
  const keyed = (key: Key): Literal[] => literals.filter((literal) => literal.key === key);
  const patterns = (key: Key): string[] =>
    keyed(key).map((literal) =>
      isRegular && !isPerson(literal) ? literal.text : escapePattern(literal.text, syntax),
    );
  const [authors, committers, messages] = [patterns('author'), patterns('committer'), patterns('message')];
  const [since, until] = [keyed('since').at(-1), keyed('until').at(-1)];
  const magic = follows ? ':(literal)' : isRegular ? ':(icase)' : ':(literal,icase)';
  return {
    ...query,
    ...([authors, committers, messages, keyed('not-author')].flat().length > 0 && {
      patternSyntax: syntax,
      ignoreCase: true,
    }),
    authors: [...query.authors, ...authors],
    committers: [...query.committers, ...committers],
    messages: [...query.messages, ...messages],
    allMatch: query.allMatch || (messages.length > 0 && messages.length + query.messages.length > 1),
    excludedAuthors: [...query.excludedAuthors, ...keyed('not-author').map(({ text }) => text)],
    paths: [...query.paths, ...keyed('path').map(({ text }) => magic + text)],
    sinceAsFilter: since ? gitDate(readPeriod(since.text, now).first) : query.sinceAsFilter,
    until: until ? gitDate(readPeriod(until.text, now).last) : query.until,
  };
}
