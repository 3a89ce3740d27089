import { checkpoint } from '../../base/task';
import { decodeText } from '../../base/text';
import { withRoom } from '../columns';
import type { CommitColumns } from '../commit-columns';
import type { BytesTest, MessagePattern } from '../messages';
import { UnusableCache } from './cache-file';
import type { CacheFolder, SegmentName } from './cache-folder';
import { CommitSegment, SEGMENT_BITS, SEGMENT_ROWS } from './commit-segment';
import { MessageSearch } from './message-search';

/** A segment, and the table's number for each of its ids. */
export interface AdoptedSegment {
  readonly segment: CommitSegment;
  readonly commits: Int32Array;
}

/** Numbering this many cached commits takes about as long as reading one commit from its object. */
const COMMITS_FOR_ONE_READ = 2048;
const MISSES_BETWEEN_LOOKS = 1024;

/**
 * The cache, as a commit table sees it. Once a segment is adopted its commits are numbered, and the table's
 * columns fill from it a whole segment at a time. A segment that proves unusable is deleted and forgotten,
 * and its commits are read from the repository as if it had never been.
 */
export class CachedCommits {
  /** By the number that `places` holds. Null once dropped. */
  readonly adopted: (AdoptedSegment | null)[] = [];
  /** For each commit: its segment's number × `SEGMENT_ROWS` + its row + 1, or zero if it is not cached. */
  private places = new Int32Array(0);
  private readonly seen = new Set<string>();
  private waiting: SegmentName[] | null = null;
  private misses = 0;

  /** `substituted` gives the commits whose parents or contents are not as their objects say. */
  constructor(
    readonly folder: CacheFolder,
    private readonly columns: CommitColumns,
    private readonly substituted: () => readonly number[],
  ) {}

  /** Whether there is anything in the cache, adopted or not. */
  get exists(): boolean {
    return this.unadopted().length > 0 || this.adopted.some(Boolean);
  }

  /** Has the next miss look for segments written since. */
  lookAgain(): void {
    this.waiting = null;
  }

  /**
   * Notes that something had to be read from the repository. A short query is over before the cache would
   * pay, so it is adopted only once the misses have cost as much. Says whether it was.
   */
  miss(): boolean {
    // Another thread may be indexing what is yet to be read.
    if (++this.misses % MISSES_BETWEEN_LOOKS === 0) this.lookAgain();
    const waiting = this.unadopted();
    if (waiting.length === 0) return false;
    const count = waiting.reduce((sum, segment) => sum + segment.count, 0);
    return this.misses * COMMITS_FOR_ONE_READ > count && this.adopt();
  }

  /** Says whether there was anything to adopt. */
  adopt(): boolean {
    const names = this.unadopted();
    if (names.length === 0) return false;
    this.columns.reserve(names.reduce((sum, { count }) => sum + Math.min(count, SEGMENT_ROWS), 0));
    // If the request is cancelled, the rest go on waiting.
    while (names.length > 0) {
      checkpoint();
      this.adoptSegment(names.shift()!);
      for (const commit of this.substituted()) if (commit < this.places.length) this.places[commit] = 0;
    }
    this.folder.markUsed();
    return true;
  }

  /** The number of the commit's segment; -1 if it is not cached. */
  segmentOf(commit: number): number {
    return this.placeOf(commit) >> SEGMENT_BITS;
  }

  /** False if the commit is not cached; likewise below. */
  fillLinks(commit: number): boolean {
    return this.fill(commit, ({ segment, commits }) =>
      this.columns.fillLinks(this.ownRows(commit), commits, segment.links()),
    );
  }

  fillPeople(commit: number): boolean {
    return this.fill(commit, ({ segment }) =>
      this.columns.fillPeople(this.ownRows(commit), segment.people()),
    );
  }

  tree(commit: number): string | null {
    const { width } = this.columns.ids;
    return this.read(commit, ({ segment }, row) =>
      segment.trees().toString('hex', row * width, (row + 1) * width),
    );
  }

  message(commit: number): string | null {
    return this.read(commit, ({ segment }, row) => decodeText(segment.peekMessages(row, row)));
  }

  /** The matcher gives null for a commit that is not cached. */
  messageMatcher(pattern: MessagePattern, test: BytesTest): (commit: number) => boolean | null {
    const searches: (MessageSearch | undefined)[] = this.adopted.map(() => undefined);
    const judge = (commit: number): boolean | null =>
      this.read(commit, ({ segment }, row) =>
        (searches[this.segmentOf(commit)] ??= new MessageSearch(segment, pattern, test)).has(row),
      );
    return (commit) => {
      const place = this.placeOf(commit);
      return place < 0
        ? null
        : (searches[place >> SEGMENT_BITS]?.known(place & (SEGMENT_ROWS - 1)) ?? judge(commit));
    };
  }

  /** Closes every file. The cache stays usable. */
  release(): void {
    for (const entry of this.adopted) entry?.segment.release();
  }

  private placeOf(commit: number): number {
    return commit < this.places.length ? this.places[commit]! - 1 : -1;
  }

  private unadopted(): SegmentName[] {
    return (this.waiting ??= this.folder.segments().filter(({ name }) => !this.seen.has(name)));
  }

  private adoptSegment(name: SegmentName): void {
    const { width } = this.columns.ids;
    let segment: CommitSegment | undefined;
    try {
      segment = new CommitSegment(name, width);
      const commits = this.columns.internAll(segment.ids(), segment.idCount);
      const firstPlace = this.adopted.length * SEGMENT_ROWS + 1;
      this.places = withRoom(this.places, this.columns.capacity);
      setPlaces(this.places, commits.subarray(0, segment.count), firstPlace);
      this.adopted.push({ segment, commits });
      this.seen.add(name.name);
    } catch (error) {
      if (!(error instanceof UnusableCache)) throw error;
      segment?.release();
      this.folder.remove(name.commitsFile, name.pathsFile);
    }
  }

  /** For each row of the commit's segment, its commit; -1 where that is substituted, or served by another segment. */
  private ownRows(commit: number): Int32Array {
    const number = this.segmentOf(commit);
    const { segment, commits } = this.adopted[number]!;
    const rows = commits.slice(0, segment.count);
    for (let row = 0; row < rows.length; row++) {
      if (this.places[rows[row]!] !== number * SEGMENT_ROWS + row + 1) rows[row] = -1;
    }
    return rows;
  }

  private fill(commit: number, work: (adopted: AdoptedSegment) => void): boolean {
    return this.read(commit, work) !== null;
  }

  private read<T>(commit: number, work: (adopted: AdoptedSegment, row: number) => T): T | null {
    const place = this.placeOf(commit);
    if (place < 0) return null;
    const number = place >> SEGMENT_BITS;
    try {
      return work(this.adopted[number]!, place & (SEGMENT_ROWS - 1));
    } catch (error) {
      if (!(error instanceof UnusableCache)) throw error;
      this.drop(number);
      return null;
    }
  }

  private drop(number: number): void {
    const { segment, commits } = this.adopted[number]!;
    for (const commit of commits) if (this.segmentOf(commit) === number) this.places[commit] = 0;
    this.adopted[number] = null;
    this.seen.delete(segment.name.name);
    segment.release();
    this.folder.remove(segment.name.commitsFile, segment.name.pathsFile);
  }
}

function setPlaces(places: Int32Array, rows: Int32Array, firstPlace: number): void {
  for (let row = 0; row < rows.length; row++) places[rows[row]!] = firstPlace + row;
}
