import { LIMITS, limitError } from '../../base/limits';
import type { PathScope } from '../../diff/paths/scope';
import { NO_COMMIT } from '../../history/commit-queue';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { ObjectType, Oid } from '../../store/objects/object';
import type { ObjectStore } from '../../store/objects/object-store';
import { MODE, TreeCursor } from '../../store/objects/tree';
import { CommitList } from '../commit-list';
import type { Walk } from '../walk';
import { QUEUED } from '../walk/flags';
import { type Edges, Exclusions } from './exclusions';
import { FINAL, type ObjectFilter, PASS_BY, SHOW } from './filters';
import { ObjectSet } from './object-set';
import { isPacked } from './packs';
import { type NamedObject, namedObjects } from './tips';

export interface ListingOptions {
  /** Which excluded commits go to `onEdge`. */
  readonly edges: Edges;
  /** Each commit's new objects follow it, and do not wait for the last commit. */
  readonly inCommitOrder: boolean;
  readonly filter: ObjectFilter | null;
  /** The filter also judges the objects that were asked for by name. */
  readonly filtersNamed: boolean;
  /** A missing tree is an error, even one that the filter omits. */
  readonly needsTrees: boolean;
}

export interface ObjectSink {
  onEdge(commit: CommitId): void;
  onCommit(commit: CommitId): void;
  /** `name` is the first path at which a tree or blob was met, or a tag's own name. */
  onObject(oid: Oid, name: string): void;
  /** The listing goes on if this returns. */
  onMissing(oid: Oid, type: ObjectType): void;
}

/** The commits of a walk that has not begun, and then all that they use and the excluded commits next to them do not. */
export function listObjects(walk: Walk, options: ListingOptions, sink: ObjectSink): void {
  new Listing(walk, options, sink).run();
}

class Listing {
  private readonly commits: CommitTable;
  private readonly objects: ObjectStore;
  private readonly top: PathScope;
  /** What is excluded, or has had its final verdict. */
  private readonly settled: ObjectSet;
  /** The objects asked for by name. Git filters one all the same once it has met it in a tree or a commit. */
  private readonly unfiltered = new Set<Oid>();

  constructor(
    private readonly walk: Walk,
    private readonly options: ListingOptions,
    private readonly sink: ObjectSink,
  ) {
    this.commits = walk.frontier.plan.commits;
    this.objects = this.commits.repo.objects;
    this.top = walk.pathspec.listingScope('');
    this.settled = new ObjectSet(this.objects.hash.bytes);
  }

  run(): void {
    const { walk, commits, options, sink } = this;
    const exclusions = new Exclusions(walk, this.settled);
    const named = namedObjects(walk.frontier.plan, exclusions);
    exclusions.addEdges(options.edges, (commit) => sink.onEdge(commit));
    const starts = new Set(walk.frontier.starts);
    if (options.filter && !options.filtersNamed) for (const { oid } of named) this.unfiltered.add(oid);

    const waiting = new CommitList();
    const listWaiting = (): void => {
      for (const object of named.splice(0)) this.visitNamed(object);
      for (const commit of waiting.view())
        this.visitNamed({ type: 'tree', oid: commits.tree(commit), name: '' });
      waiting.length = 0;
    };
    for (let commit = walk.next(); commit !== NO_COMMIT; commit = walk.next()) {
      // Git filters only the commits that its walk came to by itself, and those named if asked to.
      const isSpared = starts.has(commit)
        ? !options.filtersNamed || walk.isExcluded(commit)
        : !walk.frontier.marks.has(commit, QUEUED);
      const filter = isSpared ? null : options.filter;
      if (!filter || filter.judge('commit', commits.oid(commit), '') & SHOW) sink.onCommit(commit);
      // Git knows no tree for a boundary commit that its walk did not read.
      if (!walk.frontier.isRead(commit)) continue;
      if (this.unfiltered.size > 0) this.unfiltered.delete(commits.tree(commit));
      waiting.push(commit);
      if (options.inCommitOrder) listWaiting();
    }
    listWaiting();
  }

  private visitNamed({ type, oid, name }: NamedObject): void {
    if (this.settled.has(oid)) return;
    if (type === 'tree') this.visitTree(oid, name, this.scopeAt(name), 0);
    else this.visit(type, oid, name, this.filterFor(oid), () => this.objects.has(oid));
  }

  /** Where the pathspec stands inside a folder that was named as `rev:folder`. */
  private scopeAt(folder: string): PathScope {
    return folder === '' ? this.top : this.walk.pathspec.listingScope(`${folder}/`);
  }

  private filterFor(oid: Oid): ObjectFilter | null {
    return this.unfiltered.has(oid) ? null : this.options.filter;
  }

  /** Gives the verdict. */
  private visit(
    type: ObjectType,
    oid: Oid,
    name: string,
    filter: ObjectFilter | null,
    exists: () => boolean,
  ): number {
    const verdict = filter?.judge(type, oid, name) ?? SHOW | FINAL;
    if (verdict & FINAL) this.settled.add(oid);
    if (!(verdict & SHOW)) return verdict;
    if (!exists()) this.sink.onMissing(oid, type);
    else if (!this.walk.frontier.plan.query.unpacked || !isPacked(this.objects, oid))
      this.sink.onObject(oid, name);
    return verdict;
  }

  private visitTree(oid: Oid, path: string, scope: PathScope, depth: number): void {
    if (depth >= LIMITS.treeDepth) throw limitError(`Tree ${oid}`, 'folder depth', LIMITS.treeDepth);
    const { objects, settled } = this;
    const filter = this.filterFor(oid);
    const exists = objects.has(oid);
    const verdict = this.visit('tree', oid, path, filter, () => exists);
    if (!exists && this.options.needsTrees) throw objects.absence(oid, 'tree');
    if (exists && !(verdict & PASS_BY)) {
      const folder = path === '' ? '' : `${path}/`;
      for (const entry = new TreeCursor(objects.read(oid, 'tree'), objects.hash.bytes); entry.next();) {
        if (entry.mode === MODE.submodule || settled.hasAt(entry.data, entry.nameEnd + 1)) continue;
        const inner = entry.mode === MODE.tree ? scope.enter(entry) : null;
        if (!inner && (entry.mode === MODE.tree || !scope.takes(entry))) continue;
        const child = entry.oid();
        this.unfiltered.delete(child);
        if (inner) this.visitTree(child, folder + entry.name(), inner, depth + 1);
        else this.visit('blob', child, folder + entry.name(), this.options.filter, () => objects.has(child));
      }
    }
    if (filter?.leave(oid)) settled.add(oid);
  }
}
