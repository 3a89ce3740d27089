import { create } from 'zustand';
import { setFilter, useView } from '../state/view';

/** Keys this close together make one step of the trail. */
const PAUSE_MS = 1500;

/** The filters that have been shown, for Back and Forward. */
export const useTrail = create<{ lines: readonly string[]; at: number }>(() => ({ lines: [''], at: 0 }));

let typedAt = 0;

function record(line: string, replacesLast: boolean): void {
  const { lines, at } = useTrail.getState();
  if (lines[at] === line) return;
  const kept = lines.slice(0, replacesLast && at > 0 ? at : at + 1);
  const trail = kept.at(-1) === line ? kept : [...kept, line];
  useTrail.setState({ lines: trail, at: trail.length - 1 });
}

/** `setFilter` for a keystroke. */
export function typeFilter(line: string): void {
  record(line, line !== '' && Date.now() - typedAt < PAUSE_MS);
  setFilter(line);
  typedAt = line === '' ? 0 : Date.now();
}

export function stepTrail(step: -1 | 1): void {
  const { lines, at } = useTrail.getState();
  const line = lines[at + step];
  if (line === undefined) return;
  useTrail.setState({ at: at + step });
  setFilter(line);
}

export function followTrail(): () => void {
  useTrail.setState({ lines: [useView.getState().filter], at: 0 });
  return useView.subscribe(({ filter }, before) => {
    if (filter === before.filter) return;
    typedAt = 0;
    record(filter, false);
  });
}
