import { printQuery, printRevisions } from '../query/print';
import { EMPTY_QUERY, includes, type Query } from '../query/query';
import { editLine, isDatePart, isRevisionPart, named, type PartTest } from './edit';
import { fieldOf } from './conditions';
import type { ParsedLine } from './line';
import { hasPatterns } from './literals';
import { CHANGE_OPTIONS } from './other-options';
import { quoteArgument, revisionWord } from './words';

/** The kinds of part, and the options, that set each field. */
const SETTERS: Readonly<Partial<Record<keyof Query, readonly string[]>>> = {
  paths: ['path', 'file'],
  merge: ['--merge'],
  walk: ['--walk-reflogs', '--no-walk'],
  authors: ['--author'],
  committers: ['--committer'],
  messages: ['--grep'],
  reflogMessages: ['--grep-reflog'],
  excludedAuthors: ['--exclude-author'],
  since: ['--since', '--max-age'],
  sinceAsFilter: ['since', 'after', 'date', '--since-as-filter'],
  until: ['until', 'before', 'date', '--until', '--min-age'],
  minParents: ['is', '--merges', '--min-parents'],
  maxParents: ['is', '--no-merges', '--max-parents'],
  firstParent: ['--first-parent'],
  unpacked: ['--unpacked'],
  maximalOnly: ['--maximal-only'],
  side: ['--left-only', '--right-only'],
  cherry: ['--cherry-mark', '--cherry-pick'],
  simplification: ['--full-history', '--simplify-merges'],
  simplifyByDecoration: ['--simplify-by-decoration'],
  removeEmpty: ['--remove-empty'],
  ancestryPaths: ['--ancestry-path'],
  skip: ['--skip'],
  maxCount: ['--max-count', '--max-count-oldest'],
};
/** `--cherry` sets three at once, so a change to one spells out them all. */
const CHERRY_FIELDS: readonly (keyof Query)[] = ['side', 'cherry', 'maxParents'];

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

/** The line that asks for a wider query. What is the same in both stays as it was typed. */
export function widenedLine(reading: ParsedLine, wider: Query): string {
  const { query, parts, isCommand } = reading;
  const changed = (Object.keys(SETTERS) as (keyof Query)[]).filter((field) =>
    differ(query[field], wider[field]),
  );
  const splitsCherry =
    parts.some(named('--cherry')) && changed.some((field) => CHERRY_FIELDS.includes(field));
  const fields = splitsCherry ? [...changed, ...CHERRY_FIELDS] : changed;
  const removed: PartTest[] = [
    named(
      ...fields.flatMap((field) => SETTERS[field]!),
      ...CHANGE_OPTIONS,
      'change',
      ...(splitsCherry ? ['--cherry'] : []),
    ),
  ];
  const words = printQuery({
    ...EMPTY_QUERY,
    ...Object.fromEntries(fields.map((field) => [field, wider[field]])),
  }).map(quoteArgument);

  if (
    differ(query.revisions, wider.revisions) ||
    (query.walk !== wider.walk && query.revisions.length === 0)
  ) {
    removed.push(isRevisionPart);
    const spelt = printRevisions(wider.revisions).map((word) =>
      isCommand || word.startsWith('-') ? quoteArgument(word) : revisionWord(word),
    );
    words.push(...(wider.revisions.some(includes) || isCommand ? [] : ['HEAD']), ...spelt);
  }
  const kept = (wider.conditions ?? []).flat();
  const dropped = (query.conditions ?? [])
    .flat()
    .filter((term) => !kept.some((other) => !differ(term, other)));
  removed.push((part) =>
    dropped.some(
      ({ field, text }) => text === part.value && (fieldOf(part) === field || part.name === `--${field}`),
    ),
  );
  if (differ(query.authorDates, wider.authorDates))
    removed.push((part) => part.kind !== 'option' && isDatePart(part));
  const isRemoved: PartTest = (part) => removed.some((test) => test(part));
  // Typed text makes every pattern blind to case, so the patterns that outlast it must ask for that themselves.
  const typed = parts.filter(fieldOf);
  if (hasPatterns(wider) && typed.length > 0 && typed.every(isRemoved)) words.push('-i');
  return editLine(reading, isRemoved, words);
}
