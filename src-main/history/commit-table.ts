import { BelayError } from '../../src-shared/errors';
import { type CommitGraph, type IdSink, openCommitGraph } from '../store/commit-graph';
import { corrupt } from '../store/files';
import { parseCommit } from '../store/objects/commit';
import { isOid, type Oid } from '../store/objects/object';
import { peel } from '../store/objects/tag';
import type { Repository } from '../store/repository';
import { reportProgress } from '../store/task';
import { encodeText } from '../store/text';
import { withRoom } from './columns';
import { CommitScan } from './commit-scan';
import { IdTable } from './id-table';
import { type MessagePattern, Messages } from './messages';
import { People, type PersonId } from './people';

/** A commit, as a dense integer. It means nothing outside its table, and its order means nothing at all. */
export type CommitId = number;

const HAS_LINKS = 1;
const HAS_TEXT = 2;

/**
 * What is known of each commit, in columns. Every accessor reads the commit on first need, from the
 * commit-graph or from its object, and throws if that is missing or damaged. Grafts, shallow ends and
 * replace refs are applied. The table grows as parents are met, so a column of your own must too.
 */
export class CommitTable {
  readonly people = new People();
  private readonly messages = new Messages();
  private readonly ids: IdTable;
  private readonly scan: CommitScan;
  private readonly scratch: Buffer;
  private openedGraph: CommitGraph | null | undefined;
  private loaded = 0;

  private state = new Uint8Array(0);
  private trees: Buffer = Buffer.alloc(0);
  private times = new Float64Array(0);
  private parentStarts = new Int32Array(0);
  private parentCounts = new Int32Array(0);
  private parentList = new Int32Array(0);
  private parentListLength = 0;
  private authors = new Int32Array(0);
  private committers = new Int32Array(0);
  private authorTimes = new Float64Array(0);
  private messageNumbers = new Int32Array(0);

  /** `repo` may be set to a later opening of the same repository, if its substitutions are the same. */
  constructor(public repo: Repository) {
    this.ids = new IdTable(repo.hash.bytes);
    this.scan = new CommitScan(repo.hash.bytes);
    this.scratch = Buffer.alloc(repo.hash.bytes);
  }

  /** Every `CommitId` so far is below this. */
  get size(): number {
    return this.ids.size;
  }

  /** Git's commit-graph, where Git itself would use one. */
  get graph(): CommitGraph | null {
    if (this.openedGraph === undefined) this.openedGraph = openCommitGraph(this.repo);
    return this.openedGraph;
  }

  /** Numbers an id that is known to be a commit's. Reads nothing. */
  intern(oid: Oid): CommitId {
    return this.internAt(this.bytesOf(oid), 0);
  }

  internAt(ids: Uint8Array, at: number): CommitId {
    const commit = this.ids.intern(ids, at);
    if (commit >= this.state.length) this.grow(commit + 1);
    return commit;
  }

  /** The number of an id met before; -1 otherwise. That says nothing of whether the commit still exists. */
  find(oid: Oid): CommitId {
    return this.ids.find(this.bytesOf(oid), 0);
  }

  findAt(ids: Uint8Array, at: number): CommitId {
    return this.ids.find(ids, at);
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
    return known >= 0 && this.state[known] !== 0 ? known : this.peel(oid);
  }

  oid(commit: CommitId): Oid {
    return this.ids.hex(commit);
  }

  tree(commit: CommitId): Oid {
    this.needLinks(commit);
    return this.trees.toString('hex', commit * this.ids.width, (commit + 1) * this.ids.width);
  }

  /** The committer's time, in seconds since 1970. */
  time(commit: CommitId): number {
    this.needLinks(commit);
    return this.times[commit]!;
  }

  parentCount(commit: CommitId): number {
    this.needLinks(commit);
    return this.parentCounts[commit]!;
  }

  /** `index` must be below `parentCount`. */
  parent(commit: CommitId, index: number): CommitId {
    this.needLinks(commit);
    return this.parentList[this.parentStarts[commit]! + index]!;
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
    this.needText(commit);
    return this.authors[commit]!;
  }

  committer(commit: CommitId): PersonId {
    this.needText(commit);
    return this.committers[commit]!;
  }

