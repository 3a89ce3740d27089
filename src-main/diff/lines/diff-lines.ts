import type { Algorithm, WhitespaceMode } from '../../../src-shared/options/diff-terms';
import { equalRunBefore } from '../bytes';
import { markByHistogram } from './histogram';
import { bestBlockEnd } from './indent-heuristic';
import { type Lines, sharedEnds, splitLike, splitLines } from './lines';
import { markByMyers, type MyersSide } from './myers';
import { markByPatience } from './patience';
import { collectEdits, countSymbols, type Edit } from './sequence';
import { type Placement, slideBlocks } from './slide';
import { LineSymbols } from './symbols';
import { comparableLines } from './whitespace';

export type { Edit } from './sequence';

export interface LineDiffOptions {
  readonly algorithm?: Algorithm;
  readonly whitespace?: WhitespaceMode;
  /** On unless false. */
  readonly indentHeuristic?: boolean;
  /** For patience: lines that begin with one of these stay unchanged if they can. */
  readonly anchors?: readonly string[];
  /**
   * Where Git wants no context (`-U0`, blame, combined diffs) it first drops most of the end that the files share,
   * which now and then changes its answer. This does the same.
   */
  readonly contextFree?: boolean;
}

export interface LineDiff {
  readonly before: Lines;
  readonly after: Lines;
  /** In order, with at least one unchanged line between each two. */
  readonly edits: readonly Edit[];
}

/** Git drops a shared end in pieces of this many bytes. */
const TAIL_BLOCK_BYTES = 1024;

export function diffLines(oldData: Buffer, newData: Buffer, options: LineDiffOptions = {}): LineDiff {
  const before = splitLines(oldData);
  const after = splitLike(before, newData);
  return { before, after, edits: findEdits(before, after, options) };
}

/** `diffLines`, for files that are split already. */
export function findEdits(before: Lines, after: Lines, options: LineDiffOptions = {}): Edit[] {
  const { algorithm = 'myers', whitespace = 'exact', anchors = [] } = options;
  const dropped = options.contextFree ? droppableTail(before, after) : 0;
  const a = comparableLines(dropped > 0 ? before.head(before.count - dropped) : before, whitespace);
  const b = comparableLines(dropped > 0 ? after.head(after.count - dropped) : after, whitespace);
  const marks = new Uint8Array(a.count + b.count);
  const removed = marks.subarray(0, a.count);
  const added = marks.subarray(a.count);

  if (algorithm === 'myers' || algorithm === 'minimal') {
    markMiddle(a, b, removed, added, algorithm === 'minimal');
  } else {
    const table = new LineSymbols(a, b, marks.length);
    const oldSide = { symbols: table.number(a, 0, a.count), changed: removed };
    const newSide = { symbols: table.number(b, 0, b.count), changed: added };
    if (algorithm === 'histogram') markByHistogram(oldSide, newSide, table.size);
    else
      markByPatience(oldSide, newSide, (line) => anchors.some((text) => before.text(line).startsWith(text)));
  }

  const placement =
    (lines: Lines): Placement =>
    (size, highest, lowest) =>
      options.indentHeuristic === false
        ? lowest
        : bestBlockEnd(lines.head(lines.count - dropped), size, highest, lowest);
  slideBlocks(a, removed, added, placement(before));
  slideBlocks(b, added, removed, placement(after));
  return collectEdits(removed, added);
}

/** Most changes are small, so only the lines between the shared ends are numbered; the rest are just counted. */
function markMiddle(a: Lines, b: Lines, removed: Uint8Array, added: Uint8Array, minimal: boolean): void {
  const { leading, trailing } = sharedEnds(a, b.data);
  const oldEnd = a.count - trailing;
  const newEnd = b.count - trailing;
  if (oldEnd === leading || newEnd === leading) {
    removed.fill(1, leading, oldEnd);
    added.fill(1, leading, newEnd);
    return;
  }
  const table = new LineSymbols(a, b, oldEnd + newEnd - 2 * leading);
  const oldSymbols = table.number(a, leading, oldEnd);
  const newSymbols = table.number(b, leading, newEnd);
  const outside = new Int32Array(table.size);
  table.tally(a, 0, leading, outside);
  table.tally(a, oldEnd, a.count, outside);
  const side = (symbols: Int32Array, changed: Uint8Array): MyersSide => ({
    symbols,
    changed: changed.subarray(leading),
    lineCount: changed.length,
    symbolCounts: countSymbols(symbols, outside.slice()),
  });
  markByMyers(side(oldSymbols, removed), side(newSymbols, added), minimal);
}

/** In lines: whole pieces of the shared end, less the line in which they begin. */
function droppableTail(a: Lines, b: Lines): number {
  const { length } = a.data;
  const shared = equalRunBefore(a.view, length, b.view, b.data.length, Math.min(length, b.data.length));
  const bytes = shared - (shared % TAIL_BLOCK_BYTES);
  return bytes === 0 ? 0 : a.count - a.lineAt(length - bytes) - 1;
}
