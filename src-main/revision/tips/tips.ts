import { aboutWord, BelayError } from '../../../src-shared/errors';
import type { NameTerm, RefsTerm, RevisionTerm } from '../../../src-shared/query/query';
import { checkpoint } from '../../base/task';
import { Bitset } from '../../history/bitset';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import { peel, readTag, type Tag } from '../../store/objects/tag';
import { readBisectRefs } from '../bisect/refs';
import { type RangeEnd, rangeFailure, readRange } from '../names/ranges';
import { NameReader } from '../names/reader';
import type { Preference } from '../names/short-id';
import { NO_COMMIT } from '../../history/commit-queue';
import { indexObjects } from './index-objects';
import { alternateRefs, chooseHeads, chooseRefs, type NamedObject, reflogObjects } from './ref-sets';

/** An object at which a walk starts, or stops. */
export interface Tip extends RangeEnd {
  /** What is under its tags; `NO_COMMIT` for a tree or a blob. */
  readonly commit: CommitId;
}

export interface Tips {
  readonly tips: readonly Tip[];
  /** The commits that were read to find them. An exclusion spreads at once through what Git has read. */
  readonly read: Bitset;
}

export interface TipOptions {
  readonly warn?: (text: string) => void;
  /** Settles an ambiguous short id that stands alone: `committish` unless given. */
  readonly prefer?: Preference | null;
}

/** No terms give no tips: the default of HEAD is the caller's. */
export function resolveTips(
  commits: CommitTable,
  terms: readonly RevisionTerm[],
  options: TipOptions = {},
): Tips {
  const finder = new TipFinder(commits, options);
  for (const term of terms) {
    if (term.kind === 'name') {
      const add = (): void => aboutWord(term.text, () => finder.addName(term));
      // Without its only name a query has nothing left to show.
      if (terms.length === 1) add();
      else commits.unlessDamaged(add, undefined, term.text);
    } else finder.addSet(term);
  }
  return finder;
}

class TipFinder implements Tips {
  readonly tips: Tip[] = [];
  readonly read = new Bitset();
  private readonly onRead = (commit: CommitId): void => void this.read.add(commit);
  private readonly reader: NameReader;

  constructor(
    private readonly commits: CommitTable,
    private readonly options: TipOptions,
  ) {
    this.reader = new NameReader(commits, { warn: options.warn, onRead: this.onRead });
  }

  addName(term: NameTerm): void {
    const { prefer = 'committish' } = this.options;
    const ends = readRange(this.reader, term.text, { prefer: prefer ?? undefined, onRead: this.onRead });
    if (!ends && !term.ignoreMissing) throw rangeFailure(this.reader, term.text);
    const tips = (ends ?? []).map((end) => ({
      ...end,
      excluded: end.excluded !== term.negated,
      commit: this.commits.peel(end.oid),
    }));
    if (tips.every((tip) => this.exists(tip, term))) this.tips.push(...tips);
  }

  addSet(term: RefsTerm): void {
    const { repo } = this.commits;
    const { negated, set } = term;
    if (set === 'reflog') {
      const kept = reflogObjects(repo, term).filter((oid) => repo.objects.has(oid));
      for (const oid of kept) this.addRef({ name: '', oid }, term);
    } else if (set === 'indexed-objects') {
      for (const { path, oid } of indexObjects(repo, term))
        this.tips.push({ name: '', oid, path, commit: NO_COMMIT, excluded: negated, left: false });
    } else if (set === 'bisect') {
      const { bad, good } = readBisectRefs(repo);
      for (const ref of bad) this.addRef(ref, term);
      for (const ref of good) this.addRef(ref, { ...term, negated: !negated });
    } else if (set === 'alternate-refs') {
      for (const ref of alternateRefs(repo)) this.addRef(ref, term);
    } else {
      const onBroken = (name: string): void => this.options.warn?.(`ignoring broken ref ${name}`);
      for (const ref of chooseRefs(repo, term, onBroken)) this.addRef(ref, term);
      if (set === 'all') for (const head of chooseHeads(repo, term)) this.addRef(head, term);
    }
  }

  private addRef(ref: NamedObject, term: RefsTerm): void {
    const add = (): void => {
      const commit = this.commits.peelRef(ref);
      const tip = { name: ref.name, oid: ref.oid, path: null, commit, excluded: term.negated, left: false };
      if (this.exists(tip, term) && (this.tips.push(tip) & 1023) === 0) checkpoint();
    };
    this.commits.unlessDamaged(add, undefined, ref.name);
  }

  /** Throws for a missing object, unless that is to be passed over. */
  private exists({ name, oid, commit }: Tip, { ignoreMissing }: RevisionTerm): boolean {
    const { objects } = this.commits.repo;
    if (commit !== NO_COMMIT) this.commits.checkUsable(commit);
    if (commit !== NO_COMMIT || peel(objects, oid)) return true;
    if (ignoreMissing) return false;
    const { kind, message } = objects.absence(oid);
    const cause = objects.has(oid) ? 'It is a tag of an object that is missing.' : message;
    throw new BelayError(kind, `${name || oid} cannot be read. ${cause}`);
  }
}

/** The tags between a tip and what it leads to, outermost first. */
export function tagsOf(commits: CommitTable, tip: Tip): (Tag & { readonly oid: Oid })[] {
  const { objects } = commits.repo;
  const end = tip.commit === NO_COMMIT ? null : commits.oid(tip.commit);
  const tags: (Tag & { readonly oid: Oid })[] = [];
  for (let { oid } = tip; oid !== end && objects.type(oid) === 'tag'; oid = tags.at(-1)!.target)
    tags.push({ ...readTag(objects, oid), oid });
  return tags;
}
