import type { Condition, Query, TextField, TextTerm } from '../query/query';
import type { LinePart } from './part';
import { hasPatterns, isPerson, usesRegularExpressions } from './literals';
import { LineError } from './words';

const FIELDS: Readonly<Record<string, TextField>> = {
  message: 'message',
  author: 'author',
  'not-author': 'author',
  committer: 'committer',
  'co-author': 'co-author',
};
/** Several of these mean any of them, with `OR` or without. */
const UNIONS: readonly (readonly LinePart['kind'][])[] = [
  ['path', 'file'],
  ['revision', 'branch', 'tag'],
];

export function fieldOf({ kind }: Pick<LinePart, 'kind'>): TextField | undefined {
  return FIELDS[kind];
}

export function termOf(part: LinePart, query: Query): TextTerm {
  const { kind, value, isQuoted, isNegated = false } = part;
  const field = fieldOf(part)!;
  const isLiteral = kind === 'not-author' || (field !== 'message' && isPerson(value));
  const isSelf = field !== 'message' && !isQuoted && /^@?me$/.test(value);
  return {
    field,
    text: value,
    match: isSelf ? 'self' : usesRegularExpressions(query) && !isLiteral ? 'pattern' : 'folded',
    negated: isNegated !== (kind === 'not-author'),
  };
}

/** Each part, with those that `OR` joins to it. */
function groupsOf(parts: readonly LinePart[]): LinePart[][] {
  const groups: LinePart[][] = [];
  for (const [at, part] of parts.entries()) {
    const before = parts[at - 1];
    if (part.kind === 'or' || (part.value === '' && part.kind !== 'option')) continue;
    const group = before?.kind === 'or' ? groups.at(-1) : undefined;
    if (!group) groups.push([part]);
    else if (
      fieldOf(part)
        ? fieldOf(group[0]!)
        : UNIONS.some((kinds) => kinds.includes(part.kind) && kinds.includes(group[0]!.kind))
    )
      group.push(part);
    else
      throw new LineError(
        'usage',
        'OR joins words and people, or paths, or branches, and nothing else.',
        before!,
      );
  }
  return groups;
}

/** Adds a line's words and people to the query that its options gave. */
export function addConditions(query: Query, parts: readonly LinePart[]): Query {
  const typed = groupsOf(parts)
    .filter(([first]) => fieldOf(first!))
    .map((group) => group.map((part) => termOf(part, query)));
  if (typed.length === 0) return query;
  const isOnly = (field: TextField) => (condition: Condition) =>
    condition.every((term) => term.field === field && !term.negated);
  // Several people mean any of them, those of `--author` included.
  const anyOf = (field: TextField, patterns: readonly string[]): Condition[] => {
    const terms = typed.filter(isOnly(field)).flat();
    const given = patterns.map((text): TextTerm => ({ field, text, match: 'pattern', negated: false }));
    return terms.length > 0 ? [[...given, ...terms]] : [];
  };
  const [authors, committers] = [anyOf('author', query.authors), anyOf('committer', query.committers)];
  const others = typed
    .filter(
      (condition) =>
        !(['author', 'committer', 'co-author'] as const).some((field) => isOnly(field)(condition)),
    )
    .flatMap((condition): Condition[] =>
      query.invertGrep && isOnly('message')(condition)
        ? condition.map((term) => [{ ...term, negated: true }])
        : [condition],
    );
  return {
    ...query,
    // Git has one syntax and one case rule for a whole command, and the line must stay one that can be copied.
    patternSyntax: query.patternSyntax ?? (hasPatterns(query) ? 'basic' : 'fixed'),
    ignoreCase: true,
    allMatch: query.allMatch || (query.messages.length > 0 && typed.some(isOnly('message'))),
    authors: authors.length > 0 ? [] : query.authors,
    committers: committers.length > 0 ? [] : query.committers,
    conditions: [...authors, ...committers, ...anyOf('co-author', []), ...others],
  };
}
