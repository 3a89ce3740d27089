import type { BySide, WordRanges } from '../../../../src-shared/contract/changes';
import { diffWords, type Span } from '../../../diff/lines/words';

/** Two lines that share less than this are not versions of each other, and marks on them would be noise. */
const MIN_SIMILARITY = 0.45;

type Block = BySide<readonly string[]>;

interface WordMarks extends BySide<WordRanges[]> {
  /** How many characters, not counting whitespace, are marked as added or removed. */
  readonly cost: number;
}

const nonSpaceLength = (text: string): number => text.replace(/\s+/g, '').length;
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The changed words of each line in a block of old and new lines. */
export function markWords(block: Block): BySide<WordRanges[]> {
  const [paired, whole] = [markPairs(block), markAcrossLines(block)];
  // Text that was wrapped again has few lines in common with its old self, but most of its words.
  const { before, after } = whole.cost < paired.cost / 2 ? whole : paired;
  return { before, after };
}

function markPairs(block: Block): WordMarks {
  const before = block.before.map((): WordRanges => []);
  const after = block.after.map((): WordRanges => []);
  let cost = sum([...block.before, ...block.after].map(nonSpaceLength));
  for (const [old, now] of pairLines(block)) {
    const [oldLine, newLine] = [block.before[old]!, block.after[now]!];
    const pair = markAcrossLines({ before: [oldLine], after: [newLine] });
    [before[old], after[now]] = [pair.before[0]!, pair.after[0]!];
    cost += pair.cost - nonSpaceLength(oldLine + newLine);
  }
  return { before, after, cost };
}

/** The pairs of old and new lines, in order, that together are most alike. */
function pairLines({ before, after }: Block): (readonly [number, number])[] {
  const [oldWords, newWords] = [before.map(wordsOf), after.map(wordsOf)];
  // `best[i][j]` is the score of the best pairing of the lines from `i` and from `j` on.
  const best = Array.from({ length: before.length + 1 }, () => new Float64Array(after.length + 1));
  for (let i = before.length - 1; i >= 0; i--) {
    for (let j = after.length - 1; j >= 0; j--) {
      const alike = similarity(oldWords[i]!, newWords[j]!);
      best[i]![j] = Math.max(
        best[i + 1]![j]!,
        best[i]![j + 1]!,
        alike < MIN_SIMILARITY ? 0 : alike + best[i + 1]![j + 1]!,
      );
    }
  }
  const pairs: (readonly [number, number])[] = [];
  for (let [i, j] = [0, 0]; i < before.length && j < after.length;) {
    if (best[i]![j] === best[i + 1]![j]) i++;
    else if (best[i]![j] === best[i]![j + 1]) j++;
    else pairs.push([i++, j++]);
  }
  return pairs;
}

function wordsOf(line: string): Set<string> {
  return new Set(line.match(/[\p{L}\p{N}_]+|\S/gu));
}

/** From 0 to 1. A line that was only added to, or cut short, counts as more alike than its words alone say. */
function similarity(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  if (a.size === 0 || b.size === 0) return a.size === b.size ? 1 : 0;
  const weigh = (words: Iterable<string>): number =>
    sum(Array.from(words, (word) => Math.min(word.length, 3)));
  const [shared, ...sizes] = [weigh([...a].filter((word) => b.has(word))), weigh(a), weigh(b)];
  return shared / Math.sqrt(sizes[0] * sizes[1]);
}

function markAcrossLines(block: Block): WordMarks {
  const [before, after] = [block.before.join('\n'), block.after.join('\n')];
  const edits = diffWords(before, after);
  const oldSpans = edits.map((edit): Span => [edit.oldStart, edit.oldEnd]);
  const newSpans = edits.map((edit): Span => [edit.newStart, edit.newEnd]);
  return {
    before: byLine(block.before, oldSpans),
    after: byLine(block.after, newSpans),
    cost: sum(
      oldSpans.map((span, index) => nonSpaceLength(before.slice(...span) + after.slice(...newSpans[index]!))),
    ),
  };
}

function byLine(lines: readonly string[], spans: readonly Span[]): WordRanges[] {
  let lineStart = 0;
  return lines.map((line) => {
    const marks: number[] = [];
    for (const span of spans) {
      const [start, end] = [Math.max(0, span[0] - lineStart), Math.min(line.length, span[1] - lineStart)];
      if (start >= end) continue;
      // A space between two changed words reads better as part of one change.
      if (marks.length > 0 && nonSpaceLength(line.slice(marks.at(-1), start)) === 0)
        marks[marks.length - 1] = end;
      else marks.push(start, end);
    }
    lineStart += line.length + 1;
    return marks;
  });
}
