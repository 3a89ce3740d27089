import { create } from 'zustand';
import type { Receipt } from '../../src-shared/safety/actions';

/** The actions of one click, which are undone together. */
export interface Deed {
  readonly summary: string;
  readonly receipts: readonly Receipt[];
  readonly wereLost: boolean;
}

interface SafetyState {
  /** Newest first. */
  readonly deeds: readonly Deed[];
  /** The name field in the panel should take the focus as soon as it shows. */
  readonly wantsName: boolean;
}

const AT_FIRST: SafetyState = { deeds: [], wantsName: false };

export const useSafety = create<SafetyState>(() => AT_FIRST);

export function resetSafety(): void {
  useSafety.setState(AT_FIRST);
}
