import type { CommitId } from '../../history/commit-table';
import type { ObjectType, Oid } from '../../store/objects/object';
import { MODE, TreeCursor } from '../../store/objects/tree';
import type { Walk } from '../walk';
import { DONE } from '../walk/flags';
import type { ObjectSet } from './object-set';

/** `parents` are the excluded parents of listed commits; `all` adds every excluded commit that was named or met. */
export type Edges = 'none' | 'parents' | 'all';

/** The objects that whoever has the excluded commits has already. Like Git, it looks only at the range's edge. */
export class Exclusions {
  constructor(
    private readonly walk: Walk,
    private readonly excluded: ObjectSet,
  ) {}

  /** A tree takes all that is in it along. A missing one is passed over: nobody asked for it. */
  add(oid: Oid, type: ObjectType): void {
    const { objects } = this.walk.frontier.plan.commits.repo;
    const unread = this.excluded.add(oid) && type === 'tree' ? [oid] : [];
    for (let next = unread.pop(); next !== undefined; next = unread.pop()) {
      const tree = objects.tryRead(next);
      if (tree?.type !== 'tree') continue;
      for (const entry = new TreeCursor(tree.data, objects.hash.bytes); entry.next();) {
        const isNew = entry.mode !== MODE.submodule && this.excluded.addAt(entry.data, entry.nameEnd + 1);
        if (isNew && entry.mode === MODE.tree) unread.push(entry.oid());
      }
    }
  }

  addEdges(edges: Edges, onEdge: (commit: CommitId) => void): void {
    const { walk } = this;
    const { marks, plan } = walk.frontier;
    const { commits, tips } = plan;
    const take = (commit: CommitId, isReported: boolean): void => {
      this.add(commits.tree(commit), 'tree');
      if (!isReported || marks.has(commit, DONE)) return;
      marks.add(commit, DONE);
      onEdge(commit);
    };
    for (const commit of walk.candidates.list ?? walk.frontier.orderedStarts()) {
      if (walk.isExcluded(commit)) take(commit, edges === 'all');
      else
        for (const parent of walk.parents(commit))
          if (walk.isExcluded(parent)) take(parent, edges !== 'none');
    }
    if (edges !== 'all') return;
    for (const { commit, oid } of tips) {
      if (commit >= 0 && commits.oid(commit) === oid && walk.isExcluded(commit)) take(commit, true);
    }
  }
}
