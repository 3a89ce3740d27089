import { isUnreadable } from '../../../src-shared/errors';
import type { Loss } from '../../../src-shared/safety/model';
import { checkpoint } from '../../base/task';
import { PatchIds } from '../../diff/patch-id';
import { compareTrees } from '../../diff/trees/compare';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { type History } from '../history';
import type { Roots, NamedCommit } from '../roots';
import { ReachableSet } from '../reachable';

export type Comparison =
  | { readonly kind: 'on-branch'; readonly branch: string }
  | { readonly kind: 'unique' }
  /** The budget ran out, or an object could not be read. */
  | { readonly kind: 'unknown' };

class OverBudget extends Error {}

/** A patch never changes, so what one scan worked out serves the next. */
const patchIdsOf = new WeakMap<CommitTable, PatchIds>();

/** Tells whether one branch has a copy of every change in a lost chain. In doubt it says no, so the entry stays listed. */
export class BranchPatches {
  private readonly commits: CommitTable;
  private readonly patches: PatchIds;
  private readonly branches: readonly NamedCommit[];
  /** Each commit on a branch, and the first branch to reach it. */
  private readonly owners = new Map<CommitId, NamedCommit>();
  private readonly reaches = new Map<NamedCommit, ReachableSet>();
  private readonly byAuthorTime = new Map<number, CommitId[]>();
  private readonly byPaths = new Map<string | null, CommitId[]>();
  /** The branches' commits that are not in `byPaths` yet, oldest first. Null until first needed. */
  private unindexed: CommitId[] | null = null;
  private lastRead = Infinity;

  /** `budget` is how many objects may be read for patches, over all chains. */
  constructor(
    private readonly history: History,
    roots: Roots,
    private readonly budget: number = Infinity,
  ) {
    this.commits = history.commits;
    this.patches = patchIdsOf.get(this.commits) ?? new PatchIds(this.commits, undefined, 'first-parent');
    patchIdsOf.set(this.commits, this.patches);
    this.branches = roots.branches();
  }

  find(chain: readonly CommitId[], loss: Loss): Comparison {
    try {
      this.listBranchCommits();
      const branch = this.branchWithAll(chain, loss);
      return branch ? { kind: 'on-branch', branch: branch.name } : { kind: 'unique' };
    } catch (error) {
      if (error instanceof OverBudget || isUnreadable(error)) return { kind: 'unknown' };
      throw error;
    }
  }

  private branchWithAll(chain: readonly CommitId[], loss: Loss): NamedCommit | undefined {
    const stash = loss.cause === 'dropped-stash' ? chain[0] : null;
    const changes = stash === null ? chain : this.changesOfStash(chain);
    const since = this.forkTime(chain);
    const ancestors = new ReachableSet(this.history, chain.slice(0, 1));
    const copiesOfEach: CommitId[][] = [];
    for (const commit of changes) {
      const isMerge = commit !== stash && this.commits.parentCount(commit) > 1;
      const copies = this.copiesOf(commit, isMerge ? Infinity : since, ancestors);
      if (copies.length > 0) copiesOfEach.push(copies);
      else if (!isMerge || !this.isPlainMerge(commit)) return undefined;
    }
    if (copiesOfEach.length === 0) return undefined;
    const owners = new Set(copiesOfEach.flat().map((copy) => this.owners.get(copy)));
    return [
      ...this.branches.filter(({ name }) => name === loss.branch),
      ...this.branches.filter((branch) => owners.has(branch)),
    ].find((branch) =>
      copiesOfEach.every((copies) => copies.some((copy) => this.reachableFrom(branch).has(copy))),
    );
  }

  /** The commit that records a stash's index adds nothing if it equals the base or the work tree. */
  private changesOfStash(chain: readonly CommitId[]): readonly CommitId[] {
    const { commits } = this;
    const [base, index] = commits.parents(chain[0]!) as [CommitId, CommitId];
    const addsNothing = [base, chain[0]!].some((other) => commits.tree(other) === commits.tree(index));
    return addsNothing ? chain.filter((commit) => commit !== index) : chain;
  }

