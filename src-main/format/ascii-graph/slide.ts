import { type Lane, NO_LINE } from './junction';
import type { Row } from './row';

/** Whether every line is in its lane, or in the gap beside it, from where the next row takes it in. */
export function isSettled(lines: readonly number[]): boolean {
  for (let column = 0; column < lines.length; column++) {
    if (lines[column] !== NO_LINE && lines[column] !== column >> 1) return false;
  }
  return true;
}

/**
 * Draws one row of lines moving left towards their lanes, and gives where they are after it.
 * A line moves one column, or two to cross another. The first that moves may also run level:
 *
 *     | | | |/
 *     | |_|/|
 *     |/| | |
 */
export function slideLeft(row: Row, lines: readonly number[], lanes: readonly Lane[]): number[] {
  const next = new Array<number>(lines.length).fill(NO_LINE);
  let runner: { readonly target: number; readonly from: number; readonly to: number } | undefined;
  for (let column = 0; column < lines.length; column++) {
    const target = lines[column]!;
    if (target === NO_LINE) continue;
    if (column === 2 * target) next[column] = target;
    else if (next[column - 1] !== target) {
      const to = column - (next[column - 1] === NO_LINE ? 1 : 2);
      next[to] = target;
      if (runner) continue;
      runner = { target, from: column, to };
      for (let gap = 2 * target + 3; gap < column - 2; gap += 2) next[gap] = target;
    }
  }

  let hasRun = false;
  for (let column = 0; column < next.length; column++) {
    const target = next[column]!;
    if (target === NO_LINE) continue;
    const { color } = lanes[target]!;
    if (column === 2 * target) row.put(column, '|', color);
    else if (target === runner?.target && column !== runner.to) {
      row.put(column, '_', color);
      hasRun = true;
      if (column !== 2 * target + 3) next[column] = NO_LINE;
    } else {
      row.put(column, '/', color);
      if (hasRun && column <= runner!.to) next[column] = NO_LINE;
    }
  }
  return next;
}
