import { create } from 'zustand';
import type { LogRow, LogSummary, TimeSpan } from '../../src-shared/contract/log';
import type { Failure } from '../../src-shared/errors';
import type { Progress } from '../../src-shared/progress';
import { select, useView } from '../state/view';

export interface Rows {
  readonly summary: LogSummary | null;
  /** Those near the view, by their index. */
  readonly rows: ReadonlyMap<number, LogRow>;
  /** A new list is on its way; this one is the last, or is provisional. */
  readonly isLoading: boolean;
  readonly progress: Progress | null;
  readonly failure: Failure | null;
  /** The row that the keys move from. Its `oid` is null until it has been loaded. */
  readonly cursor: { readonly index: number; readonly oid: string | null } | null;
  /** Where the list must scroll to, in the frame that shows these rows. */
  readonly scroll: { readonly position: number } | { readonly center: number } | null;
  /** The names of the lines of development that these rows have. */
  readonly branchNames: Readonly<Record<number, string>>;
  /** A commit that was asked for, and that the filter hides. */
  readonly hidden: string | null;
}

export const NO_ROWS: Rows = {
  summary: null,
  rows: new Map(),
  isLoading: true,
  progress: null,
  failure: null,
  cursor: null,
  scroll: null,
  branchNames: {},
  hidden: null,
};

/** The part of the history that the window holds. */
export const useRows = create<Rows>(() => NO_ROWS);

/** The dates of the rows on screen. */
export const useTimesInView = create<TimeSpan | null>(() => null);

/** Selects a row, as soon as it is loaded. */
export function moveCursor(index: number): void {
  const oid = useRows.getState().rows.get(index)?.oid ?? null;
  useRows.setState({ cursor: { index, oid }, hidden: null });
  if (oid) select(oid);
}

/** The selected commit's row, if known. A reflog can list one commit twice, so the cursor comes first. */
export function selectedIndex({ cursor, rows }: Rows, selected: string | null): number | null {
  if (cursor && (cursor.oid === null || cursor.oid === selected)) return cursor.index;
  for (const [index, row] of rows) if (row.oid === selected) return index;
  return null;
}

export function selectedRow(): LogRow | undefined {
  const state = useRows.getState();
  return state.rows.get(selectedIndex(state, useView.getState().selected) ?? -1);
}
