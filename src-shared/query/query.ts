/**
 * One question about history: what `git log` is asked, without how the answer is printed.
 * Controls, the filter line and the command line all edit this value. It is plain JSON.
 */
export interface Query {
  /** In the order given, which breaks ties. Empty means HEAD. */
  readonly revisions: readonly RevisionTerm[];
  /** Pathspecs, magic included. */
  readonly paths: readonly string[];

  /** A commit must match one of each list that is not empty. */
  readonly authors: readonly string[];
  readonly committers: readonly string[];
  readonly messages: readonly string[];
  /** Literal text: a commit whose author holds any of these is left out. */
  readonly excludedAuthors: readonly string[];
  /** Like Git, one syntax and one case rule serve every pattern. Null leaves it to `grep.patternType`. */
  readonly patternSyntax: PatternSyntax | null;
  readonly ignoreCase: boolean;
  readonly allMatch: boolean;
  readonly invertGrep: boolean;

  /** Commit dates in any of Git's spellings, read when the query runs. `since` also ends the walk. */
  readonly since: string | null;
  readonly sinceAsFilter: string | null;
  readonly until: string | null;

  readonly minParents: number;
  readonly maxParents: number | null;
  readonly firstParent: boolean;

  readonly order: Order;
  readonly reverse: boolean;
  readonly skip: number;
  readonly maxCount: number | null;
}

export type PatternSyntax = 'basic' | 'extended' | 'fixed' | 'perl';

export type Order = 'default' | 'date' | 'author-date' | 'topo';

/** `negated` is set for the terms that stand after an odd number of `--not`. */
export type RevisionTerm =
  /** As typed: `main`, `^v1`, `a..b`, `a...b`, `a^!`. */
  | { readonly kind: 'name'; readonly text: string; readonly negated: boolean }
  | {
      readonly kind: 'refs';
      readonly set: 'all' | 'branches' | 'tags' | 'remotes' | 'glob';
      readonly pattern: string | null;
      readonly excludes: readonly string[];
      readonly negated: boolean;
    };

/** Plain `git log`. */
export const EMPTY_QUERY: Query = {
  revisions: [],
  paths: [],
  authors: [],
  committers: [],
  messages: [],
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
  order: 'default',
  reverse: false,
  skip: 0,
  maxCount: null,
};
