import { create } from 'zustand';
import { type Failure, isFailure, toFailure } from '../../src-shared/errors';
import { editLine, type PartTest } from '../../src-shared/filter/edit';
import { type ParsedLine, parseLine, spell } from '../../src-shared/filter/line';
import type { LinePart } from '../../src-shared/filter/part';
import { LineError, type Span } from '../../src-shared/filter/words';
import { bridge } from '../bridge';
import { setFilter, useView } from '../state/view';
import { Lookups } from './lookups';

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
  readonly lookups: Lookups;
  /** A newer line cannot be read until the repository has answered. */
  readonly isPending: boolean;
}

const INITIAL_STATE: FilterState = {
  reading: null,
  line: null,
  problem: null,
  lookups: new Lookups(),
  isPending: false,
};
export const EMPTY_FILTER = parseLine('', { now: new Date(), kindOf: () => null, expand: () => undefined });

export const useFilterState = create<FilterState>(() => INITIAL_STATE);

export function useParsedFilter(): ParsedLine {
  return useFilterState(({ reading }) => reading ?? EMPTY_FILTER);
}

/** Something about the filter. A component that needs no more is spared a render at each key. */
export function useFromFilter<Value extends string | boolean>(pick: (parsed: ParsedLine) => Value): Value {
  return useFilterState(({ reading }) => pick(reading ?? EMPTY_FILTER));
}

export function parsedFilter(): ParsedLine {
  return useFilterState.getState().reading ?? EMPTY_FILTER;
}

/** Removes the parts that a test picks, and adds words. */
export function editFilter(remove: PartTest, words: readonly string[] = []): void {
  setFilter(editLine(parsedFilter(), remove, words));
}

function showFilter(line: string, read: () => ParsedLine): void {
  try {
    const reading = read();
    useFilterState.setState({ reading, line, problem: null, isPending: false });
    useView.setState({ query: reading.query });
  } catch (error) {
    const span = error instanceof LineError ? error.span : null;
    useFilterState.setState({
      reading: parsedFilter(),
      isPending: false,
      line,
      problem: { message: toFailure(error).message, span },
    });
  }
}

/** The part of the line that an error's word came from: the word itself, a `path:` part, or an option's value. */
function partAbout(parts: readonly LinePart[], word: string): LinePart | undefined {
  return (
    parts.find((part) => [part.value, part.name, spell(part)].includes(word)) ??
    parts.find(
      ({ kind, value }) => (kind === 'path' || kind === 'file') && value !== '' && word.endsWith(value),
    ) ??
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
  const follow = (guesses: boolean = false): void => {
    asking?.abort();
    const { signal } = (asking = new AbortController());
    const line = useView.getState().filter;
    const { read, learn, isGuessable } = useFilterState.getState().lookups.attempt(line);
    learn?.(signal).then(
      () => signal.aborted || follow(),
      // The query that follows meets the same fault, and shows it.
      (error: unknown) => isFailure(error, 'cancelled') || showFilter(line, read),
    );
    // Assume that a word being typed is text. The lookup answers before the rows do, so a wrong guess never shows.
    if (!learn || (guesses && isGuessable)) showFilter(line, read);
    else useFilterState.setState({ isPending: true });
  };
  const startAfresh = (): void => {
    useFilterState.setState({ lookups: new Lookups(useView.getState().moment) });
    follow();
  };
  const stops = [
    useView.subscribe(
      ({ filter }, before) => filter !== before.filter && follow(isOneKey(before.filter, filter)),
    ),
    useView.subscribe(({ moment }, before) => moment !== before.moment && startAfresh()),
    bridge.onEvent(({ type }) => type === 'repository-changed' && startAfresh()),
  ];
  startAfresh();
  return () => {
    asking?.abort();
    for (const stop of stops) stop();
    useFilterState.setState(INITIAL_STATE);
  };
}
