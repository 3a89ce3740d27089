import { BelayError, ifReadable } from '../../src-shared/errors';
import { READING_COMMITS } from '../../src-shared/progress';
import { corrupt } from '../base/files';
import { reportProgress } from '../base/task';
import { decodeText } from '../base/text';
import { type CommitGraph, openCommitGraph } from '../store/commit-graph';
import { isOid, type Oid } from '../store/objects/object';
import { peel } from '../store/objects/tag';
import type { Repository } from '../store/repository';
import { dropBorrowed } from './cache/cache-file';
import { CacheFolder } from './cache/cache-folder';
import { CachedCommits } from './cache/cached-commits';
import { CommitColumns, HAS_LINKS, HAS_PEOPLE, HAS_TREE } from './commit-columns';
import { CommitScan, IRREGULAR } from './commit-scan';
import { bytesTestFor, type MessagePattern, Messages } from './messages';
import type { People, PersonId } from './people';

/** A commit, as a dense integer. It means nothing outside its table, and its order means nothing at all. */
export type CommitId = number;

/** `name` is the ref or revision that led to the damage, if one did. */
export type DamageListener = (error: Error, name?: string) => void;

const MIN_UNCACHED_FOR_GRAPH = 2000;

/**
 * What is known of each commit. Every accessor reads the commit on first need, from our cache, from Git's
 * commit-graph or from its object, and throws if that is missing or damaged. Grafts, shallow ends and replace
 * refs are applied. The table can grow with any call, by a whole cache at once, so a column of your own must too.
 */
export class CommitTable {
  readonly people: People;
  readonly cache: CachedCommits;
  /** How many commits have been read from the repository, for want of a cache. */
  uncached = 0;
  private readonly columns: CommitColumns;
  private messages = new Messages();
  private readonly scan: CommitScan;
  private readonly scratch: Buffer;
  private openedGraph: CommitGraph | null | undefined;
  /** Set only during `bestEffort`. */
  private onDamage: DamageListener | null = null;

  /** `repo` may be set to a later opening of the same repository, if its substitutions are the same. */
  constructor(public repo: Repository) {
    this.columns = new CommitColumns(repo.hash.bytes);
    this.people = this.columns.people;
    this.scan = new CommitScan(repo.hash.bytes);
    this.scratch = Buffer.alloc(repo.hash.bytes);
    const { grafts, replacements } = repo.substitutions;
    this.cache = new CachedCommits(new CacheFolder(repo), this.columns, () =>
      [...grafts.keys(), ...replacements.keys()].map((oid) => this.find(oid)).filter((commit) => commit >= 0),
    );
  }

  /** Every `CommitId` so far is below this. */
  get size(): number {
    return this.columns.ids.size;
  }

  /** Git's commit-graph, where Git itself would use one. */
  get graph(): CommitGraph | null {
    if (this.openedGraph === undefined) this.openedGraph = openCommitGraph(this.repo);
    return this.openedGraph;
  }

  /** Takes up what a finished build added to the cache, and frees the messages that it now holds. */
  adoptCache(): void {
    this.cache.lookAgain();
    if (this.cache.miss()) this.messages = new Messages();
  }

  /** Closes the files of the repository and of the cache. The table stays usable. */
  release(): void {
    this.repo.objects.release();
    this.cache.release();
    this.messages.endSearches();
  }

  /** Frees what is read again on need. */
  dropCaches(): void {
    this.release();
    this.repo.objects.dropCaches();
    this.openedGraph = undefined;
    dropBorrowed();
  }

  /**
   * Runs `work` on the history that can be read. Until it returns, a commit that cannot is nobody's parent, as
   * beyond a shallow end, and `unlessDamaged` passes over what fails. It is slower, so try without it first.
   */
  bestEffort<T>(onDamage: DamageListener, work: () => T): T {
    const outer = this.onDamage;
    this.onDamage = onDamage;
    try {
      return work();
    } finally {
      this.onDamage = outer;
    }
  }

  /** Gives what `read` does. During `bestEffort` only, damage is reported and gives `instead`. */
  unlessDamaged<T>(read: () => T, instead: T, name?: string): T {
    const { onDamage } = this;
    return onDamage ? ifReadable(read, (error) => (onDamage(error, name), instead)) : read();
  }

  /** Throws, during `bestEffort` only, for a commit that it leaves out. */
  checkUsable(commit: CommitId): void {
    if (!this.onDamage) return;
    this.needLinks(commit);
    this.needPeople(commit);
  }

  /** False only during `bestEffort`, for a commit that it leaves out. */
  isUsable(commit: CommitId): boolean {
    return this.unlessDamaged(() => (this.checkUsable(commit), true), false);
  }

