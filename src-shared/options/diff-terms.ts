/* The values that diff options choose among. The engine and the filter line both read them from here. */

export type DiffOutput =
  | 'patch'
  | 'raw'
  | 'name-only'
  | 'name-status'
  | 'check'
  | 'numstat'
  | 'stat'
  | 'shortstat'
  | 'dirstat'
  | 'summary';

export type LineKind = 'context' | 'old' | 'new';

export type WordMode = 'plain' | 'color' | 'porcelain';

export type SubmoduleStyle = 'short' | 'log' | 'diff';

/** In columns and lines. Zero is no limit. */
export interface StatLayout {
  /** Zero is the terminal's width, less the line prefix. */
  readonly width: number;
  readonly nameWidth: number;
  readonly graphWidth: number;
  readonly count: number;
  /** `--compact-summary`. */
  readonly annotates: boolean;
}

/** Which differences between lines do not count, from none to all. Each mode includes those before it. */
export const WHITESPACE_MODES = [
  'exact',
  'ignore-cr',
  'ignore-trailing',
  'ignore-amount',
  'ignore-all',
] as const;
export type WhitespaceMode = (typeof WHITESPACE_MODES)[number];

export const ALGORITHMS = ['myers', 'minimal', 'patience', 'histogram'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** Scores run from 0 to this, in whole steps, as Git's do: a finer scale would break its ties otherwise. */
export const FULL_SCORE = 60_000;

/** The two numbers of `-B<n>/<m>`, as scores. */
export interface RewriteOptions {
  /** A file changed this much may be the source or the target of a rename. */
  readonly split: number;
  /** A file that lost this much is shown as a complete rewrite. */
  readonly show: number;
}

export const DEFAULT_REWRITES: RewriteOptions = { split: FULL_SCORE * 0.5, show: FULL_SCORE * 0.6 };

export const IGNORE_SUBMODULES = ['none', 'untracked', 'dirty', 'all'] as const;

/** Copies come from files that changed; with `all-copies`, from any file. */
export type RenameDetection = 'none' | 'renames' | 'copies' | 'all-copies';
