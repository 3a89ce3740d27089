import { BelayError } from '../errors';
import { LogChoices } from '../options/log-choices';
import { compilePattern } from '../pattern/pattern';
import { ArgumentError, type BoundOption } from '../query/option';
import { type ParsedQuery, parseQuery, type QueryPart, type WordReading } from '../query/parse';
import { ALL_BRANCHES, includes, type Query } from '../query/query';
import { addConditions } from './conditions';
import type { LineContext } from './context';
import { KeyedQuery } from './keys';
import { bearsOnList, NOTE_OPTIONS, PARENT_OPTIONS, UNSUPPORTED_OPTIONS } from './other-options';
import type { LinePart } from './part';
import { joinPhrases, mendKey } from './phrases';
import { commandLength, LineError, possibleAlias, splitWords, type Word } from './words';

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

export interface ParsedLine extends ListRequest {
  readonly line: string;
  readonly parts: readonly LinePart[];
  readonly isCommand: boolean;
}

const UNSUPPORTED = UNSUPPORTED_OPTIONS.map((option): BoundOption => ({ ...option, apply: () => {} }));
const PATTERN_OPTIONS = ['--author', '--committer', '--grep', '--grep-reflog'];
const SHELL_OPERATOR = /^(\||&&|;|\d?>)/;

/** Where a pasted command's name ends, and what it stands for if it is an alias of `git log`. */
function findCommand(
  line: string,
  { expand }: LineContext,
): { readonly end: number; readonly alias?: string } {
  const typed = possibleAlias(line);
  const [command] = (typed && expand('alias', typed.name)) ?? [];
  if (!typed || command === undefined) return { end: commandLength(line) };
  if (commandLength(`git ${command}`) > 0) return { end: typed.end, alias: `git ${command}` };
  const reason = command.startsWith('!') ? 'runs a shell, which Belay never does' : 'is no alias of git log';
  throw new LineError('refused', `git ${typed.name} ${reason}.`, { start: 0, end: typed.end });
}

/** Reads a filter line. Every failure is a `LineError`. */
export function parseLine(line: string, context: LineContext): ParsedLine {
  const { end: commandEnd, alias } = findCommand(line, context);
  const isCommand = commandEnd > 0;
  const all = splitWords(line, commandEnd);
  const operator = isCommand ? all.find(({ start }) => SHELL_OPERATOR.test(line.slice(start))) : undefined;
  const typed = operator ? all.slice(0, all.indexOf(operator)) : all;
  const open = typed.find(({ isOpen }) => isOpen);
  if (open) throw new LineError('usage', 'This quote is not closed yet.', open);
  const expanded = splitWords(alias ?? '').map((word) => ({ ...word, start: 0, end: commandEnd }));
  const words = isCommand ? [...expanded, ...typed] : joinPhrases(typed, context);

  const choices = new LogChoices();
  const parsed = parseWords(words, isCommand, context, choices);
  let parts = parsed.parts.map((part) => toPart(part, words, isCommand));
  const messages = parts.filter(({ name }) => name === '--grep').map(({ value }) => value);
  const keyed = new KeyedQuery({ ...parsed.query, messages }, context, choices.log.follows === true);
  parts = parts.map((part, at) =>
    atPart(part, () =>
      parsed.parts[at]!.kind === 'message' && part.kind !== 'or'
        ? keyed.read(part)
        : checked(part, parsed.query),
    ),
  );

  const whole = addConditions(keyed.finish(), parts);
  const others = new Set([...choices.options, ...UNSUPPORTED].map(({ names }) => names[0]!));
  parts = parts.map((part) => (others.has(part.name) ? judge(part, whole) : part));
  const changeArguments = parts
    .filter(({ kind, name }) => kind === 'option' && others.has(name) && !PARENT_OPTIONS.includes(name))
    .map(spell)
    .concat(keyed.changeArguments);
  // Only a command follows a file because `log.follow` says so.
  if (!isCommand && whole.paths.length === 1 && choices.log.follows === undefined)
    changeArguments.push('--no-follow');
  const { graph, parents, children } = choices.output;
  if (isCommand)
    parts = [
      {
        kind: 'command',
        start: 0,
        end: commandEnd,
        name: '',
        value: line.slice(0, commandEnd),
        meaning: alias,
      },
      ...parts.filter(({ end }) => end > commandEnd),
    ];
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
  { kindOf }: LineContext,
  choices: LogChoices,
): ParsedQuery {
  const isText = ({ key, isQuoted }: Word): boolean => key !== null || (isQuoted && !isCommand);
  // In `bisect OR next` both are words, though a branch may have the name of one.
  const joinsText = (index: number): boolean => {
    if (isOr(words, index)) return true;
    const group = [words[index]!];
    for (const step of [-1, 1])
      for (let at = index + step; isOr(words, at) && words[at + step]; at += 2 * step)
        group.push(words[at + step]!);
    const isRevision = (word: Word): boolean =>
      word.key ? ['branch', 'tag'].includes(word.key) : !word.isQuoted && kindOf(word.text) === 'revision';
    return group.length > 1 && !group.every(isRevision);
  };
  const readWord = (text: string, index: number, mustBeRevision: boolean): WordReading => {
    if (isText(words[index]!) || (!isCommand && joinsText(index))) return 'message';
    const kind = kindOf(text);
    if (kind === 'revision' || (isCommand && mustBeRevision)) return 'revision';
    if (!isCommand) return 'message';
    if (kind === 'path') return 'path';
    // The engine knows best what is wrong with it, and what may have been meant.
    return 'revision';
  };
  try {
    return parseQuery(
      words.map(({ lead, text }) => lead + text),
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

function isOr(words: readonly Word[], index: number): boolean {
  const word = words[index];
  return index > 0 && word?.text === 'OR' && !word.key && !word.isQuoted;
}

function toPart(part: QueryPart, words: readonly Word[], isCommand: boolean): LinePart {
  const { start, key, lead, text, isQuoted, isNegated } = words[part.index]!;
  const { end } = words[part.index + part.count - 1]!;
  if (part.kind === 'option') {
    const name = part.option.names[0]!;
    return { kind: 'option', start, end, name, value: part.value ?? '', meaning: part.option.meaning };
  }
  const place = { start, end, name: '' };
  if (part.kind !== 'message') return { kind: part.kind, ...place, value: lead + text, isBare: true };
  if (!isCommand && isOr(words, part.index)) return { kind: 'or', ...place, value: text };
  const hint = key || isQuoted ? undefined : mendKey(text);
  return { kind: key ?? 'message', ...place, value: text, isBare: !key, isQuoted, isNegated, hint };
}

/** An option as one argument. */
export function spell({ name, value }: LinePart): string {
  return value === '' ? name : `${name}${name.startsWith('--') ? '=' : ''}${value}`;
}

function checked(part: LinePart, { patternSyntax }: Query): LinePart {
  // Without a syntax of its own a pattern follows the repository's config, and only the engine can judge it.
  if (PATTERN_OPTIONS.includes(part.name) && patternSyntax)
    compilePattern(part.value, { syntax: patternSyntax, ignoreCase: false });
  return part;
}

function atPart(part: LinePart, read: () => LinePart): LinePart {
  try {
    return read();
  } catch (error) {
    throw error instanceof BelayError ? new LineError(error.kind, error.message, part, error.word) : error;
  }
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
