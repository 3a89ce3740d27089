import type { CommitId } from '../../history/commit-table';
import type { Ancestry } from '../ancestry';
import { CommitColumn } from '../commit-list';

/** The edges of a list of commits, turned round. */
export class Children {
  /** Each commit's latest edge, and for each edge its child and the edge before it. Edges count from one. */
  private readonly latest = new CommitColumn();
  private readonly child = new CommitColumn();
  private readonly earlier = new CommitColumn();

  constructor(ancestry: Ancestry, list: Int32Array) {
    let edge = 0;
    for (const commit of list) {
      for (let index = 0, count = ancestry.parentCount(commit); index < count; index++) {
        const parent = ancestry.parent(commit, index);
        this.child.set(++edge, commit);
        this.earlier.set(edge, this.latest.get(parent));
        this.latest.set(parent, edge);
      }
    }
  }

  /** In the reverse of the list's order. */
  of(commit: CommitId): CommitId[] {
    const children: CommitId[] = [];
    for (let edge = this.latest.get(commit); edge !== 0; edge = this.earlier.get(edge))
      children.push(this.child.get(edge));
    return children;
  }
}
