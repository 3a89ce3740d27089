import type { CommitId } from '../../history/commit-table';
import { NO_COMMIT } from '../../history/commit-queue';
import type { EditedGraph } from '../walk/edited-graph';
import type { Frontier } from '../walk/frontier';
import { EXCLUDED, PRINTED, UNCHANGED } from '../walk/flags';
import type { Simplifier } from './simplifier';

/** Points each listed commit past the ancestors that the paths hide. */
export class ParentRewriter {
  /** The parents that each commit had before, where they differ. */
  readonly before = new Map<CommitId, CommitId[]>();

  /** `expand` takes a commit into the walk ahead of its turn, where the walk has not been that far yet. */
  constructor(
    private readonly frontier: Frontier,
    private readonly simplifier: Simplifier,
    private readonly expand: ((commit: CommitId) => void) | null,
  ) {}

  rewrite(commit: CommitId): void {
    const { graph, plan } = this.frontier;
    const parents = graph.parents(commit);
    const firstOnly = plan.query.firstParent && plan.options.rewriteParents === 'followed';
    const rewritten: CommitId[] = [];
    let [isMoved, isRepeated] = [false, false];
    for (const [index, parent] of parents.entries()) {
      // Where the first parent is gone, a second must not take its place.
      if (firstOnly && index > 0 && rewritten.length === 0) break;
      const kept = firstOnly && index > 0 ? parent : this.nearestKept(parent);
      isMoved ||= kept !== parent;
      isRepeated ||= rewritten.includes(kept);
      if (kept !== NO_COMMIT) rewritten.push(kept);
    }
    if (!isMoved && !isRepeated) return;
    if (!this.before.has(commit)) this.before.set(commit, parents);
    graph.setParents(commit, rewritten);
    if (isRepeated) dropRepeatedParents(graph, this.simplifier, commit);
  }

  /** `NO_COMMIT` if the line ends in a root that is hidden too. */
  private nearestKept(start: CommitId): CommitId {
    const { marks, graph } = this.frontier;
    for (let commit = start; ;) {
      this.expand?.(commit);
      if ((marks.of(commit) & (EXCLUDED | UNCHANGED)) !== UNCHANGED) return commit;
      if (graph.parentCount(commit) === 0 || marks.has(commit, PRINTED)) return NO_COMMIT;
      const parent = this.simplifier.soleParent(commit);
      if (parent === NO_COMMIT) return commit;
      commit = parent;
    }
  }
}

export function dropRepeatedParents(graph: EditedGraph, simplifier: Simplifier, commit: CommitId): void {
  const parents = graph.parents(commit);
  const firstPlaces = [...parents.keys()].filter((place) => parents.indexOf(parents[place]!) === place);
  simplifier.keepParents(commit, firstPlaces);
}
