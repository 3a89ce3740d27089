import { z } from 'zod';
import type { Source } from '../filter/completion';
import { EXPANSIONS, type WordKind } from '../filter/context';
import type { RowLanes } from '../lanes';
import type { MatchRange } from '../pattern/pattern';
import type { Query } from '../query/query';
import { querySchema } from '../query/schema';
import { noInput, oidField } from './fields';
import { method } from './method';

export type RefKind = 'branch' | 'remote' | 'tag' | 'stash' | 'other';

export interface NamedRef {
  readonly kind: RefKind;
  /** `refs/heads/main`; for a stash, `stash@{1}`. */
  readonly name: string;
  /** `main`. */
  readonly shortName: string;
  /** Its commit. */
  readonly oid: string;
  /** HEAD is attached to it. */
  readonly isCurrent: boolean;
  /** Set at an earlier moment: its operation moved this ref, or no log vouches for it. */
  readonly past?: 'moved' | 'uncertain' | 'known';
}

/** Text, and where the filter matched it. */
export interface MarkedText {
  readonly text: string;
  readonly marks: readonly MatchRange[];
}

export type BisectRole = 'bad' | 'good' | 'skipped' | 'suspect' | 'midpoint';

export interface LogRow {
  readonly oid: string;
  readonly subject: MarkedText;
  /** With `fullMessages`, the rest of the message. Otherwise its first matching line, if the subject has no match. */
  readonly body: MarkedText | null;
  readonly author: MarkedText;
  readonly email: string;
  /** The date that the filter goes by, in seconds since 1970: the commit date, unless it asks for author dates. */
  readonly time: number;
  readonly parents: readonly string[];
  readonly lanes: RowLanes;
  /** The first few of `refCount`. */
  readonly refs: readonly NamedRef[];
  readonly refCount: number;
  readonly head: 'attached' | 'detached' | null;
  readonly mark: 'left' | 'right' | 'equivalent' | 'boundary' | null;
  /** Its parents were not fetched. */
  readonly isShallow: boolean;
  readonly reflog: { readonly selector: string; readonly message: string } | null;
  readonly bisect: BisectRole | null;
  /** The current branch does not have it. */
  readonly isOffHead: boolean;
  readonly isStash: boolean;
  /** For each of `lanes.arrows`, its first few far ends. */
  readonly farEnds: readonly (readonly FarEnd[])[];
  /** Null unless matches are being found. From 1 at the top, and 0 for a row that is none. */
  readonly matchNumber: number | null;
  /** Null unless merges are folded. */
  readonly nesting: Nesting | null;
}

export interface FarEnd {
  readonly oid: string;
  readonly subject: string;
  readonly time: number;
}

export interface Nesting {
  /** How many open merges it is inside. */
  readonly depth: number;
  /** False for a merge that is listed only for the matches inside it. */
  readonly isMatch: boolean;
  /** Set for a merge that brought commits. */
  readonly fold: {
    readonly isOpen: boolean;
    /** Its branch or pull request, if its subject names one. */
    readonly label: string | null;
    readonly count: number;
    /** How many of those match; null with no filter. */
    readonly matches: number | null;
    /** The first few, by how many of the commits they wrote. */
    readonly authors: readonly string[];
    readonly authorCount: number;
  } | null;
}

export interface Tracking {
  readonly upstream: string;
  /** Null if the upstream is gone. */
  readonly counts: { readonly ahead: number; readonly behind: number } | null;
}

export interface LogSummary {
  /** Pages of different versions do not belong together. */
  readonly version: string;
  readonly rowCount: number;
  /** How many commits match. Null unless every commit was looked at. */
  readonly total: number | null;
  /** How many there were before the filters on people, messages and dates, if there are such filters. */
  readonly of: number | null;
  /** For `a...b`: how many only each side has, and how many of the right's the left has as the same change. */
  readonly sides: { readonly left: number; readonly right: number; readonly equivalent: number } | null;
  /** Oldest first: paint each row's lanes upside down. */
  readonly isReversed: boolean;
  readonly headRow: number | null;
  /** Null unless matches are being found: where they are, as parts of the list's length. */
  readonly matchMarks: readonly number[] | null;
  /** What could not be read. */
  readonly notices: readonly string[];
}

export interface LogPage extends LogSummary {
  readonly first: number;
  readonly rows: readonly LogRow[];
  /** The row of the request's `anchor`, and of its `selected`, if they are listed. */
  readonly anchorRow: number | null;
  readonly selectedRow: number | null;
  /** The names of these rows' lines of development, where they have any. */
  readonly branchNames: Readonly<Record<number, string>>;
}

/** Why a commit is not listed. */
export interface Explanation {
  readonly reason: string;
  /** A query that lists it, once any `changeArguments` are dropped too. */
  readonly fix: { readonly label: string; readonly query: Query } | null;
}

export interface Bisection {
  readonly marks: BisectMarks;
  /** `git bisect` is running in the repository, and its marks are among these. */
  readonly isInProgress: boolean;
  /** Null until there is a bad commit and a good one. */
  readonly search: {
    readonly suspects: number;
    /** How many more tests it should take, the midpoint's included. */
    readonly steps: number;
    /** The commit to test next; the culprit, if it is the only suspect. Null if all the others were skipped. */
    readonly midpoint: { readonly oid: string; readonly subject: string } | null;
  } | null;
}

export interface Head {
  /** Its short name; null when detached. */
  readonly branch: string | null;
  /** Null before the first commit. */
  readonly oid: string | null;
}

interface SidebarPlace {
  readonly id: string;
  readonly label: string;
  readonly depth: number;
}

