import { BelayError } from '../errors';
import { compilePattern } from '../pattern/pattern';
import { ArgumentError, bindOptions, type OptionInfo } from '../query/option';
import { parseQuery, type ParsedQuery, type QueryPart, type WordReading } from '../query/parse';
import { type Query, refsTerm, type RevisionTerm } from '../query/query';
import { readPeriod } from './days';
import { addLiterals, isPerson, type Literal, usesRegularExpressions } from './literals';
import { CHANGE_OPTIONS, OUTPUT_OPTIONS, PARENT_OPTIONS } from './other-options';
import { commandLength, type Key, LineError, type Span, splitWords, type Word } from './words';

/** What the history is asked for. */
export interface Question {
  readonly query: Query;
  /** Options that choose commits by their changes, such as `-Sneedle`, each as one argument. */
  readonly changeArguments: readonly string[];
  /** `--parents` was given, or `--graph`. */
  readonly withParents: boolean;
}

/** A stretch of the line, and how it was read. */
export interface Part extends Span {
  readonly kind: Key | 'revision' | 'option' | 'ignored' | 'command' | 'separator';
  /** For an option, its first name. */
  readonly name: string;
  readonly value: string;
  readonly meaning?: string;
  /** It is a word without a key, whose reading was a choice. */
  readonly isBare?: boolean;
}

export interface Reading extends Question {
  readonly line: string;
  readonly parts: readonly Part[];
  readonly isCommand: boolean;
}

/** What the repository knows a word as. */
export type WordKind = 'revision' | 'path' | null;

/** Every ref and HEAD. Notes are commits too, but no part of the project's history. */
export const ALL_BRANCHES: readonly RevisionTerm[] = [{ ...refsTerm('all'), excludes: ['refs/notes/*'] }];

const OTHER_OPTIONS = bindOptions(
  [...CHANGE_OPTIONS, ...OUTPUT_OPTIONS, ...PARENT_OPTIONS].map((option) => ({ ...option, apply: () => {} })),
  null,
);
const PATTERN_OPTIONS = ['--author', '--committer', '--grep', '--grep-reflog'];
const SHELL_OPERATOR = /^(\||&&|;|\d?>)/;

const isAmong = (options: readonly OptionInfo[], name: string): boolean =>
  options.some(({ names }) => names[0] === name);

/** The words that `readLine` may ask about. */
export function wordsToLookUp(line: string): string[] {
  const words = splitWords(line).filter(({ key, text }) => !key && text !== '' && !text.startsWith('-'));
  return [...new Set(words.map(({ text }) => text))];
}

/** Reads a filter line. Every failure is a `LineError`. */
export function readLine(line: string, kindOf: (word: string) => WordKind, now: Date): Reading {
  const commandEnd = commandLength(line);
  const isCommand = commandEnd > 0;
  const all = splitWords(line);
  const operator = isCommand ? all.find(({ start }) => SHELL_OPERATOR.test(line.slice(start))) : undefined;
  const words = operator ? all.slice(0, all.indexOf(operator)) : all;
  const open = words.find(({ isOpen }) => isOpen);
  if (open) throw new LineError('usage', 'This quote is not closed yet.', open);

  const parsed = parseWords(words, isCommand, kindOf);
  const parts: Part[] = parsed.parts.map((part) => toPart(part, words));
  const literals = parsed.parts.flatMap(({ kind }, n) =>
    kind === 'message' && parts[n]!.value !== '' ? [parts[n]!] : [],
  );
  const greps = parts.filter(({ name }) => name === '--grep').map(({ value }) => value);
  const query = { ...parsed.query, messages: greps };
  for (const part of parts) atPart(part, () => check(part, query, now));

  const has = (name: string): boolean => parts.some((part) => part.name === name);
  const whole = addLiterals(query, literals.map(toLiteral), now);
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
    query: withDefaults(whole, isCommand, has),
    changeArguments: parts.filter(({ name }) => isAmong(CHANGE_OPTIONS, name)).map(spell),
    withParents: PARENT_OPTIONS.some(({ names }) => has(names[0]!)),
  };
}

function parseWords(
  words: readonly Word[],
  isCommand: boolean,
  kindOf: (word: string) => WordKind,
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
        options: OTHER_OPTIONS,
        isWord: (index) => isText(words[index]!),
        readWord: (text, { index, hasSeparator }) => readWord(text, index, hasSeparator),
      },
    );
  } catch (error) {
    throw error instanceof ArgumentError
      ? new LineError(error.kind, error.message, words[error.index]!)
      : error;
  }
}

function toPart(part: QueryPart, words: readonly Word[]): Part {
  const { start, key, text } = words[part.index]!;
  const { end } = words[part.index + part.count - 1]!;
  if (part.kind === 'option') {
    const name = part.option.names[0]!;
    const kind = isAmong(OUTPUT_OPTIONS, name) || isAmong(PARENT_OPTIONS, name) ? 'ignored' : 'option';
    return { kind, start, end, name, value: part.value ?? '', meaning: part.option.meaning };
  }
  if (part.kind === 'message')
    return { kind: key ?? 'message', start, end, name: '', value: text, isBare: !key };
  return { kind: part.kind, start, end, name: '', value: key ? `${key}:${text}` : text, isBare: true };
}

function toLiteral({ kind, value }: Part): Literal {
  return { key: kind as Key, text: value };
}

/** An option as one argument. */
export function spell({ name, value }: Part): string {
  return value === '' ? name : `${name}${name.startsWith('--') ? '=' : ''}${value}`;
}

function check(part: Part, query: Query, now: Date): void {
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

function atPart(part: Part, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw error instanceof BelayError ? new LineError(error.kind, error.message, part) : error;
  }
}

/** Whether a term brings commits in, as `main` and `a..b` do, and `^main` does not. */
export function includes(term: RevisionTerm): boolean {
  return term.negated === (term.kind === 'name' && term.text.startsWith('^'));
}

/** A command means what it means to Git. Anything else starts from all branches, in date order. */
function withDefaults(query: Query, isCommand: boolean, has: (option: string) => boolean): Query {
  const usual = has('--graph') || has('-L') ? 'topo' : isCommand ? 'default' : 'date';
  const order = query.order === 'default' && query.walk === 'ancestry' ? usual : query.order;
  const keepsTips =
    isCommand || has('-L') || query.merge || query.walk === 'reflog' || query.revisions.some(includes);
  return { ...query, order, revisions: keepsTips ? query.revisions : [...ALL_BRANCHES, ...query.revisions] };
}
