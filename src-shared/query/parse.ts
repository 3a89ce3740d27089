import { BelayError } from '../errors';
import { Draft } from './draft';
import {
  ArgumentError,
  atArgument,
  bindOptions,
  type BoundOption,
  type OptionInfo,
  OptionReader,
  UnknownOptionError,
} from './option';
import { QUERY_OPTIONS } from './options';
import { EMPTY_QUERY, type Query } from './query';

/** `paths` takes this word and every argument after it as paths, which is what Git does. */
export type WordReading = 'revision' | 'path' | 'paths' | 'message';

export interface WordPlace {
  readonly args: readonly string[];
  readonly index: number;
  /** Whether a `--` follows, before which Git takes every word for a revision. */
  readonly hasSeparator: boolean;
  readonly ignoreMissing: boolean;
}

export interface ParseSettings {
  /** What the arguments add to. */
  readonly base?: Query;
  /** The caller's own options. They come before the query's, so they can take one over. */
  readonly options?: readonly BoundOption[];
  /** Says what an argument that is no option is, or throws. By default it is a revision. */
  readonly readWord?: (word: string, place: WordPlace) => WordReading;
  /** Arguments that are words even if they begin with a dash, such as those that were quoted. */
  readonly isWord?: (index: number) => boolean;
  /** Without it, `--stdin` is refused. */
  readonly readStdin?: () => string;
}

/** How a run of arguments was read. */
export type QueryPart = { readonly index: number; readonly count: number } & (
  | { readonly kind: 'option'; readonly option: OptionInfo; readonly value: string | null }
  | { readonly kind: 'revision' | 'path' | 'message' | 'separator' }
);

export interface ParsedQuery {
  readonly query: Query;
  readonly parts: readonly QueryPart[];
}

export const STDIN_OPTION: OptionInfo = {
  names: ['--stdin'],
  meaning: 'Read more revisions, one a line, and paths after a line of --',
};

/** Reads the arguments of `git log`. Every failure is an `ArgumentError`. */
export function parseQuery(args: readonly string[], settings: ParseSettings = {}): ParsedQuery {
  const { base = EMPTY_QUERY, readWord = () => 'revision', isWord = () => false, readStdin } = settings;
  const draft = new Draft(base);
  const reader = new OptionReader([
    ...(settings.options ?? []),
    ...(readStdin ? [stdinOption(draft, readStdin)] : []),
    ...bindOptions(QUERY_OPTIONS, draft),
  ]);
  const separator = args.findIndex((argument, index) => argument === '--' && !isWord(index));
  const head = separator < 0 ? args : args.slice(0, separator);
  const parts: QueryPart[] = [];
  let optionsEnded = false;
  let restArePaths = false;

  for (let index = 0; index < args.length; index += parts.at(-1)!.count) {
    const argument = args[index]!;
    if (index === separator || (argument === '--end-of-options' && !optionsEnded && !isWord(index))) {
      optionsEnded = true;
      restArePaths ||= index === separator;
      parts.push({ kind: 'separator', index, count: 1 });
    } else if (/^-./s.test(argument) && !optionsEnded && !isWord(index)) {
      parts.push(readOption(reader, head, index));
    } else {
      const place = { args, index, hasSeparator: separator >= 0, ignoreMissing: draft.ignoreMissing };
      const reading: WordReading = restArePaths ? 'path' : atArgument(index, () => readWord(argument, place));
      if (reading === 'paths') optionsEnded = restArePaths = true;
      if (reading === 'revision') draft.addName(argument);
      else draft.append(reading === 'message' ? 'messages' : 'paths', argument);
      parts.push({ kind: reading === 'paths' ? 'path' : reading, index, count: 1 });
    }
  }
  return { query: draft.finish(), parts };
}

function readOption(reader: OptionReader, args: readonly string[], index: number): QueryPart {
  const use = reader.read(args, index);
  if (!use) throw new UnknownOptionError(args[index]!, index, reader.names());
  return { kind: 'option', index, ...use };
}

const OPTIONS_ON_STDIN =
  /^--(all|branches|tags|remotes|glob|exclude|exclude-hidden|reflog|alternate-refs|indexed-objects|bisect|not|no-walk|do-walk|single-worktree)(=|$)/;

function stdinOption(draft: Draft, readStdin: () => string): BoundOption {
  let isRead = false;
  const apply = (): void => {
    if (isRead)
      throw new BelayError('usage', 'Standard input can be read once. Leave out the second --stdin.');
    isRead = true;
    const reader = new OptionReader(bindOptions(QUERY_OPTIONS, draft));
    const lines = readStdin().split(/\r?\n/);
    // A `--not` on either side does not reach the other.
    const { negated } = draft;
    draft.negated = false;
    let optionsEnded = false;
    for (const [number, line] of lines.entries()) {
      if (line === '--') for (const path of lines.slice(number + 1)) if (path) draft.append('paths', path);
      if (line === '' || line === '--') break;
      if (optionsEnded || !line.startsWith('-')) draft.addName(line);
      else if (line === '--end-of-options') optionsEnded = true;
      else if (OPTIONS_ON_STDIN.test(line)) readLine(reader, line);
      else
        throw new BelayError(
          'usage',
          `Standard input takes revisions and the options that choose refs, not '${line}'.`,
          line,
        );
    }
    draft.negated = negated;
  };
  return { ...STDIN_OPTION, apply };
}

/** A line is no argument, so its failure belongs to `--stdin` itself. */
function readLine(reader: OptionReader, line: string): void {
  try {
    reader.read([line], 0);
  } catch (error) {
    throw error instanceof ArgumentError ? new BelayError(error.kind, error.message, error.word) : error;
  }
}
