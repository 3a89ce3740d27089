import type { Rewrite } from '../../../src-shared/safety/model';
import type { CommitId } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { History } from '../history';
import type { ReflogMention, ReflogMentions } from '../lost/reflog-mentions';
import { parseReflogMessage } from '../reflog/message';

/** A commit that may have taken another's place. */
export interface Successor {
  readonly commit: CommitId;
  readonly how: Rewrite;
  /** What it was made on, if that is not what the other was made on. */
  readonly base?: CommitId | undefined;
  /** The branch that it was made for. */
  readonly branch: string | null;
}

/** What the reflogs tell of later versions of a commit. */
export class Successors {
  private made: Successor[] | undefined;

  constructor(
    private readonly history: History,
    private readonly mentions: ReflogMentions,
  ) {}

  /** The results of the amends, rebases and force-pushes that replaced it, and of those that replaced them. */
  rewritesOf(commit: CommitId): Successor[] {
    const found = this.directRewritesOf(commit);
    const met = new Set([commit, ...found.map((each) => each.commit)]);
    for (const earlier of found)
      for (const next of this.directRewritesOf(earlier.commit))
        if (!met.has(next.commit) && met.add(next.commit))
          found.push({ ...next, how: earlier.how, base: next.base ?? earlier.base });
    return found;
  }

  /** The commits that were made in any worktree since this one, oldest first. */
  madeSince(commit: CommitId): Successor[] {
    const { history } = this;
    this.made ??= this.mentions.ofHeads().flatMap((mention): Successor | [] => {
      const move = parseReflogMessage(mention.entry.message);
      const makesCommit =
        move.kind === 'commit' ||
        (move.kind === 'rebase' && !['start', 'abort', 'finish', 'reset'].includes(move.step)) ||
        (move.kind === 'other' && /^(cherry-pick|am)\b/.test(move.command));
      const made = makesCommit ? history.orElse(() => history.commits.peel(mention.entry.to), -1) : -1;
      return made < 0 ? [] : { commit: made, how: 'commit', branch: mention.after.branch };
    });
    return this.made.filter((each) => history.time(each.commit) >= history.time(commit));
  }

  /** A strict order, so that two lost commits can never each pass for the other's later version. */
  isLater(commit: CommitId, other: CommitId): boolean {
    const [time, position] = this.firstSeen(commit);
    const [otherTime, otherPosition] = this.firstSeen(other);
    return time > otherTime || (time === otherTime && position > otherPosition);
  }

  private firstSeen(commit: CommitId): readonly [time: number, position: number] {
    const oid = this.history.commits.oid(commit);
    const [first] = this.mentions
      .of(oid)
      .filter(({ entry }) => entry.to === oid)
      .sort((a, b) => a.entry.time - b.entry.time || a.position - b.position);
    return first ? [first.entry.time, first.position] : [-Infinity, 0];
  }

  private directRewritesOf(commit: CommitId): Successor[] {
    const oid = this.history.commits.oid(commit);
    return this.mentions
      .of(oid)
      .filter(({ entry }) => entry.from === oid && entry.to !== oid)
      .flatMap((mention) => this.resultOf(mention));
  }

  private resultOf(mention: ReflogMention): Successor[] {
    const { entry, ref, before } = mention;
    const move = parseReflogMessage(entry.message);
    const find = (oid: Oid | undefined): CommitId | undefined => {
      const commit =
        oid?.length === entry.to.length ? this.history.orElse(() => this.history.commits.peel(oid), -1) : -1;
      return commit < 0 ? undefined : commit;
    };
    const result = (oid: Oid, how: Rewrite, base?: Oid): Successor[] => {
      const commit = find(oid);
      return commit === undefined ? [] : [{ commit, how, base: find(base), branch: before.branch }];
    };
    if (move.kind === 'commit' && move.variant === 'amend') return result(entry.to, 'amend');
    if (move.kind === 'other' && move.detail === 'forced-update') return result(entry.to, 'force-push');
    if (move.kind !== 'rebase' || move.step === 'abort') return [];
    if (ref !== 'HEAD') return result(entry.to, 'rebase', / onto (\w+)$/.exec(move.detail)?.[1]);
    // A fixup or a reword replaces the commit that the rebase has just made, where a pick builds on it.
    if (move.step !== 'start')
      return result(entry.to, 'rebase').filter(
        ({ commit }) => this.history.commits.parents(commit)[0] !== find(entry.from),
      );
    for (let next = mention.next; next; next = next.next) {
      const step = parseReflogMessage(next.entry.message);
      if (step.kind !== 'rebase') continue;
      if (step.step === 'finish') return result(next.entry.to, 'rebase', entry.to);
      if (step.step === 'start' || step.step === 'abort') break;
    }
    return [];
  }
}
