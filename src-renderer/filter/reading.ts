import { create } from 'zustand';
import { type Failure, isFailure, toFailure } from '../../src-shared/errors';
import { editLine, type PartTest } from '../../src-shared/filter/edit';
import {
  type Part,
  type Reading,
  readLine,
  spell,
  type WordKind,
  wordsToLookUp,
} from '../../src-shared/filter/line';
import { LineError, type Span } from '../../src-shared/filter/words';
import { bridge } from '../bridge';
import { setFilter, useView } from '../state/view';

export interface Problem {
  readonly message: string;
  readonly span: Span | null;
}

interface ReadingState {
  /** The last line that could be read; null only until the first has been tried. */
  readonly reading: Reading | null;
  /** The last line that was tried. */
  readonly line: string | null;
  readonly problem: Problem | null;
  readonly kinds: ReadonlyMap<string, WordKind>;
}

const UNREAD: ReadingState = { reading: null, line: null, problem: null, kinds: new Map() };
const BLANK = readLine('', () => null, new Date());

export const useReading = create<ReadingState>(() => UNREAD);

export function useCurrentReading(): Reading {
  return useReading(({ reading }) => reading ?? BLANK);
}

export function currentReading(): Reading {
  return useReading.getState().reading ?? BLANK;
}

/** Removes the parts that a test picks, and adds words. */
export function editFilter(remove: PartTest, words: readonly string[] = []): void {
  setFilter(editLine(currentReading(), remove, words));
}

function adopt(line: string, kinds: ReadonlyMap<string, WordKind>): void {
  try {
    const reading = readLine(line, (word) => kinds.get(word) ?? null, new Date());
    useReading.setState({ reading, line, kinds, problem: null });
    useView.setState({ query: reading.query });
  } catch (error) {
    const span = error instanceof LineError ? error.span : null;
    useReading.setState({
      reading: currentReading(),
      line,
      problem: { message: toFailure(error).message, span },
    });
  }
}

/** The part that is the word, or was made into it, as `path:` is, or holds it, as `-L1,2:file` does. */
function partAbout(parts: readonly Part[], word: string): Part | undefined {
  return (
    parts.find((part) => [part.value, part.name, spell(part)].includes(word)) ??
    parts.find(({ kind, value }) => kind === 'path' && value !== '' && word.endsWith(`)${value}`)) ??
    parts.find(({ kind, value }) => kind === 'option' && value.includes(word))
  );
}

/** Shows the engine's refusal of a query at the part of the line that it is about. */
export function refuseReading({ message, word }: Failure): void {
  const { reading, problem } = useReading.getState();
  const span = word ? partAbout(reading?.parts ?? [], word) : undefined;
  useReading.setState({ problem: problem ?? { message, span: span ?? null } });
}

function isOneKey(before: string, after: string): boolean {
  return Math.abs(after.length - before.length) === 1;
}

/** Keeps the reading in step with the filter line, and with what the repository's names mean. Gives its end. */
export function followFilter(): () => void {
  let asking: AbortController | undefined;
  const read = (known: ReadonlyMap<string, WordKind>, guesses: boolean = false): void => {
    asking?.abort();
    const line = useView.getState().filter;
    const words = wordsToLookUp(line);
    if (words.every((word) => known.has(word))) return adopt(line, known);
    asking = new AbortController();
    bridge.call('log.words', { words }, { signal: asking.signal }).then(
      (kinds) => adopt(line, new Map(words.map((word, index) => [word, kinds[index]!]))),
      // The query that follows meets the same fault, and shows it.
      (error: unknown) => isFailure(error, 'cancelled') || adopt(line, new Map()),
    );
    // A word being typed is nearly always text. Its answer comes before the rows do, and so in time to put that right.
    if (guesses) adopt(line, known);
  };
  const stops = [
    useView.subscribe(
      ({ filter }, before) =>
        filter !== before.filter && read(useReading.getState().kinds, isOneKey(before.filter, filter)),
    ),
    bridge.onEvent(({ type }) => type === 'repository-changed' && read(new Map())),
  ];
  read(new Map());
  return () => {
    asking?.abort();
    for (const stop of stops) stop();
    useReading.setState(UNREAD);
  };
}
