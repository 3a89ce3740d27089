import type { CommitId, CommitTable } from '../history/commit-table';
import { type Ancestry, newestFirst } from './ancestry';
import { CommitColumn, CommitList } from './commit-list';
import type { FoundRef } from './names/ref-names';
import { CommitQueue } from '../history/commit-queue';

const FIRST = 1;
const SECOND = 2;
const BOTH = FIRST | SECOND;
/** An ancestor of a common ancestor. */
const BEHIND = 4;
const FOUND = 8;
/** It waits in the queue, and was not known to lie behind when it came. */
const PENDING = 16;

export interface MergeBaseOptions {
  /** Orders the search ahead of the dates. It changes only the order of equally old results. */
  readonly rank?: (commit: CommitId) => number;
  /** Hears of each commit that the search reads. */
  readonly onRead?: (commit: CommitId) => void;
}

/** Finds where lines of history meet. Searches share its memory, so each costs only what it visits. */
export class MergeBaseSearch {
  private readonly colours = new CommitColumn();
  private readonly coloured = new CommitList();

  constructor(
    private readonly ancestry: Ancestry,
    private readonly options: MergeBaseOptions = {},
  ) {}

  /** The best common ancestors of `one` and a merge of the `others`, newest first. */
  bases(one: CommitId, others: readonly CommitId[]): CommitId[] {
    if (others.includes(one)) return [one];
    const common = this.search(one, others).filter((commit) => !(this.colours.get(commit) & BEHIND));
    return this.independent(newestFirst(this.ancestry, common));
  }

  /** Those that no other in the list can reach, each once and in the order given. */
  independent(list: readonly CommitId[]): CommitId[] {
    const distinct = [...new Set(list)];
    const kept = new Set(distinct);
    for (const commit of distinct) {
      if (kept.size === 1 || !kept.has(commit)) continue;
      const others = [...kept].filter((other) => other !== commit);
      this.search(commit, others);
      if (this.colours.get(commit) & SECOND) kept.delete(commit);
      for (const other of others) if (this.colours.get(other) & FIRST) kept.delete(other);
    }
    return [...kept];
  }

  /** A commit is its own ancestor. */
  isAncestor(commit: CommitId, descendants: readonly CommitId[]): boolean {
    this.search(commit, descendants);
    return (this.colours.get(commit) & SECOND) !== 0;
  }

  /** Spreads a colour down from each side, until all that is left lies behind a commit with both. */
  private search(one: CommitId, others: readonly CommitId[]): CommitId[] {
    const { ancestry, colours, coloured } = this;
    const { rank, onRead } = this.options;
    while (coloured.length > 0) colours.set(coloured.pop(), 0);
    const queue = new CommitQueue();
    const spread = (commit: CommitId, colour: number): void => {
      const before = colours.get(commit);
      if ((before & colour) === colour) return;
      if (before === 0) coloured.push(commit);
      colours.set(commit, before | colour | ((before | colour) & BEHIND ? 0 : PENDING));
      onRead?.(commit);
      queue.push(commit, rank ? rank(commit) : 0, ancestry.time(commit));
    };
    spread(one, FIRST);
    for (const other of others) spread(other, SECOND);

    const common: CommitId[] = [];
    // Git goes on until no commit is pending. That finds no more bases, and shows only in what it has read.
    const isOpen = (commit: CommitId): boolean =>
      onRead ? (colours.get(commit) & PENDING) !== 0 : !(colours.get(commit) & BEHIND);
    while (queue.holds(isOpen)) {
      const commit = queue.pop();
      colours.set(commit, colours.get(commit) & ~PENDING);
      let colour = colours.get(commit) & ~FOUND;
      if (colour === BOTH) {
        if (!(colours.get(commit) & FOUND)) common.push(commit);
        colours.set(commit, BOTH | FOUND);
        colour |= BEHIND;
      }
      const count = ancestry.parentCount(commit);
      for (let index = 0; index < count; index++) spread(ancestry.parent(commit, index), colour);
    }
    return common;
  }
}

/** A search of the real history, in the order that Git would take here. */
export function meetingIn(commits: CommitTable, onRead?: (commit: CommitId) => void): MergeBaseSearch {
  const rank = commits.graph?.hasCorrectedDates
    ? (commit: CommitId) => commits.generation(commit)
    : undefined;
  return new MergeBaseSearch(commits, { rank, onRead });
}

export function mergeBases(commits: CommitTable, one: CommitId, others: readonly CommitId[]): CommitId[] {
  return meetingIn(commits).bases(one, others);
}

/** The best ancestors that every one of the list shares. */
export function octopusBases(commits: CommitTable, list: readonly CommitId[]): CommitId[] {
  const search = meetingIn(commits);
  let bases = list.slice(0, 1);
  for (const commit of list.slice(1)) bases = bases.flatMap((base) => search.bases(commit, [base]));
  return search.independent(bases);
}

export function isAncestor(commits: CommitTable, ancestor: CommitId, descendant: CommitId): boolean {
  return new MergeBaseSearch(commits).isAncestor(ancestor, [descendant]);
}

export function independent(commits: CommitTable, list: readonly CommitId[]): CommitId[] {
  return meetingIn(commits).independent(list);
}

/** Where a commit left a ref that may have been rewritten since: the one merge base that is in the ref's log. */
export function forkPoint(commits: CommitTable, ref: FoundRef, commit: CommitId): CommitId | null {
  const entries = commits.repo.refs.reflog(ref.name) ?? [];
  const logged = [...entries.slice(0, 1).map(({ from }) => from), ...entries.map(({ to }) => to)];
  const held = [...new Set(logged.map((oid) => commits.peel(oid)))].filter((each) => each >= 0);
  const past = held.length > 0 ? held : [commits.peel(ref.oid)].filter((each) => each >= 0);
  const bases = mergeBases(commits, commit, past);
  return bases.length === 1 && past.includes(bases[0]!) ? bases[0]! : null;
}
