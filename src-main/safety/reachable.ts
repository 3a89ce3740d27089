import type { Chain } from '../../src-shared/safety/model';
import { checkpoint } from '../base/task';
import { Bitset } from '../history/bitset';
import { withRoom } from '../history/columns';
import type { CommitId } from '../history/commit-table';
import type { History } from './history';

const MAX_LISTED = 500;

/**
 * The commits that some tips reach. It walks only as far as a question needs, and trusts no date:
 * "no" is said only after the whole walk.
 */
export class ReachableSet {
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

/** For each commit, how many of its children in the chain at hand are yet to be listed. Zero between calls. */
const waitingChildren = new WeakMap<History, Int32Array>();

/** The commits from a tip down for as long as `belongs` holds, children before parents, and newer first. */
export function chainFrom(
  history: History,
  tip: CommitId,
  belongs: (commit: CommitId) => boolean,
): CommitId[] {
  if (!belongs(tip)) return [];
  const { commits } = history;
  let waiting = waitingChildren.get(history) ?? new Int32Array(0);
  const members = [tip];
  for (const commit of members) {
    if (members.length % 4096 === 0) checkpoint();
    for (let index = history.parentCount(commit) - 1; index >= 0; index--) {
      const parent = commits.parent(commit, index);
      if (parent === tip || !belongs(parent)) continue;
      if (parent >= waiting.length) waiting = withRoom(waiting, commits.size);
      if (waiting[parent]!++ === 0) members.push(parent);
    }
  }
  waitingChildren.set(history, waiting);

  const chain: CommitId[] = [];
  const ready = [tip];
  for (let commit = ready.pop(); commit !== undefined; commit = ready.pop()) {
    chain.push(commit);
    for (let index = history.parentCount(commit) - 1; index >= 0; index--) {
      const parent = commits.parent(commit, index);
      if (!waiting[parent] || --waiting[parent] > 0) continue;
      let at = ready.length;
      const time = at > 0 ? history.time(parent) : 0;
      for (; at > 0 && history.time(ready[at - 1]!) > time; at--) ready[at] = ready[at - 1]!;
      ready[at] = parent;
    }
  }
  // Grafts can make a loop, whose commits would wait for one another for ever.
  for (const commit of chain.length < members.length ? members : []) {
    if (waiting[commit]) chain.push(commit);
    waiting[commit] = 0;
  }
  return chain;
}

export function chainOutside(history: History, tip: CommitId, kept: ReachableSet): CommitId[] {
  return chainFrom(history, tip, (commit) => !kept.has(commit));
}

/** Null for no commits. */
export function summarizeChain(history: History, chain: readonly CommitId[]): Chain | null {
  const commits = chain.slice(0, MAX_LISTED).map((commit) => history.summarize(commit));
  return commits[0] ? { tip: commits[0].oid, count: chain.length, commits } : null;
}