  authorTime(commit: CommitId): number {
    this.needText(commit);
    return this.authorTimes[commit]!;
  }

  message(commit: CommitId): string {
    this.needText(commit);
    return this.messages.text(this.messageNumbers[commit]!);
  }

  /** Make one matcher for a query, and ask it about each commit. */
  messageMatcher(pattern: MessagePattern): (commit: CommitId) => boolean {
    const matches = this.messages.matcher(pattern);
    return (commit) => {
      this.needText(commit);
      return matches(this.messageNumbers[commit]!);
    };
  }

  private needLinks(commit: CommitId): void {
    if (!(this.state[commit]! & HAS_LINKS)) this.loadLinks(commit);
  }

  private needText(commit: CommitId): void {
    if (!(this.state[commit]! & HAS_TEXT)) this.loadObject(commit);
  }

  private graphPosition(commit: CommitId): number {
    return this.graph?.find(this.ids.bytes, commit * this.ids.width) ?? -1;
  }

  private loadLinks(commit: CommitId): void {
    const position = this.graphPosition(commit);
    if (position < 0) return this.loadObject(commit);
    const graph = this.graph!;
    this.countLoad();
    this.setLinks(commit, graph.time(position), (tree, parent) => {
      graph.tree(position, tree);
      graph.parents(position, parent);
    });
  }

  private loadObject(commit: CommitId): void {
    const { scan, repo } = this;
    this.countLoad();
    let data = repo.objects.readAt(this.ids.bytes, commit * this.ids.width, 'commit');
    scan.readPeople(data);
    if (scan.hasEncoding) scan.readPeople((data = encodeText(parseCommit(data).text)));

    if (!(this.state[commit]! & HAS_LINKS)) {
      const { grafts } = repo.substitutions;
      const grafted = grafts.size > 0 ? grafts.get(this.oid(commit)) : undefined;
      this.setLinks(commit, scan.committer.time, (tree, parent) => {
        if (!scan.readLinks(data, tree, grafted ? () => {} : parent)) {
          throw corrupt(`Commit ${this.oid(commit)}`, 'its tree or parent line is malformed');
        }
        for (const oid of grafted ?? []) parent(this.bytesOf(oid), 0);
      });
    }
    this.authors[commit] = this.people.intern(data, scan.author.start, scan.author.end);
    this.committers[commit] = this.people.intern(data, scan.committer.start, scan.committer.end);
    this.authorTimes[commit] = scan.author.time;
    this.messageNumbers[commit] = this.messages.add(data, scan.messageStart);
    this.state[commit]! |= HAS_TEXT;
  }

  private setLinks(commit: CommitId, time: number, read: (tree: IdSink, parent: IdSink) => void): void {
    const { width } = this.ids;
    const start = this.parentListLength;
    read(
      (ids, at) => {
        for (let n = 0; n < width; n++) this.trees[commit * width + n] = ids[at + n]!;
      },
      (ids, at) => {
        this.parentList = withRoom(this.parentList, this.parentListLength + 1);
        this.parentList[this.parentListLength++] = this.internAt(ids, at);
      },
    );
    this.parentStarts[commit] = start;
    this.parentCounts[commit] = this.parentListLength - start;
    this.times[commit] = time;
    this.state[commit]! |= HAS_LINKS;
  }

  private countLoad(): void {
    if (++this.loaded % 512 === 0) reportProgress('Reading commits', this.loaded, null);
  }

  private grow(size: number): void {
    this.state = withRoom(this.state, size);
    const { length } = this.state;
    this.trees = withRoom(this.trees, length * this.ids.width);
    this.times = withRoom(this.times, length);
    this.parentStarts = withRoom(this.parentStarts, length);
    this.parentCounts = withRoom(this.parentCounts, length);
    this.authors = withRoom(this.authors, length);
    this.committers = withRoom(this.committers, length);
    this.authorTimes = withRoom(this.authorTimes, length);
    this.messageNumbers = withRoom(this.messageNumbers, length);
  }

  private bytesOf(oid: Oid): Buffer {
    if (!isOid(oid, this.repo.hash))
      throw new BelayError('bad-revision', `'${oid}' is not an object id of this repository.`);
    this.scratch.write(oid, 'hex');
    return this.scratch;
  }
}
