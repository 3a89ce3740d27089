import { BelayError, type FailureKind } from '../errors';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A failure, and the stretch of the filter line that caused it. */
export class LineError extends BelayError {
  constructor(
    kind: FailureKind,
    message: string,
    readonly span: Span,
    word?: string,
  ) {
    super(kind, message, word);
  }
}

/** What the controls write: `author:zoe`. Unlike an option's, such a value is literal, and blind to case and accents. */
export const KEYS = [
  'author',
  'not-author',
  'committer',
  'co-author',
  'message',
  'path',
  'file',
  'change',
  'since',
  'until',
  'after',
  'before',
  'date',
  'dates',
  'branch',
  'tag',
  'is',
] as const;
export type Key = (typeof KEYS)[number];

/** Every name of a key, with those that people know from other programs. */
export const KEY_NAMES: ReadonlyMap<string, Key> = new Map([
  ...KEYS.map((key): [string, Key] => [key, key]),
  ['from', 'author'],
  ['by', 'author'],
  ['coauthor', 'co-author'],
  ['co-authored-by', 'co-author'],
  ['not', 'message'],
]);

export interface Word extends Span {
  readonly key: Key | null;
  /** All that stands before the text, as typed: `-From:`. */
  readonly lead: string;
  /** Without its key and its quotes. */
  readonly text: string;
  readonly isNegated: boolean;
  readonly isQuoted: boolean;
  /** It ends in a quote that was never closed. */
  readonly isOpen: boolean;
}

const KEY = new RegExp(`(-|not:)?(${[...KEY_NAMES.keys()].join('|')}):`, 'iy');
/** In a command, only as the controls write them. */
const COMMAND_KEY = new RegExp(`(-)?(${KEYS.join('|')}):`, 'y');
/** The quotes that a Mac or a chat program makes. */
const CURLY_QUOTED = /(?:[“„”«"](.*?)(?:[”“»"]|($))|[‘‚](.*?)(?:[’‘'](?=\s|$)|($)))/sy;
const NEGATED_QUOTE = /(-)(?=["'“‘„«])/y;
const GAP = /(?:\s|\\\r?\n|\\(?= +-))*/y;
/** Braces hold a revision together: `main@{2 days ago}`. */
const PLAIN = /(?:[@^]\{[^}]*\}|\S)*/y;
const SHELL_PIECE = /'([^']*)('|$)|"((?:[^"\\]|\\.|\\$)*)("|$)|\\(.|$)|([^\s'"\\]+)/sy;
const GIT = String.raw`^\s*(?:# .*?\s)?(?:\$\s+)?(?:(?:git|belay)\s+(?:-[Cc]\s+(?:'[^']*'|"[^"]*"|\S)+\s+|-\S+\s+)*`;
const COMMAND = new RegExp(String.raw`${GIT}(?:log|rev-list)|gitk(?=\s+-))(?=\s|$)`);
const ALIAS = new RegExp(String.raw`${GIT}([A-Za-z][\w-]*))(?=\s|$)`);

/** The length of the `git log` with which a pasted command begins; 0 if the line is no command. */
export function commandLength(line: string): number {
  return COMMAND.exec(line)?.[0].length ?? 0;
}

/** The `lg` of `git lg`, and where it ends. */
export function possibleAlias(line: string): { readonly name: string; readonly end: number } | null {
  const found = commandLength(line) > 0 ? null : ALIAS.exec(line);
  return found && { name: found[1]!, end: found[0].length };
}

function matchAt(pattern: RegExp, line: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(line);
}

/**
 * The words after any `git log`. A command, an option and whatever begins with a quote are read as a POSIX
 * shell reads them, with nothing expanded. Any other word is taken as typed, so `don't` and `\d+` survive.
 */
export function splitWords(line: string, commandEnd: number = commandLength(line)): Word[] {
  const words: Word[] = [];
  const isCommand = commandEnd > 0;
  for (let at = commandEnd; ; at = words.at(-1)!.end) {
    const start = at + matchAt(GAP, line, at)![0].length;
    if (start >= line.length) return words;
    const [lead = '', negation, name] =
      matchAt(isCommand ? COMMAND_KEY : KEY, line, start) ??
      (isCommand ? null : matchAt(NEGATED_QUOTE, line, start)) ??
      [];
    const key = lead === '' ? null : KEY_NAMES.get(name?.toLowerCase() ?? 'message')!;
    const isNegated = Boolean(negation) !== (name?.toLowerCase() === 'not');
    const from = start + lead.length;
    const isStraight = line[from] === '"' || line[from] === "'";
    const isShell = isStraight || (!key && (isCommand || line[from] === '-'));
    const body = isShell ? readShellWord(line, from) : readPlainWord(line, from);
    const curly = !isCommand && (!isStraight || body.isOpen) ? readCurlyWord(line, from) : null;
    words.push({ start, key, lead, isNegated, isQuoted: isStraight || curly !== null, ...(curly ?? body) });
  }
}

type WordBody = Pick<Word, 'text' | 'end' | 'isOpen'>;

function readPlainWord(line: string, from: number): WordBody {
  const [text] = matchAt(PLAIN, line, from)!;
  return { text, end: from + text.length, isOpen: false };
}

function readCurlyWord(line: string, from: number): WordBody | null {
  const [whole, double, doubleEnd, single, singleEnd] = matchAt(CURLY_QUOTED, line, from) ?? [];
  if (whole === undefined) return null;
  return { text: (double ?? single)!, end: from + whole.length, isOpen: (doubleEnd ?? singleEnd) === '' };
}

function readShellWord(line: string, from: number): WordBody {
  let [text, end, isOpen] = ['', from, false];
  for (let piece; (piece = matchAt(SHELL_PIECE, line, end)); end += piece[0].length) {
    const [, single, singleEnd, double, doubleEnd, escaped, plain] = piece;
    text += single ?? double?.replace(/\\([$`"\\])/g, '$1') ?? escaped ?? plain;
    isOpen = singleEnd === '' || doubleEnd === '';
  }
  return { text, end, isOpen };
}

/** Always in quotes, which make a word text even if it names a branch. */
export function quoted(text: string): string {
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", String.raw`'\''`)}'` : `"${text}"`;
}

/** One argument, as both a shell and the filter line read it. An option's name stays outside the quotes. */
export function quoteArgument(argument: string): string {
  const [, name = '', value] = /^(--[\w-]+=|-[A-Za-z](?=.))?(.*)$/s.exec(argument)!;
  const isSafe =
    /^[\p{L}\p{N}_@%+=:,./-][\p{L}\p{N}_@%+=:,./~-]*$/u.test(value!) || (name !== '' && value === '');
  return isSafe ? argument : name + quoted(value!);
}

/** A revision for the filter line, where quotes would turn it into text. */
export function revisionWord(revision: string): string {
  return /^['"“„”«‘‚]|^OR$/.test(revision) ? `refs/heads/${revision}` : revision;
}

export function keyedWord(key: Key, value: string): string {
  return `${key}:${/^['"“„”«‘‚]|\s|[@^]\{|\\$/.test(value) ? quoted(value) : value}`;
}
