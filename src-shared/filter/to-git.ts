import { printQuery } from '../query/print';
import type { Condition, PatternSyntax, Query, TextField, TextTerm } from '../query/query';
import { escapePattern } from './literals';

const BRACKETS = String.raw`\[\^?\]?(?:\[:\w+:\]|[^\]])*\]`;
const POSIX_PIECE = new RegExp(String.raw`${BRACKETS}|\\.|.`, 'gsu');
const WORD_EDGES: Readonly<Record<string, string>> = {
  '\\<': String.raw`\b(?=\w)`,
  '\\>': String.raw`\b(?<=\w)`,
};

/** In a basic expression `(){}|+?` need a backslash to be operators, and `^`, `$` and `*` are so only in place. */
function fromBasic(piece: string, before: string | undefined, after: string | undefined): string {
  const isFirst = before === undefined || before === '\\(' || before === '\\|';
  const isLast = after === undefined || after === '\\)' || after === '\\|';
  if (/^\\[(){}|+?]$/.test(piece)) return piece[1]!;
  const isLiteral =
    /^[(){}|+?]$/.test(piece) ||
    (piece === '^' && !isFirst) ||
    (piece === '$' && !isLast) ||
    (piece === '*' && (isFirst || before === '^'));
  return isLiteral ? `\\${piece}` : piece;
}

function toPerl(pattern: string, syntax: PatternSyntax): string {
  if (syntax === 'perl') return pattern;
  if (syntax === 'fixed') return escapePattern(pattern, 'perl');
  const pieces = pattern.match(POSIX_PIECE) ?? [];
  return pieces
    .map((piece, at) => {
      if (piece.startsWith('[')) return piece.replaceAll('\\', '\\\\');
      if (/^\\[^\W1-9bBsSwW]$/.test(piece)) return piece[1]!;
      return (
        WORD_EDGES[piece] ?? (syntax === 'basic' ? fromBasic(piece, pieces[at - 1], pieces[at + 1]) : piece)
      );
    })
    .join('');
}

/**
 * A query as arguments that Git takes; `syntax` is the one in which its patterns are read. Git has no option
 * to leave an author out, so that becomes a Perl lookahead, and every other pattern becomes Perl's with it.
 */
export function toGitArguments(query: Query, syntax: PatternSyntax): string[] {
  if (query.excludedAuthors.length === 0) return printQuery(query);
  const all = (patterns: readonly string[]): string[] => patterns.map((pattern) => toPerl(pattern, syntax));
  const notLeftOut = `^(?!.*(?:${query.excludedAuthors.map((text) => escapePattern(text, 'perl')).join('|')}))`;
  return printQuery({
    ...query,
    patternSyntax: 'perl',
    excludedAuthors: [],
    authors:
      query.authors.length > 0
        ? all(query.authors).map((author) => `${notLeftOut}.*(?:${author})`)
        : [notLeftOut],
    committers: all(query.committers),
    messages: all(query.messages),
    reflogMessages: all(query.reflogMessages),
  });
}

/** A query that Git's options can say, and what of the typed one it lacks. */
export interface Translation {
  readonly query: Query;
  readonly lacks: readonly string[];
}

/** `othersOf` gives the people whom a term matches, and whom its text would not match in Git. */
export function withoutConditions(
  typed: Query,
  othersOf: (term: TextTerm) => readonly string[],
): Translation {
  const { conditions = [], authorDates, ...query } = typed;
  const lacks =
    authorDates && (authorDates.since ?? authorDates.until) !== null ? ['filter by author dates'] : [];
  if (conditions.length === 0) return { query, lacks };
  const rest = new Set(conditions);
  const take = (fields: readonly TextField[], negated: boolean): Condition[] =>
    conditions.filter(
      (terms) =>
        terms.every((term) => fields.includes(term.field) && term.negated === negated) &&
        (!negated || terms.length === 1) &&
        rest.delete(terms),
    );
  const wanted = query.invertGrep && query.messages.length > 0 ? [] : take(['message', 'co-author'], false);
  const canInvert = wanted.length === 0 && (query.invertGrep || query.messages.length === 0);
  const unwanted = canInvert ? take(['message', 'co-author'], true).flat() : [];
  const isOneGrep = wanted.length + query.messages.length === 1;
  const needsRegex =
    [...wanted, unwanted].some((terms) => terms.some(({ field }) => field === 'co-author')) ||
    (!isOneGrep && wanted.some((terms) => terms.length > 1));
  const given = query.patternSyntax ?? 'basic';
  const syntax = needsRegex && given === 'fixed' ? 'extended' : given;
  const pattern = (source: string): string => (syntax === given ? source : escapePattern(source, syntax));
  const literals = (term: TextTerm): string[] => [
    ...(term.match === 'folded' ? [term.text] : []),
    ...(term.field === 'message' ? [] : othersOf(term)),
  ];
  const spell = (term: TextTerm): string[] => {
    const sources =
      term.match === 'pattern'
        ? [pattern(term.text)]
        : literals(term).map((text) => escapePattern(text, syntax));
    // With no pattern at all, Git would list everyone.
    const some = sources.length > 0 ? sources : ['<me>'];
    return term.field === 'co-author' ? some.map((source) => `^Co-authored-by:.*${source}`) : some;
  };
  const people = (field: TextField): string[] => take([field], false).flat().flatMap(spell);
  const messages = isOneGrep
    ? wanted.flat().flatMap(spell)
    : wanted.map((terms) => terms.flatMap(spell).join(syntax === 'basic' ? '\\|' : '|'));
  const plain: Query = {
    ...query,
    patternSyntax: syntax,
    authors: [...query.authors.map(pattern), ...people('author')],
    committers: [...query.committers.map(pattern), ...people('committer')],
    reflogMessages: query.reflogMessages.map(pattern),
    messages: [...query.messages.map(pattern), ...messages, ...unwanted.flatMap(spell)],
    excludedAuthors: [...query.excludedAuthors, ...take(['author'], true).flat().flatMap(literals)],
    allMatch: wanted.length > 0 ? !isOneGrep : query.allMatch,
    invertGrep: unwanted.length > 0 || (query.invertGrep && wanted.length === 0),
  };
  const reasonFor = (terms: Condition): string =>
    terms.length > 1 ? 'join these with OR' : 'leave out and require text at once';
  return {
    query: plain,
    lacks: [
      ...new Set([
        ...lacks,
        ...[...rest].map((terms) =>
          terms.length === 1 && terms[0]!.field === 'committer' ? 'leave out a committer' : reasonFor(terms),
        ),
      ]),
    ],
  };
}
