import type { HeadingFinder } from '../attributes/headings';
import type { LineDiff } from './diff-lines';
import type { Lines } from './lines';
import { type Edit, spanning } from './sequence';

/** Edits that lie close together. Its own range takes in their context. */
export interface Hunk extends Edit {
  readonly edits: readonly Edit[];
  /** The nearest line above that begins a function or section; empty if there is none. */
  readonly heading: string;
  /** Its header's line numbers, where they are not spelt as usual. */
  readonly ranges?: string;
}

export type LineTest = (lines: Lines, line: number) => boolean;

export interface HunkOptions {
  readonly context: number;
  /** Hunks with up to this many lines between them become one. */
  readonly interHunkContext?: number;
  /** Without one, hunks have no heading. */
  readonly headings?: HeadingFinder;
  /** Widen each hunk to the functions that it touches (`-W`). */
  readonly functionContext?: boolean;
  /** An edit whose lines all pass one of these is shown only when it is near another (`--ignore-blank-lines`, `-I`). */
  readonly negligible?: readonly LineTest[];
}

export function groupHunks(diff: LineDiff, options: HunkOptions): Hunk[] {
  const { before, edits } = diff;
  const { headings } = options;
  const grouper = new HunkGrouper(diff, options);
  const hunks: Hunk[] = [];
  let heading = '';
  let searched = 0;
  for (let from = 0, first = grouper.firstShown(0); first < edits.length; first = grouper.firstShown(from)) {
    let last = grouper.lastJoined(first);
    let range = grouper.withContext(first, last);
    if (options.functionContext && headings) {
      const functions = new FunctionContext(diff, headings);
      range = functions.extendUp(range, edits[first]!);
      while (first > from && edits[first - 1]!.oldEnd > range.oldStart) {
        range = functions.extendUp(grouper.withContext(--first, last), edits[first]!);
      }
      const top = range;
      range = functions.extendDown(range, edits[last]!);
      while (last + 1 < edits.length && functions.reaches(range, edits[last + 1]!, options.context)) {
        range = functions.extendDown(grouper.withContext(first, ++last), edits[last]!);
      }
      range = spanning(top.oldStart, range.oldEnd, top.newStart, range.newEnd);
    }
    for (let line = range.oldStart - 1; headings && line >= searched; line--) {
      const found = headings(before, line);
      if (found === null) continue;
      heading = found;
      break;
    }
    searched = range.oldStart;
    from = last + 1;
    const { oldStart, oldEnd, newStart, newEnd } = range;
    hunks.push({ oldStart, oldEnd, newStart, newEnd, edits: edits.slice(first, from), heading });
  }
  return hunks;
}

/** The edits that a patch would hold: all but the negligible ones that are near no other. */
export function shownEdits(
  diff: LineDiff,
  { context, interHunkContext, negligible }: HunkOptions,
): readonly Edit[] {
  if (!negligible?.length) return diff.edits;
  return groupHunks(diff, { context, interHunkContext, negligible }).flatMap(({ edits }) => edits);
}

/** Calls `visit` for each run of lines in a hunk, in patch order. Context comes from the new file. */
export function forEachRun(
  { before, after }: LineDiff,
  hunk: Hunk,
  visit: (sign: ' ' | '-' | '+', lines: Lines, from: number, to: number) => void,
): void {
  let shown = hunk.newStart;
  for (const edit of hunk.edits) {
    if (edit.newStart > shown) visit(' ', after, shown, edit.newStart);
    if (edit.oldEnd > edit.oldStart) visit('-', before, edit.oldStart, edit.oldEnd);
    if (edit.newEnd > edit.newStart) visit('+', after, edit.newStart, edit.newEnd);
    shown = edit.newEnd;
  }
  if (hunk.newEnd > shown) visit(' ', after, shown, hunk.newEnd);
}

class HunkGrouper {
  private readonly negligible: readonly boolean[];

