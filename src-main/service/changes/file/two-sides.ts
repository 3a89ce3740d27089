import type { BySide, LineEdit, TextFacts } from '../../../../src-shared/contract/changes';
import type { CombinedHunk, CombinedLine } from '../../../diff/combined/combine';

export interface TwoSides extends Pick<TextFacts, 'signs'> {
  /** Each with its carriage return, if it has one. */
  readonly lines: BySide<string[]>;
  readonly edits: readonly LineEdit[];
}

/** Turns a combined diff into an ordinary one, so that one view serves both. See `TextFacts.signs`. */
export function asTwoSides(
  hunks: readonly CombinedHunk[],
  result: string[],
  lostText: (line: CombinedLine) => string,
): TwoSides {
  const lines = { before: [] as string[], after: result };
  const signs = { before: {} as Record<number, string>, after: {} as Record<number, string> };
  const edits: [number, number, number, number][] = [];
  let reached = 0;
  const keepUpTo = (end: number): void => {
    while (reached < end) lines.before.push(lines.after[reached++]!);
  };
  for (const hunk of hunks) {
    keepUpTo(hunk.range.start);
    for (const line of hunk.lines) {
      const isLost = line.signs.includes('-');
      if (!isLost && !line.signs.includes('+')) {
        keepUpTo(reached + 1);
        continue;
      }
      const last = edits.at(-1);
      const goesOn =
        last?.[1] === lines.before.length && last[3] === reached && !(isLost && last[3] > last[2]);
      if (!goesOn) edits.push([lines.before.length, lines.before.length, reached, reached]);
      const edit = edits.at(-1)!;
      if (isLost) {
        signs.before[edit[1]++] = line.signs;
        lines.before.push(lostText(line));
      } else {
        signs.after[edit[3]++] = line.signs;
        reached++;
      }
    }
  }
  keepUpTo(lines.after.length);
  return { lines, edits, signs };
}
