import type { LogRow } from '../../../../src-shared/contract/log';
import { EDGE } from '../../../../src-shared/lanes';
import { checkpoint } from '../../../base/task';
import { NOWHERE, RowGraph, SPARE_ROWS } from '../../../graph/row-graph';
import { withRoom } from '../../../history/columns';
import type { CommitId } from '../../../history/commit-table';
import type { Ancestry } from '../../../revision/ancestry';
import { CommitColumn } from '../../../revision/commit-list';

/** Where commits stand in a range. */
export interface RangeMarks {
  readonly hasSides: boolean;
  of(commit: CommitId): LogRow['mark'];
  isLeft(commit: CommitId): boolean;
}

export interface ParentLinks {
  readonly ancestry: Ancestry;
  readonly firstParent: boolean;
  /** Commits whose parents a shallow clone lacks. */
  readonly shallow: ReadonlySet<CommitId>;
  /** Commits that get no row, and no edge. */
  readonly hidden: ReadonlySet<CommitId>;
  /** Where `ancestry` has rewritten parents, the true ones: an edge to any other is indirect. */
  readonly real?: Ancestry;
}

/** The commits of one walk, children above parents, with the edges between them. Filters then pick from it. */
export class OrderedHistory {
  readonly graph: RowGraph;
  /** By level. */
  commits: Int32Array;
  marks: RangeMarks | null = null;
  /** By level, in a reflog walk. */
  reflog: readonly NonNullable<LogRow['reflog']>[] = [];
  /** What could not be read. If there is any, commits may be lacking. */
  faults: readonly string[] = [];
  /** For each time that it was brought up to date, the lowest level that changed. */
  readonly changes: number[] = [];
  /** Level + 1. */
  private readonly levels: CommitColumn;

  constructor(expected: number, tableSize: number) {
    this.graph = new RowGraph(expected + SPARE_ROWS);
    this.commits = new Int32Array(expected + SPARE_ROWS);
    this.levels = new CommitColumn(tableSize + SPARE_ROWS);
  }

  get size(): number {
    return this.graph.size;
  }

  /** `NOWHERE` if it is not listed; the highest, if a reflog lists it twice. */
  levelOf(commit: CommitId): number {
    return commit < 0 ? NOWHERE : this.levels.get(commit) - 1;
  }

  /** Puts a list, which has children first, on top. */
  addAll(list: Int32Array, links: ParentLinks): this {
    for (let at = list.length - 1; at >= 0; at--) {
      if ((at & 0xffff) === 0xffff) checkpoint();
      if (links.hidden.size > 0 && links.hidden.has(list[at]!)) continue;
      this.addEdges(list[at]!, links);
      this.finish(list[at]!);
    }
    return this;
  }

  /** Puts a list in place of the levels from `from` up. */
  replaceTop(from: number, list: Int32Array, links: ParentLinks): this {
    if (from === this.size && list.length === 0) return this;
    for (const commit of this.commits.subarray(from, this.size)) this.levels.set(commit, 0);
    this.graph.truncate(from);
    this.changes.push(from);
    return this.addAll(list, links);
  }

  /** Puts a commit on top, with the edges that were given to `graph` since the last. */
  finish(commit: CommitId): void {
    const level = this.graph.finishRow();
    if (level === this.commits.length) this.commits = withRoom(this.commits, level + 1);
    this.commits[level] = commit;
    this.levels.set(commit, level + 1);
  }

  private addEdges(commit: CommitId, { ancestry, firstParent, shallow, hidden, real }: ParentLinks): void {
    const { graph } = this;
    const all = ancestry.parentCount(commit);
    for (let index = 0, count = firstParent ? Math.min(1, all) : all; index < count; index++) {
      const parent = ancestry.parent(commit, index);
      const level = this.levels.get(parent) - 1;
      if (level === NOWHERE && hidden.has(parent)) continue;
      if (level === NOWHERE) graph.addEdge(NOWHERE, EDGE.missing);
      else graph.addEdge(level, real && !hasParent(real, commit, parent) ? EDGE.indirect : EDGE.direct);
    }
    if (all === 0 && (shallow.has(commit) || (real && real.parentCount(commit) > 0)))
      graph.addEdge(NOWHERE, EDGE.missing);
  }
}

export function hasParent(ancestry: Ancestry, commit: CommitId, parent: CommitId): boolean {
  for (let index = ancestry.parentCount(commit) - 1; index >= 0; index--) {
    if (ancestry.parent(commit, index) === parent) return true;
  }
  return false;
}
