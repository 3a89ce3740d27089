import { checkpoint } from '../../base/task';
import { NO_COMMIT } from '../../history/commit-queue';
import type { CommitId } from '../../history/commit-table';
import { CommitColumn, CommitList } from '../commit-list';
import { MergeBaseSearch } from '../merge-base';
import type { Frontier } from '../walk/frontier';
import { EXCLUDED, PULLED, UNCHANGED } from '../walk/flags';
import { dropRepeatedParents } from './rewrite';
import type { Simplifier } from './simplifier';

/** `--simplify-merges`: gives the commits that no ancestor can stand for, and points them at each other. */
export function simplifyMerges(frontier: Frontier, simplifier: Simplifier, range: Int32Array): Int32Array {
  const merges = new MergeSimplifier(frontier, simplifier);
  for (let at = range.length - 1; at >= 0; at--) {
    if ((at & 1023) === 0) checkpoint();
    merges.settle(range[at]!);
  }
  return range.filter((commit) => merges.standIn(commit) === commit);
}

class MergeSimplifier {
  /** One more than the commit that stands for each, so that zero is "not yet known". */
  private readonly standIns = new CommitColumn();
  private readonly stack = new CommitList();
  private readonly search: MergeBaseSearch;

  constructor(
    private readonly frontier: Frontier,
    private readonly simplifier: Simplifier,
  ) {
    this.search = new MergeBaseSearch(frontier.graph);
  }

  standIn(commit: CommitId): CommitId {
    return this.standIns.get(commit) - 1;
  }

  /** Parents go first. Those that a date filter left out of the range are met only here. */
  settle(start: CommitId): void {
    const { stack, frontier } = this;
    for (let commit = start; commit !== NO_COMMIT; commit = stack.pop()) {
      if (this.standIn(commit) !== NO_COMMIT) continue;
      const count = frontier.marks.has(commit, EXCLUDED) ? 0 : frontier.followedParents(commit);
      let open = NO_COMMIT;
      for (let index = 0; index < count && open === NO_COMMIT; index++) {
        const parent = frontier.graph.parent(commit, index);
        if (this.standIn(parent) === NO_COMMIT) open = parent;
      }
      if (open === NO_COMMIT)
        this.standIns.set(commit, (count === 0 ? commit : this.simplify(commit, count)) + 1);
      else {
        stack.push(commit);
        stack.push(open);
      }
    }
  }

  private simplify(commit: CommitId, followed: number): CommitId {
    const { simplifier, frontier } = this;
    const { graph, marks, plan } = frontier;
    const parents = graph
      .parents(commit)
      .map((parent, at) => (at < followed ? this.standIn(parent) : parent));
    graph.setParents(commit, parents);
    if (followed > 1) dropRepeatedParents(graph, simplifier, commit);
    if (frontier.followedParents(commit) > 1) this.dropNeedlessParents(commit);

    if (!marks.has(commit, UNCHANGED) || (plan.query.showPulls && marks.has(commit, PULLED))) return commit;
    const parent = simplifier.soleParent(commit);
    return parent === NO_COMMIT ? commit : parent;
  }

  /** Drops a parent that another reaches, or that is a root without the paths; but not all that the merge equals. */
  private dropNeedlessParents(merge: CommitId): void {
    const { simplifier } = this;
    const { graph, marks } = this.frontier;
    const parents = graph.parents(merge);
    const heads = this.search.independent(parents);
    const isEmptyRoot = (commit: CommitId): boolean =>
      graph.parentCount(commit) === 0 && marks.has(commit, UNCHANGED);
    const isKept = parents.map((parent) => heads.includes(parent) && !isEmptyRoot(parent));
    const equal = [...parents.keys()].filter((place) => simplifier.equalsParent(merge, place));
    if (equal.length > 0 && !equal.some((place) => isKept[place])) isKept[equal[0]!] = true;

    const places = [...parents.keys()].filter((place) => isKept[place]);
    if (places.length === parents.length) return;
    simplifier.keepParents(merge, places);
    if (places.length > 1 && !marks.has(merge, UNCHANGED)) simplifier.judgeMerge(merge);
  }
}
