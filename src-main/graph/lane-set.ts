import type { EdgeKind } from '../../src-shared/lanes';
import { withRoom } from '../history/columns';

export const NO_LANE = -1;
const FREE = -1;

/** The lanes between two rows, five numbers for each: column, source, target, ink and owner. */
export type SavedLanes = Int32Array;

/**
 * The lanes that are open between two rows. A lane keeps its column until it reaches its target, so a row
 * costs as much as its own edges, however wide the graph is.
 */
export class LaneSet {
  /** One more than the rightmost column ever used. */
  width = 0;
  private targets = new Int32Array(0);
  /** The level of the last commit to join each lane. */
  private sources = new Int32Array(0);
  /** A level on the line of development that each lane belongs to. */
  private owners = new Int32Array(0);
  private inks = new Uint8Array(0);
  /** The lanes that lead to one level are a linked list, in the order of their columns. Links are column + 1. */
  private readonly firstTo: Int32Array;
  private nextTo = new Int32Array(0);
  /** A bit for each column, set while it is taken. */
  private taken = new Int32Array(0);

  constructor(levels: number) {
    this.firstTo = new Int32Array(levels);
  }

  isOpen(column: number): boolean {
    return column < this.width && this.targets[column] !== FREE;
  }

  source(column: number): number {
    return this.sources[column]!;
  }

  target(column: number): number {
    return this.targets[column]!;
  }

  owner(column: number): number {
    return this.owners[column]!;
  }

  colour(column: number): number {
    return this.inks[column]! >> 2;
  }

  kind(column: number): EdgeKind {
    return (this.inks[column]! & 3) as EdgeKind;
  }

  /** The leftmost lane that leads to a level. */
  first(target: number): number {
    return this.firstTo[target]! - 1;
  }

  /** The next lane to the right with the same target. */
  next(column: number): number {
    return this.nextTo[column]! - 1;
  }

  /** The leftmost free column that is not among `spared`; never 0 if `spareFirst`. */
  free(spareFirst: boolean, spared: readonly number[]): number {
    const { taken } = this;
    for (let word = 0; ; word++) {
      let vacant = ~((word < taken.length ? taken[word]! : 0) | (word === 0 && spareFirst ? 1 : 0));
      for (let at = 0; at < spared.length; at++) if (spared[at]! >> 5 === word) vacant &= ~(1 << spared[at]!);
      if (vacant !== 0) return word * 32 + 31 - Math.clz32(vacant & -vacant);
    }
  }

  open(column: number, target: number, colour: number, kind: EdgeKind, owner: number): void {
    if (column >= this.width) this.widen(column + 1);
    this.targets[column] = target;
    this.owners[column] = owner;
    this.inks[column] = (colour << 2) | kind;
    this.taken[column >> 5]! |= 1 << column;
    let before = NO_LANE;
    let after = this.first(target);
    while (after !== NO_LANE && after < column) after = this.next((before = after));
    this.nextTo[column] = after + 1;
    if (before === NO_LANE) this.firstTo[target] = column + 1;
    else this.nextTo[before] = column + 1;
  }

  join(column: number, source: number): void {
    this.sources[column] = source;
  }

  /** Ends every lane that leads to a level. */
  close(target: number): void {
    for (let column = this.first(target); column !== NO_LANE; column = this.next(column)) {
      this.targets[column] = FREE;
      this.taken[column >> 5]! &= ~(1 << column);
    }
    this.firstTo[target] = 0;
  }

  save(): SavedLanes {
    const saved: number[] = [];
    for (let column = 0; column < this.width; column++) {
      if (this.isOpen(column))
        saved.push(
          column,
          this.sources[column]!,
          this.targets[column]!,
          this.inks[column]!,
          this.owners[column]!,
        );
    }
    return Int32Array.from(saved);
  }

  restore(saved: SavedLanes): void {
    for (let column = 0; column < this.width; column++)
      if (this.isOpen(column)) this.close(this.targets[column]!);
    for (let at = saved.length - 5; at >= 0; at -= 5) {
      this.open(
        saved[at]!,
        saved[at + 2]!,
        saved[at + 3]! >> 2,
        (saved[at + 3]! & 3) as EdgeKind,
        saved[at + 4]!,
      );
      this.join(saved[at]!, saved[at + 1]!);
    }
  }

  private widen(width: number): void {
    this.targets = withRoom(this.targets, width).fill(FREE, this.width, width);
    this.sources = withRoom(this.sources, width);
    this.owners = withRoom(this.owners, width);
    this.inks = withRoom(this.inks, width);
    this.nextTo = withRoom(this.nextTo, width);
    this.taken = withRoom(this.taken, (width >> 5) + 1);
    this.width = width;
  }
}
