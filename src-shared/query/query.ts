/**
 * One question about history: what `git log` is asked, without how the answer is printed.
 * Controls, the filter line and the command line all edit this value. It is plain JSON.
 */
export interface Query {
  /** In the order given, which breaks ties. Empty means HEAD. */
  readonly revisions: readonly RevisionTerm[];
  /** Pathspecs, magic included. */
  readonly paths: readonly string[];
  /** `--merge`: the commits on either side of a stopped merge that touch its conflicted files. */
  readonly merge: boolean;
  readonly walk: WalkMode;
  readonly resumed?: ResumedWalk;

  /** A commit must match one of each list that is not empty. */
  readonly authors: readonly string[];
  readonly committers: readonly string[];
  readonly messages: readonly string[];
  readonly reflogMessages: readonly string[];
  /** Literal text: a commit whose author holds any of these is left out. */
  readonly excludedAuthors: readonly string[];
  /** Like Git, one syntax and one case rule serve every pattern. Null leaves it to `grep.patternType`. */
  readonly patternSyntax: PatternSyntax | null;
  readonly ignoreCase: boolean;
  readonly allMatch: boolean;
  readonly invertGrep: boolean;

  /** What was typed as words and keys, which no option of Git's can say. A commit must meet each. */
  readonly conditions?: readonly Condition[];
  /** Set where author dates are shown, and filtered by. In seconds since 1970. */
  readonly authorDates?: { readonly since: number | null; readonly until: number | null };

  /** Commit dates in any of Git's spellings, read when the query runs. `since` also ends the walk. */
  readonly since: string | null;
  readonly sinceAsFilter: string | null;
  readonly until: string | null;

  readonly minParents: number;
  readonly maxParents: number | null;
  readonly firstParent: boolean;
  readonly excludeFirstParentOnly: boolean;
  /** Leaves out whatever is in a pack. */
  readonly unpacked: boolean;
  /** Leaves out whatever another commit of the walk leads to. */
  readonly maximalOnly?: true;

  /** Marks the sides of `a...b`. */
  readonly leftRight: boolean;
  readonly side: Side | null;
  /** What to do with commits whose change is also on the other side of `a...b`. */
  readonly cherry: 'mark' | 'omit' | null;
  readonly boundary: boolean;

  readonly simplification: Simplification;
  readonly simplifyByDecoration: boolean;
  readonly sparse: boolean;
  readonly showPulls: boolean;
  readonly removeEmpty: boolean;
  /** One item for each `--ancestry-path`: its commit, or null for the range's excluded ends. */
  readonly ancestryPaths: readonly (string | null)[];

  readonly order: Order;
  readonly reverse: boolean;
  readonly skip: number;
  readonly maxCount: number | null;
  /** `--max-count-oldest`: `maxCount` keeps the end of the list. */
  readonly countsOldest?: true;
}

/** It is met if any of its terms is. */
export type Condition = readonly TextTerm[];

export const TEXT_FIELDS = ['message', 'author', 'committer', 'co-author'] as const;
export type TextField = (typeof TEXT_FIELDS)[number];

export interface TextTerm {
  readonly field: TextField;
  readonly text: string;
  /** `folded`: literal, and blind to case and accents. `pattern`: in the query's syntax. `self`: the configured user. */
  readonly match: 'folded' | 'pattern' | 'self';
  readonly negated: boolean;
}

export type PatternSyntax = 'basic' | 'extended' | 'fixed' | 'perl';

export type Order = 'default' | 'date' | 'author-date' | 'topo';

export type Side = 'left' | 'right';

export type Simplification = 'default' | 'full-history' | 'simplify-merges';

/** `tips` is `--no-walk`, and `tips-unsorted` is `--no-walk=unsorted`. */
export type WalkMode = 'ancestry' | 'reflog' | 'tips' | 'tips-unsorted';

/** What is left of a `--no-walk` that a later count or exclusion undoes. */
export interface ResumedWalk {
  /** It was `=unsorted`. A walk by generation then starts at its tips in the order given; one by date does not. */
  readonly unsorted: boolean;
  /**
   * Null if it is undone for certain. Otherwise it holds unless a revision from this place on excludes something:
   * `a...b` does not where it has no merge base, nor does `a^!` at a root.
   */
  readonly by: number | null;
}

/** `negated` is set for the terms that stand after an odd number of `--not`. */
export type RevisionTerm = NameTerm | RefsTerm;

/** As typed: `main`, `^v1`, `a..b`, `a...b`, `a^!`. */
export interface NameTerm {
  readonly kind: 'name';
  readonly text: string;
  readonly negated: boolean;
  /** It stands after `--ignore-missing`. */
  readonly ignoreMissing?: true;
}

export interface RefsTerm {
  readonly kind: 'refs';
  readonly set: RefSet;
  readonly pattern: string | null;
  readonly excludes: readonly string[];
  readonly negated: boolean;
  /** The section of `--exclude-hidden`. */
  readonly hiddenFrom?: HiddenSection;
  /** It stands after `--ignore-missing`. */
  readonly ignoreMissing?: true;
  /** It stands after `--single-worktree`. */
  readonly singleWorktree?: true;
}

/** The sets that are picked by ref name, and so heed `--exclude`. */
export const NAMED_REF_SETS = ['all', 'branches', 'tags', 'remotes', 'glob'] as const;
/** Each is also the name of its option. */
export const REF_SETS = [...NAMED_REF_SETS, 'reflog', 'alternate-refs', 'indexed-objects', 'bisect'] as const;
export type RefSet = (typeof REF_SETS)[number];

export const HIDDEN_SECTIONS = ['fetch', 'receive', 'uploadpack'] as const;
export type HiddenSection = (typeof HIDDEN_SECTIONS)[number];

/** Plain `git log`. */
export const EMPTY_QUERY: Query = {
  revisions: [],
  paths: [],
  merge: false,
  walk: 'ancestry',
  authors: [],
  committers: [],
  messages: [],
  reflogMessages: [],
  excludedAuthors: [],
  patternSyntax: null,
  ignoreCase: false,
  allMatch: false,
  invertGrep: false,
  since: null,
  sinceAsFilter: null,
  until: null,
  minParents: 0,
  maxParents: null,
  firstParent: false,
  excludeFirstParentOnly: false,
  unpacked: false,
  leftRight: false,
  side: null,
  cherry: null,
  boundary: false,
  simplification: 'default',
  simplifyByDecoration: false,
  sparse: false,
  showPulls: false,
  removeEmpty: false,
  ancestryPaths: [],
  order: 'default',
  reverse: false,
  skip: 0,
  maxCount: null,
};

export function nameTerm(text: string, negated: boolean = false): NameTerm {
  return { kind: 'name', text, negated };
}

export function refsTerm(set: RefSet, negated: boolean = false): RefsTerm {
  return { kind: 'refs', set, pattern: null, excludes: [], negated };
}

/** Branches, remotes, tags and each worktree's HEAD. The refs of tools are no part of what people mean by their history. */
export const ALL_BRANCHES: readonly RevisionTerm[] = [
  refsTerm('branches'),
  refsTerm('remotes'),
  refsTerm('tags'),
  { ...refsTerm('all'), excludes: ['refs/*'] },
];

/** Whether a term brings commits in, as `main` and `a..b` do, and `^main` does not. */
export function includes(term: RevisionTerm): boolean {
  return term.negated === (term.kind === 'name' && term.text.startsWith('^'));
}
