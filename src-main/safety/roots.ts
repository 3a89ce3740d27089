import type { NearestRef } from '../../src-shared/safety/model';
import type { CommitId } from '../history/commit-table';
import type { Oid } from '../store/objects/object';
import type { Ref } from '../store/refs/ref';
import type { ReflogEntry } from '../store/refs/reflog';
import { listWorktrees, type Worktree } from '../store/worktrees';
import { readOperation } from './head/operation';
import { resolveHead } from './head/resolve';
import type { History } from './history';
import { ReachableSet } from './reachable';

export interface NamedCommit {
  readonly kind: NearestRef['kind'];
  /** Short: `main`, `origin/main`, `v2.0`. */
  readonly name: string;
  readonly commit: CommitId;
}

/** Refs that Git removes in the ordinary course of work. They protect a commit from `git gc` only for a while. */
const TEMPORARY_REF = /^refs\/(stash$|bisect\/|rewritten\/)/;
const PREFIXES = { tag: 'refs/tags/', branch: 'refs/heads/', remote: 'refs/remotes/' } as const;

/** The roots of reachability, read at one moment: refs, each worktree's HEAD, and the stash list. */
export class Roots {
  readonly refs: readonly (Ref & { readonly commit: CommitId })[];
  readonly heads: readonly {
    readonly worktree: Worktree;
    readonly commit: CommitId;
    readonly isDetached: boolean;
  }[];
  /** The stash list, oldest first. */
  readonly stashes: readonly Oid[];
  /** What a paused rebase or merge has stashed, and will apply. */
  readonly autostashes: readonly Oid[];

  constructor(private readonly history: History) {
    const { repo, commits, note } = history;
    this.heads = listWorktrees(repo).flatMap((worktree) => {
      const name = `${worktree.refPrefix}HEAD`;
      const place = resolveHead(repo, name);
      if (place.kind === 'broken') note(`The HEAD of ${worktree.path ?? worktree.gitDir} cannot be read.`);
      const commit = 'oid' in place ? this.commitOf({ name, oid: place.oid, peeled: null }) : -1;
      return commit < 0 ? [] : { worktree, commit, isDetached: place.kind === 'detached' };
    });
    this.refs = repo.refs
      .list('refs/', (name) => note(`The ref ${name} cannot be read.`))
      .map((ref) => ({ ...ref, commit: this.commitOf(ref) }))
      .filter(({ commit }) => commit >= 0);
    this.stashes = readLog(history, 'refs/stash')
      .map(({ to }) => to)
      .filter((oid) => oid !== commits.repo.hash.zero);
    this.autostashes = this.heads.flatMap(({ worktree }) => readOperation(repo, worktree)?.autostash ?? []);
  }

  /** What branches, tags and other permanent refs reach. A commit outside it is "on no branch". */
  reachableFromPermanentRefs(alsoFrom: readonly CommitId[] = [], without?: string): ReachableSet {
    const tips = this.refs
      .filter(({ name }) => name !== without && !TEMPORARY_REF.test(name))
      .map(({ commit }) => commit);
    return new ReachableSet(this.history, [...alsoFrom, ...tips]);
  }

  /** What any ref, listed stash or worktree HEAD reaches. A commit outside it is lost. */
  reachable(): ReachableSet {
    const stashes = [...this.stashes, ...this.autostashes]
      .map((oid) => this.history.find(oid))
      .filter((commit) => commit >= 0);
    return new ReachableSet(this.history, [
      ...[...this.heads, ...this.refs].map(({ commit }) => commit),
      ...stashes,
    ]);
  }

  named(kind: NearestRef['kind']): NamedCommit[] {
    const prefix = PREFIXES[kind];
    return this.refs
      .filter(({ name, target }) => name.startsWith(prefix) && target === null)
      .map(({ name, commit }) => ({ kind, name: name.slice(prefix.length), commit }));
  }

  /** Local branches, then remote ones. The one that a user would name first comes first. */
  branches(preferred: string | null = null): NamedCommit[] {
    const current = this.history.repo.refs.currentBranch()?.slice(PREFIXES.branch.length);
    const favourites = [preferred, current, 'main', 'master'];
    const rank = ({ name }: NamedCommit): number => favourites.indexOf(name) >>> 0;
    return [...this.named('branch').sort((a, b) => rank(a) - rank(b)), ...this.named('remote')];
  }

  private commitOf(ref: Omit<Ref, 'target'>): CommitId {
    const { history } = this;
    return history.attempt(() => {
      const commit = history.commits.peelRef(ref);
      if (commit < 0 && !history.repo.objects.has(ref.peeled ?? ref.oid))
        history.note(`${ref.name} points at ${ref.oid}, which is missing.`);
      return commit;
    }, -1);
  }
}

/** Oldest first. Damage is noted. */
export function readLog(history: History, ref: string): ReflogEntry[] {
  return history.attempt(() => history.repo.refs.reflog(ref, history.note), null) ?? [];
}
