import { type Uncommitted, UNCOMMITTED_KINDS } from '../../src-shared/contract/changes';
import { useRepository } from './app';
import { type CallState, useCall, useWorkTreeChange } from './calls';

/** A worktree's uncommitted changes, read again when the index changes and when the window gets the focus. */
export function useUncommitted(worktree: string = ''): CallState<Uncommitted | null> {
  const { isBare } = useRepository();
  const isAsked = worktree !== '' || !isBare;
  const state = useCall('changes.uncommitted', isAsked ? { worktree } : null);
  useWorkTreeChange(() => isAsked && state.retry());
  return state;
}

/** How many files have changes. One may be both staged and edited since. */
export function countFiles(changes: Uncommitted): number {
  return new Set(UNCOMMITTED_KINDS.flatMap((kind) => changes[kind].map(({ path }) => path))).size;
}
