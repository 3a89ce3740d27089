import type { DiffChoices } from '../../../../src-shared/options/diff-choices';
import type { FileChange } from '../../../diff/change';
import { type CombinedSelection, listCombinedChanges } from '../../../diff/combined/changes';
import { selectChanges } from '../../../diff/selection';
import {
  filesAmong,
  LISTINGS,
  STATISTICS,
  wants,
  writeChanges,
  writeSeparator,
  writeStatistics,
} from '../../../format/diff/changes';
import { writeCombinedListed, writeCombinedPatch } from '../../../format/diff/combined';
import { writePatch } from '../../../format/diff/patch';
import type { DiffStyle, Printing } from '../../../format/diff/style';
import { DiffWriter } from '../../../format/diff/writer';
import type { SelectionSettings } from '../../../revision/changes/choose-selection';
import type { Oid } from '../../../store/objects/object';
import type { CommandContext, Output } from '../command';
import { chooseStyle, type SharedOutputOptions } from './choose-style';

const STATUS = { differences: 1, problems: 2 } as const;

/** One command's diffs: how to print them, and what that means for the exit status. */
export class Differ {
  /** What a selection of changes needs from the command. */
  readonly selectionSettings: Pick<SelectionSettings, 'cwd' | 'convert' | 'onLimit'>;
  readonly style: DiffStyle;
  readonly printing: Printing;
  private target: Output;
  private hasDifferences = false;
  private hasProblems = false;
  private neededLimit = 0;
  private searchedChanged = false;

  constructor(
    private readonly choices: DiffChoices,
    private readonly context: CommandContext,
    settings: SharedOutputOptions,
  ) {
    const style = (this.style = chooseStyle(choices, context, settings));
    const onLimit = (needed: number, searchedChanged: boolean): void => {
      this.neededLimit = Math.max(this.neededLimit, needed);
      this.searchedChanged ||= searchedChanged;
    };
    this.selectionSettings = { cwd: context.cwd, convert: style.convert, onLimit };
    this.target = context.stdout;
    this.printing = {
      repo: context.repository(),
      style,
      out: new DiffWriter((bytes) => this.target.write(bytes)),
    };
  }

  /** Runs `write` with each line going to `target` after `prefix`. */
  print(target: Output, prefix: string, write: (printing: Printing) => void): void {
    const { printing } = this;
    this.target = target;
    printing.out.prefix = prefix;
    try {
      write(printing);
    } finally {
      printing.out.flush();
    }
  }

  /** Call it inside `print`. */
  writeChanges(changes: readonly FileChange[]): void {
    this.hasProblems = writeChanges(this.printing, changes) || this.hasProblems;
  }

  /** Call it inside `print`. Statistics are those against the first parent. */
  writeCombined(parents: readonly Oid[], tree: Oid, dense: boolean, selection: CombinedSelection): void {
    const { printing, style } = this;
    const { repo } = printing;
    const isCounted = wants(style, ...STATISTICS);
    if (isCounted) writeStatistics(printing, selectChanges(repo, parents[0]!, tree, selection));
    const isListed = wants(style, ...LISTINGS);
    if (!isListed && !wants(style, 'patch')) return;
    const changes = listCombinedChanges(repo, parents, tree, selection);
    if (isListed) for (const change of changes) writeCombinedListed(printing, change);
    if (changes.length === 0 || !wants(style, 'patch')) return;
    if (isListed || isCounted) writeSeparator(printing);
    for (const change of changes)
      if (filesAmong(change.parents).length > 0) writeCombinedPatch(printing, change, dense);
  }

  /** Keeps the answer for `--exit-code`. As in Git, only the last comparison counts. */
  note(changes: readonly FileChange[]): void {
    if (!this.choices.exitCode) return;
    const looksInside = this.style.whitespace !== 'exact' || this.choices.ignoredLines.length > 0;
    const unseen = { ...this.printing, out: new DiffWriter(() => {}) };
    this.hasDifferences = changes.some((change) => !looksInside || writePatch(unseen, change));
  }

  /** Prints any new warning, and gives the exit status. */
  finish(): number {
    if (this.neededLimit > 0) {
      const shortfall = this.searchedChanged
        ? 'There are so many files that copies were sought only among the changed ones.'
        : 'There are so many files that only exact renames were sought.';
      this.context.stderr.write(
        `warning: ${shortfall} A diff.renameLimit of ${this.neededLimit} would do.\n`,
      );
      this.neededLimit = 0;
    }
    return (this.hasDifferences ? STATUS.differences : 0) | (this.hasProblems ? STATUS.problems : 0);
  }
}
