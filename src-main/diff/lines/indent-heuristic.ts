import { isSpace } from '../bytes';
import type { Lines } from './lines';

/*
 * Chooses where a block that could stand at several places reads best, by the blank lines and indentation
 * around its two edges. The weights have to be Git's, or the patches would differ.
 */

const BLANK = -1;
const MAX_INDENT = 200;
const MAX_BLANKS = 20;
const MAX_POSITIONS = 100;

const COST = {
  shallower: -60,
  startOfFile: 1,
  endOfFile: 21,
  blankAbove: -30,
  blankBelow: -24,
  intoBlock: -4,
  intoBlockAfterBlank: 10,
  betweenBlocks: 24,
  outOfBlock: 23,
  outwardAfterBlank: 17,
} as const;

interface Rating {
  readonly depth: number;
  readonly cost: number;
}

/** The best end for a block of `size` lines that may end anywhere from `highest` to `lowest`. */
export function bestBlockEnd(lines: Lines, size: number, highest: number, lowest: number): number {
  let bestEnd = lowest;
  let best: Rating | undefined;
  for (let end = Math.max(highest, lowest - size - 1, lowest - MAX_POSITIONS); end <= lowest; end++) {
    const top = rateEdge(lines, end - size);
    const bottom = rateEdge(lines, end);
    const rating = { depth: top.depth + bottom.depth, cost: top.cost + bottom.cost };
    if (!best || rating.cost + COST.shallower * Math.sign(best.depth - rating.depth) <= best.cost) {
      best = rating;
      bestEnd = end;
    }
  }
  return bestEnd;
}

/** Rates an edge just above a line. */
function rateEdge(lines: Lines, line: number): Rating {
  const above = nearestText(lines, line - 1, -1);
  const below = nearestText(lines, line + 1, 1);
  const own = line < lines.count ? indentOf(lines, line) : BLANK;
  const blanksBelow = own === BLANK ? 1 + below.blanks : 0;
  const depth = own === BLANK ? below.indent : own;

  let cost = COST.blankAbove * above.blanks + COST.blankBelow * blanksBelow;
  if (line === 0) cost += COST.startOfFile;
  if (line >= lines.count) cost += COST.endOfFile;
  if (depth !== BLANK && above.indent !== BLANK && depth !== above.indent) {
    const afterBlank = above.blanks + blanksBelow > 0;
    if (depth > above.indent) cost += afterBlank ? COST.intoBlockAfterBlank : COST.intoBlock;
    else if (afterBlank) cost += COST.outwardAfterBlank;
    else cost += below.indent > depth ? COST.betweenBlocks : COST.outOfBlock;
  }
  return { depth, cost };
}

function nearestText(
  lines: Lines,
  from: number,
  step: number,
): { readonly blanks: number; readonly indent: number } {
  let blanks = 0;
  for (let line = from; line >= 0 && line < lines.count; line += step) {
    const indent = indentOf(lines, line);
    if (indent !== BLANK) return { blanks, indent };
    if (++blanks === MAX_BLANKS) return { blanks, indent: 0 };
  }
  return { blanks, indent: BLANK };
}

function indentOf({ data, starts }: Lines, line: number): number {
  let indent = 0;
  for (let at = starts[line]!; at < starts[line + 1]!; at++) {
    const byte = data[at]!;
    if (!isSpace(byte)) return indent;
    if (byte === 0x20) indent++;
    else if (byte === 0x09) indent += 8 - (indent % 8);
    if (indent >= MAX_INDENT) return MAX_INDENT;
  }
  return BLANK;
}
