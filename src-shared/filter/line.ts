import { BelayError } from '../errors';
import { LogChoices } from '../options/log-choices';
import { compilePattern } from '../pattern/pattern';
import { ArgumentError, type BoundOption } from '../query/option';
import { type ParsedQuery, parseQuery, type QueryPart, type WordReading } from '../query/parse';
import { type Query, refsTerm, type RevisionTerm } from '../query/query';
import { readPeriod } from './days';
import { addLiterals, isPerson, type Literal, usesRegularExpressions } from './literals';
import { bearsOnList, NOTE_OPTIONS, PARENT_OPTIONS, UNSUPPORTED_OPTIONS } from './other-options';
import { commandLength, type Key, LineError, type Span, splitWords, type Word } from './words';

/** What the history is asked for. */
export interface ListRequest {
  readonly query: Query;
  /** The options outside the query that bear on its list, such as `-Sneedle` or `-m`, each as one argument. */
  readonly changeArguments: readonly string[];
  /** `--parents` was given, or `--graph`. */
  readonly withParents: boolean;
  /** The line names nothing to start from, so the query starts from `ALL_BRANCHES`. */
  readonly isDefault: boolean;
}

/** A stretch of the line, and how it was read. */
export interface LinePart extends Span {
  readonly kind: Key | 'revision' | 'option' | 'ignored' | 'command' | 'separator';
  /** For an option, its first name. */
  readonly name: string;
  readonly value: string;
  readonly meaning?: string;
  /** It is a word without a key, whose reading was a choice. */
  readonly isBare?: boolean;
}

export interface ParsedLine extends ListRequest {
  readonly line: string;
  readonly parts: readonly LinePart[];
  readonly isCommand: boolean;
}

/** What the repository knows a word as. */
export type WordKind = 'revision' | 'path' | null;

/** Branches, remotes, tags and each worktree's HEAD. The refs of tools are no part of what people mean by their history. */
export const ALL_BRANCHES: readonly RevisionTerm[] = [
  refsTerm('branches'),
  refsTerm('remotes'),
  refsTerm('tags'),
  { ...refsTerm('all'), excludes: ['refs/*'] },
];

const UNSUPPORTED = UNSUPPORTED_OPTIONS.map((option): BoundOption => ({ ...option, apply: () => {} }));
const PATTERN_OPTIONS = ['--author', '--committer', '--grep', '--grep-reflog'];
const SHELL_OPERATOR = /^(\||&&|;|\d?>)/;

/** The words that `parseLine` may ask about. */
export function wordsToLookUp(line: string): string[] {
  const words = splitWords(line).filter(({ key, text }) => !key && text !== '' && !text.startsWith('-'));
  return [...new Set(words.map(({ text }) => text))];
}

/** Reads a filter line. Every failure is a `LineError`. */
export function parseLine(line: string, kindOf: (word: string) => WordKind, now: Date): ParsedLine {
  const commandEnd = commandLength(line);
  const isCommand = commandEnd > 0;
  const all = splitWords(line);
  const operator = isCommand ? all.find(({ start }) => SHELL_OPERATOR.test(line.slice(start))) : undefined;
  const words = operator ? all.slice(0, all.indexOf(operator)) : all;
  const open = words.find(({ isOpen }) => isOpen);
  if (open) throw new LineError('usage', 'This quote is not closed yet.', open);

  const choices = new LogChoices();
  const parsed = parseWords(words, isCommand, kindOf, choices);
  let parts: LinePart[] = parsed.parts.map((part) => toPart(part, words));
  const literals = parsed.parts.flatMap(({ kind }, n) =>
    kind === 'message' && parts[n]!.value !== '' ? [parts[n]!] : [],
  );
  const greps = parts.filter(({ name }) => name === '--grep').map(({ value }) => value);
  const query = { ...parsed.query, messages: greps };
  for (const part of parts) atPart(part, () => check(part, query, now));

  const whole = addLiterals(query, literals.map(toLiteral), now, choices.log.follows === true);
  const others = new Set([...choices.options, ...UNSUPPORTED].map(({ names }) => names[0]!));
  parts = parts.map((part) => (others.has(part.name) ? judge(part, whole) : part));
  const changeArguments = parts
    .filter(({ kind, name }) => kind === 'option' && others.has(name) && !PARENT_OPTIONS.includes(name))
    .map(spell);
  // Only a command follows a file because `log.follow` says so.
  if (!isCommand && whole.paths.length === 1 && choices.log.follows === undefined)
    changeArguments.push('--no-follow');
  const { graph, parents, children } = choices.output;
  if (isCommand)
    parts.unshift({ kind: 'command', start: 0, end: commandEnd, name: '', value: line.slice(0, commandEnd) });
  if (operator)
    parts.push({
      kind: 'ignored',
      start: operator.start,
      end: line.length,
      name: '',
      value: line.slice(operator.start),
    });
  return {
    line,
    parts,
    isCommand,
    ...withDefaults(whole, isCommand, choices),
    changeArguments,
    withParents: graph || parents || children,
  };
}