  /** Numbers an id that is known to be a commit's. Reads nothing. */
  intern(oid: Oid): CommitId {
    return this.columns.intern(this.bytesOf(oid), 0);
  }

  internAt(ids: Uint8Array, at: number): CommitId {
    return this.columns.intern(ids, at);
  }

  /** Makes room for so many more commits at once, which saves growing in steps. */
  reserve(more: number): void {
    this.columns.reserve(this.size + more);
  }

  /** Loads only the parents and time, for a caller that can `read` the commit's bytes without a search. */
  linkFrom(commit: CommitId, read: () => Buffer): void {
    if (this.columns.state[commit]! & HAS_LINKS || this.linkFromIndex(commit)) return;
    this.scanBytes(commit, read());
    this.linkScanned(commit);
  }

  /** The number of an id met before; -1 otherwise. That says nothing of whether the commit still exists. */
  find(oid: Oid): CommitId {
    return this.columns.ids.find(this.bytesOf(oid), 0);
  }

  /** The commit that an object is, or that is under its tags; -1 if it is neither, or is missing. */
  peel(oid: Oid): CommitId {
    const peeled = peel(this.repo.objects, oid);
    return peeled?.type === 'commit' ? this.intern(peeled.oid) : -1;
  }

  /** `peel` for an id that a ref holds. A ref keeps its commit alive, so one read before is not looked up again. */
  peelRef(ref: { readonly oid: Oid; readonly peeled?: Oid | null }): CommitId {
    const oid = ref.peeled ?? ref.oid;
    const known = this.find(oid);
    if (known >= 0 && (this.columns.state[known] !== 0 || this.cache.segmentOf(known) >= 0)) return known;
    this.cache.miss();
    return this.peel(oid);
  }

  oid(commit: CommitId): Oid {
    return this.columns.ids.hex(commit);
  }

  tree(commit: CommitId): Oid {
    if (!(this.columns.state[commit]! & HAS_TREE)) {
      const cached = this.cache.tree(commit);
      if (cached !== null) return cached;
      if (!this.loadFromGraph(commit)) this.loadObject(commit);
    }
    return this.columns.tree(commit);
  }

  /** The committer's time, in seconds since 1970. */
  time(commit: CommitId): number {
    this.needLinks(commit);
    return this.columns.times[commit]!;
  }

  parentCount(commit: CommitId): number {
    this.needLinks(commit);
    return this.onDamage ? this.usableParents(commit).length : this.columns.parentCounts[commit]!;
  }

  /** `index` must be below `parentCount`. */
  parent(commit: CommitId, index: number): CommitId {
    this.needLinks(commit);
    if (this.onDamage) return this.usableParents(commit)[index]!;
    return this.columns.parentList[this.columns.parentStarts[commit]! + index]!;
  }

  /** -1 for a root. */
  firstParent(commit: CommitId): CommitId {
    this.needLinks(commit);
    if (this.onDamage) return this.usableParents(commit)[0] ?? -1;
    const { parentList, parentStarts, parentCounts } = this.columns;
    return parentCounts[commit] === 0 ? -1 : parentList[parentStarts[commit]!]!;
  }

  /** A new array. A hot loop uses `parentCount` and `parent`. */
  parents(commit: CommitId): CommitId[] {
    const parents: CommitId[] = [];
    for (let index = 0; index < this.parentCount(commit); index++) parents.push(this.parent(commit, index));
    return parents;
  }

  /** From Git's commit-graph: greater than any parent's. Infinity for a commit that is not in it. */
  generation(commit: CommitId): number {
    const position = this.graphPosition(commit);
    return position < 0 ? Infinity : this.graph!.generation(position);
  }

  author(commit: CommitId): PersonId {
    this.needPeople(commit);
    return this.columns.authors[commit]!;
  }

  committer(commit: CommitId): PersonId {
    this.needPeople(commit);
    return this.columns.committers[commit]!;
  }

  authorTime(commit: CommitId): number {
    this.needPeople(commit);
    return this.columns.authorTimes[commit]!;
  }

  /**
   * The zone's digits as a signed number: 530 for +0530. NaN for a commit with anything unusual in its people,
   * dates or encoding: to show that one as Git does, parse its object.
   */
  authorZone(commit: CommitId): number {
    return this.zone(commit, 0);
  }

  committerZone(commit: CommitId): number {
    return this.zone(commit, 1);
  }

