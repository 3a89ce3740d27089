import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import path from 'node:path';
import { readFile } from '../../base/files';
import { LIMITS } from '../../base/limits';
import { checkpoint } from '../../base/task';
import { compareText, decodeText } from '../../base/text';
import type { TrackedEntry } from '../../store/index-file/entry';
import { readIndex } from '../../store/index-file/read';
import { MAX_POINTER_BYTES, parseLfsPointer } from '../../store/lfs';
import { headerValue, readCommit } from '../../store/objects/commit';
import { buildTree, hashObject } from '../../store/objects/hash-object';
import type { Oid } from '../../store/objects/object';
import { findEntry, MODE } from '../../store/objects/tree';
import type { Repository } from '../../store/repository';
import { readAttributesFrom } from '../attributes/attributes';
import { readContent } from '../content';
import { changeBetween, type FileChange, type FileVersion, isRegularFile } from '../change';
import { Submodules } from '../submodules';
import { compareTrees, treesDiffer } from '../trees/compare';
import { listUntracked } from './untracked';
import { WorkFiles } from './work-files';

const CLEAN = 'clean';
const OUR_STAGE = 2;

/** The tracked files as they are on disk. */
interface TrackedFiles {
  readonly tree: Oid;
  /** The paths at which that is not what the index has. */
  readonly changed: ReadonlySet<string>;
  /** Those of `git add -N` that are gone or not looked at. They count as the empty files that the index has. */
  readonly announced: ReadonlySet<string>;
}

/**
 * HEAD, the index and the work tree at one moment. The last two are offered as transient trees, so that all that
 * compares commits can compare them. Nothing is written, not even the index's record of sizes and times.
 */
export class WorkTree {
  readonly files: WorkFiles;
  /** Null while HEAD is unborn. */
  readonly headTree: Oid | null;
  /** With a sparse index's folders spelt out. */
  readonly entries: readonly TrackedEntry[];
  /** The stages of each path that has a conflict. */
  readonly conflicts = new Map<string, TrackedEntry[]>();
  private readonly indexTime: number;
  private readonly trustsMode: boolean;
  private readonly hasLinks: boolean;
  private readonly trustsCtime: boolean;
  private readonly isSparse: boolean;

  constructor(
    readonly repo: Repository,
    private readonly depth: number = 0,
  ) {
    const { objects, config, refs } = repo;
    const head = refs.oid('HEAD');
    const index = readIndex(repo);
    this.files = new WorkFiles(repo);
    this.headTree = head && headerValue(readCommit(objects, head), 'tree');
    this.indexTime = index.mtime;
    // Git 2.39's `add -N` may enter a path of a sparse checkout many times over.
    const distinct = [...new Map(index.entries.map((entry) => [entry.stage + entry.path, entry])).values()];
    this.entries = distinct.flatMap((entry) =>
      entry.mode !== MODE.tree
        ? entry
        : compareTrees(objects, null, entry.oid).map(({ after }) => ({
            ...entry,
            ...after!,
            path: entry.path + after!.path,
          })),
    );
    for (const entry of this.entries)
      if (entry.stage > 0) this.conflicts.set(entry.path, [...(this.conflicts.get(entry.path) ?? []), entry]);
    // The index stands in for those that are deleted, or outside a sparse checkout.
    const attributeFiles = this.entries.filter(
      (entry) => /(^|\/)\.gitattributes$/.test(entry.path) && !this.files.stat(entry.path),
    );
    readAttributesFrom(repo, (file) => {
      const entry = attributeFiles.find((each) => each.path === file);
      return entry ? decodeText(readContent(repo, entry)) : null;
    });
    this.trustsMode = config.boolean('core.fileMode') ?? true;
    this.hasLinks = config.boolean('core.symlinks') ?? true;
    this.trustsCtime = config.boolean('core.trustCtime') ?? true;
    this.isSparse = config.boolean('core.sparseCheckout') ?? false;
  }

  /** What a commit would hold. A path with a conflict is as HEAD has it. Of `git add -N`'s files, only the `announced` are there. */
  indexTree(announced?: ReadonlySet<string>): Oid {
    const { objects } = this.repo;
    const files = this.onePerPath().flatMap((entry): FileVersion | [] => {
      if (entry.stage === 0) return entry.intentToAdd && !announced?.has(entry.path) ? [] : entry;
      const committed = this.headTree && findEntry(objects, this.headTree, entry.path);
      return committed && committed.mode !== MODE.tree ? { ...committed, path: entry.path } : [];
    });
    return buildTree(objects, files);
  }

  workTree(): TrackedFiles {
    const [changed, announced] = [new Set<string>(), new Set<string>()];
    const files = this.onePerPath().flatMap((entry): FileVersion | [] => {
      const found = this.onDisk(entry);
      if (found !== CLEAN) changed.add(entry.path);
      if (entry.intentToAdd && (found === CLEAN || !found)) announced.add(entry.path);
      return found === CLEAN ? entry : (found ?? []);
    });
    return { tree: buildTree(this.repo.objects, files), changed, announced };
  }

  /** As `git status` lists them, conflicts apart. Both sides may have one id, as for a submodule with changes inside. */
  unstaged(only?: ReadonlySet<string>): FileChange[] {
    return this.entries.flatMap((entry) => {
      const found = entry.stage > 0 || only?.has(entry.path) === false ? CLEAN : this.onDisk(entry);
      const { path, mode, oid } = entry;
      return found === CLEAN
        ? []
        : changeBetween(entry.intentToAdd && found ? null : { path, mode, oid }, found);
    });
  }

