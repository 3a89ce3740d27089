/* Lists of rising numbers, end to end. Each is stored as the gaps between its numbers, in base 128. */

export interface Postings {
  /** List `n` lies in `gaps` from `starts[n]` up to `starts[n + 1]`. */
  readonly starts: Uint32Array;
  readonly gaps: Buffer;
}

/** Turns "which lists is each member in" round. Those of member `n` lie in `lists` from `memberStarts[n]` on. */
export function buildPostings(
  listCount: number,
  lists: Uint16Array | Int32Array,
  memberStarts: readonly number[],
): Postings {
  const eachGap = (visit: (list: number, gap: number) => void): void => {
    const last = new Int32Array(listCount);
    for (const [member, start] of memberStarts.entries()) {
      for (let at = start, end = memberStarts[member + 1] ?? lists.length; at < end; at++) {
        const list = lists[at]!;
        visit(list, member - last[list]!);
        last[list] = member;
      }
    }
  };
  const starts = new Uint32Array(listCount + 1);
  eachGap((list, gap) => (starts[list + 1]! += gap < 2 ** 7 ? 1 : gap < 2 ** 14 ? 2 : 3));
  for (let list = 0; list < listCount; list++) starts[list + 1]! += starts[list]!;
  const gaps = Buffer.alloc(starts[listCount]!);
  const ends = starts.slice();
  eachGap((list, gap) => {
    if (gap >= 2 ** 14) gaps[ends[list]!++] = 128 | (gap >> 14);
    if (gap >= 2 ** 7) gaps[ends[list]!++] = 128 | (gap >> 7);
    gaps[ends[list]!++] = gap & 127;
  });
  return { starts, gaps };
}

/** Sets the bit of each number in the list that lies from `from` up to `to`. */
export function markPostings(gaps: Uint8Array, from: number, to: number, bits: Int32Array): void {
  for (let at = from, member = 0, gap = 0; at < to; at++) {
    gap = (gap << 7) | (gaps[at]! & 127);
    if (gaps[at]! > 127) continue;
    member += gap;
    bits[member >>> 5]! |= 1 << member;
    gap = 0;
  }
}
