import { aboutWord } from '../errors';
import type { PatternSyntax } from '../query/query';
import { BoundedBacktracker } from './bounded-backtracker';
import { safeLineLength, toRegExp } from './native';
import { requiredByAny, exactTexts, type RequiredLiterals, requiredLiterals } from './required-literals';
import { parsePerl } from './perl';
import { parsePosix } from './posix';
import { Program } from './program';
import { flatten, type PatternNode } from './tree';

export { PatternError } from './tree';

export type MatchRange = readonly [start: number, end: number];

export interface PatternOptions {
  readonly syntax: PatternSyntax;
  readonly ignoreCase: boolean;
}

/** One of Git's patterns. Matching ends soon whatever the pattern, if need be with a `limit` error. */
export interface Pattern {
  /** Whether any line of the text matches. */
  test(text: string): boolean;
  /** The matches that are not empty, in order and apart. */
  ranges(text: string): MatchRange[];
  /** Every match holds a text from each of these lists: `fix.*(leak|crash)` has `[[fix], [leak, crash]]`. */
  readonly needs: RequiredLiterals;
  /** Whether holding a text of `needs[0]` is all that it takes to match. */
  readonly isLiteral: boolean;
  /** Whether the texts may stand in another case, by Unicode's simple case folding. */
  readonly ignoreCase: boolean;
  /** The texts are as `foldText` gives them, and a match holds them once it is folded too. */
  readonly isFolded?: boolean;
}

/** Throws a `PatternError` for a malformed pattern. As in Git, each line of `source` is an alternative. */
export function compilePattern(source: string, options: PatternOptions): Pattern {
  const isPosix = options.syntax !== 'perl';
  return aboutWord(source, () =>
    anyPattern(source.split('\n').map((line) => new LinePattern(parseLine(line, options), isPosix))),
  );
}

function parseLine(line: string, { syntax, ignoreCase }: PatternOptions): PatternNode {
  if (syntax === 'perl') return parsePerl(line, ignoreCase);
  if (syntax !== 'fixed') return parsePosix(line, syntax === 'extended', ignoreCase);
  return { kind: 'sequence', parts: Array.from(line, (char) => ({ kind: 'char', char, ignoreCase })) };
}

/**
 * Finds, in one line, what the first group of a one-line pattern took, or else the whole match.
 * That is how Git picks the heading of a hunk.
 */
export function firstGroupFinder(source: string, options: PatternOptions): (line: string) => string | null {
  const pattern = new LinePattern(parseLine(source, options), options.syntax !== 'perl');
  return (line) => pattern.firstGroup(line);
}

/**
 * A pattern as `--grep` uses it. Git counts the empty line after a commit's headers as part of the
 * message, so a pattern that matches an empty line matches every commit.
 */
export function compileMessagePattern(source: string, options: PatternOptions): Pattern {
  const pattern = compilePattern(source, options);
  if (!pattern.test('')) return pattern;
  return {
    test: () => true,
    ranges: (text) => pattern.ranges(text),
    needs: [],
    isLiteral: false,
    ignoreCase: false,
  };
}

export function anyPattern(patterns: readonly Pattern[]): Pattern {
  if (patterns.length === 1) return patterns[0]!;
  const ignoreCase = patterns.some((pattern) => pattern.ignoreCase);
  const isAnyFolded = patterns.some(({ isFolded }) => isFolded);
  const needs = isAnyFolded ? [] : requiredByAny(patterns.map((pattern) => pattern.needs));
  return {
    test: (text) => patterns.some((pattern) => pattern.test(text)),
    ranges: (text) => mergeRanges(patterns.flatMap((pattern) => pattern.ranges(text))),
    needs,
    isLiteral:
      needs.length > 0 && patterns.every((pattern) => pattern.isLiteral && pattern.ignoreCase === ignoreCase),
    ignoreCase,
  };
}

function mergeRanges(ranges: MatchRange[]): MatchRange[] {
  const merged: [number, number][] = [];
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && start < last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

class LinePattern implements Pattern {
  readonly needs: RequiredLiterals;
  readonly isLiteral: boolean;
  readonly ignoreCase: boolean;
  private readonly native: RegExp | null;
  private readonly safeLength: number;
  /** Whether the first match found at a place may not be the longest, which POSIX asks for. */
  private readonly wantsLongest: boolean;
  private program: Program | undefined;

  constructor(
    private readonly tree: PatternNode,
    isPosix: boolean,
  ) {
    this.wantsLongest =
      isPosix &&
      flatten(tree).some(
        (node) => node.kind === 'choice' || (node.kind === 'repeat' && node.body.kind === 'group'),
      );
    this.needs = requiredLiterals(tree);
    this.ignoreCase = flatten(tree).some((node) => 'ignoreCase' in node && node.ignoreCase);
    this.native = toRegExp(tree);
    this.safeLength = this.native ? safeLineLength(tree) : -1;
    this.isLiteral = this.native !== null && this.needs.length === 1 && exactTexts(tree) !== null;
  }

  test(text: string): boolean {
    // A last newline ends a line, and begins none.
    const lastLineEnd = text.endsWith('\n') ? text.length - 1 : text.length;
    if (text.length <= this.safeLength) {
      const start = text.search(this.native!);
      return start >= 0 && start <= lastLineEnd;
    }
    if (!this.ignoreCase && !this.needs.every((texts) => texts.some((needed) => text.includes(needed))))
      return false;
    return text
      .slice(0, lastLineEnd)
      .split('\n')
      .some((line) => this.testLine(line));
  }

  ranges(text: string): MatchRange[] {
    const ranges: MatchRange[] = [];
    let offset = 0;
    for (const line of text.length <= this.safeLength && !this.wantsLongest ? [text] : text.split('\n')) {
      for (const [start, end] of this.matchesIn(line))
        if (end > start) ranges.push([offset + start, offset + end]);
      offset += line.length + 1;
    }
    return ranges;
  }

  firstGroup(line: string): string | null {
    if (!this.testLine(line)) return null;
    const search = this.guarded(line);
    const [start, end] = search.find(0)!;
    return search.group(1) ?? line.slice(start, end);
  }

  private testLine(line: string): boolean {
    return line.length <= this.safeLength
      ? line.search(this.native!) >= 0
      : this.guarded(line).find(0) !== null;
  }

  private *matchesIn(line: string): Generator<MatchRange> {
    if (line.length <= this.safeLength && !this.wantsLongest) {
      this.native!.lastIndex = 0;
      for (const match of line.matchAll(this.native!)) yield [match.index, match.index + match[0].length];
      return;
    }
    if (!this.testLine(line)) return;
    const search = this.guarded(line, this.wantsLongest);
    for (let match = search.find(0); match; match = search.find(Math.max(match[1], match[0] + 1)))
      yield match;
  }

  private guarded(line: string, wantsLongest: boolean = false): BoundedBacktracker {
    return new BoundedBacktracker((this.program ??= new Program(this.tree)), line, wantsLongest);
  }
}
