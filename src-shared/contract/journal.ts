import { z } from 'zod';
import type { EntryDetails, JournalEntry, Trace, VersionPairing } from '../journal';
import type { CommitSummary } from '../safety/model';
import type { ChangedFile } from './changes';
import { oidField, pathField } from './fields';
import { method } from './method';

export interface JournalPage {
  readonly total: number;
  readonly first: number;
  /** Newest first. */
  readonly entries: readonly JournalEntry[];
  readonly problems: readonly string[];
}

/** What an author changed from one version of a commit to the next. */
export interface Interdiff {
  readonly files: readonly ChangedFile[];
  /** The paths at which the old change does not fit the new base, and which are shown as a diff of their diffs. */
  readonly asPatches: readonly string[];
}

/** `conflict`: it had one, which was settled. `dropped`: a side's change was taken back. `edit`: anything else. */
export type HandChange = 'conflict' | 'dropped' | 'edit';

/** A merge that took a file back past commits of the other side. */
export interface DroppingMerge {
  readonly merge: CommitSummary;
  readonly commits: readonly CommitSummary[];
}

const rangeField = z.string().min(1);

export const journalMethods = {
  /** `first` is counted from the newest. */
  'journal.entries': method(
    'safety',
    z.object({ first: z.int().min(0), count: z.int().min(0).max(500) }),
  ).returns<JournalPage>(),
  /** Null if there is no such entry any more. */
  'journal.entry': method('safety', z.object({ index: z.int().min(0) })).returns<EntryDetails | null>(),
  /** Oldest first. Each is a range; of a lone revision, only the commits that the other lacks count. */
  'versions.pairs': method('trace', z.object({ before: rangeField, after: rangeField })).returns<
    VersionPairing[]
  >(),
  'versions.interdiff': method(
    'details',
    z.object({ before: oidField, after: oidField }),
  ).returns<Interdiff>(),
  'changes.trace': method('trace', z.object({ oid: oidField })).returns<Trace>(),
  /** From the automatic result to the merge as it was committed. Null unless it has two parents. */
  'changes.remerge': method('trace', z.object({ oid: oidField })).returns<
    (ChangedFile & { readonly how: HandChange })[] | null
  >(),
  'changes.dropped': method('search', z.object({ commit: oidField, path: pathField })).returns<
    DroppingMerge[]
  >(),
};
