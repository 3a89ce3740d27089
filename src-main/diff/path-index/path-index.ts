import { checkpoint } from '../../base/task';
import { type CacheFile, UnusableCache } from '../../history/cache/cache-file';
import type { AdoptedSegment } from '../../history/cache/cached-commits';
import { KIND_MODES, PathSegment, postingBytes } from '../../history/cache/path-segment';
import { Bitset } from '../../history/bitset';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { IdTable } from '../../history/id-table';
import { MODE, type TreeEntry } from '../../store/objects/tree';
import type { Pathspec } from '../paths/pathspec';
import { isFolderKey, pathOf, selectKeys } from './keys';
import { ABSENT, Track, unknownAt } from './track';

export interface PathIndex {
  /** Null where only the trees can tell. */
  differs(commit: CommitId, parent: CommitId): boolean | null;
  /** Whether the commit is known to leave the paths as its first parent has them. */
  isUntouched(commit: CommitId): boolean;
  /** What a commit has at a file's path. Null where it has no such file, or only the trees can tell. */
  entryAt?(commit: CommitId, path: string): Pick<TreeEntry, 'mode' | 'oid'> | null;
}

/** A track costs four bytes for each commit. Past this many, paths share one. */
const MAX_TRACKS = 8;

type Tracked = Omit<PathIndex, 'isUntouched'>;

interface Source extends AdoptedSegment {
  readonly number: number;
  readonly paths: PathSegment;
}

/** Null if the cache has nothing to offer for this pathspec. */
export function openPathIndex(commits: CommitTable, pathspec: Pathspec): PathIndex | null {
  // The index knows objects as they were written.
  if (commits.repo.substitutions.replacements.size > 0) return null;
  const files: CacheFile[] = [];
  const open = ({ segment }: AdoptedSegment): PathSegment => {
    files.push(PathSegment.openFile(segment.name.pathsFile));
    return new PathSegment(files.at(-1)!, commits.repo.hash.bytes);
  };
  try {
    const sources = commits.cache.adopted.flatMap((adopted, number) => {
      const paths = adopted && unlessUnusable(commits, () => open(adopted));
      return paths ? { ...adopted, number, paths } : [];
    });
    const keys =
      sources.length > 0
        ? selectKeys(
            pathspec,
            sources.map(({ paths }) => paths),
          )
        : null;
    return keys && unlessUnusable(commits, () => new TrackLoader(commits, sources, pathspec).load(keys));
  } finally {
    for (const file of files) file.close();
  }
}

function unlessUnusable<T>(commits: CommitTable, read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UnusableCache)) throw error;
    commits.cache.folder.remove(error.file);
    return null;
  }
}

class TrackLoader {
  private readonly width: number;
  /** Numbers each distinct id, kind and odd flag. */
  private readonly contents: IdTable;
  private readonly isIndexed: (commit: CommitId) => boolean;
  /** The commits that may differ from their first parents, and those that surely do. */
  private readonly touched: Bitset;
  private readonly changed: Bitset;

  constructor(
    private readonly commits: CommitTable,
    private readonly sources: readonly Source[],
    private readonly pathspec: Pathspec,
  ) {
    this.width = commits.repo.hash.bytes;
    this.contents = new IdTable(this.width + 2);
    this.touched = new Bitset(commits.size);
    this.changed = new Bitset(commits.size);
    const hasSource = new Uint8Array(commits.cache.adopted.length);
    for (const { number } of sources) hasSource[number] = 1;
    this.isIndexed = (commit) => hasSource[commits.cache.segmentOf(commit)] === 1;
  }

  load(keys: readonly string[]): PathIndex {
    const { commits, touched, changed, isIndexed } = this;
    // With no key at all, the shared track still tells the indexed commits from the others.
    const { differs, entryAt } =
      keys.length === 0 || keys.length > MAX_TRACKS ? this.loadShared(keys) : this.loadApart(keys);
    return {
      entryAt,
      differs: (commit, parent) =>
        (changed.has(commit) && parent === commits.firstParent(commit)) || differs(commit, parent),
      isUntouched: (commit) => !touched.has(commit) && isIndexed(commit),
    };
  }

