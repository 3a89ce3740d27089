import { EDGE, type EdgeKind } from '../../src-shared/lanes';
import { withRoom } from '../history/columns';

/** The target of a missing edge. */
export const NOWHERE = -1;
/** Room that a whole history leaves, so that the next few commits do not have it copied. */
export const SPARE_ROWS = 1024;

/**
 * Rows, and the edges from each to rows below it. A row is known by its level, counted from 0 at the bottom:
 * new commits arrive at the top, so adding them renumbers nothing.
 */
export class RowGraph {
  size = 0;
  /** The edges of a level are those from `starts[level]` up to `starts[level + 1]`, the first parent's first. */
  starts: Int32Array;
  targets: Int32Array;
  kinds: Uint8Array;
  private edgeCount = 0;

  constructor(expected: number = 0) {
    this.starts = new Int32Array(expected + 1);
    this.targets = new Int32Array(Math.ceil(expected * 1.3));
    this.kinds = new Uint8Array(this.targets.length);
  }

  /** Adds an edge to the row that is being built. Of two to one target, the more direct is kept. */
  addEdge(target: number, kind: EdgeKind): void {
    for (let edge = this.starts[this.size]!; edge < this.edgeCount; edge++) {
      if (this.targets[edge] !== target) continue;
      if (kind === EDGE.direct) this.kinds[edge] = kind;
      return;
    }
    if (this.edgeCount === this.targets.length) {
      this.targets = withRoom(this.targets, this.edgeCount + 1);
      this.kinds = withRoom(this.kinds, this.targets.length);
    }
    this.targets[this.edgeCount] = target;
    this.kinds[this.edgeCount++] = kind;
  }

  /** Drops the rows from a level up. */
  truncate(size: number): void {
    this.edgeCount = this.starts[(this.size = size)]!;
  }

  /** Puts that row on top, and gives its level. */
  finishRow(): number {
    if (this.size + 1 === this.starts.length) this.starts = withRoom(this.starts, this.size + 2);
    this.starts[this.size + 1] = this.edgeCount;
    return this.size++;
  }
}
