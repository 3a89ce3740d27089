import type { CommitId } from '../../history/commit-table';
import type { Ancestry } from '../ancestry';
import { CommitList } from '../commit-list';
import type { Frontier } from './frontier';
import { BOUNDARY, DONE, HAS_LISTED_CHILD } from './flags';
import { sortTopologically } from './order';

/** For `--boundary`: the parents of listed commits that are not listed themselves. */
export class Boundary {
  private readonly parents = new CommitList();

  constructor(private readonly frontier: Frontier) {}

  noteListed(commit: CommitId): void {
    const { marks, graph } = this.frontier;
    for (let index = 0, count = graph.parentCount(commit); index < count; index++) {
      const parent = graph.parent(commit, index);
      if (marks.has(parent, HAS_LISTED_CHILD | DONE)) continue;
      marks.add(parent, HAS_LISTED_CHILD);
      this.parents.push(parent);
    }
  }

  finish(): Int32Array {
    const { frontier } = this;
    const { marks, graph, plan } = frontier;
    const list = this.parents.view().filter((commit) => !marks.has(commit, DONE));
    for (const commit of list) marks.add(commit, BOUNDARY);
    // Git sorts them without reading any more, so one that the walk passed by has no date and no parents.
    const known: Ancestry = {
      time: (commit) => (frontier.isRead(commit) ? graph.time(commit) : 0),
      parentCount: (commit) => (frontier.isRead(commit) ? graph.parentCount(commit) : 0),
      parent: (commit, index) => graph.parent(commit, index),
    };
    return sortTopologically(plan.commits, known, list.reverse(), plan.order);
  }
}
