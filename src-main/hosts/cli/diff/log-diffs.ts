import { DIFF_OPTION_GROUPS } from '../../../../src-shared/options/diff-options';
import { LOG_DIFF_OPTIONS } from '../../../../src-shared/options/log-diff-options';
import type { OutputChoices } from '../../../../src-shared/options/output-options';
import { wants } from '../../../format/diff/changes';
import { writeTracedFiles } from '../../../format/diff/line-log';
import type { Printing } from '../../../format/diff/style';
import type { DiffPlace } from '../../../format/log/log-printer';
import { wantsColor } from '../../../format/text/color';
import type { CommitId } from '../../../history/commit-table';
import { ChangeFilter, type CommitDiff } from '../../../revision/changes/change-filter';
import type { ChangePlan } from '../../../revision/changes/plan';
import type { Walk, WalkOptions } from '../../../revision/walk';
import type { CommandContext, Output } from '../command';
import { Differ } from './differ';

/** One header to print, and what follows it. */
export interface LogEntry {
  /** The parent that the diff is against, where a merge has one for each. */
  readonly from: CommitId | null;
  readonly write: ((out: Output, place: DiffPlace) => void) | null;
}

export const LOG_DIFF_OPTION_GROUPS = { 'Diffs in a walk': LOG_DIFF_OPTIONS, ...DIFF_OPTION_GROUPS };

const HEADER_ONLY: readonly LogEntry[] = [{ from: null, write: null }];

/** Prints the diffs that a `ChangeFilter` picks for each commit of `log` or `show`. */
export class LogDiffs {
  readonly walkOptions: WalkOptions;
  readonly color: boolean;
  readonly linePrefix: string;
  private readonly filter: ChangeFilter;
  /** Null if no commit is compared with anything. */
  private readonly differ: Differ | null;

  constructor(context: CommandContext, plan: ChangePlan, { color, abbrev, nul }: OutputChoices) {
    const { diff } = plan;
    const commits = context.commits();
    this.color = wantsColor(diff.forcesColor ? (color ?? 'always') : color, commits.repo.config, context);
    this.linePrefix = diff.linePrefix;
    const pretty = { isColored: this.color, abbrev, nul };
    const differ = (this.differ = plan.comparesAny ? new Differ(diff, context, pretty) : null);
    this.filter = new ChangeFilter(commits, plan, {
      ...differ?.selectionSettings,
      onCompare: (changes) => differ?.note(changes),
    });
    this.walkOptions = this.filter.walkOptions;
  }

  /** No entry at all hides the commit. Ask in the order of the walk. */
  entries(commit: CommitId, walk: Walk): readonly LogEntry[] {
    const diffs = this.filter.diffsOf(commit, walk);
    if (!diffs) return [];
    return diffs.length === 0 ? HEADER_ONLY : diffs.map((diff) => this.entryFor(this.differ!, diff));
  }

  /** Prints any warning, and gives the exit status. */
  finish(): number {
    return this.differ?.finish() ?? 0;
  }

  private entryFor(differ: Differ, diff: CommitDiff): LogEntry {
    const write: LogEntry['write'] = (target, place) =>
      differ.print(target, place.prefix(), (printing) => this.write(differ, diff, printing, place));
    return {
      from: diff.kind === 'plain' ? diff.from : null,
      write: differ.style.outputs.size > 0 ? write : null,
    };
  }

  private write(differ: Differ, diff: CommitDiff, printing: Printing, place: DiffPlace): void {
    const { style, out } = printing;
    switch (diff.kind) {
      case 'plain':
        if (place.header === 'full')
          out.line(wants(style, 'stat') && wants(style, 'patch') && !place.dashesShown ? '---' : '');
        return differ.writeChanges(diff.changes);
      case 'combined':
        if (place.header !== 'empty') out.text(out.prefix + (style.nul ? '\0' : '\n'));
        return differ.writeCombined(
          diff.parents,
          diff.tree,
          this.filter.plan.merges === 'dense-combined',
          diff.selection,
        );
      case 'lines':
        return writeTracedFiles(printing, diff.files, place.header === 'full');
    }
  }
}