  /** A rebase, amend or cherry-pick keeps the author's date, so the commits that share it are tried first. */
  private copiesOf(commit: CommitId, since: number, ancestors: ReachableSet): CommitId[] {
    const { commits, history, patches } = this;
    const parent = commits.parentCount(commit) > 0 ? commits.tree(commits.parent(commit, 0)) : null;
    // All empty commits have one patch, so their message is all that tells them apart.
    const isEmpty = commits.tree(commit) === (parent ?? commits.repo.hash.emptyTree);
    const isCopy = (other: CommitId): boolean => {
      this.spend();
      return (
        (!isEmpty || history.subject(other) === history.subject(commit)) &&
        patches.pathKey(other) === patches.pathKey(commit) &&
        patches.id(other) === patches.id(commit) &&
        !ancestors.has(other)
      );
    };
    const twins = (this.byAuthorTime.get(commits.authorTime(commit)) ?? []).filter(isCopy);
    if (twins.length > 0) return twins;
    this.indexBackTo(since);
    const samePaths = this.byPaths.get(patches.pathKey(commit)) ?? [];
    return samePaths.filter((other) => commits.time(other) >= since && isCopy(other));
  }

  /** Whether a merge took each file whole from one of its parents. */
  private isPlainMerge(commit: CommitId): boolean {
    const { commits } = this;
    this.spend();
    const [first, ...others] = commits.parents(commit).map((parent) => {
      const changes = compareTrees(commits.repo.objects, commits.tree(parent), commits.tree(commit));
      return new Set(changes.map(({ path }) => path));
    });
    return ![...first!].some((path) => others.every((paths) => paths.has(path)));
  }

  /** Copies are looked for among the commits made since the chain left the rest of history. */
  private forkTime(chain: readonly CommitId[]): number {
    const { commits } = this;
    let time = Infinity;
    for (const commit of chain) {
      time = Math.min(time, commits.authorTime(commit));
      for (const parent of commits.parents(commit)) time = Math.min(time, commits.time(parent));
    }
    return time;
  }

  private indexBackTo(since: number): void {
    const { commits } = this;
    const unindexed = this.unindexed!;
    while (unindexed.length > 0 && commits.time(unindexed.at(-1)!) >= since) {
      this.spend();
      const commit = unindexed.pop()!;
      addTo(this.byPaths, this.patches.pathKey(commit), commit);
    }
  }

  private listBranchCommits(): void {
    if (this.unindexed) return this.spend();
    const { commits, history } = this;
    const reach = new ReachableSet(history);
    for (const branch of this.branches) {
      const known = reach.found.length;
      reach.add(branch.commit);
      for (const commit of reach.complete().found.slice(known)) this.owners.set(commit, branch);
    }
    const readable = reach.found.filter((commit, at) => {
      if (at % 4096 === 0) checkpoint();
      const time = history.attempt(() => commits.authorTime(commit), null);
      if (time !== null) addTo(this.byAuthorTime, time, commit);
      return time !== null;
    });
    this.unindexed = readable
      .filter((commit) => commits.parentCount(commit) < 2)
      .sort((a, b) => commits.time(a) - commits.time(b));
    this.lastRead = commits.repo.objects.reads + this.budget;
  }

  private reachableFrom(branch: NamedCommit): ReachableSet {
    if (!this.reaches.has(branch)) this.reaches.set(branch, new ReachableSet(this.history, [branch.commit]));
    return this.reaches.get(branch)!;
  }

  private spend(): void {
    checkpoint();
    if (this.commits.repo.objects.reads > this.lastRead) throw new OverBudget();
  }
}

function addTo<Key>(groups: Map<Key, CommitId[]>, key: Key, commit: CommitId): void {
  const group = groups.get(key);
  if (group) group.push(commit);
  else groups.set(key, [commit]);
}
