import type { CommitId } from '../../history/commit-table';
import { CommitColumn, type CommitStream } from '../commit-list';
import { NO_COMMIT } from '../../history/commit-queue';
import type { Frontier } from './frontier';
import { GenerationQueue } from './generation-queue';
import { EXCLUDED, PRINTED, READ } from './flags';
import { ReadyCommits } from './order';

/**
 * Topological order without reading all history first. A commit's children all have higher generations, so
 * once the walk has been down to its generation, its marks and its count of children are final.
 */
export class GenerationStream implements CommitStream {
  private readonly marking: GenerationQueue;
  private readonly counting: GenerationQueue;
  /** One more than a commit's children that are still to come. */
  private readonly waiting = new CommitColumn();
  private readonly ready: ReadyCommits;
  private depth = Infinity;

  constructor(private readonly frontier: Frontier) {
    const { commits, order, query } = frontier.plan;
    const isRead = (commit: CommitId): boolean => frontier.isRead(commit);
    this.marking = new GenerationQueue(commits, query.firstParent ? isRead : undefined);
    this.counting = new GenerationQueue(commits);
    const starts = frontier.orderedStarts();
    for (const commit of starts) {
      this.marking.add(commit);
      this.counting.add(commit);
      this.waiting.set(commit, 1);
      this.depth = Math.min(this.depth, commits.generation(commit));
    }
    this.countChildren();
    const childless = Int32Array.from(starts.filter((commit) => this.waiting.get(commit) === 1));
    this.ready = new ReadyCommits(commits, frontier.graph, order, childless);
  }

  next(): CommitId {
    const { frontier, ready } = this;
    const { marks, graph, plan } = frontier;
    let commit = ready.take();
    while (commit !== NO_COMMIT && graph.time(commit) < plan.since) commit = ready.take();
    if (commit === NO_COMMIT) return commit;

    frontier.expand(commit, null);
    const count = graph.parentCount(commit);
    for (let index = 0; index < count; index++) {
      const parent = graph.parent(commit, index);
      if (marks.has(parent, EXCLUDED)) continue;
      marks.add(parent, READ);
      const generation = plan.commits.generation(parent);
      if (generation < this.depth) {
        this.depth = generation;
        this.countChildren();
      }
      if (this.waiting.add(parent, -1) === 1) ready.add(parent);
      if (plan.query.firstParent) break;
    }
    return commit;
  }

  private countChildren(): void {
    const { frontier, counting, waiting, depth } = this;
    for (let commit = counting.takeDownTo(depth); commit !== NO_COMMIT; commit = counting.takeDownTo(depth)) {
      this.markDownTo(frontier.plan.commits.generation(commit));
      for (let index = 0, count = frontier.followedParents(commit); index < count; index++) {
        const parent = frontier.graph.parent(commit, index);
        frontier.marks.add(parent, READ);
        waiting.set(parent, (waiting.get(parent) || 1) + 1);
        counting.add(parent);
      }
    }
  }

  private markDownTo(depth: number): void {
    const { frontier, marking } = this;
    const { marks, graph, plan } = frontier;
    for (let commit = marking.takeDownTo(depth); commit !== NO_COMMIT; commit = marking.takeDownTo(depth)) {
      marks.add(commit, graph.time(commit) < plan.since ? READ | EXCLUDED : READ);
      // Under `--first-parent` this pass can fall behind the list, and Git forgets the parents of what it has printed.
      if (marks.has(commit, PRINTED)) continue;
      frontier.expand(commit, null);
      if (marks.has(commit, EXCLUDED)) frontier.excludeAncestors(commit);
      for (let index = 0; index < graph.parentCount(commit); index++)
        marking.add(graph.parent(commit, index));
    }
  }
}
