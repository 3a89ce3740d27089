import { aboutWord } from '../../../src-shared/errors';
import { MODE } from '../../store/objects/tree';
import type { Repository } from '../../store/repository';
import { compileWildmatch } from '../../store/wildmatch';
import { attributesOf } from '../attributes/attributes';
import { literalItem, parsePathspecItem, type PathspecItem } from './pathspec-item';
import { type Coverage, type Listing, PathScope } from './scope';

type AttributeTest = (path: string, words: readonly string[]) => boolean;

/** A set of paths. It remembers its answers folder by folder, so make one for a query and keep it. */
export class Pathspec {
  /** Where a walk down a tree begins. */
  readonly root: PathScope;
  private readonly included: readonly Rule[];
  private readonly excluded: readonly Rule[];

  constructor(
    readonly items: readonly PathspecItem[],
    hasAttributes: AttributeTest = () => true,
  ) {
    const rules = items.map((item) => new Rule(item, hasAttributes));
    this.included = rules.filter(({ item }) => !item.exclude);
    this.excluded = rules.filter(({ item }) => item.exclude);
    this.root = this.coverage('') === 'all' ? PathScope.ALL : new PathScope(this, '');
  }

  /** Whether no pathspec was given. `.` also matches every path, but it still limits a walk. */
  get isEmpty(): boolean {
    return this.items.length === 0;
  }

  /** The files or folders named, without a final slash, if every item is a plain path; otherwise null. */
  get literalPaths(): string[] | null {
    const plain = this.excluded.length === 0 && this.included.every((rule) => rule.isPlain);
    return plain ? this.items.map(({ pattern }) => pattern.replace(/\/$/, '')) : null;
  }

  /** For a file, link or submodule. */
  matches(path: string, mode: number = MODE.file): boolean {
    const takes = (rule: Rule): boolean => rule.matches(path, mode);
    return (this.included.length === 0 || this.included.some(takes)) && !this.excluded.some(takes);
  }

  /** How much of a folder can match. `folder` ends in a slash, or is empty for the top. */
  coverage(folder: string, listing: Listing = 'files'): Coverage {
    const included =
      this.included.length === 0
        ? 'all'
        : widest(this.included.map((rule) => rule.coverage(folder, listing)));
    const excludedFrom = listing === 'files' ? folder : folderAbove(folder);
    const excluded = widest(this.excluded.map((rule) => rule.coverage(excludedFrom, 'files')));
    if (included === 'none' || excluded === 'all') return 'none';
    return excluded === 'none' ? included : 'some';
  }

  /** Where `rev-list --objects` begins its walk down a folder. */
  listingScope(start: string): PathScope {
    if (this.root === PathScope.ALL) return this.root;
    return new PathScope(this, start, 'objects');
  }
}

function widest(coverages: readonly Coverage[]): Coverage {
  return coverages.includes('all') ? 'all' : coverages.includes('some') ? 'some' : 'none';
}

function folderAbove(folder: string): string {
  return folder.replace(/[^/]*\/$/, '');
}

export const EVERY_PATH: Pathspec = new Pathspec([]);

/** Reads pathspecs as typed in the folder where the repository was opened. */
export function parsePathspec(repo: Repository, specs: readonly string[]): Pathspec {
  return new Pathspec(
    specs.map((spec) => aboutWord(spec, () => parsePathspecItem(repo, spec))),
    (path, words) => attributesOf(repo).satisfies(path, words),
  );
}

/** Exactly these files or folders, from the top of the tree. */
export function literalPathspec(paths: readonly string[]): Pathspec {
  return new Pathspec(paths.map(literalItem));
}

class Rule {
  private readonly pattern: string;
  private readonly wildcards: ((rest: string) => boolean) | null;
  /** Where the glob begins: at the start of the name that holds the first wildcard. */
  private readonly globStart: number;

  constructor(
    readonly item: PathspecItem,
    private readonly hasAttributes: AttributeTest,
  ) {
    const { pattern, literalLength, glob, ignoreCase } = item;
    this.pattern = this.fold(pattern);
    this.globStart = pattern.slice(0, literalLength).lastIndexOf('/') + 1;
    this.wildcards =
      literalLength < pattern.length
        ? compileWildmatch(pattern.slice(this.globStart), { pathname: glob, ignoreCase })
        : null;
  }

  get isPlain(): boolean {
    return !this.wildcards && !this.item.ignoreCase && this.item.attributes.length === 0;
  }

  matches(path: string, mode: number): boolean {
    const folded = this.fold(path);
    const named =
      folded === this.pattern ||
      this.covers(mode === MODE.submodule ? `${folded}/` : folded) ||
      (this.wildcards !== null &&
        folded.startsWith(this.pattern.slice(0, this.item.literalLength)) &&
        this.wildcards(path.slice(this.globStart)));
    return named && (this.item.attributes.length === 0 || this.hasAttributes(path, this.item.attributes));
  }

  coverage(folder: string, listing: Listing): Coverage {
    const folded = this.fold(folder);
    if (this.covers(folded)) return this.item.attributes.length === 0 ? 'all' : 'some';
    if (this.pattern.startsWith(folded)) return 'some';
    if (!this.wildcards) return 'none';
    if (listing === 'objects') return this.matches(folder.slice(0, -1), MODE.tree) ? 'some' : 'none';
    const literal = this.pattern.slice(0, this.item.literalLength);
    const isOnTheWay = listing === 'folders' && literal.startsWith(folderAbove(folded));
    return isOnTheWay || folded.startsWith(literal) ? 'some' : 'none';
  }

  /** Whether the pattern, taken as plain text, names a folder above the path. */
  private covers(path: string): boolean {
    const { pattern } = this;
    return (
      path.startsWith(pattern) && (pattern === '' || pattern.endsWith('/') || path[pattern.length] === '/')
    );
  }

  private fold(path: string): string {
    const { ignoreCase, prefixLength } = this.item;
    if (!ignoreCase) return path;
    return (
      path.slice(0, prefixLength) + path.slice(prefixLength).replace(/[A-Z]+/g, (run) => run.toLowerCase())
    );
  }
}
