import type { WhitespaceMode } from '../../../src-shared/options/diff-terms';
import { limitError, LIMITS } from '../../base/limits';
import { checkpoint } from '../../base/task';
import { isSpace } from '../bytes';
import type { LineDiff } from '../lines/diff-lines';
import { Lines } from '../lines/lines';
import { comparableLines } from '../lines/whitespace';

/** A bit for each parent. An octopus can have more than a number holds. */
export type ParentSet = bigint;

export interface LostLine {
  readonly bytes: Buffer;
  /** Without the whitespace that is ignored. */
  readonly key: string;
  /** The parents that had it. */
  readonly parents: ParentSet;
}

/** How one line of the result differs from the parents. The row after the last line can only have `lost`. */
export interface Row {
  /** The parents that lack the line. */
  added: ParentSet;
  /** The parents' lines that stood just above it. */
  lost: readonly LostLine[];
}

/** Lays the diffs from each parent over the result. Lines that no parent differs on get no row. */
export function overlay(diffs: readonly LineDiff[], whitespace: WhitespaceMode): Map<number, Row> {
  const rows = new Map<number, Row>();
  const rowAt = (line: number): Row => rows.get(line) ?? rows.set(line, { added: 0n, lost: [] }).get(line)!;
  diffs.forEach(({ before, edits }, index) => {
    const parent = 1n << BigInt(index);
    for (const { oldStart, oldEnd, newStart, newEnd } of edits) {
      checkpoint();
      for (let line = newStart; line < newEnd; line++) rowAt(line).added |= parent;
      if (oldEnd === oldStart) continue;
      const removed = new Lines(before.data, before.starts.subarray(oldStart, oldEnd + 1));
      const keys = comparableLines(removed, whitespace === 'ignore-cr' ? 'ignore-trailing' : whitespace);
      const lost = Array.from({ length: removed.count }, (_, line) => ({
        bytes: removed.bytes(line),
        key: keys.data.toString('latin1', keys.starts[line], keys.contentEnd(line)),
        parents: parent,
      }));
      const row = rowAt(newStart);
      row.lost = row.lost.length === 0 ? lost : interleave(row.lost, lost);
    }
  });
  return rows;
}

/** Whatever whitespace Git ignores, here it tells an indent that begins with a tab from one that begins with a space. */
function isSame(a: LostLine, b: LostLine): boolean {
  if (a.key !== b.key) return false;
  return a.bytes[0] === b.bytes[0] || a.key === '' || !isSpace(a.bytes[0]!) || !isSpace(b.bytes[0]!);
}

/** Joins two parents' lost lines so that their longest common subsequence is listed once. */
function interleave(earlier: readonly LostLine[], later: readonly LostLine[]): LostLine[] {
  const width = later.length + 1;
  if (earlier.length * later.length > LIMITS.combinedLinePairs) {
    throw limitError('A combined diff', 'pairs of removed lines in one place', LIMITS.combinedLinePairs);
  }
  const prefersLater = new Uint8Array((earlier.length + 1) * width);
  let [above, lengths] = [new Int32Array(width), new Int32Array(width)];
  for (let i = 1; i <= earlier.length; i++) {
    checkpoint();
    [above, lengths] = [lengths, above];
    for (let j = 1; j < width; j++) {
      lengths[j] = isSame(earlier[i - 1]!, later[j - 1]!)
        ? above[j - 1]! + 1
        : Math.max(lengths[j - 1]!, above[j]!);
      prefersLater[i * width + j] = Number(lengths[j - 1]! >= above[j]!);
    }
  }

  const joined: LostLine[] = [];
  for (let i = earlier.length, j = later.length; i > 0 || j > 0;) {
    const [left, right] = [earlier[i - 1], later[j - 1]];
    if (left && right && isSame(left, right)) {
      joined.push({ ...left, parents: left.parents | right.parents });
      i--;
      j--;
    } else joined.push(right && (!left || prefersLater[i * width + j]) ? later[--j]! : earlier[--i]!);
  }
  return joined.reverse();
}