  private loadApart(keys: readonly string[]): Tracked {
    const folderKeys = keys.filter(isFolderKey);
    const fileKeys = keys.filter((key) => !isFolderKey(key));
    const fileCount = fileKeys.length;
    const tracks = [...fileKeys, ...folderKeys].map((key) => this.trackOf(key));
    const filePaths = fileKeys.map(pathOf);
    const { contents, width } = this;
    const mayBeOdd = this.oddnessUnder(folderKeys);
    return {
      differs: (commit, parent) => {
        let verdict: false | null = false;
        for (let n = 0; n < tracks.length; n++) {
          const ours = tracks[n]!.at(commit);
          const theirs = tracks[n]!.at(parent);
          if (ours === theirs) continue;
          if (ours > 0 && theirs > 0 && (n < fileCount || !(mayBeOdd(commit) || mayBeOdd(parent))))
            return true;
          verdict = null;
        }
        return verdict;
      },
      entryAt: (commit, path) => {
        const at = ((tracks[filePaths.indexOf(path)]?.at(commit) ?? ABSENT) - ABSENT - 1) * contents.width;
        return at < 0
          ? null
          : {
              mode: KIND_MODES[contents.bytes[at + width]!]!,
              oid: contents.bytes.toString('hex', at, at + width),
            };
      },
    };
  }

  /** One track, which only says where any of the paths last changed. */
  private loadShared(keys: readonly string[]): Tracked {
    const track = this.newTrack();
    for (const key of keys) this.eachPosting(key, (commit) => (track.values[commit] = unknownAt(commit)));
    return { differs: (commit, parent) => (track.at(commit) === track.at(parent) ? false : null) };
  }

  private trackOf(key: string): Track {
    const track = this.newTrack();
    const counts = KIND_MODES.map(
      (mode) => mode !== 0 && (isFolderKey(key) || this.pathspec.matches(pathOf(key), mode)),
    );
    this.eachPosting(key, (commit, postings, at) => {
      track.values[commit] = counts[postings[at + this.width]!]
        ? ABSENT + 1 + this.contents.intern(postings, at)
        : ABSENT;
    });
    return track;
  }

  /** Whether, in a commit, the folders may hold a tree whose id can change while its files do not. */
  private oddnessUnder(folderKeys: readonly string[]): (commit: CommitId) => boolean {
    const everOdd = new Set(this.sources.flatMap(({ paths }) => paths.oddKeys));
    const keys = [...everOdd].filter((key) => folderKeys.some((folder) => key.startsWith(folder)));
    if (folderKeys.length === 0 || keys.length > 4 * MAX_TRACKS || !this.isComplete()) return () => true;
    if (keys.length === 0) return () => false;
    const tracks = keys.map((key) => this.trackOf(key));
    const { bytes, width } = this.contents;
    const isOdd = (value: number): boolean =>
      value !== ABSENT && (value < 0 || bytes[(value - ABSENT) * width - 1] === 1);
    return (commit) => tracks.some((track) => isOdd(track.at(commit)));
  }

  /** Whether every ancestor of an indexed commit is indexed too. */
  private isComplete(): boolean {
    if (this.commits.repo.substitutions.grafts.size > 0) return false;
    return this.sources.every(
      ({ paths, commits, segment }) =>
        paths.skippedRows.length === 0 && commits.subarray(segment.count).every(this.isIndexed),
    );
  }

  private newTrack(): Track {
    const track = new Track(this.commits, this.isIndexed);
    for (const { paths, commits } of this.sources) {
      for (const row of paths.skippedRows) {
        track.values[commits[row]!] = unknownAt(commits[row]!);
        this.touched.add(commits[row]!);
      }
    }
    return track;
  }

  private eachPosting(key: string, visit: (commit: CommitId, postings: Buffer, at: number) => void): void {
    const { pathspec } = this;
    const size = postingBytes(this.width);
    const isSure =
      !isFolderKey(key) && pathspec.matches(pathOf(key)) && pathspec.matches(pathOf(key), MODE.submodule);
    for (const { paths, commits, number } of this.sources) {
      checkpoint();
      const postings = paths.peekPostings(key);
      for (let at = 0; at < postings.length; at += size) {
        const commit = commits[postings[at + size - 2]! | (postings[at + size - 1]! << 8)]!;
        if (this.commits.cache.segmentOf(commit) !== number) continue;
        this.touched.add(commit);
        if (isSure) this.changed.add(commit);
        visit(commit, postings, at);
      }
    }
  }
}
