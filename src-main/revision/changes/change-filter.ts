import { BelayError } from '../../../src-shared/errors';
import { changeBetween, type FileChange } from '../../diff/change';
import { EVERY_PATH, parsePathspec } from '../../diff/paths/pathspec';
import { ruleOutCommits } from '../../diff/search/change-index';
import type { Bitset } from '../../history/bitset';
import { narrowChanges, type Selection, selectChanges } from '../../diff/selection';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { TracedFile } from '../line-log/line-log';
import { LineWalk } from '../line-log/line-walk';
import type { Walk, WalkOptions } from '../walk';
import { chooseSelection, type SelectionSettings } from './choose-selection';
import { RenameFollower } from './follow';
import type { ChangePlan } from './plan';

/** One diff of a commit. A merge under `-m` has one for each parent, which `from` then names. */
export type CommitDiff =
  | { readonly kind: 'plain'; readonly from: CommitId | null; readonly changes: readonly FileChange[] }
  | {
      readonly kind: 'combined';
      readonly parents: readonly Oid[];
      readonly tree: Oid;
      readonly selection: Selection;
    }
  | { readonly kind: 'lines'; readonly files: readonly TracedFile[] };

export interface ChangeSettings extends Omit<SelectionSettings, 'pathspec' | 'ignoreCase'> {
  /** Is told the outcome of each comparison of two trees, also an empty one. */
  readonly onCompare?: (changes: readonly FileChange[]) => void;
}

const NO_DIFFS: readonly CommitDiff[] = [];

/**
 * The one place that decides what each commit of a walk is compared with, which of its changes count, and so whether
 * it is listed. The command prints these diffs; the window's list and its searches only ask whether there are any.
 */
export class ChangeFilter {
  /** The walk must be started with these, and with the plan's query. */
  readonly walkOptions: WalkOptions;
  private readonly selection: Selection;
  private readonly follower: RenameFollower | null;
  private readonly lineWalk: LineWalk | null;
  private ruledOut: Bitset | undefined;

  constructor(
    private readonly commits: CommitTable,
    readonly plan: ChangePlan,
    private readonly settings: ChangeSettings = {},
  ) {
    const { query, diff, log, followed } = plan;
    this.selection = plan.comparesAny
      ? chooseSelection(commits, diff, {
          ...settings,
          pathspec: log.fullDiff ? EVERY_PATH : parsePathspec(commits.repo, query.paths),
          ignoreCase: query.ignoreCase,
        })
      : {};
    this.follower = followed === null ? null : new RenameFollower(commits, followed, this.selection);
    this.lineWalk =
      log.lineRanges.length > 0 ? new LineWalk(commits, query, log.lineRanges, this.selection.renames) : null;
    this.walkOptions = { pathsLimit: followed === null, select: this.lineWalk?.select };
  }

  /** The diffs of the commit that the walk has just given. Null if it is left out, and then it is not counted. */
  diffsOf(commit: CommitId, walk: Walk): readonly CommitDiff[] | null {
    const { plan, lineWalk } = this;
    if (!plan.comparesAny) return NO_DIFFS;
    if (!lineWalk) walk.read(commit);
    const diffs = lineWalk ? this.traced(lineWalk.filesOf(commit)) : this.compare(commit, walk);
    if (diffs.length > 0 || !plan.hidesUnchanged) return diffs;
    walk.uncount();
    return null;
  }

  /** The same diffs, with no say in the walk. */
  compare(commit: CommitId, walk: Walk): readonly CommitDiff[] {
    const { log, merges, comparesNonMerges, comparesRoot } = this.plan;
    const parents = log.fullDiff ? walk.unrewrittenParents(commit) : walk.parents(commit);
    if (parents.length <= 1) {
      const isCompared = comparesNonMerges && (parents.length === 1 || comparesRoot);
      return isCompared ? this.against(commit, parents[0] ?? null, null) : NO_DIFFS;
    }
    if (merges === 'off') return NO_DIFFS;
    if (merges === 'first-parent') return this.against(commit, parents[0]!, null);
    if (merges === 'separate') return parents.flatMap((parent) => this.against(commit, parent, parent));
    return [this.combined(commit, parents)];
  }

  /** A search judges the whole of each file whose followed lines changed. To Git a renamed one is modified here. */
  private traced(found: readonly TracedFile[]): readonly CommitDiff[] {
    const all = found.map((file) => ({
      ...file,
      change: changeBetween(file.change.before, file.change.after),
    }));
    const kept = narrowChanges(
      all.map(({ change }) => change),
      this.selection,
    );
    const files = kept.map(({ path }) => all.find(({ change }) => change.path === path)!);
    return files.length === 0 && this.plan.hidesUnchanged ? NO_DIFFS : [{ kind: 'lines', files }];
  }

  private against(commit: CommitId, parent: CommitId | null, from: CommitId | null): CommitDiff[] {
    const { commits, follower, selection } = this;
    const changes = follower
      ? follower.changes(parent, commit)
      : this.isRuledOut(commit, parent)
        ? []
        : selectChanges(
            commits.repo,
            parent === null ? null : commits.tree(parent),
            commits.tree(commit),
            selection,
          );
    this.settings.onCompare?.(changes);
    return changes.length === 0 ? [] : [{ kind: 'plain', from, changes }];
  }

  /** By the index of changes. A copy, or a rewrite that is broken apart, has other lines than a plain diff. */
  private isRuledOut(commit: CommitId, parent: CommitId | null): boolean {
    const { commits } = this;
    const { search, renames, reverse } = this.selection;
    // The other way round, a diff may choose other lines.
    if (!search?.linePattern || reverse || renames?.rewrites || renames?.find.endsWith('copies'))
      return false;
    this.ruledOut ??= ruleOutCommits(commits, search.linePattern);
    return (
      this.ruledOut.has(commit) && commits.parentCount(commit) === 1 && commits.parent(commit, 0) === parent
    );
  }

  /** Git lists a merge that gets a combined diff even if that is empty, so it is worked out only when printed. */
  private combined(commit: CommitId, parents: readonly CommitId[]): CommitDiff {
    const { commits, follower, selection } = this;
    refuseUncombinable(this.plan.diff);
    return {
      kind: 'combined',
      parents: parents.map((parent) => commits.tree(parent)),
      tree: commits.tree(commit),
      selection: follower ? { ...selection, pathspec: follower.pathspec } : selection,
    };
  }
}

export function refuseUncombinable({ ignoredLines }: ChangePlan['diff']): void {
  if (ignoredLines.length > 0)
    throw new BelayError('refused', '-I cannot leave lines out of the combined diff of a merge', '-I');
}
