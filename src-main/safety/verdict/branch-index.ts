import { checkpoint } from '../../base/task';
import type { FileChange } from '../../diff/change';
import { Bitset } from '../../history/bitset';
import type { CommitId } from '../../history/commit-table';
import type { History } from '../history';
import { ReachableSet } from '../reachable';
import type { NamedCommit } from '../roots';
import { FileEdit } from './file-edit';

/** How far a wrong clock may put a parent after its child before `isAncestor` misses it. */
const MAX_CLOCK_SKEW = 7 * 86_400;

/** One commit's change to one file. */
export interface CommittedChange {
  readonly commit: CommitId;
  readonly change: FileChange;
  signature?: Int32Array;
}

/** The commits on the branches, by the paths that they change. It reads back in time only as far as it is asked to. */
export class BranchIndex {
  /** The first branch to reach each commit, as an index into `branches`. */
  private readonly owners = new Map<CommitId, number>();
  private readonly byCommit = new Map<CommitId, CommittedChange[]>();
  /** Newest first. */
  private readonly byPath = new Map<string, CommittedChange[]>();
  private byAuthorTime: Map<number, CommitId[]> | undefined;
  /** The commits that are not in `byPath` yet, oldest first. */
  private unread: CommitId[] | undefined;

  /** `spend` is called before each costly step. */
  constructor(
    private readonly history: History,
    readonly branches: readonly NamedCommit[],
    private readonly spend: () => void,
  ) {
    const reach = new ReachableSet(history);
    branches.forEach(({ commit }, index) => {
      const known = reach.found.length;
      reach.add(commit);
      for (const found of reach.complete().found.slice(known)) this.owners.set(found, index);
    });
  }

  commits(): Iterable<CommitId> {
    return this.owners.keys();
  }

  has(commit: CommitId): boolean {
    return this.owners.has(commit);
  }

  /** A branch that has all the commits, or else the first of them; null if none has that. */
  branchWith(commits: readonly CommitId[], preferred: string | null): string | null {
    const owners = commits.flatMap((commit) => this.branches[this.owners.get(commit) ?? -1] ?? []);
    const hasAll = (branch: NamedCommit): boolean =>
      commits.every((commit, at) => owners[at] === branch || this.isAncestor(commit, branch.commit));
    const candidates = new Set([...this.branches.filter(({ name }) => name === preferred), ...owners]);
    return ([...candidates].find(hasAll) ?? owners[0])?.name ?? null;
  }

  changesOf(commit: CommitId): readonly CommittedChange[] {
    let changes = this.byCommit.get(commit);
    if (!changes) {
      this.spend();
      changes = this.history.changes(commit).map((change) => ({ commit, change }));
      this.byCommit.set(commit, changes);
    }
    return changes;
  }

  signatureOf(committed: CommittedChange): Int32Array {
    if (!committed.signature) this.spend();
    return (committed.signature ??= new FileEdit(this.history.repo, committed.change).signature());
  }

  /** The changes to a path since a time, oldest first. Merges make none. */
  changesTo(path: string, since: number): CommittedChange[] {
    const { history } = this;
    this.unread ??= [...this.commits()]
      .filter((commit) => history.parentCount(commit) < 2)
      .sort((a, b) => history.time(a) - history.time(b));
    while (this.unread.length > 0 && history.time(this.unread.at(-1)!) >= since) {
      for (const committed of history.orElse(() => this.changesOf(this.unread!.at(-1)!), []))
        addTo(this.byPath, committed.change.path, committed);
      this.unread.pop();
    }
    const all = this.byPath.get(path) ?? [];
    const end = all.findIndex(({ commit }) => history.time(commit) < since);
    return all.slice(0, end < 0 ? undefined : end).reverse();
  }

  /** A rebase and a cherry-pick keep the author's date and the subject. */
  namesakesOf(commit: CommitId): CommitId[] {
    const { history } = this;
    if (!this.byAuthorTime) {
      const groups = new Map<number, CommitId[]>();
      for (const each of this.commits()) {
        if (groups.size % 4096 === 0) checkpoint();
        addTo(
          groups,
          history.orElse(() => history.commits.authorTime(each), NaN),
          each,
        );
      }
      this.byAuthorTime = groups;
    }
    return (this.byAuthorTime.get(history.commits.authorTime(commit)) ?? []).filter(
      (other) => other !== commit && history.subject(other) === history.subject(commit),
    );
  }

  isAncestor(ancestor: CommitId, descendant: CommitId): boolean {
    const { history } = this;
    const oldest = history.time(ancestor) - MAX_CLOCK_SKEW;
    const met = new Bitset();
    const queue = [descendant];
    for (const commit of queue) {
      if (commit === ancestor) return true;
      if (commit !== descendant && this.has(commit) && history.time(commit) < oldest) continue;
      for (let index = history.parentCount(commit) - 1; index >= 0; index--) {
        const parent = history.commits.parent(commit, index);
        if (met.add(parent)) queue.push(parent);
      }
    }
    return false;
  }
}

function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