export type SidebarRow = SidebarPlace &
  (
    | {
        readonly kind: 'group';
        readonly count: number;
        readonly isOpen: boolean;
        /** For a tool's refs, the option that lists them. */ readonly revision?: string;
      }
    /** `revision` names it in the filter line, without doubt. */
    | { readonly kind: 'ref'; readonly ref: NamedRef; readonly revision: string }
    | {
        readonly kind: 'worktree';
        readonly path: string | null;
        readonly oid: string | null;
        readonly detail: string;
        readonly isCurrent: boolean;
      }
    | { readonly kind: 'reflog'; readonly ref: string }
    | { readonly kind: 'journal' }
  );

export interface SidebarPage {
  readonly total: number;
  readonly first: number;
  readonly rows: readonly SidebarRow[];
}

export interface Candidate {
  readonly value: string;
  readonly label: string;
  readonly detail: string;
  /** How many commits it has. */
  readonly count?: number;
}

/** In seconds since 1970. */
export interface TimeSpan {
  readonly first: number;
  readonly last: number;
}

/** Commits over time, with a number for each bar. */
export interface Activity {
  readonly all: readonly number[];
  readonly matching: readonly number[];
  readonly releases: readonly { readonly name: string; readonly time: number }[];
}

/** The people and paths with the most commits in a list. */
export interface Leaders {
  readonly people: readonly Candidate[];
  readonly paths: readonly Candidate[];
  /** Set if the paths are of only so many of the newest commits. */
  readonly pathsOfNewest: number | null;
}

const bisectMarks = z.object({
  bad: oidField.nullable(),
  good: z.array(oidField),
  skipped: z.array(oidField),
});
export type BisectMarks = z.output<typeof bisectMarks>;

/** With `moment`, refs are as they stood just after that entry of the journal; with -1, before the first. */
const timed = z.object({ moment: z.int().min(-1).optional() });

export const logView = timed.extend({
  query: querySchema,
  changeArguments: z.array(z.string()).readonly().optional(),
  withParents: z.boolean().optional(),
  /** Tips of lost work to list as well. */
  ghostTips: z.array(oidField).readonly().optional(),
  /** The query starts from all branches because the user named none: each stash gets a row, and tools' refs no badge. */
  isDefault: z.boolean().optional(),
  /** Folds the merges, but for these. */
  openMerges: z.array(oidField).readonly().optional(),
  /** Keeps every row, and marks those that the filter would list. */
  finds: z.boolean().optional(),
});
/** All that decides which rows there are. */
export type LogView = z.output<typeof logView>;

export const MAX_ROWS = 500;
const count = z.int().min(0).max(MAX_ROWS);

const rowsRequest = logView.extend({
  /** Counted from the `anchor`'s row if it is listed, and otherwise from the top. */
  first: z.int(),
  count,
  anchor: oidField.optional(),
  /** An anchor inside a closed merge stands for that merge. */
  anchorsLoosely: z.boolean().optional(),
  selected: oidField.optional(),
  fullMessages: z.boolean().optional(),
  bisect: bisectMarks.optional(),
});
export type RowsRequest = z.output<typeof rowsRequest>;

const sidebarRequest = timed.extend({
  search: z.string(),
  /** Groups that the user has opened or closed, by id. */
  open: z.record(z.string(), z.boolean()),
  first: z.int().min(0),
  count,
});
export type SidebarRequest = z.output<typeof sidebarRequest>;

const sources: z.ZodType<Source> = z.enum(['refs', 'people', 'paths', 'readings']);

export const logMethods = {
  /** Before a walk that may be long, a provisional first page comes as a part. */
  'log.rows': method('log', rowsRequest).returns<LogPage, LogPage>(),
  /** Null if the commit is listed. */
  'log.explain': method('log', logView.extend({ oid: oidField })).returns<Explanation | null>(),
  /** A `git log` command that lists the same commits, or has a line of comment before it that says what differs. */
  'log.command': method('log', logView).returns<string>(),
  /** `marks` add to those of a `git bisect` in progress. */
  'log.bisect': method('log', z.object({ marks: bisectMarks })).returns<Bisection>(),
  /** The merges that brought a commit, from the inside out. */
  'log.merges': method('log', logView.extend({ oid: oidField })).returns<string[]>(),
  /** The nearest commit of the list that way; null if there is none. */
  'log.step': method('log', logView.extend({ oid: oidField, to: z.enum(['parent', 'child']) })).returns<
    string | null
  >(),
  /** The match at, below or above a commit, in a view that finds; null if there is none. */
  'log.match': method(
    'log',
    logView.extend({ oid: oidField.nullable(), to: z.enum(['here', 'next', 'previous']) }),
  ).returns<string | null>(),
  'log.span': method('log', logView).returns<TimeSpan | null>(),
  /** `edges` are the rising times between the bars. */
  'log.activity': method('log', logView.extend({ edges: z.array(z.number()).max(2000) })).returns<Activity>(),
  /** The newest listed commit before a time, or else the oldest. */
  'log.before': method('log', logView.extend({ time: z.number() })).returns<string | null>(),
  'log.leaders': method('search', logView).returns<Leaders>(),
  /** By each local branch's full name. */
  'log.tracking': method('trace', noInput).returns<Record<string, Tracking>>(),
  'log.head': method('log', timed).returns<Head>(),
  'log.sidebar': method('log', sidebarRequest).returns<SidebarPage>(),
  'log.words': method('log', timed.extend({ words: z.array(z.string()) })).returns<WordKind[]>(),
  'log.expand': method('log', timed.extend({ kind: z.enum(EXPANSIONS), name: z.string() })).returns<
    string[]
  >(),
  'log.resolve': method('log', timed.extend({ revision: z.string() })).returns<{
    oid: string;
    subject: string;
  }>(),
  'log.suggest': method('log', timed.extend({ source: sources, text: z.string() })).returns<Candidate[]>(),
};
