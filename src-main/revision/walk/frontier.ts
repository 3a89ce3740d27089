import type { CommitId } from '../../history/commit-table';
import { newestFirst } from '../ancestry';
import { CommitColumn, CommitList } from '../commit-list';
import { type CommitQueue, NO_COMMIT } from '../../history/commit-queue';
import { Simplifier } from '../simplify/simplifier';
import { EditedGraph } from './edited-graph';
import { EXCLUDED, EXPANDED, HAS_CHILD, LEFT, CommitFlags, ON_PATH, QUEUED, RANGE_END, READ } from './flags';
import type { Plan } from './plan';

/** The edge between what a walk has seen and what it has not. Every order of walking moves it the same way. */
export class Frontier {
  readonly marks: CommitFlags;
  readonly graph: EditedGraph;
  readonly simplifier: Simplifier | null;
  /** Each tip's commit once, in the order given. */
  readonly starts: CommitId[] = [];
  /** One more than the number of the tip from which each commit was first reached. */
  private readonly sources: CommitColumn | null;
  private readonly stack = new CommitList();
  private readonly firstParentOnly: boolean;
  private readonly staysAtTips: boolean;

  constructor(readonly plan: Plan) {
    const { commits, query, options } = plan;
    this.marks = new CommitFlags(commits.size);
    this.graph = new EditedGraph(commits);
    this.simplifier = plan.simplifies ? new Simplifier(plan, this.graph, this.marks) : null;
    this.sources = options.sources ? new CommitColumn(commits.size) : null;
    this.firstParentOnly = query.firstParent;
    this.staysAtTips = query.walk.startsWith('tips');
    if (query.walk !== 'reflog') this.takeTips();
  }

  /** Newest first, unless `--no-walk=unsorted` was given, which has this effect even where it was undone. */
  orderedStarts(): CommitId[] {
    const { walk, resumed } = this.plan.query;
    return walk === 'tips-unsorted' || resumed?.unsorted ? this.starts : newestFirst(this.graph, this.starts);
  }

  source(commit: CommitId): string {
    return this.plan.tips[(this.sources?.get(commit) ?? 0) - 1]?.name ?? '';
  }

  /** How many of a commit's parents the walk goes on to. */
  followedParents(commit: CommitId): number {
    const count = this.graph.parentCount(commit);
    return this.firstParentOnly && count > 1 ? 1 : count;
  }

  /** Simplifies a commit, passes its marks to its parents, and queues by date those that are new. */
  expand(commit: CommitId, queue: CommitQueue | null): void {
    const { marks, graph, sources, simplifier } = this;
    const own = marks.of(commit);
    if (own & EXPANDED) return;
    marks.add(commit, EXPANDED);
    if (own & EXCLUDED) return this.expandExcluded(commit, queue);
    if (!(queue && simplifier?.runs?.skipFrom(commit, queue.topKey))) simplifier?.compareWithParents(commit);
    if (this.staysAtTips) return;

    const inherited = (own & (LEFT | ON_PATH)) | READ | QUEUED | HAS_CHILD;
    for (let index = 0, count = this.followedParents(commit); index < count; index++) {
      const parent = graph.parent(commit, index);
      if (sources?.get(parent) === 0) sources.set(parent, sources.get(commit));
      if (!marks.has(parent, QUEUED)) queue?.push(parent, graph.time(parent));
      marks.add(parent, inherited);
    }
  }

  /** `expand`, ahead of the commit's turn. Git finds nothing in a second parent that it has not read, and never looks again. */
  expandEarly(commit: CommitId, queue: CommitQueue | null): void {
    if (this.isRead(commit)) this.expand(commit, queue);
    else this.marks.add(commit, EXPANDED);
  }

  /** Whether Git would know the commit's parents by now. */
  isRead(commit: CommitId): boolean {
    return this.marks.has(commit, READ) || this.plan.read.has(commit);
  }

  /** Excludes a commit's ancestors, as far as they have been read. The rest follow as the walk meets them. */
  excludeAncestors(start: CommitId): void {
    const { marks, graph, stack } = this;
    const most = this.plan.query.excludeFirstParentOnly ? 1 : Infinity;
    for (let commit = start; commit !== NO_COMMIT; commit = stack.pop()) {
      for (let index = 0, count = graph.parentCount(commit); index < count && index < most; index++) {
        const parent = graph.parent(commit, index);
        if (marks.has(parent, EXCLUDED)) continue;
        marks.add(parent, EXCLUDED);
        if (this.isRead(parent)) stack.push(parent);
      }
    }
  }

  private expandExcluded(commit: CommitId, queue: CommitQueue | null): void {
    const { marks, graph } = this;
    for (let index = 0, count = graph.parentCount(commit); index < count; index++) {
      const parent = graph.parent(commit, index);
      const isNew = !marks.has(parent, QUEUED);
      marks.add(parent, EXCLUDED | READ | QUEUED);
      this.excludeAncestors(parent);
      if (isNew) queue?.push(parent, graph.time(parent));
      // Git stops at the first parent only if that is new to the walk; otherwise it excludes the next as well.
      if (isNew && this.plan.query.excludeFirstParentOnly) return;
    }
  }

  private takeTips(): void {
    const { marks, sources, starts } = this;
    for (const [number, { commit, excluded, left }] of this.plan.tips.entries()) {
      if (commit === NO_COMMIT) continue;
      if (!marks.has(commit, QUEUED)) starts.push(commit);
      if (sources?.get(commit) === 0) sources.set(commit, number + 1);
      marks.add(commit, QUEUED | READ | (excluded ? EXCLUDED | RANGE_END : 0) | (left ? LEFT : 0));
    }
    for (const commit of starts) if (marks.has(commit, EXCLUDED)) this.excludeAncestors(commit);
  }
}
