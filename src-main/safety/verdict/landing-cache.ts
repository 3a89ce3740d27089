import path from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { ifReadable } from '../../../src-shared/errors';
import { readFile } from '../../base/files';
import { CacheFolder } from '../../history/cache/cache-folder';
import { checksum } from '../../history/cache/checksum';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { History } from '../history';
import { ReachableSet } from '../reachable';
import type { BranchIndex } from './branch-index';
import { hashText } from './file-edit';

const VERSION = 1;
/** After more new commits than this, it is quicker to search again than to work out what they bear on. */
const MAX_NEW_COMMITS = 5000;

/** The commits that have a patch, or else hashes of the paths and the author date on which a new commit could bring it. */
export type CachedLanding =
  { readonly by: readonly Oid[]; readonly isSame: boolean } | { readonly triggers: readonly number[] };

interface Landings {
  /** The branches' tips when the searches that found nothing were last known to be right. */
  tips: readonly Oid[];
  readonly byPatch: Map<string, CachedLanding>;
}

const landingsByTable = new WeakMap<CommitTable, Landings>();

export function triggersOf(history: History, commit: CommitId, paths: readonly string[]): number[] {
  return [...paths, String(history.commits.authorTime(commit))].map(hashText);
}

/**
 * What searches of the branches have found, in memory and in the file `landings` of the cache. Objects never change,
 * so a find holds while its commits are on a branch, and a miss until a new commit changes one of its paths.
 */
export class LandingCache {
  private readonly landings: Landings;
  private readonly folder: CacheFolder;
  private isChanged = false;

  constructor(
    private readonly history: History,
    private readonly index: BranchIndex,
  ) {
    this.folder = new CacheFolder(history.repo);
    this.landings = landingsByTable.get(history.commits) ?? this.load();
    landingsByTable.set(history.commits, this.landings);
    this.forgetOutdatedMisses();
  }

  get(patch: string): CachedLanding | undefined {
    const cached = this.landings.byPatch.get(patch);
    const isOnBranch = (oid: Oid): boolean => this.index.has(this.history.commits.find(oid));
    return cached && 'by' in cached && !cached.by.every(isOnBranch) ? undefined : cached;
  }

  set(patch: string, landing: CachedLanding): void {
    this.landings.byPatch.set(patch, landing);
    this.isChanged = true;
  }

  /** A cache that cannot be written costs only time. */
  save(): void {
    if (!this.isChanged || this.isAltered()) return;
    const body = JSON.stringify([this.landings.tips, [...this.landings.byPatch]]);
    ifReadable(
      () => {
        this.folder.create();
        writeFileAtomic.sync(this.file(), `${headerOf(Buffer.from(body))}\n${body}`, { fsync: false });
      },
      () => {},
    );
    this.isChanged = false;
  }

  private load(): Landings {
    const data = this.isAltered() ? null : this.history.orElse(() => readFile(this.file()), null);
    const body = data?.subarray(data.indexOf('\n') + 1);
    if (!body || data!.toString('latin1', 0, data!.indexOf('\n')) !== headerOf(body))
      return { tips: [], byPatch: new Map() };
    const [tips, entries] = JSON.parse(body.toString()) as [Oid[], [string, CachedLanding][]];
    return { tips, byPatch: new Map(entries) };
  }

  private forgetOutdatedMisses(): void {
    const { history, index, landings } = this;
    const tips = [...new Set(index.branches.map(({ commit }) => history.commits.oid(commit)))];
    if (tips.join() === landings.tips.join()) return;
    const misses = [...landings.byPatch].filter(([, landing]) => 'triggers' in landing);
    const fired = misses.length > 0 ? this.triggersOfNewCommits() : null;
    for (const [patch, landing] of misses)
      if ('triggers' in landing && (!fired || landing.triggers.some((trigger) => fired.has(trigger))))
        landings.byPatch.delete(patch);
    landings.tips = tips;
    this.isChanged ||= misses.length > 0;
  }

  /** Null if they are too many, or cannot be read. */
  private triggersOfNewCommits(): Set<number> | null {
    const { history, index } = this;
    const oldTips = this.landings.tips.map((oid) => history.orElse(() => history.commits.peel(oid), -1));
    const searched = new ReachableSet(
      history,
      oldTips.filter((commit) => commit >= 0),
    );
    const fresh = [...index.commits()].filter((commit) => !searched.has(commit));
    const pathsOf = (commit: CommitId): string[] =>
      history.parentCount(commit) > 1 ? [] : index.changesOf(commit).map(({ change }) => change.path);
    if (fresh.length > MAX_NEW_COMMITS) return null;
    return history.orElse(
      () => new Set(fresh.flatMap((commit) => triggersOf(history, commit, pathsOf(commit)))),
      null,
    );
  }

  /** Grafts and shallow ends give a commit other parents, and so another patch. */
  private isAltered(): boolean {
    return this.history.repo.substitutions.grafts.size > 0;
  }

  private file(): string {
    return path.join(this.folder.path, 'landings');
  }
}

function headerOf(body: Buffer): string {
  return `belay landings ${VERSION} ${checksum(body)}`;
}
