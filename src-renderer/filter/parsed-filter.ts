import { create } from 'zustand';
import { type Failure, isFailure, toFailure } from '../../src-shared/errors';
import { editLine, type PartTest } from '../../src-shared/filter/edit';
import {
  type LinePart,
  type ParsedLine,
  parseLine,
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

interface FilterState {
  /** The last line that could be read; null only until the first has been tried. */
  readonly reading: ParsedLine | null;
  /** The last line that was tried. */
  readonly line: string | null;
  readonly problem: Problem | null;
  readonly kinds: ReadonlyMap<string, WordKind>;
}

const INITIAL_STATE: FilterState = { reading: null, line: null, problem: null, kinds: new Map() };
const EMPTY_FILTER = parseLine('', () => null, new Date());

export const useFilterState = create<FilterState>(() => INITIAL_STATE);

export function useParsedFilter(): ParsedLine {
  return useFilterState(({ reading }) => reading ?? EMPTY_FILTER);
}

export function parsedFilter(): ParsedLine {
  return useFilterState.getState().reading ?? EMPTY_FILTER;
}

/** Removes the parts that a test picks, and adds words. */
export function editFilter(remove: PartTest, words: readonly string[] = []): void {
  setFilter(editLine(parsedFilter(), remove, words));
}

function parseFilter(line: string, kinds: ReadonlyMap<string, WordKind>): void {
  try {
    const reading = parseLine(line, (word) => kinds.get(word) ?? null, new Date());
    useFilterState.setState({ reading, line, kinds, problem: null });
    useView.setState({ query: reading.query });
  } catch (error) {
    const span = error instanceof LineError ? error.span : null;
    useFilterState.setState({
      reading: parsedFilter(),
      line,
      problem: { message: toFailure(error).message, span },
    });
  }
}

/** The part of the line that an error's word came from: the word itself, a `path:` part, or an option's value. */
function partAbout(parts: readonly LinePart[], word: string): LinePart | undefined {
  return (
    parts.find((part) => [part.value, part.name, spell(part)].includes(word)) ??
    parts.find(({ kind, value }) => kind === 'path' && value !== '' && word.endsWith(`)${value}`)) ??
    parts.find(({ kind, value }) => kind === 'option' && value.includes(word))
  );
}

/** Shows the engine's refusal of a query at the part of the line that it is about. */
export function showFilterFailure({ message, word }: Failure): void {
  const { reading, problem } = useFilterState.getState();
  const span = word ? partAbout(reading?.parts ?? [], word) : undefined;
  useFilterState.setState({ problem: problem ?? { message, span: span ?? null } });
}

function isOneKey(before: string, after: string): boolean {
  return Math.abs(after.length - before.length) === 1;
}

/** Parses the filter line again whenever it or the repository's refs change. Returns the function that stops it. */
export function followFilter(): () => void {
  let asking: AbortController | undefined;
  const read = (known: ReadonlyMap<string, WordKind>, guesses: boolean = false): void => {
    asking?.abort();
    const line = useView.getState().filter;
    const words = wordsToLookUp(line);
    if (words.every((word) => known.has(word))) return parseFilter(line, known);
    asking = new AbortController();
    bridge.call('log.words', { words }, { signal: asking.signal }).then(
      (kinds) => parseFilter(line, new Map(words.map((word, index) => [word, kinds[index]!]))),
      // The query that follows meets the same fault, and shows it.
      (error: unknown) => isFailure(error, 'cancelled') || parseFilter(line, new Map()),
    );
    // Assume that a word being typed is text. The lookup answers before the rows do, so a wrong guess never shows.
    if (guesses) parseFilter(line, known);
  };
  const stops = [
    useView.subscribe(
      ({ filter }, before) =>
        filter !== before.filter && read(useFilterState.getState().kinds, isOneKey(before.filter, filter)),
    ),
    bridge.onEvent(({ type }) => type === 'repository-changed' && read(new Map())),
  ];
  read(new Map());
  return () => {
    asking?.abort();
    for (const stop of stops) stop();
    useFilterState.setState(INITIAL_STATE);
  };
}
