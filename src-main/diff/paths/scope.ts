import { MODE, type TreeCursor } from '../../store/objects/tree';

/** How many of the paths in a folder can match. */
export type Coverage = 'none' | 'some' | 'all';

/**
 * What is being listed, because Git's commands judge a folder differently. With `folders` (`-t`) and `objects`
 * (`rev-list --objects`), an excluded folder is shown, though nothing in it. Given a glob, `folders` shows every
 * folder that it passes on the way there, while `objects` enters only one whose own path matches.
 */
export type Listing = 'files' | 'folders' | 'objects';

interface PathSet {
  matches(path: string, mode: number): boolean;
  coverage(folder: string, listing: Listing): Coverage;
}

/** A pathspec as seen from one folder. A walk meets the same few names in every commit, so it keeps its answers. */
export class PathScope {
  static readonly ALL: PathScope = new PathScope(null, '');

  private readonly folders = new Map<string, PathScope | null>();
  private readonly files = new Map<string, boolean>();

  constructor(
    private readonly paths: PathSet | null,
    private readonly folder: string,
    private readonly listing: Listing = 'files',
  ) {}

  /** The scope inside the folder at the cursor; null if nothing in it can match. */
  enter(entry: TreeCursor): PathScope | null {
    if (!this.paths) return this;
    const name = entry.name();
    let inner = this.folders.get(name);
    if (inner === undefined) {
      const folder = `${this.folder}${name}/`;
      const coverage = this.paths.coverage(folder, this.listing);
      if (coverage === 'some') inner = new PathScope(this.paths, folder, this.listing);
      else inner = coverage === 'all' ? PathScope.ALL : null;
      this.folders.set(name, inner);
    }
    return inner;
  }

  /** Whether the file, link or submodule at the cursor matches. */
  takes(entry: TreeCursor): boolean {
    if (!this.paths) return true;
    const name = entry.name();
    if (entry.mode === MODE.submodule) return this.paths.matches(this.folder + name, entry.mode);
    let taken = this.files.get(name);
    if (taken === undefined)
      this.files.set(name, (taken = this.paths.matches(this.folder + name, entry.mode)));
    return taken;
  }
}
