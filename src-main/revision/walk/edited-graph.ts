import type { CommitId, CommitTable } from '../../history/commit-table';
import type { Ancestry } from '../ancestry';
import { CommitColumn } from '../commit-list';

const FIRST_PARENT_ONLY = -1;

/** History as one walk sees it: the commit table, under the parents that the walk has changed. */
export class EditedGraph implements Ancestry {
  /** Where a commit's record begins; zero or `FIRST_PARENT_ONLY` if it has none. A record is a count, then that many parents. */
  private readonly starts: CommitColumn;
  private readonly records = new CommitColumn();
  private end = 1;

  constructor(private readonly commits: CommitTable) {
    this.starts = new CommitColumn(commits.size);
  }

  time(commit: CommitId): number {
    return this.commits.time(commit);
  }

  parentCount(commit: CommitId): number {
    const start = this.starts.get(commit);
    if (start === FIRST_PARENT_ONLY) return 1;
    return start === 0 ? this.commits.parentCount(commit) : this.records.get(start);
  }

  parent(commit: CommitId, index: number): CommitId {
    const start = this.starts.get(commit);
    return start <= 0 ? this.commits.parent(commit, index) : this.records.get(start + 1 + index);
  }

  parents(commit: CommitId): CommitId[] {
    const parents: CommitId[] = [];
    for (let index = 0, count = this.parentCount(commit); index < count; index++)
      parents.push(this.parent(commit, index));
    return parents;
  }

  /** Of the parents that the commit table gives it. */
  keepFirstParent(commit: CommitId): void {
    this.starts.set(commit, FIRST_PARENT_ONLY);
  }

  setParents(commit: CommitId, parents: readonly CommitId[]): void {
    const { records, starts } = this;
    let start = starts.get(commit);
    if (start <= 0 || records.get(start) < parents.length) {
      starts.set(commit, (start = this.end));
      this.end += parents.length + 1;
    }
    records.set(start, parents.length);
    for (let index = 0; index < parents.length; index++) records.set(start + 1 + index, parents[index]!);
  }
}
