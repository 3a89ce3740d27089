import { printQuery } from '../query/print';
import type { PatternSyntax, Query } from '../query/query';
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
