import { checkpoint } from '../../base/task';
import { isOid, type Oid } from '../../store/objects/object';
import type { ReflogEntry } from '../../store/refs/reflog';
import { listWorktrees, type Worktree } from '../../store/worktrees';
import { readOperation } from '../head/operation';
import { resolveHead, shortName } from '../head/resolve';
import type { History } from '../history';
import { readLog } from '../roots';
import { parseReflogMessage } from '../reflog/message';

/** The branch that a reflog entry is about. For HEAD, that is the branch that it was on, or was rebasing. */
export interface CheckoutState {
  /** Null for a detached HEAD. */
  readonly branch: string | null;
  readonly isRebasing: boolean;
}

/** A reflog entry, with the ref and worktree whose log has it. */
export interface ReflogMention {
  /** As its own worktree names it. */
  readonly ref: string;
  /** Null for a ref that all worktrees share. */
  readonly worktree: Worktree | null;
  readonly entry: ReflogEntry;
  /** Rises along each log. */
  readonly position: number;
  readonly before: CheckoutState;
  readonly after: CheckoutState;
  /** The entry after it in its log. */
  readonly next: ReflogMention | null;
  /** Whether the next entry starts from another commit, so that a move went unrecorded. */
  readonly endsInGap: boolean;
  /** Whether its log lies behind a symbolic link, where `git gc` does not look. */
  readonly isBehindLink: boolean;
}

/** The entries of every reflog in every worktree, by the ids that they name. */
export class ReflogMentions {
  /** Each log, oldest entry first, by the name that this worktree has for its ref. */
  readonly logs = new Map<string, readonly ReflogMention[]>();
  private readonly all: (readonly ReflogMention[])[] = [];
  private byOid: Map<Oid, ReflogMention[]> | undefined;
  private readonly heads: ReflogMention[] = [];
  private count = 0;

  constructor(private readonly history: History) {
    const { repo } = history;
    const seen = new Set<string>();
    for (const worktree of listWorktrees(repo)) {
      const list = (followsLinks: boolean): string[] =>
        history.attempt(() => repo.refs.reflogNames(worktree.refPrefix, { followsLinks }), []);
      const seenByGc = new Set(list(false));
      for (const name of list(true)) {
        if (seen.has(name)) continue;
        seen.add(name);
        const isOwn = name.startsWith(worktree.refPrefix);
        this.addLog(
          name,
          isOwn ? name.slice(worktree.refPrefix.length) : name,
          isOwn ? worktree : null,
          !seenByGc.has(name),
        );
      }
    }
  }

  of(oid: Oid): readonly ReflogMention[] {
    return this.indexed().get(oid) ?? [];
  }

  /** The entries of every worktree's HEAD, oldest first. */
  ofHeads(): ReflogMention[] {
    return this.heads.sort((a, b) => a.entry.time - b.entry.time || a.position - b.position);
  }

  oids(): Iterable<Oid> {
    return this.indexed().keys();
  }

  private indexed(): Map<Oid, ReflogMention[]> {
    if (this.byOid) return this.byOid;
    const byOid = (this.byOid = new Map<Oid, ReflogMention[]>());
    for (const mention of this.all.flatMap((log) => log.toReversed())) {
      for (const oid of new Set([mention.entry.from, mention.entry.to])) {
        if (oid !== this.history.repo.hash.zero)
          (byOid.get(oid) ?? byOid.set(oid, []).get(oid)!).push(mention);
      }
    }
    return byOid;
  }

  /** A log is read from its end, since a checkout says exactly where HEAD came from but not where it went. */
  private addLog(fullName: string, ref: string, worktree: Worktree | null, isBehindLink: boolean): void {
    checkpoint();
    const { repo } = this.history;
    const log = readLog(this.history, fullName);
    const isHead = ref === 'HEAD' && worktree !== null;
    let after: CheckoutState = isHead
      ? this.currentState(worktree)
      : { branch: shortName(ref), isRebasing: false };
    const current = repo.refs.oid(fullName);
    let next: ReflogMention | null = null;
    const mentions = new Array<ReflogMention>(log.length);
    this.logs.set(worktree?.isCurrent ? ref : fullName, mentions);
    this.all.push(mentions);
    for (let at = log.length - 1; at >= 0; at--) {
      const entry = log[at]!;
      const before = isHead ? this.stateBefore(entry, after) : after;
      const mention: ReflogMention = {
        ref,
        worktree,
        entry,
        position: this.count + at,
        before,
        after,
        next,
        endsInGap: (next ? next.entry.from : current) !== entry.to,
        isBehindLink,
      };
      mentions[at] = mention;
      if (isHead) this.heads.push(mention);
      after = before;
      next = mention;
    }
    this.count += log.length;
  }

  private currentState(worktree: Worktree): CheckoutState {
    const operation = readOperation(this.history.repo, worktree);
    if (operation?.kind === 'rebase') return { branch: operation.branch, isRebasing: true };
    const place = resolveHead(this.history.repo, `${worktree.refPrefix}HEAD`);
    return { branch: 'branch' in place ? place.branch : null, isRebasing: false };
  }

  private stateBefore({ message }: ReflogEntry, after: CheckoutState): CheckoutState {
    const move = parseReflogMessage(message);
    if (move.kind === 'checkout')
      return { branch: isOid(move.from, this.history.repo.hash) ? null : move.from, isRebasing: false };
    if (move.kind === 'renamed' && after.branch === move.to) return { ...after, branch: move.from };
    if (move.kind === 'rebase')
      return { branch: move.branch ?? after.branch, isRebasing: move.step !== 'start' };
    return after;
  }
}
