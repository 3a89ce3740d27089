import { checkpoint } from '../../base/task';
import { isSpace } from '../../diff/bytes';
import type { Edit } from '../../diff/lines/diff-lines';
import type { Lines } from '../../diff/lines/lines';

/*
 * When a commit is ignored, each line that it changed is blamed on the most alike line of its parent.
 * Two lines are as alike as the number of byte pairs that they share, without regard to case or kind of space.
 */

type Pairs = Map<number, number>;

/** How far from its proportional place in an edit a line is looked for. */
const SEARCH_DISTANCE = 10;
/** What a line needs in common with one outside its edit. */
const MIN_SCORE_ELSEWHERE = 10;

/** The byte pairs of a file's lines, each worked out on first need. */
class PairTable {
  private readonly known = new Map<number, Pairs>();

  constructor(readonly lines: Lines) {}

  of(line: number): Pairs {
    let pairs = this.known.get(line);
    if (pairs) return pairs;
    this.known.set(line, (pairs = new Map()));
    let previous = 0;
    const bytes = this.lines.bytes(line);
    for (let at = 0; at <= bytes.length; at++) {
      const byte = bytes[at] ?? 0;
      const folded = isSpace(byte) ? 0 : byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte;
      const pair = (previous << 8) | folded;
      if (pair !== 0) pairs.set(pair, (pairs.get(pair) ?? 0) + 1);
      previous = folded;
    }
    return pairs;
  }
}

function shared(a: Pairs, b: Pairs): number {
  let count = 0;
  for (const [pair, times] of b) count += Math.min(times, a.get(pair) ?? 0);
  return count;
}

interface Guess {
  readonly best: number;
  readonly second: number;
  /** High if the best is good and the second is not. Negative if nothing is alike. */
  readonly certainty: number;
}

/** For each changed line of the new file, the old line that it most likely was. Lines like none are left out. */
export function matchChangedLines(before: Lines, after: Lines, edits: readonly Edit[]): Map<number, number> {
  const [olds, news] = [new PairTable(before), new PairTable(after)];
  const matches = new Map<number, number>();
  for (const edit of edits) {
    if (edit.oldEnd > edit.oldStart) matchWithin(edit, olds, news, matches);
    for (let line = edit.newStart; line < edit.newEnd; line++) {
      const found = matches.get(line) ?? matchAnywhere(line, olds, news);
      if (found !== null) matches.set(line, found);
    }
  }
  return matches;
}

/** Fixes the surest match, and then does the same above it and below it, so that the lines keep their order. */
function matchWithin(edit: Edit, olds: PairTable, news: PairTable, matches: Map<number, number>): void {
  const [oldCount, newCount] = [edit.oldEnd - edit.oldStart, edit.newEnd - edit.newStart];
  const distance = Math.min(SEARCH_DISTANCE, oldCount - 1);
  const influence = Math.floor(((2 * distance + 1) * newCount - 1) / oldCount);
  const guesses = new Map<number, Guess>();

  const guess = (line: number, { oldStart, oldEnd }: Edit): Guess => {
    const place = edit.oldStart + Math.floor((((line - edit.newStart) * 2 + 1) * oldCount) / (newCount * 2));
    let [best, second, bestScore, secondScore] = [oldStart, oldStart, 0, 0];
    for (
      let old = Math.max(oldStart, place - distance);
      old < Math.min(oldEnd, place + distance + 1);
      old++
    ) {
      const score = shared(olds.of(old), news.of(line)) * (1000 - Math.abs(old - place));
      if (score > bestScore) [best, second, bestScore, secondScore] = [old, best, score, bestScore];
      else if (score > secondScore) [second, secondScore] = [old, score];
    }
    return { best, second, certainty: bestScore === 0 ? -1 : bestScore * 2 - secondScore };
  };

  const pending = [edit];
  for (let region = pending.pop(); region; region = pending.pop()) {
    checkpoint();
    let [surest, certainty] = [-1, -1];
    for (let line = region.newStart; line < region.newEnd; line++) {
      if (!guesses.has(line)) guesses.set(line, guess(line, region));
      if (guesses.get(line)!.certainty > certainty)
        [surest, certainty] = [line, guesses.get(line)!.certainty];
    }
    if (surest < 0) continue;
    const old = guesses.get(surest)!.best;
    matches.set(surest, old);
    // What this line accounts for is used up, in case the old line was split in two.
    const left = olds.of(old);
    for (const [pair, times] of news.of(surest)) left.set(pair, Math.max(0, (left.get(pair) ?? 0) - times));

    const [from, to] = [
      Math.max(region.newStart, surest - influence),
      Math.min(region.newEnd, surest + influence + 1),
    ];
    for (let line = from; line < to; line++) {
      const { best, second, certainty } = guesses.get(line)!;
      const crosses = line < surest ? Math.max(best, second) >= old : Math.min(best, second) <= old;
      if (certainty >= 0 && crosses) guesses.delete(line);
    }
    pending.push(
      { ...region, oldStart: old, newStart: surest + 1 },
      { ...region, oldEnd: old + 1, newEnd: surest },
    );
  }
}

/** Of equally good lines, the nearest. */
function matchAnywhere(line: number, olds: PairTable, news: PairTable): number | null {
  checkpoint();
  let best: number | null = null;
  let bestScore = MIN_SCORE_ELSEWHERE;
  for (let old = 0; old < olds.lines.count; old++) {
    const score = shared(olds.of(old), news.of(line));
    const isFarther = best !== null && Math.abs(best - line) < Math.abs(old - line);
    if (score > bestScore || (score === bestScore && !isFarther)) [best, bestScore] = [old, score];
  }
  return best;
}
