import { MODE, type TreeCursor } from '../../store/objects/tree';

export type Reach = 'none' | 'some' | 'all';

interface PathSet {
  matches(path: string, mode: number): boolean;
  reach(folder: string): Reach;
}

/** A pathspec as seen from one folder. A walk meets the same few names in every commit, so it keeps its answers. */
export class PathScope {
  static readonly ALL: PathScope = new PathScope(null, '');

  private readonly folders = new Map<string, PathScope | null>();
  private readonly files = new Map<string, boolean>();

  constructor(
    private readonly paths: PathSet | null,
    private readonly folder: string,
  ) {}

  /** The scope inside the folder at the cursor; null if nothing in it can match. */
  enter(entry: TreeCursor): PathScope | null {
    if (!this.paths) return this;
    const name = entry.name();
    let inner = this.folders.get(name);
    if (inner === undefined) {
      const folder = `${this.folder}${name}/`;
      const reach = this.paths.reach(folder);
      inner = reach === 'none' ? null : reach === 'all' ? PathScope.ALL : new PathScope(this.paths, folder);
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
