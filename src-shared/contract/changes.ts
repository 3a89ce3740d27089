import { z } from 'zod';
import type { Failure } from '../errors';
import { querySchema } from '../query/schema';
import type { SignatureCheck, SignatureFormat } from '../signature';
import { oidField, pathField } from './fields';
import { method } from './method';

/* Lines count from 0 here, and a range leaves out its end. */

export const versionField = z.object({
  path: pathField,
  mode: z.int().nonnegative(),
  oid: oidField,
  /** Set for a file on disk: the id of its worktree, or empty for the one that is open. `oid` then only tells versions apart. */
  worktree: z.string().optional(),
  /** Set for a file that no commit has: the merge whose automatic result has it, or the two versions of a commit. */
  madeFrom: z.array(oidField).min(1).max(2).readonly().optional(),
});
/** A file, link, submodule or folder as one tree holds it. */
export type Version = z.output<typeof versionField>;

/** `before` has one entry for each commit compared against, so several for a combined diff. */
const pairField = z.object({ before: z.array(versionField.nullable()), after: versionField.nullable() });
export type VersionPair = z.output<typeof pairField>;

/** No `before` is the empty tree, and several make a combined diff. `path` narrows it to a file or folder. */
const comparisonField = z.object({
  before: z.array(oidField),
  after: oidField,
  path: pathField.optional(),
  /** A stash's commit of untracked files, which are listed as added. */
  untracked: oidField.optional(),
});
export type Comparison = z.output<typeof comparisonField> & {
  /** The new side is in no commit. `after` is then the commit that it was changed from. */
  readonly isUncommitted?: boolean;
  /** The old side is in no commit, so its lines lead nowhere. */
  readonly isMade?: boolean;
};

const rangeField = z.object({ start: z.int().nonnegative(), end: z.int().positive() });
export type LineRange = z.output<typeof rangeField>;

export const WHITESPACE_CHOICES = ['exact', 'ignore-trailing', 'ignore-amount', 'ignore-all'] as const;
export type WhitespaceChoice = (typeof WHITESPACE_CHOICES)[number];

export interface CommitSummary {
  readonly oid: string;
  readonly subject: string;
  readonly author: string;
  /** The author's, in seconds since 1970. */
  readonly time: number;
  /** The commit date, which lists and the head of the details show. */
  readonly commitTime: number;
}

export interface Signer {
  readonly name: string;
  readonly email: string;
  readonly date: { readonly time: number; readonly zone: string } | null;
}

export interface CommitDetails {
  readonly oid: string;
  readonly subject: string;
  /** Without the trailers. */
  readonly body: string;
  /** A line among them that is no trailer has no key. */
  readonly trailers: readonly { readonly key: string | null; readonly value: string }[];
  readonly notes: readonly { readonly ref: string; readonly text: string }[];
  /** The commit that each hash in the text above names. */
  readonly links: Readonly<Record<string, string>>;
  readonly author: Signer;
  readonly committer: Signer;
  /** The subject is null for a parent that cannot be read. */
  readonly parents: readonly { readonly oid: string; readonly subject: string | null }[];
  /** The annotated tags that name it. */
  readonly tags: readonly {
    readonly oid: string;
    readonly name: string;
    readonly signature: CommitDetails['signature'];
    readonly message: string;
    readonly tagger: Signer | null;
  }[];
  /** From its `Co-authored-by` trailers. */
  readonly coAuthors: readonly Signer[];
  /** Set for a stash. */
  readonly stash: { readonly untracked: string | null } | null;
  /** Its parents were left out of a shallow clone. */
  readonly isShallowEnd: boolean;
  /** The kind of signature that it carries. Nothing has checked it. */
  readonly signature: SignatureFormat | 'unknown' | null;
  /** What could not be read, such as a note that is not downloaded. */
  readonly problems: readonly string[];
}

export interface CommitRelations {
  /** Full names: the current branch, the other local ones, then the remote ones. */
  readonly branches: readonly string[];
  readonly firstTag: { readonly name: string; readonly oid: string } | null;
  readonly children: readonly CommitSummary[];
  /** Why the lists may lack something. */
  readonly problem: string | null;
}

export type FileStatus = 'added' | 'deleted' | 'modified' | 'type-changed' | 'renamed' | 'copied';

export interface ChangedFile extends VersionPair {
  readonly status: FileStatus;
  readonly path: string;
  /** In percent, for a rename or copy. */
  readonly similarity: number | null;
  /** The commit that has the new version, where that is not the one compared: a stash's untracked file. */
  readonly commit?: string;
}

