import type { Lines } from '../../diff/lines/lines';
import { countSymbols, type Edit } from '../../diff/lines/sequence';
import { alignTokens, isWord, tokenize, type Tokens, UNPAIRED } from './align-tokens';

/** A line diff of re-indented code pairs unrelated braces, so a short unchanged stretch is aligned afresh. */
const MAX_REALIGNED_LINES = 20;
/** Of both sides together. Larger changes are matched by position alone. */
const MAX_ALIGNED_BYTES = 2 << 20;
/** With a smaller share of its words found in the old text, a line counts as new. */
const MIN_PAIRED_WORDS = 0.5;

/**
 * For the lines that an ignored commit changed, the lines of the parent that they came from. New lines have none.
 *
 * A formatter moves line breaks and keeps the tokens, so the two texts are aligned as streams of tokens, and a
 * line goes where its tokens were:
 *
 *     1  call(first, second);        call(        → 1
 *     2  done()                        first,     → 1
 *                                      second,    → 1
 *                                    );           → 1
 *                                    done();      → 2
 *
 * If they were on several lines, the rarest words decide. What is left is matched by position.
 */
export function matchChangedLines(before: Lines, after: Lines, edits: readonly Edit[]): Map<number, number> {
  const regions = joinNearEdits(edits);
  const size = regions.reduce(
    (sum, { oldStart, oldEnd, newStart, newEnd }) =>
      sum +
      before.starts[oldEnd]! -
      before.starts[oldStart]! +
      after.starts[newEnd]! -
      after.starts[newStart]!,
    0,
  );
  const matches =
    size <= MAX_ALIGNED_BYTES ? matchByTokens(before, after, regions) : new Map<number, number>();
  const used = new Set(matches.values());
  for (const edit of edits) matchByPosition(edit, matches, used);
  return matches;
}

function joinNearEdits(edits: readonly Edit[]): Edit[] {
  const regions: Edit[] = [];
  for (const edit of edits) {
    const last = regions.at(-1);
    if (last && edit.newStart - last.newEnd <= MAX_REALIGNED_LINES)
      regions[regions.length - 1] = { ...last, oldEnd: edit.oldEnd, newEnd: edit.newEnd };
    else regions.push(edit);
  }
  return regions;
}

function matchByTokens(before: Lines, after: Lines, regions: readonly Edit[]): Map<number, number> {
  const vocabulary = new Map<string, number>();
  const oldRanges = regions.map(({ oldStart, oldEnd }) => ({ start: oldStart, end: oldEnd }));
  const newRanges = regions.map(({ newStart, newEnd }) => ({ start: newStart, end: newEnd }));
  const old = tokenize(before, oldRanges, vocabulary);
  const { symbols, lines } = tokenize(after, newRanges, vocabulary);
  const pairs = alignTokens(old, { symbols, lines });
  const counts = countSymbols(old.symbols, new Int32Array(2 * vocabulary.size));

  const matches = new Map<number, number>();
  for (let start = 0, end = 0; start < lines.length; start = end) {
    const line = lines[start]!;
    while (lines[end] === line) end++;
    const own = symbols.subarray(start, end);
    const wordCount = own.filter(isWord).length;
    const paired = pairs.subarray(start, end).filter((at) => at !== UNPAIRED);
    const voters = wordCount > 0 ? paired.filter((at) => isWord(old.symbols[at]!)) : paired;
    if (voters.length < wordCount * MIN_PAIRED_WORDS) continue;
    // Punctuation that the formatter added on a line of its own, such as `);`, belongs to the line above.
    const source = voters.length > 0 ? likeliestLine(voters, old, counts) : matches.get(line - 1);
    if (source !== undefined) matches.set(line, source);
  }
  return matches;
}

/** Each token votes for its line, with less weight the more often it occurs. The first line wins a tie. */
function likeliestLine(voters: Int32Array, { symbols, lines }: Tokens, counts: Int32Array): number {
  const votes = new Map<number, number>();
  for (const at of voters) votes.set(lines[at]!, (votes.get(lines[at]!) ?? 0) + 1 / counts[symbols[at]!]!);
  return [...votes].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

/** Where an edit has as many unmatched lines on one side as on the other, each was rewritten in its place. */
function matchByPosition(edit: Edit, matches: Map<number, number>, used: ReadonlySet<number>): void {
  const range = (start: number, end: number): number[] =>
    Array.from({ length: end - start }, (_, offset) => start + offset);
  const oldLines = range(edit.oldStart, edit.oldEnd).filter((line) => !used.has(line));
  const newLines = range(edit.newStart, edit.newEnd).filter((line) => !matches.has(line));
  if (oldLines.length === newLines.length) newLines.forEach((line, at) => matches.set(line, oldLines[at]!));
}