  constructor(
    private readonly diff: LineDiff,
    private readonly options: HunkOptions,
  ) {
    const all = (test: LineTest, lines: Lines, from: number, to: number): boolean => {
      for (let line = from; line < to; line++) if (!test(lines, line)) return false;
      return true;
    };
    this.negligible = diff.edits.map(({ oldStart, oldEnd, newStart, newEnd }) =>
      (options.negligible ?? []).some(
        (test) => all(test, diff.before, oldStart, oldEnd) && all(test, diff.after, newStart, newEnd),
      ),
    );
  }

  /** Passes over negligible edits that would not touch the context of the next real one. */
  firstShown(from: number): number {
    const { length } = this.diff.edits;
    let first = from;
    for (let edit = from; edit < length && this.negligible[edit]; edit++) {
      if (edit + 1 === length || this.distance(edit, edit + 1) >= this.options.context) first = edit + 1;
    }
    return first;
  }

  lastJoined(first: number): number {
    const { edits } = this.diff;
    const { context, interHunkContext = 0 } = this.options;
    const reach = 2 * context + interHunkContext;
    let last = first;
    let passedLines = 0;
    for (let edit = first + 1; edit < edits.length && this.distance(edit - 1, edit) <= reach; edit++) {
      const touches = this.distance(edit - 1, edit) < context;
      const follows = last === edit - 1;
      if (!touches && !follows && this.distance(last, edit) + passedLines > reach) break;
      if (!this.negligible[edit] || (touches && follows)) {
        last = edit;
        passedLines = 0;
      } else passedLines += edits[edit]!.newEnd - edits[edit]!.newStart;
    }
    return last;
  }

  withContext(first: number, last: number): Edit {
    const { before, after, edits } = this.diff;
    const { context } = this.options;
    const { oldStart, newStart } = edits[first]!;
    const { oldEnd, newEnd } = edits[last]!;
    const below = Math.min(context, before.count - oldEnd, after.count - newEnd);
    return spanning(
      Math.max(0, oldStart - context),
      oldEnd + below,
      Math.max(0, newStart - context),
      newEnd + below,
    );
  }

  private distance(earlier: number, later: number): number {
    return this.diff.edits[later]!.oldStart - this.diff.edits[earlier]!.oldEnd;
  }
}

/** A function runs from the comment above its heading to the last text before the next heading. */
class FunctionContext {
  constructor(
    private readonly diff: LineDiff,
    private readonly headings: HeadingFinder,
  ) {}

  extendUp(range: Edit, edit: Edit): Edit {
    const { before, after } = this.diff;
    const isAppended = edit.oldStart >= before.count;
    if (isAppended && this.nextHeading(after, edit.newStart, after.count) >= 0) return range;
    let top = Math.min(edit.oldStart, before.count - 1);
    while (top > 0 && !this.isHeading(before, top)) top--;
    while (top > 0 && !before.isBlank(top - 1) && !this.isHeading(before, top - 1)) top--;
    const extra = Math.max(0, range.oldStart - Math.max(0, top));
    return spanning(range.oldStart - extra, range.oldEnd, Math.max(0, range.newStart - extra), range.newEnd);
  }

  extendDown(range: Edit, edit: Edit): Edit {
    const { before, after } = this.diff;
    let end = this.nextHeading(before, edit.oldEnd, before.count);
    while (end > 0 && before.isBlank(end - 1)) end--;
    const extra = Math.max(0, (end < 0 ? before.count : end) - range.oldEnd);
    return spanning(
      range.oldStart,
      range.oldEnd + extra,
      range.newStart,
      Math.min(after.count, range.newEnd + extra),
    );
  }

  /** Whether the next edit's context touches the range, or no function begins between them. */
  reaches(range: Edit, next: Edit, context: number): boolean {
    const { before } = this.diff;
    const line = Math.min(next.oldStart, before.count - 1);
    return line - context <= range.oldEnd || this.nextHeading(before, range.oldEnd + 1, line + 1) < 0;
  }

  private nextHeading(lines: Lines, from: number, to: number): number {
    for (let line = from; line < to; line++) if (this.isHeading(lines, line)) return line;
    return -1;
  }

  private isHeading(lines: Lines, line: number): boolean {
    return this.headings(lines, line) !== null;
  }
}
