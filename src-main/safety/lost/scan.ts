import { isFailure, isUnreadable } from '../../../src-shared/errors';
import type { Loss, LostEntry } from '../../../src-shared/safety/model';
import { checkpoint } from '../../base/task';
import { Bitset } from '../../history/bitset';
import type { CommitId } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import { type History } from '../history';
import { Roots } from '../roots';
import { chainFrom, type ReachableSet } from '../reachable';
import { stashShape } from '../stash';
import { explainLoss } from './cause';
import { ExpiryForecast } from './expiry';
import { listStoredObjects, type StoredObjects } from './stored-objects';
import { ReflogMentions } from './reflog-mentions';

export interface LostTip extends Loss {
  readonly commit: CommitId;
}

/** Every commit that no ref, listed stash or worktree HEAD reaches, grouped by tip. */
export class LostWork {
  readonly roots: Roots;
  readonly mentions: ReflogMentions;
  readonly objects: StoredObjects;
  /** The tag objects that no ref names. */
  readonly danglingTags: readonly Oid[];
  /** Newest first, by when each was lost if a reflog tells, and otherwise by when it was made. */
  readonly tips: readonly LostTip[];
  private readonly lost: CommitId[] = [];
  private readonly isLost = new Bitset();
  /** The lost commits with a parent that is gone or unreadable. */
  private readonly isCutShort = new Bitset();
  private readonly forecast: ExpiryForecast;
  /** For each commit, the number of the last count that met it. */
  private readonly visits: Int32Array;
  private counts = 0;

  constructor(private readonly history: History) {
    // Objects first and refs second: a commit that is made meanwhile then cannot pass for lost.
    const objects = (this.objects = listStoredObjects(history));
    this.roots = new Roots(history);
    const mentions = (this.mentions = new ReflogMentions(history));
    const stored = this.readable(objects.commits);
    const kept = this.roots.reachable().complete();

    const candidates = [...objects.commits, ...this.borrowedBy(mentions, kept)];
    const tips = this.collect(candidates, stored, kept);
    const when = ({ lostAt, commit }: LostTip): number => lostAt ?? history.time(commit);
    this.tips = tips
      .map((commit) => ({ commit, ...explainLoss(history, commit, mentions) }))
      .sort(
        (a, b) =>
          when(b) - when(a) || history.time(b.commit) - history.time(a.commit) || this.compareIds(a, b),
      );

    const named = new Set(this.roots.refs.map(({ oid }) => oid));
    this.danglingTags = [...new Set(objects.tags.filter((tag) => !named.has(tag)))];
    this.forecast = new ExpiryForecast(
      history,
      mentions,
      (commit) => this.isLost.has(commit),
      this.danglingTags,
    );
    this.visits = new Int32Array(history.commits.size);
  }

  has(commit: CommitId): boolean {
    return this.isLost.has(commit);
  }

  get commitCount(): number {
    return this.lost.length;
  }

  /** The lost commits that a tip reaches. Two tips may share the older ones. */
  chain({ commit }: LostTip): CommitId[] {
    return chainFrom(this.history, commit, (member) => this.isLost.has(member));
  }

  describe({ commit, ...loss }: LostTip): LostEntry {
    const tip = this.history.summarize(commit);
    return { tip, ...loss, ...this.measure(commit), expiry: this.forecast.of(commit) };
  }

  private readable(all: readonly CommitId[]): Bitset {
    const found = new Bitset(this.history.commits.size);
    for (let at = 0; at < all.length; at++) {
      if (at % 4096 === 0) checkpoint();
      if (this.canRead(all[at]!)) found.add(all[at]!);
    }
    return found;
  }

  /** A commit that has been pruned is no fault. A damaged one is. */
  private canRead(commit: CommitId): boolean {
    try {
      this.history.commits.parentCount(commit);
      return true;
    } catch (error) {
      if (!isUnreadable(error)) throw error;
      if (!isFailure(error, 'missing-object', 'not-downloaded')) this.history.note(error.message);
      return false;
    }
  }

  /** A commit in an alternate is this repository's loss only if a reflog here has named it. */
  private borrowedBy(mentions: ReflogMentions, kept: ReachableSet): CommitId[] {
    if (this.history.repo.objects.folders.length === 1) return [];
    const named = [...mentions.oids()].map((oid) => this.history.find(oid));
    return named.filter((commit) => commit >= 0 && !kept.has(commit));
  }

  /** Fills in the lost commits, and gives the tips. A stash hides no commit that it was made on. */
  private collect(candidates: readonly CommitId[], stored: Bitset, kept: ReachableSet): CommitId[] {
    const { commits, repo } = this.history;
    // The table and the commit-graph both remember commits that have since been pruned.
    const exists = (commit: CommitId): boolean =>
      stored.has(commit) || (repo.objects.has(commits.oid(commit)) && this.canRead(commit));
    const admit = (commit: CommitId): boolean => {
      if (kept.has(commit) || this.isLost.has(commit)) return true;
      if (!exists(commit)) return false;
      this.isLost.add(commit);
      this.lost.push(commit);
      return true;
    };
    for (const commit of candidates) admit(commit);

    const hasChild = new Bitset();
    for (const commit of this.lost) {
      for (let index = 0; index < commits.parentCount(commit); index++) {
        const parent = commits.parent(commit, index);
        hasChild.add(parent);
        if (!admit(parent)) this.isCutShort.add(commit);
      }
    }
    const tips = this.lost.filter((commit) => !hasChild.has(commit));
    const stashes = tips.flatMap((tip) => {
      const shape = stashShape(this.history, tip);
      return shape && this.isLost.has(shape.base) ? { tip, ...shape } : [];
    });
    const bases = new Set(stashes.map(({ base }) => base));
    const parts = new Set(stashes.flatMap(({ tip, index }) => [tip, index]));
    for (const commit of bases.size > 0 ? this.lost : [])
      if (!parts.has(commit)) for (const parent of commits.parents(commit)) bases.delete(parent);
    return [...tips, ...bases];
  }

  measure(tip: CommitId): Pick<LostEntry, 'count' | 'isCutShort'> {
    const { commits } = this.history;
    const visit = ++this.counts;
    const met = [tip];
    let isCutShort = false;
    for (const commit of met) {
      isCutShort ||= this.isCutShort.has(commit);
      for (let index = 0; index < commits.parentCount(commit); index++) {
        const parent = commits.parent(commit, index);
        if (!this.isLost.has(parent) || this.visits[parent] === visit) continue;
        this.visits[parent] = visit;
        met.push(parent);
      }
    }
    return { count: met.length, isCutShort };
  }

  private compareIds(a: LostTip, b: LostTip): number {
    return this.history.commits.oid(a.commit) < this.history.commits.oid(b.commit) ? -1 : 1;
  }
}
