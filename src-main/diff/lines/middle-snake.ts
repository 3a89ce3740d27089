import { checkpoint } from '../../base/task';
import { Frontier, type Point } from './frontier';
import type { Edit } from './sequence';

/** Where to split a region in two, and which half is then known to be cheap enough to solve exactly. */
export interface Split extends Point {
  readonly exactBefore: boolean;
  readonly exactAfter: boolean;
}

// When to give up the shortest script for speed. These equal Git's, because other values give other patches.
const MAX_EXACT_COST = 256;
const LONG_SNAKE = 20;
const MIN_LINES_PER_EDIT = 2;

/** A power of two a little above the square root. */
export function approximateSqrt(value: number): number {
  return 2 ** Math.ceil((32 - Math.clz32(value)) / 2);
}

/**
 * Section 4b of Myers's "An O(ND) Difference Algorithm": search from both corners of a region, one edit at a time,
 * and split where the two searches meet. That takes time in the square of the edits, so past `MAX_EXACT_COST` a
 * point that is well ahead after a long run of equal lines will do, and at `maxCost` the furthest point of all.
 */
export class MiddleSnake {
  private readonly forward: Frontier;
  private readonly backward: Frontier;
  private readonly maxCost: number;

  constructor(a: Int32Array, b: Int32Array) {
    this.forward = new Frontier(a, b, 1);
    this.backward = new Frontier(a, b, -1);
    this.maxCost = Math.max(MAX_EXACT_COST, approximateSqrt(a.length + b.length + 3));
  }

  /** The region has lines on both sides, and no equal ones at either end. */
  split(region: Edit, exact: boolean): Split {
    this.forward.reset(region);
    this.backward.reset(region);
    for (let cost = 1; ; cost++) {
      if (cost % 64 === 0) checkpoint();
      const met = meet(this.forward, this.backward) ?? meet(this.backward, this.forward);
      if (met) return { x: met.x, y: met.y, exactBefore: true, exactAfter: true };
      if (exact) continue;
      const guess = cost > MAX_EXACT_COST ? this.afterLongSnake(cost) : null;
      if (guess) return guess;
      if (cost >= this.maxCost) return this.furthest();
    }
  }

  private afterLongSnake(cost: number): Split | null {
    const { forward, backward } = this;
    if (Math.max(forward.longestSnake, backward.longestSnake) <= LONG_SNAKE) return null;
    const floor = MIN_LINES_PER_EDIT * cost;
    for (const search of [forward, backward]) {
      const point = search.best((oldLines, newLines) => {
        const onBothSides = Math.min(oldLines, newLines);
        return onBothSides > floor && search.endsSnake(oldLines, newLines, LONG_SNAKE) ? onBothSides : 0;
      }, floor);
      if (point) return guessed(point, search === forward);
    }
    return null;
  }

  private furthest(): Split {
    const distance = (oldLines: number, newLines: number): number => oldLines + newLines;
    const fromEnd = this.backward.best(distance, -1)!;
    const fromStart = this.forward.best(distance, fromEnd.rating);
    return guessed(fromStart ?? fromEnd, fromStart !== null);
  }
}

function meet(search: Frontier, opposite: Frontier): Point | null {
  search.advance();
  return search.overlap(opposite);
}

/** Only the half that the search came through has a known cost. */
function guessed({ x, y }: Point, fromStart: boolean): Split {
  return { x, y, exactBefore: fromStart, exactAfter: !fromStart };
}
