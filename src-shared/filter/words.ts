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

/** What the controls write: `author:zoe`. Unlike an option's, such a value is literal and blind to case. */
export const KEYS = ['author', 'not-author', 'committer', 'message', 'path', 'since', 'until'] as const;
export type Key = (typeof KEYS)[number];

export interface Word extends Span {
  readonly key: Key | null;
  /** Without its key and its quotes. */
  readonly text: string;
  readonly isQuoted: boolean;
  /** It ends in a quote that was never closed. */
  readonly isOpen: boolean;
}

const KEY = new RegExp(`(${KEYS.join('|')}):`, 'y');
const GAP = /(?:\s|\\\r?\n|\\(?= +-))*/y;
/** Braces hold a revision together: `main@{2 days ago}`. */
const PLAIN = /(?:[@^]\{[^}]*\}|\S)*/y;
const SHELL_PIECE = /'([^']*)('|$)|"((?:[^"\\]|\\.|\\$)*)("|$)|\\(.|$)|([^\s'"\\]+)/sy;
const COMMAND =
  /^\s*(?:\$\s+)?(?:(?:git|belay)\s+(?:-[Cc]\s+(?:'[^']*'|"[^"]*"|\S)+\s+|-\S+\s+)*(?:log|rev-list)|gitk(?=\s+-))(?=\s|$)/;

/** The length of the `git log` with which a pasted command begins; 0 if the line is no command. */
export function commandLength(line: string): number {
  return COMMAND.exec(line)?.[0].length ?? 0;
}

function matchAt(pattern: RegExp, line: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(line);
}

/**
 * The words after any `git log`. A command, an option and whatever begins with a quote are read as a POSIX
 * shell reads them, with nothing expanded. Any other word is taken as typed, so `don't` and `\d+` survive.
 */
export function splitWords(line: string): Word[] {
  const words: Word[] = [];
  const isCommand = commandLength(line) > 0;
  for (let at = commandLength(line); ; at = words.at(-1)!.end) {
    const start = at + matchAt(GAP, line, at)![0].length;
    if (start >= line.length) return words;
    const key = (matchAt(KEY, line, start)?.[1] ?? null) as Key | null;
    const from = key ? start + key.length + 1 : start;
    const isQuoted = line[from] === '"' || line[from] === "'";
    const isShell = isQuoted || (!key && (isCommand || line[from] === '-'));
    words.push({
      start,
      key,
      isQuoted,
      ...(isShell ? readShellWord(line, from) : readPlainWord(line, from)),
    });
  }
}

type WordBody = Pick<Word, 'text' | 'end' | 'isOpen'>;

function readPlainWord(line: string, from: number): WordBody {
  const [text] = matchAt(PLAIN, line, from)!;
  return { text, end: from + text.length, isOpen: false };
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
  return /^['"]/.test(revision) ? `refs/heads/${revision}` : revision;
}

export function keyedWord(key: Key, value: string): string {
  return `${key}:${/^['"]|\s|[@^]\{|\\$/.test(value) ? quoted(value) : value}`;
}
