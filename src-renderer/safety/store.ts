import { create } from 'zustand';
import type { Receipt } from '../../src-shared/safety/actions';

/** The actions of one click, which are undone together. */
export interface Deed {
  readonly summary: string;
  readonly receipts: readonly Receipt[];
}

interface SafetyState {
  /** Newest first. */
  readonly deeds: readonly Deed[];
  /** Tips that the user is leaving on purpose, and so needs no notice of. */
  readonly letGo: readonly string[];
  /** The name field in the panel should take the focus as soon as it shows. */
  readonly wantsName: boolean;
}

const AT_FIRST: SafetyState = { deeds: [], letGo: [], wantsName: false };

export const useSafety = create<SafetyState>(() => AT_FIRST);

export function resetSafety(): void {
  useSafety.setState(AT_FIRST);
}

export function letGo(tips: readonly string[]): void {
  useSafety.setState((state) => ({ letGo: [...state.letGo, ...tips] }));
}
