import type { SegmentLinks, SegmentPeople } from './cache/commit-segment';
import { withRoom } from './columns';
import type { CommitScan } from './commit-scan';
import { IdTable } from './id-table';
import { People } from './people';

/** The bits of `state`: which of a commit's columns are filled. */
export const HAS_LINKS = 1;
export const HAS_PEOPLE = 2;
export const HAS_TREE = 4;

/** Room left beyond a reservation, so that the next few commits do not have every column copied. */
const SPARE = 8192;

/** The commit table's memory: one typed array for each fact. A longer array takes its place as the table grows. */
export class CommitColumns {
  readonly ids: IdTable;
  readonly people = new People();
  state = new Uint8Array(0);
  times = new Float64Array(0);
  parentStarts = new Int32Array(0);
  parentCounts = new Int32Array(0);
  parentList = new Int32Array(0);
  authors = new Int32Array(0);
  committers = new Int32Array(0);
  authorTimes = new Float64Array(0);
  /** The author's, then the committer's. */
  zones = new Int16Array(0);
  /** Only for commits read from the repository: a cached commit's tree stays on disk. */
  private trees: Buffer = Buffer.alloc(0);
  private parentListLength = 0;

  constructor(width: number) {
    this.ids = new IdTable(width);
  }

  get capacity(): number {
    return this.state.length;
  }

  intern(ids: Uint8Array, at: number): number {
    const commit = this.ids.intern(ids, at);
    if (commit >= this.state.length) this.grow(commit + 1);
    return commit;
  }

  internAll(ids: Buffer, count: number): Int32Array {
    const commits = this.ids.internAll(ids, count);
    if (this.ids.size > this.state.length) this.grow(this.ids.size);
    return commits;
  }

  /** Makes room for `size` commits in all. */
  reserve(size: number): void {
    if (size <= this.capacity) return;
    this.ids.reserve(size + SPARE);
    this.grow(size + SPARE);
    this.parentList = withRoom(this.parentList, Math.ceil(size * 1.3) + SPARE);
  }

  tree(commit: number): string {
    return this.trees.toString('hex', commit * this.ids.width, (commit + 1) * this.ids.width);
  }

  setTree(commit: number, ids: Uint8Array, at: number): void {
    const { width } = this.ids;
    if (this.trees.length < (commit + 1) * width) this.trees = withRoom(this.trees, this.capacity * width);
    for (let n = 0; n < width; n++) this.trees[commit * width + n] = ids[at + n]!;
    this.state[commit]! |= HAS_TREE;
  }

  /** Begins a commit's links. Its parents follow at once, through `addParent`. */
  setLinks(commit: number, time: number): void {
    this.times[commit] = time;
    this.parentStarts[commit] = this.parentListLength;
    this.parentCounts[commit] = 0;
    this.state[commit]! |= HAS_LINKS;
  }

  addParent(commit: number, parent: number): void {
    if (this.parentListLength === this.parentList.length) {
      this.parentList = withRoom(this.parentList, this.parentListLength + 1);
    }
    this.parentList[this.parentListLength++] = parent;
    this.parentCounts[commit]!++;
  }

  setPeople(commit: number, { data, author, committer }: CommitScan): void {
    this.authors[commit] = this.people.intern(data, author.start, author.end);
    this.committers[commit] = this.people.intern(data, committer.start, committer.end);
    this.authorTimes[commit] = author.time;
    this.zones[2 * commit] = author.zone;
    this.zones[2 * commit + 1] = committer.zone;
    this.state[commit]! |= HAS_PEOPLE;
  }

  /** `rows` has the commit of each row to take, or -1; `commits` has the commit of each id in the segment. */
  fillLinks(rows: Int32Array, commits: Int32Array, { times, parentStarts, parents }: SegmentLinks): void {
    const start = this.parentListLength;
    const list = (this.parentList = withRoom(this.parentList, (this.parentListLength += parents.length)));
    const { state, times: ownTimes, parentStarts: ownStarts, parentCounts } = this;
    gather(list.subarray(start), commits, parents);
    for (let row = 0; row < rows.length; row++) {
      const commit = rows[row]!;
      if (commit < 0 || state[commit]! & HAS_LINKS) continue;
      ownTimes[commit] = times[row]!;
      ownStarts[commit] = start + parentStarts[row]!;
      parentCounts[commit] = parentStarts[row + 1]! - parentStarts[row]!;
      state[commit]! |= HAS_LINKS;
    }
  }

  fillPeople(rows: Int32Array, given: SegmentPeople): void {
    const people = Int32Array.from(given.identities, (identity) => this.people.internIdentity(identity));
    const { state, authors, committers, authorTimes, zones } = this;
    for (let row = 0; row < rows.length; row++) {
      const commit = rows[row]!;
      if (commit < 0) continue;
      authors[commit] = people[given.authors[row]!]!;
      committers[commit] = people[given.committers[row]!]!;
      authorTimes[commit] = given.authorTimes[row]!;
      zones[2 * commit] = given.zones[2 * row]!;
      zones[2 * commit + 1] = given.zones[2 * row + 1]!;
      state[commit]! |= HAS_PEOPLE;
    }
  }

  private grow(size: number): void {
    this.state = withRoom(this.state, size);
    const { length } = this.state;
    this.times = withRoom(this.times, length);
    this.parentStarts = withRoom(this.parentStarts, length);
    this.parentCounts = withRoom(this.parentCounts, length);
    this.authors = withRoom(this.authors, length);
    this.committers = withRoom(this.committers, length);
    this.authorTimes = withRoom(this.authorTimes, length);
    this.zones = withRoom(this.zones, 2 * length);
  }
}

function gather(into: Int32Array, values: Int32Array, places: Int32Array): void {
  for (let at = 0; at < places.length; at++) into[at] = values[places[at]!]!;
}
