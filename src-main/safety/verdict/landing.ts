import type { CommitId } from '../../history/commit-table';
import type { History } from '../history';
import type { BranchIndex, CommittedChange } from './branch-index';
import { type FileEdit, hashText, isSignificant } from './file-edit';
import { LandingCache, triggersOf } from './landing-cache';
import { type Edits, editsOf, type Patch } from './patches';

export interface Landing {
  /** The commits on branches that brought the patch. None for a merge that has no changes of its own. */
  readonly by: readonly CommitId[];
  /** One commit has this patch and no more. */
  readonly isSame: boolean;
}

/** Finds where on the branches a patch has arrived. Each of its files may have come with another commit. */
export class LandingSearch {
  readonly cache: LandingCache;
  private readonly ofCommits = new Map<CommitId, Landing | null>();

  constructor(
    private readonly history: History,
    private readonly index: BranchIndex,
    private readonly spend: () => void,
  ) {
    this.cache = new LandingCache(history, index);
  }

  /** Copies are looked for among the commits made `since`, and among those with the patch's author date. */
  find(patch: Patch, since: number): Landing | null {
    if (patch.base !== undefined) return this.findCached(patch, since);
    if (!this.ofCommits.has(patch.commit)) this.ofCommits.set(patch.commit, this.findCached(patch, since));
    return this.ofCommits.get(patch.commit)!;
  }

  private findCached(patch: Patch, since: number): Landing | null {
    const { history, cache } = this;
    const { commits } = history;
    const key = `${typeof patch.base === 'number' ? commits.oid(patch.base) : (patch.base ?? '')}..${commits.oid(patch.commit)}`;
    const cached = cache.get(key);
    if (cached) return 'by' in cached ? { ...cached, by: cached.by.map((oid) => commits.find(oid)) } : null;
    this.spend();
    const edits = editsOf(history, patch);
    const found = this.search(patch, edits, since);
    cache.set(
      key,
      found
        ? { ...found, by: found.by.map((commit) => commits.oid(commit)) }
        : {
            triggers: triggersOf(
              history,
              patch.commit,
              edits.map(({ path }) => path),
            ),
          },
    );
    return found;
  }

  private search({ commit, base }: Patch, edits: Edits, since: number): Landing | null {
    const { history, index } = this;
    const namesakes = index.namesakesOf(commit).filter((other) => !index.isAncestor(other, commit));
    if (edits.length === 0) {
      if (base !== undefined) return null;
      if (history.parentCount(commit) > 1) return { by: [], isSame: true };
      // All empty commits have one patch, so their message is all that tells them apart.
      const copy = namesakes.find((other) => index.changesOf(other).length === 0);
      return copy === undefined ? null : { by: [copy], isSame: true };
    }
    // On another parent, the same lines are the same patch, wherever they now lie and whatever their file is called.
    const firstParent = (of: CommitId): CommitId | undefined => history.commits.parents(of)[0];
    const rebased =
      base === undefined ? namesakes.filter((other) => firstParent(other) !== firstParent(commit)) : [];
    const copy = rebased.find((other) => this.hasSamePatch(other, edits));
    if (copy !== undefined) return { by: [copy], isSame: true };

    const by = new Set<CommitId>();
    let isInPlace = false;
    for (const { path, edit } of edits) {
      const likeliest = [...by, ...namesakes].flatMap((other) =>
        index.changesOf(other).filter(({ change }) => change.path === path),
      );
      const found =
        this.findEdit(edit(), likeliest, commit) ??
        this.findEdit(edit(), index.changesTo(path, since), commit);
      if (!found) return null;
      by.add(found.commit);
      isInPlace ||= found.isInPlace;
    }
    const [first] = by;
    return isInPlace ? { by: [...by], isSame: by.size === 1 && this.hasSamePatch(first!, edits) } : null;
  }

  /** The first change after which the file has the edit, and before which it had not. */
  private findEdit(
    edit: FileEdit,
    candidates: readonly CommittedChange[],
    source: CommitId,
  ): { readonly commit: CommitId; readonly isInPlace: boolean } | null {
    const { history, index } = this;
    let lines: number[] | undefined;
    let probes: number[] | undefined;
    const mayBring = (candidate: CommittedChange): boolean => {
      if (candidate.change.after?.oid === edit.change.after?.oid) return true;
      if (!candidate.change.after || !edit.change.after) return false;
      // The first test is the weaker, but needs no look at the rest of the file.
      const passes = (hashes: readonly number[]): boolean =>
        hashes.length === 0 || intersects(index.signatureOf(candidate), hashes);
      return (
        passes((lines ??= edit.signedLines().filter(isSignificant).map(hashText))) &&
        passes((probes ??= edit.probes()))
      );
    };
    for (const candidate of candidates) {
      const { commit, change } = candidate;
      const found = history.orElse(() => {
        if (!mayBring(candidate)) return null;
        this.spend();
        const after = edit.findIn(change.after);
        return after !== null && after !== edit.findIn(change.before) ? after : null;
      }, null);
      if (found && !index.isAncestor(commit, source)) return { commit, isInPlace: found === 'in-place' };
    }
    return null;
  }

  private hasSamePatch(commit: CommitId, edits: Edits): boolean {
    const hasRename = edits.some(({ edit }) => edit().change.status === 'renamed');
    const [own, others] = [
      edits.map(({ edit }) => edit().signature()),
      hasRename
        ? editsOf(this.history, { commit }).map(({ edit }) => edit().signature())
        : this.index.changesOf(commit).map((committed) => this.index.signatureOf(committed)),
    ].map((signatures) => signatures.map((signature) => signature.join()).sort());
    return own!.length === others!.length && own!.every((signature, at) => signature === others![at]);
  }
}

function intersects(sorted: Int32Array, values: readonly number[]): boolean {
  return values.some((value) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sorted[middle]! < value) low = middle + 1;
      else high = middle;
    }
    return sorted[low] === value;
  });
}
