import type { PathComparer } from '../../diff/path-index/comparer';
import { NO_COMMIT } from '../../history/commit-queue';
import type { CommitId } from '../../history/commit-table';
import { CommitList } from '../commit-list';
import type { EditedGraph } from '../walk/edited-graph';
import { type CommitFlags, EXPANDED, HAS_CHILD, QUEUED, READ, SKIPPED, UNCHANGED } from '../walk/flags';
import { isDated, type Plan } from '../walk/plan';

interface Run {
  /** The commit above it, which stands for it in the walk. */
  readonly head: CommitId;
  readonly last: CommitId;
  readonly earliest: number;
}

const WALKED = QUEUED | READ | EXPANDED | HAS_CHILD | UNCHANGED | SKIPPED;
const NONE: readonly CommitId[] = [];

/**
 * Most of a file's history is first parents that leave it alone. Where a queue would give such commits one after another,
 * they are marked as walked without entering it, and the commit above them gets the one below them as its parent.
 */
export class UnchangedRuns {
  private readonly byHead = new Map<CommitId, Run>();
  private readonly byLast = new Map<CommitId, Run>();

  constructor(
    private readonly plan: Plan,
    private readonly graph: EditedGraph,
    private readonly marks: CommitFlags,
    private readonly paths: PathComparer,
  ) {}

  /** Whether nothing but the order of a walk depends on its unchanged commits. */
  static suit({ query, options, tips, order, prunesMerges, needsRange }: Plan): boolean {
    const isMarked = options.sources || tips.some(({ left, excluded }) => left || excluded);
    const seesEach =
      options.selects || query.sparse || query.boundary || query.maximalOnly || query.removeEmpty;
    return (
      prunesMerges &&
      query.walk === 'ancestry' &&
      order !== 'author-date' &&
      !(needsRange || isDated(query) || isMarked || seesEach || query.firstParent)
    );
  }

  /** Simplifies an unchanged commit, and skips those below it that are newer than `bound`. False if it must be compared. */
  skipFrom(head: CommitId, bound: number): boolean {
    const { graph, marks, paths } = this;
    const { commits } = this.plan;
    let next = commits.firstParent(head);
    if (next === NO_COMMIT || !paths.isUntouched(head)) return false;
    let last = head;
    let earliest = Infinity;
    while (paths.isUntouched(next) && !marks.has(next, QUEUED)) {
      const time = commits.time(next);
      const parent = commits.firstParent(next);
      if (time <= bound || parent === NO_COMMIT) break;
      marks.add(next, WALKED);
      graph.keepFirstParent(next);
      if (time < earliest) earliest = time;
      last = next;
      next = parent;
    }
    marks.add(head, UNCHANGED);
    if (last === head) graph.keepFirstParent(head);
    else this.add({ head, last, earliest }, next);
    return true;
  }

  /** The range, and the runs that a wrong clock has let another commit lead into. A sort must see those whole. */
  withEntered(range: Int32Array): Int32Array {
    const { graph, marks, byLast } = this;
    const whole = new CommitList();
    const entered = new Set<CommitId>();
    for (const commit of range) {
      whole.push(commit);
      for (let index = graph.parentCount(commit) - 1; index >= 0; index--) {
        let parent = graph.parent(commit, index);
        if (!marks.has(parent, SKIPPED)) continue;
        while (!byLast.has(parent)) parent = graph.parent(parent, 0);
        entered.add(byLast.get(parent)!.head);
      }
    }
    for (const head of entered) for (const commit of this.restore(head, Infinity)) whole.push(commit);
    return whole.view();
  }

  /** Puts back the run below a commit, and gives it, unless all of it is newer than `bound`. */
  restore(head: CommitId, bound: number): readonly CommitId[] {
    const run = this.byHead.get(head);
    if (!run || run.earliest > bound) return NONE;
    const { graph } = this;
    this.byHead.delete(head);
    graph.keepFirstParent(head);
    const restored: CommitId[] = [];
    for (let commit = head; commit !== run.last;) restored.push((commit = graph.parent(commit, 0)));
    return restored;
  }

  private add(run: Run, parent: CommitId): void {
    this.graph.setParents(run.head, [parent]);
    this.byHead.set(run.head, run);
    this.byLast.set(run.last, run);
  }
}
