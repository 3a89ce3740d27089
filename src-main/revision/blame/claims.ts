import type { Edit } from '../../diff/lines/diff-lines';

/** Lines of the blamed file, and where they stand in the version that is suspected of them. */
export interface Claim {
  /** In the blamed file. */
  readonly start: number;
  /** In the suspect. */
  readonly at: number;
  readonly count: number;
  /** They were passed on over an ignored commit. */
  readonly isIgnored: boolean;
  /** An ignored commit changed them, and nothing like them stood in its parent. */
  readonly isUnblamable: boolean;
}

/** `count` lines of a claim from `skipped` on, moved to another place. */
export function partOf(claim: Claim, skipped: number, count: number, at: number): Claim {
  const { start, isIgnored, isUnblamable } = claim;
  return { start: start + skipped, at, count, isIgnored, isUnblamable };
}

/** Adds to `passed` the lines that the edits left alone, at their old places. Gives the rest. */
export function passUnchanged(claims: readonly Claim[], edits: readonly Edit[], passed: Claim[]): Claim[] {
  const kept: Claim[] = [];
  for (const claim of claims) {
    const end = claim.at + claim.count;
    for (let at = claim.at, next = firstEndingAfter(edits, at); at < end;) {
      const edit = edits[next];
      const isChanged = edit !== undefined && edit.newStart <= at;
      const stop = Math.min(end, isChanged ? edit.newEnd : (edit?.newStart ?? end));
      const above = next > 0 ? edits[next - 1]! : null;
      const place = isChanged || !above ? at : at + above.oldEnd - above.newEnd;
      const isWhole = stop - at === claim.count && place === at;
      if (stop > at)
        (isChanged ? kept : passed).push(isWhole ? claim : partOf(claim, at - claim.at, stop - at, place));
      if (isChanged) next++;
      at = stop;
    }
  }
  return kept;
}

function firstEndingAfter(edits: readonly Edit[], line: number): number {
  let low = 0;
  for (let high = edits.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (edits[middle]!.newEnd > line) high = middle;
    else low = middle + 1;
  }
  return low;
}
