import { NOWHERE } from '../../../graph/row-graph';
import type { CommitId } from '../../../history/commit-table';
import { type Folds, mergesAround } from './folds';
import type { OrderedHistory } from './ordered-history';

interface Rows {
  readonly summary: { readonly rowCount: number };
  readonly folds: Folds | null;
  commitAt(row: number): CommitId;
  rowOf(commit: CommitId): number | null;
}

/** The scrollbar has so many places for a mark. */
const MARK_PLACES = 400;

/** A filter's commits, to be found among all the others. They are numbered from 1 at the top. */
export class Matches {
  /** By level of the whole history: how many matches there are at it and above. */
  private readonly counts: Int32Array;
  private readonly levels: Int32Array;

  constructor(
    filtered: Rows,
    private readonly history: OrderedHistory,
  ) {
    this.levels = Int32Array.from({ length: filtered.summary.rowCount }, (_, row) =>
      history.levelOf(filtered.commitAt(row)),
    )
      .filter((level) => level !== NOWHERE)
      .sort()
      .reverse();
    this.counts = new Int32Array(history.size + 1);
    for (let level = history.size - 1, count = 0; level >= 0; level--)
      this.counts[level] = count += Number(this.levels[count] === level);
  }

  /** 0 if it is no match. */
  numberOf(level: number): number {
    return this.counts[level]! > this.counts[level + 1]! ? this.counts[level]! : 0;
  }

  /** The match below a commit, or above it, round and round. `here` is the commit itself if it matches. */
  step(from: CommitId, to: 'here' | 'next' | 'previous'): CommitId | null {
    const { levels, counts, history } = this;
    const level = history.levelOf(from);
    const above = level === NOWHERE ? 0 : counts[level + 1]!;
    const index = to === 'previous' ? above - 1 : to === 'here' || level === NOWHERE ? above : counts[level]!;
    return levels.length === 0 ? null : history.commits[levels.at(index % levels.length)!]!;
  }

  /** Where the matches are in a list, as parts of its length. One in a closed merge is at that merge. */
  marksIn(listing: Rows): number[] {
    const { commits } = this.history;
    const owners = listing.folds?.order.tree.owners;
    const places = new Set<number>();
    for (const level of this.levels) {
      let row = listing.rowOf(commits[level]!);
      for (const merge of row === null && owners ? mergesAround(owners, level) : [])
        row ??= listing.rowOf(commits[merge]!);
      if (row !== null) places.add(Math.floor((row / listing.summary.rowCount) * MARK_PLACES));
    }
    return [...places].map((place) => place / MARK_PLACES);
  }
}