  message(commit: CommitId): string {
    const known = this.messages.read(commit, decodeText) ?? this.cache.message(commit);
    if (known !== null) return known;
    this.cache.miss();
    this.loadObject(commit);
    return decodeText(this.scan.data, this.scan.messageStart);
  }

  /** Make one matcher for a query, and ask it about each commit. */
  messageMatcher(pattern: MessagePattern): (commit: CommitId) => boolean {
    const test = bytesTestFor(pattern);
    const matchesInCache = this.cache.messageMatcher(pattern, test);
    const matchesInMemory = this.messages.matcher(test);
    return (commit) =>
      matchesInCache(commit) ?? matchesInMemory(commit) ?? pattern.test(this.message(commit));
  }

  private usableParents(commit: CommitId): Int32Array {
    const { parentList, parentStarts, parentCounts } = this.columns;
    const start = parentStarts[commit]!;
    return parentList
      .subarray(start, start + parentCounts[commit]!)
      .filter((parent) => this.isUsable(parent));
  }

  private zone(commit: CommitId, which: 0 | 1): number {
    this.needPeople(commit);
    const zone = this.columns.zones[2 * commit + which]!;
    return zone === IRREGULAR ? NaN : zone;
  }

  private needLinks(commit: CommitId): void {
    if (!(this.columns.state[commit]! & HAS_LINKS)) this.loadLinks(commit);
  }

  private needPeople(commit: CommitId): void {
    if (!(this.columns.state[commit]! & HAS_PEOPLE)) this.loadPeople(commit);
  }

  private loadLinks(commit: CommitId): void {
    if (!this.linkFromIndex(commit)) this.loadObject(commit);
  }

  private linkFromIndex(commit: CommitId): boolean {
    const { cache } = this;
    return cache.fillLinks(commit) || (cache.miss() && cache.fillLinks(commit)) || this.loadFromGraph(commit);
  }

  private loadPeople(commit: CommitId): void {
    const { cache } = this;
    if (!cache.fillPeople(commit) && !(cache.miss() && cache.fillPeople(commit))) this.loadObject(commit);
  }

  private graphPosition(commit: CommitId): number {
    const { ids } = this.columns;
    return this.graph?.find(ids.bytes, commit * ids.width) ?? -1;
  }

  /** With a cache, a few commits that it lacks are not worth opening the graph for. */
  private loadFromGraph(commit: CommitId): boolean {
    const position =
      this.cache.exists && this.uncached < MIN_UNCACHED_FOR_GRAPH ? -1 : this.graphPosition(commit);
    if (position < 0) return false;
    const { columns } = this;
    const graph = this.graph!;
    this.countLoad(commit);
    graph.tree(position, (ids, at) => columns.setTree(commit, ids, at));
    if (columns.state[commit]! & HAS_LINKS) return true;
    columns.setLinks(commit, graph.time(position));
    graph.parents(position, (ids, at) => columns.addParent(commit, columns.intern(ids, at)));
    return true;
  }

  private loadObject(commit: CommitId): void {
    const { scan, columns } = this;
    const { ids } = columns;
    this.countLoad(commit);
    this.scanBytes(commit, this.repo.objects.peekAt(ids.bytes, commit * ids.width, 'commit'));
    columns.setTree(commit, scan.links, 0);
    if (!(columns.state[commit]! & HAS_LINKS)) this.linkScanned(commit);
    columns.setPeople(commit, scan);
    this.messages.add(commit, scan.data, scan.messageStart);
  }

  private scanBytes(commit: CommitId, data: Buffer): void {
    if (!this.scan.read(data))
      throw corrupt(`Commit ${this.oid(commit)}`, 'its tree or parent line is malformed');
  }

  private linkScanned(commit: CommitId): void {
    const { scan, columns } = this;
    const { grafts } = this.repo.substitutions;
    const grafted = grafts.size > 0 ? grafts.get(this.oid(commit)) : undefined;
    columns.setLinks(commit, scan.committer.time);
    if (grafted) for (const oid of grafted) columns.addParent(commit, this.intern(oid));
    else {
      for (let n = 1; n <= scan.parentCount; n++) {
        columns.addParent(commit, columns.intern(scan.links, n * columns.ids.width));
      }
    }
  }

  private countLoad(commit: CommitId): void {
    if (this.columns.state[commit] !== 0) return;
    if (++this.uncached % 512 === 0) reportProgress(READING_COMMITS, this.uncached, null);
  }

  private bytesOf(oid: Oid): Buffer {
    if (!isOid(oid, this.repo.hash))
      throw new BelayError('bad-revision', `'${oid}' is not an object id of this repository.`);
    this.scratch.write(oid, 'hex');
    return this.scratch;
  }
}