export const UNCOMMITTED_KINDS = ['conflicted', 'staged', 'unstaged', 'untracked'] as const;
export type UncommittedKind = (typeof UNCOMMITTED_KINDS)[number];

/** As `git status` lists them. A file with a conflict is compared with our side of it. */
export interface Uncommitted extends Readonly<Record<UncommittedKind, readonly ChangedFile[]>> {
  readonly head: string | null;
  /** A list was too long, and has only its first files. */
  readonly isCut: boolean;
}

export interface LineCounts {
  readonly added: number;
  readonly deleted: number;
}

export type FileCounts = LineCounts | 'binary' | 'large' | 'unavailable';

export interface CommitStats extends LineCounts {
  readonly files: number;
  /** Files too large to count, or not there to be read. */
  readonly uncounted: number;
}

/** What one side of a diff is. */
export type Content =
  | { readonly kind: 'text'; readonly size: number; readonly encoding: string }
  | { readonly kind: 'large'; readonly size: number }
  | { readonly kind: 'binary'; readonly size: number; readonly byAttribute: boolean }
  | { readonly kind: 'image'; readonly size: number; readonly type: string }
  | { readonly kind: 'link'; readonly target: string }
  | { readonly kind: 'submodule'; readonly commit: string }
  | { readonly kind: 'lfs'; readonly size: number; readonly id: string }
  | { readonly kind: 'unavailable'; readonly failure: Failure };

export type Side = 'before' | 'after';
export type BySide<T> = Readonly<Record<Side, T>>;

/** The old lines in the first range became the new lines in the second. */
export type LineEdit = readonly [oldStart: number, oldEnd: number, newStart: number, newEnd: number];

export interface TextFacts {
  readonly lacksNewline: BySide<boolean>;
  readonly endings: BySide<'LF' | 'CRLF' | 'mixed' | null>;
  /** The most columns, and the most tabs, in any one line. A tab counts as one column. */
  readonly columns: number;
  readonly tabs: number;
  /** Only the first `FILE_LIMITS.most` bytes were read. */
  readonly isCut: boolean;
  /** The new lines that begin a function or a section, in order. */
  readonly headings: readonly number[];
  /**
   * For a combined diff: each changed line's column of signs. Its "before" is then no real file, but the
   * result with the added lines taken out and every parent's lost lines put in.
   */
  readonly signs: BySide<Readonly<Record<number, string>>> | null;
}

export interface FileDiff {
  readonly contents: BySide<Content | null>;
  /** Null unless both sides can be shown as text. */
  readonly text: TextFacts | null;
}

/** Lines and edits come in pieces, so that no message is long enough to hold up the page. */
export type DiffPart =
  { readonly side: Side; readonly lines: readonly string[] } | { readonly edits: readonly LineEdit[] };

/** Offsets in a line, in pairs of start and end. */
export type WordRanges = readonly number[];

export interface TreeItem extends Version {
  readonly kind: 'folder' | 'file' | 'link' | 'submodule';
}

export interface HistoryEntry {
  readonly commit: CommitSummary;
  /** Null in a folder's history. */
  readonly file: ChangedFile | null;
  /** In a history of lines: where they lie in this commit's file. */
  readonly ranges: readonly LineRange[];
}

export interface BlameOrigin {
  readonly commit: CommitSummary;
  readonly path: string;
  /** Where the file was just before; null if this commit added it. */
  readonly previous: { readonly oid: string; readonly path: string } | null;
}

export interface BlameRun extends LineRange {
  /** An index into `origins`. */
  readonly origin: number;
  /** Where these lines were in that commit. */
  readonly originStart: number;
  /** An ignored commit changed them later. */
  readonly isIgnored: boolean;
}

export interface Blame {
  readonly origins: readonly BlameOrigin[];
  readonly runs: readonly BlameRun[];
  /** How many commits `blame.ignoreRevsFile` names. */
  readonly ignorable: number;
  readonly problem: string | null;
}

export interface SearchHit {
  readonly file: ChangedFile;
  readonly side: Side;
  /** Null in a binary file. */
  readonly line: number | null;
  /** The part of the line around the match, and where in it the match lies. */
  readonly text: string;
  readonly match: readonly [start: number, end: number];
}

export interface SearchResult {
  readonly commit: CommitSummary;
  /** The first in each file. */
  readonly hits: readonly SearchHit[];
  /** Files past those listed. */
  readonly more: number;
}

/** How a walk ended. `skipped` commits could not be read, the first of them for the reason in `problem`. */
export interface WalkReport {
  readonly skipped: number;
  readonly problem: string | null;
}

const ofCommit = z.object({ oid: oidField });
const fileAtField = z.object({ commit: oidField, path: pathField });
const revisionField = z.string().min(1);

