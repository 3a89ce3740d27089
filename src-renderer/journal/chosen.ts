import { create } from 'zustand';
import type { EntryDetails, JournalEntry } from '../../src-shared/journal';
import { useCall } from '../state/calls';
import { holdBack } from '../state/quiet';
import { NO_PAGES, reveal, useView } from '../state/view';

/** Time enough for the rows of a step to be painted. */
const STEP_MS = 150;

/** The entry that is chosen. The view's moment is just after it, or just before. */
const useChoice = create<{ readonly index: number }>(() => ({ index: 0 }));

export function useChosenIndex(): number | null {
  const { index } = useChoice();
  return useView(({ moment }) => moment !== undefined) ? index : null;
}

export function useChosenEntry(): EntryDetails | null {
  const index = useChosenIndex();
  const { data } = useCall('journal.entry', index === null ? null : { index }, { keepPrevious: true });
  return (index !== null && data) || null;
}

/** Shows the refs on one side of an entry, and goes to the first that it moved. */
export function choose(
  { index, moves }: Pick<JournalEntry, 'index' | 'moves'>,
  side: 'before' | 'after' = 'after',
): void {
  useChoice.setState({ index });
  holdBack(STEP_MS);
  const moment = side === 'after' ? index : index - 1;
  const tip = moves.map(({ from, to }) => (side === 'after' ? to : from)).find(Boolean);
  if (tip) reveal(tip, { moment });
  else useView.setState({ moment, pages: NO_PAGES });
}

export function returnToPresent(): void {
  useView.setState({ moment: undefined });
}
