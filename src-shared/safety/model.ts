/* What the safety engine tells the window. Ids are in full, and times are in seconds since 1970. */

export interface CommitSummary {
  readonly oid: string;
  readonly subject: string;
  readonly author: string;
  readonly time: number;
}

/** Commits that hang from one tip, with no branch to keep them. */
export interface Chain {
  readonly tip: string;
  readonly count: number;
  /** The first of them, children before parents. */
  readonly commits: readonly CommitSummary[];
}

export type ResolvedHead =
  | { readonly kind: 'branch'; readonly branch: string; readonly oid: string }
  | { readonly kind: 'unborn'; readonly branch: string }
  | { readonly kind: 'detached'; readonly oid: string }
  | { readonly kind: 'broken' };

export interface Operation {
  readonly kind: 'rebase' | 'am' | 'bisect' | 'merge' | 'cherry-pick' | 'revert';
  /** The branch that is being rebased, or that a bisect returns to. */
  readonly branch: string | null;
  /** What is being merged, picked or reverted, or rebased onto. */
  readonly commit: string | null;
  /** Counts from one. A bisect does not know its total. */
  readonly step: { readonly current: number; readonly total: number | null } | null;
  /** Where HEAD was before a rebase or bisect detached it. */
  readonly origin: string | null;
}

/** A ref that points at a commit, or else a branch that has it further down. */
export interface NearestRef {
  readonly kind: 'branch' | 'remote' | 'tag';
  readonly name: string;
  readonly isExact: boolean;
}

export interface Detachment {
  /** The commits that only HEAD holds; null if there are none. */
  readonly atRisk: Chain | null;
  /** Every one of those, where `atRisk` lists only the first. */
  readonly atRiskIds: readonly string[];
  /** The nearest commit that a ref keeps, along first parents: HEAD's own if nothing is at risk. */
  readonly base: CommitSummary | null;
  readonly landmark: NearestRef | null;
  /** The branch that HEAD was on before, if its reflog tells. */
  readonly left: { readonly branch: string; readonly time: number; readonly exists: boolean } | null;
}

/** What holds the user's work at one moment. An id that drops out may have been left behind. */
export interface RootTips {
  readonly tips: readonly string[];
  readonly stashes: readonly string[];
}

export interface HeadState {
  readonly place: ResolvedHead;
  readonly operation: Operation | null;
  /** Null on a branch, and in a rebase or bisect, which detach HEAD on purpose. */
  readonly detachment: Detachment | null;
  /** What could not be read. With any of these, nothing is known to be safe. */
  readonly problems: readonly string[];
}

/** Another worktree, or a submodule, whose detached HEAD alone holds commits. */
export interface RiskElsewhere {
  readonly kind: 'worktree' | 'submodule';
  readonly name: string;
  readonly path: string | null;
  /** False once its folder has been deleted. */
  readonly exists: boolean;
  readonly chain: Chain;
}

export type Cause =
  'detached' | 'amend' | 'rebase' | 'reset' | 'deleted-branch' | 'dropped-stash' | 'unknown';

/** How a tip came to be on no branch. */
export interface Loss {
  readonly cause: Cause;
  /** The branch that it was on, or that a stash was made on. */
  readonly branch: string | null;
  /** When a reflog last saw it held. */
  readonly lostAt: number | null;
}

export type Expiry =
  /** `at` may have passed: the next `git gc` may then delete it. */
  | { readonly at: number; readonly reason: 'reflog' | 'tag'; readonly name: string }
  | { readonly at: number; readonly reason: 'age' }
  | { readonly at: null; readonly reason: 'config' | 'kept-pack' | 'promised' | 'borrowed' };

export interface LostEntry extends Loss {
  readonly tip: CommitSummary;
  /** The lost commits that the tip reaches, itself included. */
  readonly count: number;
  /** Whether a commit further down is already gone. */
  readonly isCutShort: boolean;
  readonly expiry: Expiry;
}

export interface ScanSummary {
  readonly commitCount: number;
  /** What could not be read. With any of these, the entries may be too few or too many. */
  readonly problems: readonly string[];
}

/** A scan sends its entries newest first, then its summary, then each entry found to be on a branch already. */
export type ScanPart =
  | { readonly type: 'entries'; readonly entries: readonly LostEntry[] }
  | { readonly type: 'summary'; readonly summary: ScanSummary }
  | { readonly type: 'already-on'; readonly tip: string; readonly branch: string };

export interface LeftBehind extends Loss {
  readonly chain: Chain;
}

export type RefKind = 'branch' | 'tag';

export interface ReflogMove {
  /** The `n` of `ref@{n}`. */
  readonly index: number;
  readonly oid: string;
  readonly time: number;
  /** In plain words. */
  readonly description: string;
  /** As Git wrote it. */
  readonly message: string;
  /** Null if the commit is gone. */
  readonly subject: string | null;
  readonly isOnNoBranch: boolean;
}
