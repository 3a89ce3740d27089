import type { Option } from '../query/option';
import { usageError } from './diff-values';
import { type RangeArgument, splitRangeAndPath } from './line-range';
import { optionMakers } from './option-makers';

/** `on` is the form that `log.diffMerges` names. */
export type MergeDiffs = 'off' | 'on' | 'first-parent' | 'separate' | 'combined' | 'dense-combined';

/** What the command line says of diffs that only a walk can have. */
export class LogDiffChoices {
  merges?: MergeDiffs;
  /** Unless a form is asked for: `all` prints a patch for every commit, and `merges` only for those. */
  impliesPatch: 'all' | 'merges' | null = null;
  /** Any option for separate diffs turns off the simplification of merges, and none turns it back on. */
  readonly mergeForms = new Set<MergeDiffs>();
  fullDiff = false;
  showsRoot?: boolean;
  follows?: boolean;
  isQuiet = false;
  readonly lineRanges: RangeArgument[] = [];

  diffMerges(form: MergeDiffs, impliesPatch: LogDiffChoices['impliesPatch']): void {
    this.merges = form;
    this.mergeForms.add(form);
    this.impliesPatch = impliesPatch;
  }
}

const MERGE_FORMS: ReadonlyMap<string, MergeDiffs> = new Map([
  ...(['off', 'on', 'first-parent', 'separate', 'combined', 'dense-combined'] as const).map(
    (form) => [form, form] as const,
  ),
  ...Object.entries({
    none: 'off',
    m: 'on',
    1: 'first-parent',
    c: 'combined',
    cc: 'dense-combined',
  } as const),
]);

export function readMergeForm(text: string): MergeDiffs {
  const form = MERGE_FORMS.get(text);
  if (!form) throw usageError(`--diff-merges takes ${[...MERGE_FORMS.keys()].join(', ')}, not '${text}'`);
  return form;
}

const { flag, valued } = optionMakers<LogDiffChoices>();

export const LOG_DIFF_OPTIONS: readonly Option<LogDiffChoices>[] = [
  flag('-m', 'With -p, a diff against each parent of a merge', (log) => log.diffMerges('on', null)),
  flag('-c', 'Patches, with a combined diff for a merge', (log) => log.diffMerges('combined', 'all')),
  flag('--cc', 'The same, without the hunks that one parent supplied', (log) =>
    log.diffMerges('dense-combined', 'all'),
  ),
  flag('--dd', 'Patches, with a merge against its first parent', (log) =>
    log.diffMerges('first-parent', 'all'),
  ),
  valued(
    '--diff-merges',
    'format',
    'off, on, first-parent, separate, combined or dense-combined',
    (log, text) => {
      const form = readMergeForm(text);
      log.diffMerges(form, form === 'off' ? null : 'merges');
    },
  ),
  flag('--no-diff-merges', 'No diff for a merge', (log) => log.diffMerges('off', null)),
  flag('--root', 'A diff for a commit without parents, whatever log.showRoot says', { showsRoot: true }),
  flag('--full-diff', 'With paths, the whole diff of each commit shown', { fullDiff: true }),
  flag('-q --quiet', 'Show no diff', { isQuiet: true }),
  flag('--follow', 'Follow one file across renames', { follows: true }),
  flag('--no-follow', 'Undo --follow and log.follow', { follows: false }),
  valued('-L', 'range:path', 'Follow lines: <start>,<end>:<path> or :<function>:<path>', (log, text) => {
    const range = splitRangeAndPath(text);
    if (!range)
      throw usageError(`-L needs lines and a file, such as 10,20:a.txt or :main:a.c, not '${text}'`);
    log.lineRanges.push(range);
  }),
];
