import { type PathComparer, pathComparer } from '../../diff/path-index/comparer';
import { Bitset } from '../../history/bitset';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { CommitColumn } from '../commit-list';
import { NO_COMMIT } from '../../history/commit-queue';
import type { EditedGraph } from '../walk/edited-graph';
import { EXCLUDED, type CommitFlags, PULLED, READ, UNCHANGED } from '../walk/flags';
import type { Plan } from '../walk/plan';
import { UnchangedRuns } from './unchanged-runs';

/** Decides which commits change the paths, and which parents of a merge are worth following. */
export class Simplifier {
  /** False under `--sparse`, which lists every commit that is walked. */
  readonly hidesCommits: boolean;
  readonly runs: UnchangedRuns | null;
  private readonly paths: PathComparer;
  private readonly isDecorated: ((commit: CommitId) => boolean) | null;
  /** A merge has a bit for each parent, set if it equals that parent. This is where its bits begin. */
  private readonly firstBit: CommitColumn;
  private readonly equalBits = new Bitset();
  private bitCount = 1;

  constructor(
    private readonly plan: Plan,
    private readonly graph: EditedGraph,
    private readonly marks: CommitFlags,
  ) {
    const { commits, query, options, pathspec } = plan;
    this.firstBit = new CommitColumn(commits.size);
    this.hidesCommits = !query.sparse;
    this.paths = pathComparer(commits, pathspec);
    this.runs = UnchangedRuns.suit(plan) ? new UnchangedRuns(plan, graph, marks, this.paths) : null;
    this.isDecorated = query.simplifyByDecoration ? (options.isDecorated ?? namedByRef(commits)) : null;
  }

  compareWithParents(commit: CommitId): void {
    const { graph, marks, plan } = this;
    const all = graph.parentCount(commit);
    if (all === 0 && !this.paths.differs(commit, NO_COMMIT)) marks.add(commit, UNCHANGED);
    if (all === 0 || (all === 1 && !this.hidesCommits)) return;

    const count = plan.query.firstParent ? 1 : all;
    let equalsEvery = true;
    if (count > 1) this.firstBit.set(commit, (this.bitCount += count) - count);
    for (let index = 0; index < count; index++) {
      const parent = graph.parent(commit, index);
      marks.add(parent, READ);
      if (this.differs(commit, parent)) {
        equalsEvery = false;
        if (index === 0) marks.add(commit, PULLED);
      } else if (plan.prunesMerges && marks.isRelevant(parent)) {
        if (all > 1) graph.setParents(commit, [parent]);
        if (index === 0 || !plan.query.showPulls) marks.add(commit, UNCHANGED);
        return;
      } else if (count > 1) this.equalBits.add(this.firstBit.get(commit) + index);
    }
    // Under `--first-parent`, Git still lets a relevant second parent outweigh a first that is not.
    const isOutweighed =
      count < all && !marks.isRelevant(graph.parent(commit, 0)) && marks.isRelevant(graph.parent(commit, 1));
    if (count > 1) this.judgeMerge(commit);
    else if (equalsEvery || isOutweighed) marks.add(commit, UNCHANGED);
  }

  /** A parent may have been excluded after its merge was judged, and then no longer counts against it. */
  rejudgeMerges(range: Int32Array): void {
    const { plan, marks, graph } = this;
    if (!this.hidesCommits || plan.prunesMerges || plan.query.firstParent) return;
    for (const commit of range) {
      if (!marks.has(commit, EXCLUDED | UNCHANGED) && graph.parentCount(commit) > 1) this.judgeMerge(commit);
    }
  }

  /** Whether a commit is listed: it changes the paths, or it is a merge that holds the graph together. */
  keeps(commit: CommitId): boolean {
    const { marks, graph, plan } = this;
    if (!marks.has(commit, UNCHANGED)) return true;
    if (!plan.keepsAncestry) return false;
    if (plan.query.showPulls && marks.has(commit, PULLED)) return true;
    return graph.parentCount(commit) > 1 && this.relevantParents(commit).length > 1;
  }

  /** The parent that can stand for an unchanged commit; `NO_COMMIT` if there is not exactly one. */
  soleParent(commit: CommitId): CommitId {
    const { graph } = this;
    if (this.plan.query.firstParent || graph.parentCount(commit) === 1) return graph.parent(commit, 0);
    const relevant = this.relevantParents(commit);
    return relevant.length === 1 ? relevant[0]! : NO_COMMIT;
  }

  equalsParent(merge: CommitId, index: number): boolean {
    const first = this.firstBit.get(merge);
    return first > 0 && this.equalBits.has(first + index);
  }

  /** Keeps the parents at these places. A merge left with one is unchanged if it equals that one; with none, if it lacks the paths. */
  keepParents(merge: CommitId, places: readonly number[]): void {
    const { graph, equalBits } = this;
    const parents = graph.parents(merge);
    if (places.length === parents.length) return;
    graph.setParents(
      merge,
      places.map((place) => parents[place]!),
    );
    const first = this.firstBit.get(merge);
    if (first === 0) return;
    for (const [index, place] of places.entries()) {
      if (equalBits.has(first + place)) equalBits.add(first + index);
      else equalBits.delete(first + index);
    }
    if (places.length === 0) this.setUnchanged(merge, !this.paths.differs(merge, NO_COMMIT));
    if (places.length === 1) this.setUnchanged(merge, this.hidesCommits && equalBits.has(first));
  }

  /** A merge is unchanged if it equals each of its relevant parents or, having none, each of the others. */
  judgeMerge(merge: CommitId): void {
    const { graph, marks } = this;
    let [hasRelevant, equalsRelevant, equalsOthers] = [false, true, true];
    for (let index = graph.parentCount(merge) - 1; index >= 0; index--) {
      if (marks.isRelevant(graph.parent(merge, index))) {
        hasRelevant = true;
        equalsRelevant &&= this.equalsParent(merge, index);
      } else equalsOthers &&= this.equalsParent(merge, index);
    }
    this.setUnchanged(merge, hasRelevant ? equalsRelevant : equalsOthers);
  }

  private setUnchanged(commit: CommitId, isUnchanged: boolean): void {
    if (isUnchanged) this.marks.add(commit, UNCHANGED);
    else this.marks.remove(commit, UNCHANGED);
  }

  private relevantParents(commit: CommitId): CommitId[] {
    return this.graph.parents(commit).filter((parent) => this.marks.isRelevant(parent));
  }

  /** Under `--remove-empty`, a parent from before the paths existed loses its own parents here. */
  private differs(commit: CommitId, parent: CommitId): boolean {
    const { plan, paths, isDecorated } = this;
    if (isDecorated?.(commit)) return true;
    if ((isDecorated && plan.pathspec.isEmpty) || !paths.differs(commit, parent)) return false;
    if (plan.query.removeEmpty && !paths.differs(parent, NO_COMMIT)) this.graph.setParents(parent, []);
    return true;
  }
}

function namedByRef(commits: CommitTable): (commit: CommitId) => boolean {
  const { refs, substitutions } = commits.repo;
  const head = refs.oid('HEAD');
  const others = [
    ...(head ? [head] : []),
    ...substitutions.grafts.keys(),
    ...substitutions.replacements.keys(),
  ];
  const named = new Bitset();
  for (const ref of [...refs.list(), ...others.map((oid) => ({ name: '', oid }))]) {
    const commit = ref.name.startsWith('refs/replace/') ? NO_COMMIT : commits.peelRef(ref);
    if (commit !== NO_COMMIT) named.add(commit);
  }
  return (commit) => named.has(commit);
}
