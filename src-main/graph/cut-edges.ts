import { withRoom } from '../history/columns';

export interface CutEdge {
  readonly source: number;
  readonly edge: number;
}

const BUCKETS = 4096;
/** A record is a target, a source, an edge, and where the bucket's record before it begins. */
const STRIDE = 4;

/** The edges that hold no lane, by their targets. A busy history has one for every few rows. */
export class CutEdges {
  private readonly latest = new Int32Array(BUCKETS);
  private records = new Int32Array(0);
  private end = STRIDE;

  add(target: number, source: number, edge: number): void {
    const { end } = this;
    const records = (this.records = withRoom(this.records, (this.end += STRIDE)));
    records[end] = target;
    records[end + 1] = source;
    records[end + 2] = edge;
    records[end + 3] = this.latest[target % BUCKETS]!;
    this.latest[target % BUCKETS] = end;
  }

  /** The last added first. */
  to(target: number): CutEdge[] {
    const { records } = this;
    const found: CutEdge[] = [];
    for (let at = this.latest[target % BUCKETS]!; at > 0; at = records[at + 3]!)
      if (records[at] === target) found.push({ source: records[at + 1]!, edge: records[at + 2]! });
    return found;
  }
}