  untracked(max: number): string[] {
    return listUntracked(this.repo, this.entries, max);
  }

  /** The mode that Git would record. Null for what is neither a file nor a link. */
  modeOf(stats: Stats | null, recorded: number = MODE.file): number | null {
    if (stats?.isSymbolicLink()) return MODE.link;
    if (!stats?.isFile()) return null;
    if (recorded === MODE.link && !this.hasLinks) return MODE.link;
    if (!this.trustsMode) return isRegularFile(recorded) ? recorded : MODE.file;
    return stats.mode & 0o100 ? MODE.executable : MODE.file;
  }

  /** One entry for each path: of a conflict, our side if there is one. */
  private onePerPath(): TrackedEntry[] {
    return this.entries
      .filter((entry) => entry.stage === 0 || ourSide(this.conflicts.get(entry.path)!) === entry)
      .sort((a, b) => compareText(a.path, b.path));
  }

  /** Null if it is gone. */
  private onDisk(entry: TrackedEntry): FileVersion | null | typeof CLEAN {
    checkpoint();
    const { path: file } = entry;
    if (entry.assumeUnchanged || (entry.skipWorktree && !this.isSparse)) return CLEAN;
    const stats = this.files.stat(file);
    if (!stats && entry.skipWorktree) return CLEAN;
    if (entry.mode === MODE.submodule && stats?.isDirectory()) return this.submoduleOnDisk(entry);
    const mode = this.modeOf(stats, entry.mode);
    if (mode === null) return null;

    const isComparable = mode === entry.mode && entry.stage === 0 && !entry.intentToAdd;
    const looksSame = isComparable && this.hasSameStat(entry, stats!);
    if (looksSame && entry.mtime < this.indexTime) return CLEAN;
    const isFiltered = mode !== MODE.link && this.files.needsFilter(file);
    if (
      isFiltered &&
      isComparable &&
      (this.matchesLfsPointer(entry) ?? this.hasSameSizeAndTime(entry, stats!))
    )
      return CLEAN;

    const read = (): Buffer => this.files.read(file, entry) ?? Buffer.alloc(0);
    const content = read();
    const oid = hashObject(this.repo.hash, 'blob', content);
    // Git takes another size for a change, even where line ends are all that differs. A size of 0 is one not known.
    const hasOtherSize = entry.size !== 0 && entry.size !== stats!.size % 2 ** 32;
    if (isComparable && oid === entry.oid && !hasOtherSize) return CLEAN;
    if (oid !== entry.oid) this.repo.objects.addTransient(oid, { type: 'blob', size: content.length, read });
    return { path: file, mode, oid };
  }

  private hasSameSizeAndTime({ size, mtime }: TrackedEntry, stats: Stats): boolean {
    return size === stats.size % 2 ** 32 && isSameTime(mtime, stats.mtimeMs);
  }

  private hasSameStat(entry: TrackedEntry, stats: Stats): boolean {
    // Git for Windows records no inode, and its ctime is when the file was made.
    const isSameFile =
      entry.inode === 0 ||
      (entry.inode === stats.ino % 2 ** 32 && (!this.trustsCtime || isSameTime(entry.ctime, stats.ctimeMs)));
    return isSameFile && this.hasSameSizeAndTime(entry, stats);
  }

  /** Null unless the index has a pointer. */
  private matchesLfsPointer({ path: file, oid }: TrackedEntry): boolean | null {
    const stored = this.repo.objects.start(oid, MAX_POINTER_BYTES);
    const pointer = stored && parseLfsPointer(stored);
    if (!pointer) return null;
    const { size } = this.files.stat(file)!;
    if (size !== pointer.size && size !== stored.length) return false;
    const content = readFile(path.join(this.files.root, file)) ?? Buffer.alloc(0);
    return (
      content.equals(stored) || `sha256:${createHash('sha256').update(content).digest('hex')}` === pointer.id
    );
  }

  private submoduleOnDisk(entry: TrackedEntry): FileVersion | typeof CLEAN {
    const submodules = new Submodules(this.repo);
    const ignored = submodules.ignoreRule(entry.path) ?? this.repo.config.string('diff.ignoreSubmodules');
    const inner = ignored === 'all' ? null : submodules.openCheckedOut(entry.path);
    if (!inner) return CLEAN;
    try {
      const found = { path: entry.path, mode: entry.mode, oid: inner.refs.oid('HEAD') ?? entry.oid };
      if (found.oid !== entry.oid) return found;
      if (ignored === 'dirty' || this.depth >= LIMITS.submoduleDepth) return CLEAN;
      const state = new WorkTree(inner, this.depth + 1);
      const isDirty =
        state.conflicts.size > 0 ||
        treesDiffer(inner.objects, state.headTree, state.indexTree()) ||
        state.unstaged().length > 0 ||
        (ignored !== 'untracked' && state.untracked(1).length > 0);
      return isDirty ? found : CLEAN;
    } finally {
      inner.objects.release();
    }
  }
}

export function ourSide(stages: readonly TrackedEntry[]): TrackedEntry {
  return stages.find(({ stage }) => stage === OUR_STAGE) ?? stages[0]!;
}

/** Some Gits record whole seconds. A double holds today's milliseconds to a quarter of a microsecond. */
function isSameTime(recorded: number, actual: number): boolean {
  return recorded % 1000 === 0 ? recorded === actual - (actual % 1000) : Math.abs(recorded - actual) < 0.001;
}
