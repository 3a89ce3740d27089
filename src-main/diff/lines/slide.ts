import type { Lines } from './lines';

/** Picks the end of a block of `size` lines that may end anywhere from `highest` to `lowest`. */
export type Placement = (size: number, highest: number, lowest: number) => number;

/**
 * A block of changed lines can often slide up or down and mean the same. This joins the blocks that can touch,
 * and then puts each as low as it can face a change on the other side, or else where `place` says.
 */
export function slideBlocks(
  lines: Lines,
  changed: Uint8Array,
  otherSide: Uint8Array,
  place: Placement,
): void {
  const faced = gapsOf(otherSide);
  const block = new Block(lines, changed);
  while (block.findNext()) {
    let size: number;
    let highest: number;
    let facing: number;
    do {
      size = block.size;
      while (block.up());
      highest = block.end;
      facing = -1;
      do if (faced.has(block.gap)) facing = block.end;
      while (block.down());
    } while (block.size !== size);
    if (block.end === highest) continue;
    const end = facing >= 0 ? facing : place(size, highest, block.end);
    while (block.end > end) block.up();
  }
}

/** Where a side has changes, each as the number of unchanged lines before it. That number is alike on both sides. */
function gapsOf(changed: Uint8Array): Set<number> {
  const gaps = new Set<number>();
  let passed = 0;
  for (let line = changed.indexOf(1); line >= 0; line = changed.indexOf(1, line)) {
    gaps.add(line - passed);
    for (; line < changed.length && changed[line] === 1; line++) passed++;
  }
  return gaps;
}

class Block {
  start = 0;
  end = 0;
  /** The number of unchanged lines above the block. */
  gap = 0;

  constructor(
    private readonly lines: Lines,
    private readonly changed: Uint8Array,
  ) {}

  get size(): number {
    return this.end - this.start;
  }

  findNext(): boolean {
    const start = this.changed.indexOf(1, this.end);
    if (start < 0) return false;
    this.gap += start - this.end;
    this.start = this.end = start;
    this.absorbBelow();
    return true;
  }

  up(): boolean {
    const { lines, changed } = this;
    if (this.start === 0 || !lines.equals(this.start - 1, lines, this.end - 1)) return false;
    changed[--this.start] = 1;
    changed[--this.end] = 0;
    this.gap--;
    while (this.start > 0 && changed[this.start - 1] === 1) this.start--;
    return true;
  }

  down(): boolean {
    const { lines, changed } = this;
    if (this.end === lines.count || !lines.equals(this.start, lines, this.end)) return false;
    changed[this.start++] = 0;
    changed[this.end++] = 1;
    this.gap++;
    this.absorbBelow();
    return true;
  }

  private absorbBelow(): void {
    while (this.end < this.changed.length && this.changed[this.end] === 1) this.end++;
  }
}
