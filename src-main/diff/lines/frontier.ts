import type { Edit } from './sequence';

/** Rates the point after `oldLines` and `newLines`, which count from the search's own corner. Higher is better. */
type Rating = (oldLines: number, newLines: number) => number;

/** A place between lines, as the number of old (`x`) and of new (`y`) lines before it. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/**
 * The furthest points that `cost` edits can reach from one corner of a region. Everything is counted from that
 * corner, so the search from the end (a `step` of -1) is the same search on reversed sides.
 * Diagonal `d` holds the points that have passed `d` more old lines than new ones, and one cost reaches only
 * every second diagonal.
 */
export class Frontier {
  /** The longest run of equal lines that the last `advance` followed. */
  longestSnake = 0;
  /** The two sides, in the order in which this search reads them. */
  private readonly a: Int32Array;
  private readonly b: Int32Array;
  /** For each diagonal, the old lines passed. Diagonal 0 is at `b.length`. */
  private readonly passed: Int32Array;
  /** The most lines, old and new together, that any point has passed. */
  private progress = 0;
  private cost = 0;
  private oldCorner = 0;
  private newCorner = 0;
  private oldSize = 0;
  private newSize = 0;

  constructor(
    a: Int32Array,
    b: Int32Array,
    private readonly step: 1 | -1,
  ) {
    this.a = step > 0 ? a : a.slice().reverse();
    this.b = step > 0 ? b : b.slice().reverse();
    this.passed = new Int32Array(a.length + b.length + 1);
  }

  reset({ oldStart, oldEnd, newStart, newEnd }: Edit): void {
    this.oldCorner = this.step > 0 ? oldStart : this.a.length - oldEnd;
    this.newCorner = this.step > 0 ? newStart : this.b.length - newEnd;
    this.oldSize = oldEnd - oldStart;
    this.newSize = newEnd - newStart;
    this.cost = this.progress = this.passed[this.b.length] = 0;
  }

  /** Spends one more edit on each diagonal, and then follows the equal lines. */
  advance(): void {
    const { a, b, passed, oldCorner, newCorner, oldSize, newSize, low: lowBefore, high: highBefore } = this;
    const zero = b.length;
    this.cost++;
    let longest = 0;
    let progress = 0;
    for (let d = this.low, high = this.high; d <= high; d += 2) {
      const byDeleting = d > lowBefore ? passed[zero + d - 1]! + 1 : 0;
      const byInserting = d < highBefore ? passed[zero + d + 1]! : 0;
      const from = Math.max(byDeleting, byInserting);
      let at = from;
      while (at < oldSize && at - d < newSize && a[oldCorner + at] === b[newCorner + at - d]) at++;
      if (at - from > longest) longest = at - from;
      if (2 * at - d > progress) progress = 2 * at - d;
      passed[zero + d] = at;
    }
    this.longestSnake = longest;
    this.progress = progress;
  }

  /** This search's point where it has met or passed the opposite one. Ties go as in `best`. */
  overlap(opposite: Frontier): Point | null {
    const { passed, oldSize, step } = this;
    if (this.progress + opposite.progress < oldSize + this.newSize) return null;
    const [skew, zero] = [oldSize - this.newSize, this.b.length];
    if ((this.cost + opposite.cost + skew) & 1) return null;
    const low = Math.max(this.low, skew - opposite.high);
    const high = Math.min(this.high, skew - opposite.low);
    const theirs = opposite.passed;
    for (let d = step > 0 ? high : low; low <= d && d <= high; d -= 2 * step) {
      const oldLines = passed[zero + d]!;
      if (oldLines + theirs[zero + skew - d]! >= oldSize) return this.point(oldLines, oldLines - d);
    }
    return null;
  }

  /** The point that rates highest, if any rates above `floor`. Of equals, that with the greatest `x - y`. */
  best(rate: Rating, floor: number): (Point & { readonly rating: number }) | null {
    const { low, high, step } = this;
    let best = null;
    for (let d = step > 0 ? high : low; low <= d && d <= high; d -= 2 * step) {
      const oldLines = Math.min(this.passed[this.b.length + d]!, this.oldSize, this.newSize + d);
      const rating = rate(oldLines, oldLines - d);
      if (rating > (best?.rating ?? floor)) best = { ...this.point(oldLines, oldLines - d), rating };
    }
    return best;
  }

  /** Whether the point has lines left on both sides, and the last `length` lines before it were equal. */
  endsSnake(oldLines: number, newLines: number, length: number): boolean {
    if (oldLines >= this.oldSize || newLines >= this.newSize) return false;
    const [x, y] = [this.oldCorner + oldLines, this.newCorner + newLines];
    for (let back = 1; back <= length; back++) if (this.a[x - back] !== this.b[y - back]) return false;
    return true;
  }

  private get low(): number {
    return 0 - outermostDiagonal(this.cost, this.newSize);
  }

  private get high(): number {
    return outermostDiagonal(this.cost, this.oldSize);
  }

  private point(oldLines: number, newLines: number): Point {
    const [x, y] = [this.oldCorner + oldLines, this.newCorner + newLines];
    return this.step > 0 ? { x, y } : { x: this.a.length - x, y: this.b.length - y };
  }
}

/** A side of `size` lines allows no diagonal past `size`, and a diagonal is odd just when the cost is. */
function outermostDiagonal(cost: number, size: number): number {
  return cost <= size ? cost : size - ((cost - size) & 1);
}
