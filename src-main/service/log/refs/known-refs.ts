import { bisector, group } from 'd3-array';
import type { NamedRef, RefKind } from '../../../../src-shared/contract/log';
import { checkpoint } from '../../../base/task';
import { compareText } from '../../../base/text';
import { Bitset } from '../../../history/bitset';
import type { CommitId } from '../../../history/commit-table';
import { fullNamesFor } from '../../../revision/names/ref-names';
import { peel as peelObject } from '../../../store/objects/tag';
import { type Engine, perEngine } from '../../engine';
import { Faults } from '../list/faults';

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

/** So many scans of all refs cost about as much as one map of them. */
const MAX_SCANS = 30;

const byName = bisector((ref: KnownRef, name: string) => compareText(ref.name, name));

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
  /** The commits that have refs. Few are ever asked about, so their lists are made on demand. */
  private readonly named = new Bitset();
  private byCommit: Map<CommitId, KnownRef[]> | undefined;
  private lookups = 0;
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
    for (const ref of refs.list('refs/', onBroken)) {
      const { name } = ref;
      const kind = NAMED_KINDS.find((each) => name.startsWith(PREFIXES[each])) ?? 'other';
      if (name === 'refs/remotes/origin/HEAD') this.defaultBranch = ref.target;
      // `origin/HEAD` only repeats the branch that it stands for.
      if (name !== 'refs/stash' && !(kind === 'remote' && ref.target))
        this.add({ kind, name, commit: peel(name, ref) });
    }
    this.sortedCount = this.all.length;
    const stashes = refs.reflog('refs/stash', (damage) => this.faults.tell(damage)) ?? [];
    for (const [index, { to, message }] of stashes.reverse().entries()) {
      const name = `stash@{${index}}`;
      this.stashMessages.set(name, message);
      this.add({ kind: 'stash', name, commit: peel(name, { oid: to }) });
    }
    const head = refs.oid('HEAD');
    this.currentBranch = refs.currentBranch();
    this.head = head ? peel('HEAD', { oid: head }) : -1;
  }

  /** The current branch first. */
  at(commit: CommitId): readonly KnownRef[] {
    const rank = ({ kind, name }: KnownRef): number => (name === this.currentBranch ? 0 : RANKS[kind]);
    if (!this.named.has(commit)) return [];
    if (++this.lookups > MAX_SCANS) this.byCommit ??= group(this.all, (ref) => ref.commit);
    const found = this.byCommit?.get(commit) ?? this.all.filter((ref) => ref.commit === commit);
    return found.sort((a, b) => rank(a) - rank(b));
  }

  /** -1 if there is no such ref. */
  commitOf(name: string | null): CommitId {
    if (name === null) return -1;
    const { all, sortedCount } = this;
    const found = all[byName.left(all, name, 0, sortedCount)];
    return (
      (found?.name === name ? found : all.slice(sortedCount).find((ref) => ref.name === name))?.commit ?? -1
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

  private add(ref: KnownRef): void {
    if (ref.commit < 0) return;
    if ((this.all.push(ref) & 1023) === 0) checkpoint();
    this.named.add(ref.commit);
  }
}

export const knownRefs = perEngine((engine) => new KnownRefs(engine));