/** Tells an option outside the query that can change its list from one that cannot. */
function judge(part: LinePart, query: Query): LinePart {
  if (!bearsOnList(part.name, query)) return { ...part, kind: 'ignored' };
  return NOTE_OPTIONS.includes(part.name)
    ? { ...part, meaning: 'It decides which notes are searched along with the message' }
    : part;
}

function parseWords(
  words: readonly Word[],
  isCommand: boolean,
  kindOf: (word: string) => WordKind,
  choices: LogChoices,
): ParsedQuery {
  const isText = ({ key, isQuoted }: Word): boolean => key !== null || (isQuoted && !isCommand);
  const readWord = (text: string, index: number, mustBeRevision: boolean): WordReading => {
    if (isText(words[index]!)) return 'message';
    const kind = kindOf(text);
    if (kind === 'revision' || (isCommand && mustBeRevision)) return 'revision';
    if (!isCommand) return 'message';
    if (kind === 'path') return 'path';
    // The engine knows best what is wrong with it, and what may have been meant.
    return 'revision';
  };
  try {
    return parseQuery(
      words.map(({ key, text }) => (key ? `${key}:${text}` : text)),
      {
        options: [...choices.options, ...UNSUPPORTED],
        isWord: (index) => isText(words[index]!),
        readWord: (text, { index, hasSeparator }) => readWord(text, index, hasSeparator),
      },
    );
  } catch (error) {
    throw error instanceof ArgumentError
      ? new LineError(error.kind, error.message, words[error.index]!, error.word)
      : error;
  }
}

function toPart(part: QueryPart, words: readonly Word[]): LinePart {
  const { start, key, text } = words[part.index]!;
  const { end } = words[part.index + part.count - 1]!;
  if (part.kind === 'option') {
    const name = part.option.names[0]!;
    return { kind: 'option', start, end, name, value: part.value ?? '', meaning: part.option.meaning };
  }
  if (part.kind === 'message')
    return { kind: key ?? 'message', start, end, name: '', value: text, isBare: !key };
  return { kind: part.kind, start, end, name: '', value: key ? `${key}:${text}` : text, isBare: true };
}

function toLiteral({ kind, value }: LinePart): Literal {
  return { key: kind as Key, text: value };
}

/** An option as one argument. */
export function spell({ name, value }: LinePart): string {
  return value === '' ? name : `${name}${name.startsWith('--') ? '=' : ''}${value}`;
}

function check(part: LinePart, query: Query, now: Date): void {
  const { kind, name, value } = part;
  if (value === '') return;
  if (kind === 'since' || kind === 'until') readPeriod(value, now);
  const isTyped =
    (kind === 'author' || kind === 'committer' || kind === 'message') && !isPerson(toLiteral(part));
  if (PATTERN_OPTIONS.includes(name) || (isTyped && usesRegularExpressions(query))) {
    // Without a syntax of its own a pattern follows the repository's config, and only the engine can judge it.
    if (query.patternSyntax) compilePattern(value, { syntax: query.patternSyntax, ignoreCase: false });
  }
}

function atPart(part: LinePart, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw error instanceof BelayError ? new LineError(error.kind, error.message, part, error.word) : error;
  }
}

/** Whether a term brings commits in, as `main` and `a..b` do, and `^main` does not. */
export function includes(term: RevisionTerm): boolean {
  return term.negated === (term.kind === 'name' && term.text.startsWith('^'));
}

/** A command means what it means to Git. Anything else starts from all branches, in date order. */
function withDefaults(
  query: Query,
  isCommand: boolean,
  { output, log }: LogChoices,
): Pick<ListRequest, 'query' | 'isDefault'> {
  const tracesLines = log.lineRanges.length > 0;
  const usual = output.graph || tracesLines ? 'topo' : isCommand ? 'default' : 'date';
  const order = query.order === 'default' && query.walk === 'ancestry' ? usual : query.order;
  const keepsTips =
    isCommand || tracesLines || query.merge || query.walk === 'reflog' || query.revisions.some(includes);
  const revisions = keepsTips ? query.revisions : [...ALL_BRANCHES, ...query.revisions];
  return { query: { ...query, order, revisions }, isDefault: !keepsTips };
}

/** The fields that the engine takes, without the rest of a parsed line. */
export function requestOf({ query, changeArguments, withParents, isDefault }: ListRequest): ListRequest {
  return { query, changeArguments, withParents, isDefault };
}
