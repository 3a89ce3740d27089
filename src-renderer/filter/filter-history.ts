import { create } from 'zustand';
import { holdBack } from '../state/quiet';
import { setFilter, useView } from '../state/view';

/** Keys this close together make one step of the history. */
const PAUSE_MS = 1500;
/** Longer than the gap between two keys of a word. */
const TYPING_MS = 300;

/** The filters that have been shown, for Back and Forward. */
export const useFilterHistory = create<{ lines: readonly string[]; at: number }>(() => ({
  lines: [''],
  at: 0,
}));

let typedAt = 0;

function record(line: string, replacesLast: boolean): void {
  const { lines, at } = useFilterHistory.getState();
  if (lines[at] === line) return;
  const kept = lines.slice(0, replacesLast && at > 0 ? at : at + 1);
  const history = kept.at(-1) === line ? kept : [...kept, line];
  useFilterHistory.setState({ lines: history, at: history.length - 1 });
}

/** `setFilter` for a keystroke. */
export function typeFilter(line: string): void {
  record(line, line !== '' && Date.now() - typedAt < PAUSE_MS);
  holdBack(TYPING_MS);
  setFilter(line);
  typedAt = line === '' ? 0 : Date.now();
}

export function stepFilterHistory(step: -1 | 1): void {
  const { lines, at } = useFilterHistory.getState();
  const line = lines[at + step];
  if (line === undefined) return;
  useFilterHistory.setState({ at: at + step });
  setFilter(line);
}

export function recordFilterHistory(): () => void {
  useFilterHistory.setState({ lines: [useView.getState().filter], at: 0 });
  return useView.subscribe(({ filter }, before) => {
    if (filter === before.filter) return;
    typedAt = 0;
    record(filter, false);
  });
}
