import type { NamedRef, RefKind } from '../../../../src-shared/contract/log';
import { checkpoint } from '../../../base/task';
import { compareText } from '../../../base/text';
import { Bitset } from '../../../history/bitset';
import type { CommitId, CommitTable } from '../../../history/commit-table';
import { fullNamesFor } from '../../../revision/names/ref-names';
import { peel as peelObject } from '../../../store/objects/tag';
import { findByName, type Ref } from '../../../store/refs/ref';
import { type Engine, perEngine } from '../../engine';
import { Faults } from '../list/faults';
import { ifReadable } from '../../../../src-shared/errors';

export interface KnownRef {
  readonly kind: RefKind;
  readonly name: string;
  readonly commit: CommitId;
}

const PREFIXES: Readonly<Record<RefKind, string>> = {
  branch: 'refs/heads/',
  remote: 'refs/remotes/',
  tag: 'refs/tags/',
  stash: 'refs/',
  other: 'refs/',
};
const RANKS: Readonly<Record<RefKind, number>> = { branch: 1, tag: 2, remote: 3, stash: 4, other: 5 };
const NAMED_KINDS = ['branch', 'remote', 'tag'] as const;

/** The refs as they were listed, and what each was found to be. Null for one that was not usable. */
interface Peeled {
  readonly refs: readonly Ref[];
  readonly known: readonly (KnownRef | null)[];
}

/** A packed ref is the same object from one listing to the next, and few others move. */
const lastPeeled = new WeakMap<CommitTable, Peeled>();

export function shortNameOf({ kind, name }: KnownRef): string {
  return kind === 'stash' ? name : name.slice(PREFIXES[kind].length);
}

/** The refs and stashes that lead to commits. */
export class KnownRefs {
  readonly all: KnownRef[] = [];
  readonly faults = new Faults();
  readonly currentBranch: string | null;
  /** The remote branch that `origin/HEAD` stands for. */
  defaultBranch: string | null = null;
  /** -1 before the first commit. */
  readonly head: CommitId;
  /** By the stash's name. */
  readonly stashMessages = new Map<string, string>();
  /** Symbolic remote refs, such as `origin/HEAD`. They only repeat the branch that they stand for, and are not in `all`. */
  private readonly aliases: KnownRef[] = [];
  private readonly named = new Bitset();
  /** Those of `all`. */
  private readonly commits: Int32Array;
  /** How many of `all` are in byte order: all but the stashes. */
  private readonly sortedCount: number;

  constructor(private readonly engine: Engine) {
    const { refs, objects } = engine.repo;
    const onBroken = (name: string): void => this.faults.tell(`The ref ${name} is broken.`);
    const peel = (name: string, ref: Parameters<Engine['commits']['peelRef']>[0]): CommitId => {
      try {
        const commit = engine.commits.peelRef(ref);
        if (commit < 0 && !objects.has(ref.oid))
          this.faults.tell(`${name} points to ${ref.oid}, which is missing.`);
        else if (commit < 0 && !peelObject(objects, ref.oid))
          this.faults.tell(`${name} is a tag of an object that is missing.`);
        return commit;
      } catch (error) {
        this.faults.note(error, name);
        return -1;
      }
    };
    const listed = refs.list('refs/', onBroken);
    const last = lastPeeled.get(engine.commits) ?? { refs: [], known: [] };
    let at = 0;
    const known = listed.map((ref): KnownRef | null => {
      const { name } = ref;
      while (at < last.refs.length && last.refs[at] !== ref && compareText(last.refs[at]!.name, name) <= 0)
        at++;
      const same = last.refs[at] === ref ? last.known[at++] : null;
      if (same) return this.add(same);
      if (name === 'refs/stash') return null;
      const kind = NAMED_KINDS.find((each) => name.startsWith(PREFIXES[each])) ?? 'other';
      if (kind !== 'remote' || !ref.target) return this.add({ kind, name, commit: peel(name, ref) });
      if (name === 'refs/remotes/origin/HEAD') this.defaultBranch = ref.target;
      this.aliases.push({
        kind,
        name,
        commit: ifReadable(
          () => engine.commits.peelRef(ref),
          () => -1,
        ),
      });
      return null;
    });
    lastPeeled.set(engine.commits, { refs: listed, known });
    this.sortedCount = this.all.length;
    const stashes = refs.reflog('refs/stash', (damage) => this.faults.tell(damage)) ?? [];
    for (const [index, { to, message }] of stashes.reverse().entries()) {
      const name = `stash@{${index}}`;
      this.stashMessages.set(name, message);
      this.add({ kind: 'stash', name, commit: peel(name, { oid: to }) });
    }
    this.commits = new Int32Array(this.all.length);
    this.all.forEach(({ commit }, index) => (this.commits[index] = commit));
    const head = refs.oid('HEAD');
    this.currentBranch = refs.currentBranch();
    this.head = head ? peel('HEAD', { oid: head }) : -1;
  }

  /** The current branch first. */
  at(commit: CommitId): readonly KnownRef[] {
    const rank = ({ kind, name }: KnownRef): number => (name === this.currentBranch ? 0 : RANKS[kind]);
    const found: KnownRef[] = [];
    if (!this.named.has(commit)) return found;
    for (let at = this.commits.indexOf(commit); at >= 0; at = this.commits.indexOf(commit, at + 1))
      found.push(this.all[at]!);
    return found.sort((a, b) => rank(a) - rank(b));
  }

  /** As Git lists them: in byte order, and with the symbolic ones. */
  ofKind(kind: RefKind): KnownRef[] {
    const own = this.all.filter((ref) => ref.kind === kind);
    return kind === 'remote' && this.aliases.length > 0
      ? own.concat(this.aliases).sort((a, b) => compareText(a.name, b.name))
      : own;
  }

  /** -1 if there is no such ref. */
  commitOf(name: string | null): CommitId {
    if (name === null) return -1;
    const { all, sortedCount } = this;
    return (
      (findByName(all, name, sortedCount) ?? all.slice(sortedCount).find((ref) => ref.name === name))
        ?.commit ?? -1
    );
  }

  describe(ref: KnownRef): NamedRef {
    const { kind, name, commit } = ref;
    const { past } = this.engine;
    return {
      kind,
      name,
      shortName: shortNameOf(ref),
      oid: this.engine.commits.oid(commit),
      isCurrent: name === this.currentBranch,
      ...(past && {
        past: past.moved.has(name) ? 'moved' : past.uncertain.has(name) ? 'uncertain' : 'known',
      }),
    };
  }

  /** A word that the filter line reads as this ref and no other. */
  revisionOf(ref: KnownRef): string {
    const short = shortNameOf(ref);
    const meant = fullNamesFor(short).find((name) => this.commitOf(name) >= 0) ?? short;
    return meant === ref.name && !/^['"-]/.test(short) ? short : ref.name;
  }

  private add(ref: KnownRef): KnownRef | null {
    if (ref.commit < 0) return null;
    if ((this.all.push(ref) & 1023) === 0) checkpoint();
    this.named.add(ref.commit);
    return ref;
  }
}

export const knownRefs = perEngine((engine) => new KnownRefs(engine));