export const changesMethods = {
  'changes.commit': method('details', ofCommit).returns<CommitDetails>(),
  /** Of a commit or a tag, by the user's signing program. Null if it is not signed. */
  'changes.signature': method('signature', ofCommit).returns<SignatureCheck | null>(),
  'changes.relations': method('trace', ofCommit).returns<CommitRelations>(),
  /** Against the first parent. Each commit's figures come as a part, null if its trees cannot be read. */
  'changes.stats': method('trace', z.object({ oids: z.array(oidField).max(500) })).returns<
    null,
    { readonly oid: string; readonly stats: CommitStats | null }
  >(),
  'changes.resolve': method('details', z.object({ revision: revisionField })).returns<CommitSummary>(),
  /** A few names of refs that hold the text. */
  'changes.refNames': method('details', z.object({ text: z.string() })).returns<string[]>(),
  /** Best first. Empty if the two share no history. */
  'changes.mergeBases': method('details', z.object({ a: oidField, b: oidField })).returns<CommitSummary[]>(),

  /** Of the worktree with this id, or with an empty one of that which is open. Null where there is no work tree. */
  'changes.uncommitted': method('safety', z.object({ worktree: z.string() })).returns<Uncommitted | null>(),
  'changes.files': method('details', comparisonField).returns<
    { readonly notice: string | null },
    readonly ChangedFile[]
  >(),
  /** For as many of the first files as can be counted at once, and at least one. Ask again for the rest. */
  'changes.counts': method('details', z.object({ files: z.array(pairField) })).returns<FileCounts[]>(),
  /** With no `before`, this is just the file's text. `force` shows as text whatever can be read. */
  'changes.diff': method(
    'details',
    pairField.extend({
      whitespace: z.enum(WHITESPACE_CHOICES),
      encoding: z.string().nullable(),
      force: z.boolean(),
    }),
  ).returns<FileDiff, DiffPart>(),
  /** For each block of old and new lines: the changed words of each line. */
  'changes.words': method(
    'details',
    z.object({ blocks: z.array(z.object({ before: z.array(z.string()), after: z.array(z.string()) })) }),
  ).returns<BySide<readonly WordRanges[]>[]>(),
  /** A mail for `git am` if `before` is left out; otherwise a plain patch. It comes as pieces of base64. */
  'changes.patch': method('details', z.object({ before: oidField.optional(), after: oidField })).returns<
    null,
    string
  >(),

  'changes.tree': method('details', z.object({ commit: oidField, path: z.string() })).returns<
    null,
    readonly TreeItem[]
  >(),
  /** Null if the commit has nothing at that path. */
  'changes.item': method('details', fileAtField).returns<TreeItem | null>(),
  /** The best few of the paths that hold every word of the text, and how many do. */
  'changes.findPaths': method('details', z.object({ commit: oidField, text: z.string() })).returns<{
    readonly items: readonly TreeItem[];
    readonly total: number;
  }>(),
  /** One piece of a blob. With `version`, of what is shown for that: a file on disk, or the content of an LFS pointer. */
  'changes.bytes': method(
    'details',
    z.object({ oid: oidField, offset: z.int().nonnegative(), version: versionField.optional() }),
  ).returns<{
    readonly base64: string;
    readonly size: number;
  }>(),

  /** Of a folder; of a file across renames, even if it is gone; or of some of a file's lines. */
  'changes.history': method('trace', fileAtField.extend({ lines: rangeField.optional() })).returns<
    null,
    readonly HistoryEntry[]
  >(),
  /** The files that `commit` no longer has, each with the latest commit to delete it. */
  'changes.deleted': method('trace', z.object({ commit: oidField })).returns<
    WalkReport,
    readonly HistoryEntry[]
  >(),
  'changes.blame': method(
    'trace',
    fileAtField.extend({ ignoreWhitespace: z.boolean(), ignoreRevs: z.boolean() }),
  ).returns<Blame>(),
  /** The place in one version of a file that matches a line of another. */
  'changes.mapLine': method(
    'details',
    z.object({ from: fileAtField, to: fileAtField, line: z.int().nonnegative() }),
  ).returns<number>(),
  /** Among a query's commits: `count` is `-S`, and `lines` is `-G`. */
  'changes.search': method(
    'search',
    z.object({
      query: querySchema,
      /** As in a view of the history. */
      changeArguments: z.array(z.string()).readonly().optional(),
      withParents: z.boolean().optional(),
      kind: z.enum(['count', 'lines']),
      text: z.string().min(1),
      isRegex: z.boolean(),
      ignoreCase: z.boolean(),
    }),
  ).returns<WalkReport, readonly SearchResult[]>(),
};
