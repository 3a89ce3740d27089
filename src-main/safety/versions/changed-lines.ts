import type { CommitId } from '../../history/commit-table';
import type { History } from '../history';
import { hashText } from '../verdict/file-edit';
import { editsOf } from '../verdict/patches';

/** The hashes of the lines that a commit adds and removes, sorted. Where in their files they lie does not count. */
export function changedLines(history: History, commit: CommitId, isReversed: boolean = false): Int32Array {
  const hashes = editsOf(history, { commit }).flatMap(({ edit }) => {
    const { before, after } = edit().change;
    const lines = edit().signedLines();
    // A binary file, a rename or a new mode has no lines to tell it by.
    const whole = [
      before && `-${before.path} ${before.mode} ${before.oid}`,
      after && `+${after.path} ${after.mode} ${after.oid}`,
    ];
    const signed = lines.length > 0 ? lines : whole.filter((line) => line !== null);
    return signed.map((line) =>
      hashText(isReversed ? (line.startsWith('+') ? '-' : '+') + line.slice(1) : line),
    );
  });
  return Int32Array.from(hashes).sort();
}

export function countShared(a: Int32Array, b: Int32Array): number {
  let shared = 0;
  for (let [i, j] = [0, 0]; i < a.length && j < b.length;) {
    const [x, y] = [a[i]!, b[j]!];
    if (x === y) shared++;
    if (x <= y) i++;
    if (y <= x) j++;
  }
  return shared;
}

/** From 0 to 1. Two empty commits have nothing to be alike in. */
export function similarity(a: Int32Array, b: Int32Array): number {
  return (2 * countShared(a, b)) / (a.length + b.length || 1);
}
