import { create } from 'zustand';
import type { Receipt } from '../../src-shared/safety/actions';

/** The actions of one click, which are undone together. */
export interface UndoRecord {
  readonly summary: string;
  readonly receipts: readonly Receipt[];
  readonly wereLost: boolean;
}

interface SafetyState {
  /** Newest first. */
  readonly undoRecords: readonly UndoRecord[];
  /** The name field in the panel should take the focus as soon as it shows. */
  readonly wantsName: boolean;
}

const INITIAL_STATE: SafetyState = { undoRecords: [], wantsName: false };

export const useSafety = create<SafetyState>(() => INITIAL_STATE);

export function resetSafety(): void {
  useSafety.setState(INITIAL_STATE);
}
