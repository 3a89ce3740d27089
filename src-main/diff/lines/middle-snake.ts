import { checkpoint } from '../../base/task';
import type { Edit } from './sequence';

/** Where to cut a region in two, and which half is then known to be cheap enough to solve exactly. */
export interface Cut {
  readonly x: number;
  readonly y: number;
  readonly exactBefore: boolean;
  readonly exactAfter: boolean;
}

/** The thresholds at which Git gives up the shortest script for speed. Other values give other patches. */
const PATIENT_ROUNDS = 256;
const LONG_SNAKE = 20;
const LEAD_PER_ROUND = 4;

/** A power of two a little above the square root. */
export function roughRoot(value: number): number {
  return 2 ** Math.ceil((32 - Math.clz32(value)) / 2);
}

/**
 * The search from both corners of the edit graph, from section 4b of Myers's "An O(ND) Difference Algorithm".
 * x counts old lines and y new ones; diagonal k holds the points where x - y = k.
 */
export class MiddleSnake {
  private readonly ahead: Front;
  private readonly behind: Front;
  private readonly mostRounds: number;
  private sawLongSnake = false;

  constructor(
    private readonly a: Int32Array,
    private readonly b: Int32Array,
  ) {
    const diagonals = a.length + b.length + 3;
    this.ahead = new Front(diagonals, b.length + 1, -1);
    this.behind = new Front(diagonals, b.length + 1, 2 ** 31 - 1);
    this.mostRounds = Math.max(PATIENT_ROUNDS, roughRoot(diagonals));
  }

  /** The region has lines on both sides, and no equal ones at either end. */
  cut(region: Edit, exact: boolean): Cut {
    const { ahead, behind } = this;
    ahead.begin(region.oldStart, region.newStart);
    behind.begin(region.oldEnd, region.newEnd);
    const meetGoingForward = ((ahead.home - behind.home) & 1) === 1;
    for (let round = 1; ; round++) {
      if (round % 64 === 0) checkpoint();
      this.sawLongSnake = false;
      const met = this.stepForward(region, meetGoingForward) ?? this.stepBack(region, !meetGoingForward);
      if (met) return met;
      if (exact) continue;
      if (this.sawLongSnake && round > PATIENT_ROUNDS) {
        const lead = this.leader(region, round, true) ?? this.leader(region, round, false);
        if (lead) return lead;
      }
      if (round >= this.mostRounds) return this.furthest(region);
    }
  }

  private stepForward(region: Edit, mayMeet: boolean): Cut | null {
    const { a, b, ahead, behind } = this;
    const { reach, origin } = ahead;
    const { oldEnd, newEnd } = region;
    ahead.widen(region);
    for (let k = ahead.high; k >= ahead.low; k -= 2) {
      const from = Math.max(reach[origin + k - 1]! + 1, reach[origin + k + 1]!);
      let x = from;
      while (x < oldEnd && x - k < newEnd && a[x] === b[x - k]) x++;
      if (x - from > LONG_SNAKE) this.sawLongSnake = true;
      reach[origin + k] = x;
      if (mayMeet && behind.holds(k) && behind.at(k) <= x) return meeting(x, k);
    }
    return null;
  }

  private stepBack(region: Edit, mayMeet: boolean): Cut | null {
    const { a, b, ahead, behind } = this;
    const { reach, origin } = behind;
    const { oldStart, newStart } = region;
    behind.widen(region);
    for (let k = behind.high; k >= behind.low; k -= 2) {
      const from = Math.min(reach[origin + k - 1]!, reach[origin + k + 1]! - 1);
      let x = from;
      while (x > oldStart && x - k > newStart && a[x - 1] === b[x - k - 1]) x--;
      if (from - x > LONG_SNAKE) this.sawLongSnake = true;
      reach[origin + k] = x;
      if (mayMeet && ahead.holds(k) && x <= ahead.at(k)) return meeting(x, k);
    }
    return null;
  }

  /** A point that is far ahead for its cost, and was reached along a long run of equal lines. */
  private leader(region: Edit, round: number, forward: boolean): Cut | null {
    const { oldStart, oldEnd, newStart, newEnd } = region;
    const front = forward ? this.ahead : this.behind;
    let best: Cut | null = null;
    let bestLead = LEAD_PER_ROUND * round;
    for (let k = front.high; k >= front.low; k -= 2) {
      const x = front.at(k);
      const y = x - k;
      const oldDone = forward ? x - oldStart : oldEnd - x;
      const newDone = forward ? y - newStart : newEnd - y;
      const lead = oldDone + newDone - Math.abs(k - front.home);
      if (lead <= bestLead || Math.min(oldDone, newDone) < LONG_SNAKE) continue;
      if (oldDone >= oldEnd - oldStart || newDone >= newEnd - newStart) continue;
      if (!this.isLongSnake(forward ? x - LONG_SNAKE : x, k)) continue;
      bestLead = lead;
      best = guess(x, k, forward);
    }
    return best;
  }

  private isLongSnake(from: number, k: number): boolean {
    for (let x = from; x < from + LONG_SNAKE; x++) if (this.a[x] !== this.b[x - k]) return false;
    return true;
  }

  /** The point of either search that is furthest from its corner. */
  private furthest({ oldStart, oldEnd, newStart, newEnd }: Edit): Cut {
    const { ahead, behind } = this;
    let best = guess(oldStart, ahead.home, true);
    let bestDistance = -1;
    const offer = (x: number, k: number, forward: boolean, distance: number): void => {
      if (distance <= bestDistance) return;
      bestDistance = distance;
      best = guess(x, k, forward);
    };
    for (let k = behind.high; k >= behind.low; k -= 2) {
      const x = Math.max(behind.at(k), oldStart, newStart + k);
      offer(x, k, false, oldEnd + newEnd - (2 * x - k));
    }
    for (let k = ahead.high; k >= ahead.low; k -= 2) {
      const x = Math.min(ahead.at(k), oldEnd, newEnd + k);
      offer(x, k, true, 2 * x - k - oldStart - newStart);
    }
    return best;
  }
}

function meeting(x: number, k: number): Cut {
  return { x, y: x - k, exactBefore: true, exactAfter: true };
}

function guess(x: number, k: number, forward: boolean): Cut {
  return { x, y: x - k, exactBefore: forward, exactAfter: !forward };
}

/** How far one search has come on every second diagonal from `low` to `high`. */
class Front {
  readonly reach: Int32Array;
  home = 0;
  low = 0;
  high = 0;

  constructor(
    diagonals: number,
    readonly origin: number,
    /** Worse than any real point, to fence in the diagonals in use. */
    private readonly nowhere: number,
  ) {
    this.reach = new Int32Array(diagonals);
  }

  begin(x: number, y: number): void {
    this.home = this.low = this.high = x - y;
    this.reach[this.origin + this.home] = x;
  }

  at(k: number): number {
    return this.reach[this.origin + k]!;
  }

  holds(k: number): boolean {
    return this.low <= k && k <= this.high;
  }

  /** One diagonal further each way; at the region's edge, one back, to keep the parity. */
  widen(region: Edit): void {
    if (this.low > region.oldStart - region.newEnd) this.reach[this.origin + --this.low - 1] = this.nowhere;
    else this.low++;
    if (this.high < region.oldEnd - region.newStart) this.reach[this.origin + ++this.high + 1] = this.nowhere;
    else this.high--;
  }
}
