import type { Pattern } from '../../../src-shared/pattern/pattern';
import type { CommitTable } from '../../history/commit-table';
import type { Mailmap } from '../../store/mailmap';
import type { Notes } from '../../store/notes';
import type { DateMode } from '../dates/date';
import type { Decorations } from './decorations';
import type { PrettyFormat } from './pretty-format';

/** How commits are to be printed, once options and config are settled. What is costly is a function. */
export interface PrettyOptions {
  readonly commits: CommitTable;
  /** `log` writes mail as patches are sent; `rev-list` leaves the subject as it is. */
  readonly command: 'log' | 'rev-list';
  readonly format: PrettyFormat;
  readonly date: DateMode;
  /** Whether the command line chose `date`. Reflog entries then go by their dates. */
  readonly isDateGiven: boolean;
  readonly now: number;
  readonly isColored: boolean;
  /** The least length of a short id. */
  shortIdLength(): number;
  readonly shortensCommitId: boolean;
  /** Empty leaves each commit in its own. */
  readonly encoding: string;
  readonly encodesMailHeaders: boolean;
  /** Zero leaves tabs alone. */
  readonly tabWidth: number;
  readonly terminalWidth: number;
  mailmap(): Mailmap;
  /** Whether built-in formats apply the mailmap. Templates say so for themselves. */
  readonly mapsPeople: boolean;
  decorations(): Decorations;
  readonly decorates: boolean;
  readonly notes: Notes | null;
  /** The patterns whose matches built-in formats colour. */
  readonly highlights: Partial<Record<'author' | 'committer' | 'message', Pattern>>;

  readonly showsParents: boolean;
  readonly showsChildren: boolean;
  readonly showsSource: boolean;
  readonly showsGraph: boolean;
  /** Zero is no limit. */
  readonly graphLaneLimit: number;
  readonly followsFirstParent: boolean;
  readonly showsSize: boolean;
  readonly showsSignatures: boolean;
  readonly linePrefix: string;
  /** What ends or separates commits. */
  readonly lineEnd: '\n' | '\0';
}
