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
  /** The stash of local changes that Git applies when it is done. */
  readonly autostash: string | null;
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

/** Commits that only the detached HEAD of another worktree or of a submodule holds, or only a stash that was made on them. */
export interface RiskElsewhere {
  readonly kind: 'worktree' | 'submodule' | 'stash';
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
  /** Finer than `cause`, where more is known. */
  readonly detail: 'force-push' | 'rebase-abort' | 'pruned' | 'crash' | null;
}

/** How a later version came to be. `commit` is any commit made afterwards. */
export type Rewrite = 'amend' | 'rebase' | 'force-push' | 'commit' | 'stash';

export interface Landed {
  readonly kind: 'landed';
  /** Commit by commit; as one commit; among other changes; or it is a merge with no changes of its own. */
  readonly how: 'copied' | 'squashed' | 'within' | 'merge';
  readonly branch: string;
  readonly by: readonly CommitSummary[];
}

export interface Superseded {
  readonly kind: 'superseded';
  readonly how: Rewrite;
  /** The last version. */
  readonly by: CommitSummary;
}

export interface Missing {
  readonly kind: 'missing';
  /** How many of `total` commits have changes that are nowhere else. A stash is one commit. */
  readonly count: number;
  readonly total: number;
  /** The first of those, children before parents. */
  readonly commits: readonly CommitSummary[];
  /** The branch that has the rest. */
  readonly branch: string | null;
  /** The later version that left them out, and the files in which it did. */
  readonly replacement: {
    readonly oid: string;
    readonly how: Rewrite;
    readonly paths: readonly string[];
  } | null;
  /** The remote branch on which a force-push wrote over them. */
  readonly forcePushed: string | null;
  /** The work tree has the changes, as after `git stash pop`. They are lost if it is reset. */
  readonly isInWorkTree: boolean;
  /** Why the comparison did not finish. */
  readonly doubt: string | null;
}

/** Whether lost commits hold anything that is nowhere else. */
export type Verdict = Landed | Superseded | Missing;

/** A file that was staged and never committed. */
export interface LostFile {
  readonly oid: string;
  /** A guess; null if there is none. */
  readonly path: string | null;
  /** Whether a lost tree has it under that name. Otherwise the name is that of the file that it most resembles. */
  readonly isPathCertain: boolean;
  readonly mode: number;
  readonly size: number;
  /** When it was staged. */
  readonly modifiedAt: number;
  /** A later version was committed or is staged, or it is what a merge wrote for a conflict. */
  readonly isEarlierStage: boolean;
}

/** An annotated tag that no ref names. */
export interface LostTag {
  readonly oid: string;
  readonly name: string;
  readonly target: string;
  readonly subject: string;
  readonly tagger: string;
  readonly time: number;
  /** Another tag has its name now. */
  readonly isReplaced: boolean;
}

/** Where a search found its text in an entry. */
export interface LostMatch {
  readonly tip: string;
  /** A commit, or the lost file itself. */
  readonly oid: string;
  /** Set if the text is in a path or in a change. */
  readonly path: string | null;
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

/** A scan sends its entries newest first and its summary, then lost tags and files, then the verdicts, then the submodules. */
export type ScanPart =
  | { readonly type: 'entries'; readonly entries: readonly LostEntry[] }
  | { readonly type: 'summary'; readonly summary: ScanSummary }
  | { readonly type: 'tags'; readonly tags: readonly LostTag[] }
  | { readonly type: 'files'; readonly files: readonly LostFile[] }
  | { readonly type: 'verdicts'; readonly verdicts: readonly (readonly [tip: string, verdict: Verdict])[] }
  | {
      readonly type: 'submodules';
      /** Only what is missing. */
      readonly entries: readonly (LostEntry & { readonly submodule: string; readonly verdict: Verdict })[];
      readonly problems: readonly string[];
    }
  | { readonly type: 'already-on'; readonly tip: string; readonly branch: string };

export interface LeftBehind extends Loss {
  readonly chain: Chain;
  readonly verdict: Missing;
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

/** What an action would do. */
export interface Preview {
  /** The arguments of each Git command that does the same. */
  readonly commands: readonly (readonly string[])[];
  /** Why it cannot be done now. */
  readonly refusal: string | null;
  /** Null for an action that is no branch's. */
  readonly graph: {
    /** Null for a detached HEAD. */
    readonly branch: string | null;
    readonly isCurrent: boolean;
    /** The newest commit that the branch has both before and after. */
    readonly base: CommitSummary | null;
    /** What the branch has above that now, and what it will have. A commit that is yet to be made has no id. */
    readonly before: Chain | null;
    readonly after: Chain | null;
    /** The new branch that will keep the old tip, if nothing else would. */
    readonly keptAs: string | null;
  } | null;
  /** The first of the files that it writes, and how many there are. */
  readonly files: readonly { readonly path: string; readonly exists: boolean }[];
  readonly fileCount: number;
}

/** Something that a crash has left unreadable, and what the repair does about it. */
export interface Damage {
  readonly problem: string;
  readonly remedy: string;
}
