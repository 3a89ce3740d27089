import type { Chain } from '../../src-shared/safety/model';
import { Bitset } from '../history/bitset';
import type { CommitId } from '../history/commit-table';
import { checkpoint } from '../store/task';
import type { History } from './history';

const MOST_LISTED = 500;

/**
 * The commits that some tips reach. It walks only as far as a question needs, and trusts no date:
 * "no" is said only after the whole walk.
 */
export class Reach {
  /** In the order met. */
  readonly found: CommitId[] = [];
  private readonly marks = new Bitset();
  private expanded = 0;

  constructor(
    private readonly history: History,
    tips: Iterable<CommitId> = [],
  ) {
    for (const tip of tips) this.add(tip);
  }

  add(tip: CommitId): void {
    if (this.marks.add(tip)) this.found.push(tip);
  }

  has(commit: CommitId): boolean {
    while (!this.marks.has(commit) && this.expanded < this.found.length) this.expand();
    return this.marks.has(commit);
  }

  complete(): this {
    while (this.expanded < this.found.length) this.expand();
    return this;
  }

  private expand(): void {
    if (this.expanded % 4096 === 0) checkpoint();
    const commit = this.found[this.expanded]!;
    const count = this.history.parentCount(commit);
    for (let index = 0; index < count; index++) this.add(this.history.commits.parent(commit, index));
    this.expanded++;
  }
}

/** The commits from a tip down for as long as `belongs` holds, children before parents, and newer first. */
export function chainFrom(
  history: History,
  tip: CommitId,
  belongs: (commit: CommitId) => boolean,
): CommitId[] {
  if (!belongs(tip)) return [];
  const { commits } = history;
  const childCounts = new Map<CommitId, number>([[tip, 0]]);
  // A map's iterator also visits the entries that are added while it runs.
  for (const commit of childCounts.keys()) {
    if (childCounts.size % 4096 === 0) checkpoint();
    for (let index = 0; index < history.parentCount(commit); index++) {
      const parent = commits.parent(commit, index);
      if (belongs(parent)) childCounts.set(parent, (childCounts.get(parent) ?? 0) + 1);
    }
  }

  const chain: CommitId[] = [];
  const ready = [tip];
  for (let commit = ready.pop(); commit !== undefined; commit = ready.pop()) {
    chain.push(commit);
    for (let index = 0; index < history.parentCount(commit); index++) {
      const parent = commits.parent(commit, index);
      const waiting = childCounts.get(parent) ?? 0;
      if (waiting > 0) childCounts.set(parent, waiting - 1);
      if (waiting !== 1) continue;
      let at = ready.length;
      while (at > 0 && history.time(ready[at - 1]!) > history.time(parent)) at--;
      ready.splice(at, 0, parent);
    }
  }
  return chain;
}

export function chainOutside(history: History, tip: CommitId, kept: Reach): CommitId[] {
  return chainFrom(history, tip, (commit) => !kept.has(commit));
}

/** Null for no commits. */
export function summarizeChain(history: History, chain: readonly CommitId[]): Chain | null {
  const commits = chain.slice(0, MOST_LISTED).map((commit) => history.summarize(commit));
  return commits[0] ? { tip: commits[0].oid, count: chain.length, commits } : null;
}
