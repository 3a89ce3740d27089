import type { LineRange } from '../lines/ranges';
import type { ParentSet, Row } from './rows';

type Rows = ReadonlyMap<number, Row>;

/** A stretch of rows to show. */
export interface Span extends LineRange {
  /** The rows that are only context above a change. Git does not show the lines that they lost. */
  readonly leadingContext: ReadonlySet<number>;
}

/** The changed rows, less each cluster in which the merge only took one of two versions (`--cc`). */
export function denseRows(
  changed: readonly number[],
  rows: Rows,
  everyParent: ParentSet,
  context: number,
): number[] {
  return clusters(changed, rows, context).flatMap((cluster) => {
    const versions = new Set<ParentSet>();
    for (const line of cluster) {
      const { added, lost } = rows.get(line)!;
      if (added !== 0n) versions.add(added);
      for (const { parents } of lost) versions.add(parents);
    }
    return versions.size > 1 || versions.has(everyParent) ? cluster : [];
  });
}

/** Puts context around the changed rows, and joins those that then touch. `rowCount` takes in the last row. */
export function withContext(
  changed: readonly number[],
  rows: Rows,
  rowCount: number,
  context: number,
): Span[] {
  const spans: Span[] = [];
  const leadingContext = new Set<number>();
  for (const cluster of clusters(changed, rows, context)) {
    const [first, last] = [cluster[0]!, cluster.at(-1)!];
    const start = Math.max(0, first - context);
    const end = Math.min(rowCount, Math.max(last + 1, contextEnd(last, rows, context)));
    const previous = spans.at(-1);
    for (let line = Math.max(start, previous?.end ?? 0); line < first; line++) leadingContext.add(line);
    if (previous && start <= previous.end) spans[spans.length - 1] = { ...previous, end };
    else spans.push({ start, end, leadingContext });
  }
  return spans;
}

/** Runs of changed rows, each within the context of the one before. */
function clusters(changed: readonly number[], rows: Rows, context: number): number[][] {
  const found: number[][] = [];
  let reach = -1;
  for (const line of changed) {
    if (line < reach) found.at(-1)!.push(line);
    else found.push([line]);
    reach = Math.max(line + 2, contextEnd(line, rows, context));
  }
  return found;
}

/** A row that only has lost lines is itself the first line of their context. */
function contextEnd(line: number, rows: Rows, context: number): number {
  return line + context + (rows.get(line)!.added === 0n ? 0 : 1);
}
