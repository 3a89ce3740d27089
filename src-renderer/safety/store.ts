import { create } from 'zustand';
import type { Receipt } from '../../src-shared/safety/actions';
import { select, setSidePanelOpen } from '../state/view';

/** The actions of one click, which are undone together. */
export interface UndoRecord {
  readonly summary: string;
  readonly receipts: readonly Receipt[];
  readonly wereLost: boolean;
  /** The path of the submodule in which they were done. */
  readonly submodule?: string | undefined;
}

interface SafetyState {
  /** Newest first. */
  readonly undoRecords: readonly UndoRecord[];
  /** The name field in the panel should take the focus as soon as it shows. */
  readonly wantsName: boolean;
  /** The tip of the entry of lost work that is open. */
  readonly opened: string | null;
}

const INITIAL_STATE: SafetyState = { undoRecords: [], wantsName: false, opened: null };

export const useSafety = create<SafetyState>(() => INITIAL_STATE);

export function resetSafety(): void {
  useSafety.setState(INITIAL_STATE);
}

/** Opens an entry of lost work in the panel, and shows one of its commits. */
export function showLostWork(tip: string, oid: string): void {
  useSafety.setState({ opened: tip });
  setSidePanelOpen(true);
  select(oid);
}
