/**
 * Scrolling arithmetic for a list. A position is counted in rows, not pixels: 12.5 puts the middle of row 12
 * at the top. So only the heights of nearby rows are ever asked for, however long the list is.
 */
export class RowGeometry {
  /** The position at which the last row stands at the bottom. */
  readonly last: number;

  constructor(
    readonly count: number,
    readonly viewport: number,
    readonly heightOf: (index: number) => number,
  ) {
    this.last = this.back(count, viewport);
  }

  clamp(position: number): number {
    return Math.max(0, Math.min(this.last, position));
  }

  moved(position: number, pixels: number): number {
    return this.clamp(pixels < 0 ? this.back(position, -pixels) : this.forward(position, pixels));
  }

  /** The rows that show, even in part, and how many pixels of the first are cut off. */
  visible(position: number): { first: number; end: number; cut: number } {
    const first = Math.floor(position);
    const cut = first < this.count ? Math.round((position - first) * this.heightOf(first)) : 0;
    let end = first;
    for (let filled = -cut; end < this.count && filled < this.viewport; end++) filled += this.heightOf(end);
    return { first, end, cut };
  }

  /** `nearest` moves as little as it can; `center` does not move if the row already shows whole. */
  showing(position: number, index: number, align: 'nearest' | 'center' | 'start'): number {
    if (align === 'start' || index >= this.count) return this.clamp(index);
    const atBottom = Math.min(index, this.back(index + 1, this.viewport));
    if (position >= atBottom && position <= index) return position;
    if (align === 'nearest') return this.clamp(position > index ? index : atBottom);
    return this.clamp(Math.ceil(this.back(index, Math.max(0, this.viewport - this.heightOf(index)) / 2)));
  }

  private forward(position: number, pixels: number): number {
    for (let index = Math.floor(position); index < this.count; position = ++index) {
      const room = (index + 1 - position) * this.heightOf(index);
      if (pixels < room) return position + pixels / this.heightOf(index);
      pixels -= room;
    }
    return this.count;
  }

  private back(position: number, pixels: number): number {
    for (let index = Math.ceil(position) - 1; index >= 0; position = index--) {
      const room = (position - index) * this.heightOf(index);
      if (pixels < room) return position - pixels / this.heightOf(index);
      pixels -= room;
    }
    return 0;
  }
}
