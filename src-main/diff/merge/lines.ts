import { diffLines, type Edit } from '../lines/diff-lines';
import { type Lines, splitLines } from '../lines/lines';

export interface MergedText {
  readonly data: Buffer;
  readonly hasConflict: boolean;
}

const slice = ({ data, starts }: Lines, from: number, to: number): Buffer =>
  data.subarray(starts[from], starts[to]);

/**
 * Applies both sides' edits to the base. Edits that overlap or touch make one region, which is a conflict unless only
 * one side changed it, or both made the same of it. A conflict has Git's markers around the lines that differ.
 */
export function mergeLines(
  base: Buffer,
  ours: Buffer,
  theirs: Buffer,
  labels: readonly [string, string],
): MergedText {
  const diffs = [ours, theirs].map((side) =>
    diffLines(base, side, { algorithm: 'histogram', indentHeuristic: false }),
  );
  const { before } = diffs[0]!;
  const edits = diffs
    .flatMap(({ edits: own }, side) => own.map((edit): Edit & { side: number } => ({ ...edit, side })))
    .sort((a, b) => a.oldStart - b.oldStart);
  const parts: Buffer[] = [];
  let [copied, hasConflict] = [0, false];
  for (let at = 0; at < edits.length;) {
    const first = at;
    const start = edits[at]!.oldStart;
    let end = start;
    for (; at < edits.length && edits[at]!.oldStart <= end; at++) end = Math.max(end, edits[at]!.oldEnd);
    const [one, other] = diffs.map(({ after }, side) => {
      const own = edits.slice(first, at).filter((edit) => edit.side === side);
      const [head, tail] = [own[0], own.at(-1)];
      return head && tail
        ? slice(after, head.newStart - (head.oldStart - start), tail.newEnd + (end - tail.oldEnd))
        : null;
    });
    const isConflict = one && other && !one.equals(other);
    parts.push(slice(before, copied, start), isConflict ? markConflict(one, other, labels) : (one ?? other)!);
    hasConflict ||= Boolean(isConflict);
    copied = end;
  }
  return { data: Buffer.concat([...parts, slice(before, copied, before.count)]), hasConflict };
}

function markConflict(
  ours: Buffer,
  theirs: Buffer,
  [ourLabel, theirLabel]: readonly [string, string],
): Buffer {
  const [a, b] = [splitLines(ours), splitLines(theirs)];
  const most = Math.min(a.count, b.count);
  let [leading, trailing] = [0, 0];
  while (leading < most && a.equals(leading, b, leading)) leading++;
  while (leading + trailing < most && a.equals(a.count - 1 - trailing, b, b.count - 1 - trailing)) trailing++;
  const middle = (lines: Lines): Buffer[] => {
    const text = slice(lines, leading, lines.count - trailing);
    return text.length === 0 || text.at(-1) === 0x0a ? [text] : [text, Buffer.from('\n')];
  };
  return Buffer.concat([
    slice(a, 0, leading),
    Buffer.from(`<<<<<<< ${ourLabel}\n`),
    ...middle(a),
    Buffer.from('=======\n'),
    ...middle(b),
    Buffer.from(`>>>>>>> ${theirLabel}\n`),
    slice(a, a.count - trailing, a.count),
  ]);
}
