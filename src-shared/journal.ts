import type { CommitSummary } from './safety/model';

export type OperationKind =
  | 'commit'
  | 'amend'
  | 'rebase'
  | 'reset'
  | 'merge'
  | 'pull'
  | 'fetch'
  | 'push'
  | 'clone'
  | 'checkout'
  | 'branch'
  | 'rename'
  | 'cherry-pick'
  | 'revert'
  | 'am'
  | 'stash'
  | 'restore'
  | 'other';

/** Null where the ref did not exist. */
export interface RefMove {
  readonly ref: string;
  readonly from: string | null;
  readonly to: string | null;
}

/** One thing that was done to a repository, such as a whole rebase. */
export interface JournalEntry {
  /** Counted from 0 at the oldest. It also names the moment just after it. */
  readonly index: number;
  /** In seconds since 1970. */
  readonly time: number;
  readonly kind: OperationKind;
  readonly summary: string;
  readonly moves: readonly RefMove[];
}

/** Two runs of commits, each as a range: `base..tip`. */
export interface Rewrite {
  readonly before: string;
  readonly after: string;
}

export interface EntryDetails {
  readonly entry: JournalEntry;
  /** By ref: what it rewrote. */
  readonly rewrites: Readonly<Record<string, Rewrite>>;
  /** From where each ref is now to where it was before. Those that are there already, or cannot be, are left out. */
  readonly restores: readonly RefMove[];
  /** How many refs no log vouches for, before it and after it. */
  readonly uncertain: readonly [before: number, after: number];
}

/** An old commit and its new version. One of them is null if it was dropped or added. */
export interface VersionPairing {
  readonly status: 'same' | 'changed' | 'dropped' | 'added' | 'combined' | 'upstream';
  readonly before: CommitSummary | null;
  /** For `combined`, the commit that took it in; for `upstream`, the one in the new base that has its changes. */
  readonly after: CommitSummary | null;
}

/** Where a commit's change went. */
export interface Trace {
  /** The merge on HEAD's first-parent line that brought it. */
  readonly mergedBy: CommitSummary | null;
  /** For a commit that HEAD lacks, the one of HEAD's that has its changes among others, or under another subject. */
  readonly squashedAs: CommitSummary | null;
  /** The pull request that either names, with its sign. */
  readonly request: string | null;
  /** Each with a branch or tag that has it. */
  readonly copies: readonly (CommitSummary & { readonly on: string | null })[];
  readonly revertedBy: CommitSummary | null;
  /** Newest first. Only reflogs hold them. */
  readonly earlierVersions: readonly CommitSummary[];
}
