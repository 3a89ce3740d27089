import { isUnreadable } from '../../../src-shared/errors';
import type { Loss, Rewrite } from '../../../src-shared/safety/model';
import { checkpoint } from '../../base/task';
import { hashObject } from '../../store/objects/hash-object';
import { PathVersions } from '../../diff/trees/path-versions';
import { WorkFiles } from '../../diff/worktree/work-files';
import type { CommitId } from '../../history/commit-table';
import type { History } from '../history';
import type { ReflogMentions } from '../lost/reflog-mentions';
import type { Roots } from '../roots';
import { stashShape, type StashShape } from '../stash';
import { BranchIndex } from './branch-index';
import { type Landing, LandingSearch } from './landing';
import { type Edits, editsOf } from './patches';
import { compareWithSuccessor, type ReplacedWork, type Replacement } from './replacement';
import { hasGrownOutOf, traceRework } from './rework';
import { type Successor, Successors } from './successors';

/** How many later commits to its files are tried as a later version of some work. */
const MAX_LATER_COMMITS = 8;
/** A longer chain is not searched for a first part that was squashed. */
const MAX_SQUASHED_PREFIX = 50;

/** The budget for an answer that must come at once. What is not found this cheaply counts as missing. */
export const MAX_READS_AT_ONCE = 20_000;

export type Judgement =
  | {
      readonly kind: 'landed';
      readonly how: 'copied' | 'squashed' | 'within' | 'merge';
      readonly branch: string;
      readonly by: readonly CommitId[];
    }
  | { readonly kind: 'superseded'; readonly how: Rewrite; readonly by: CommitId }
  | {
      readonly kind: 'missing';
      /** Children first. */
      readonly missing: readonly CommitId[];
      /** How many commits were judged. A stash is one. */
      readonly total: number;
      /** The branch that has the rest. */
      readonly branch: string | null;
      readonly replacement?: Replacement | null;
      readonly isInWorkTree?: boolean;
      /** Why the comparison did not finish. */
      readonly doubt?: string;
    };

class OverBudget extends Error {}

/** The commits to judge, and where they left the rest of history. */
interface Work {
  readonly tip: CommitId;
  readonly commits: readonly CommitId[];
  readonly stash: StashShape | null;
  /** Copies are looked for among the commits made since then. */
  readonly since: number;
}

/**
 * Tells by content whether lost work is really missing. The first of these that holds is the verdict:
 *
 * 1. Each commit has an equal patch on a branch: landed.
 * 2. A later version kept or reworked all of it: superseded. If that version is lost too, it has a verdict of its own.
 * 3. A branch has the changes in some other division, squashed or among others: landed.
 * 4. Missing, as is all that could not be compared.
 */
export class Judge {
  private parts: { readonly index: BranchIndex; readonly landings: LandingSearch } | undefined;
  private readonly successors: Successors;
  private lastRead = Infinity;

  /** `budget` is how many objects may be read for comparing, over all chains. */
  constructor(
    private readonly history: History,
    private readonly roots: Roots,
    private readonly mentions: ReflogMentions,
    private readonly budget: number = Infinity,
  ) {
    this.successors = new Successors(history, mentions);
  }

  /** `chain` has children first. */
  judge(chain: readonly CommitId[], loss: Loss): Judgement {
    const tip = chain[0]!;
    const stash = stashShape(this.history, tip);
    const commits = stash ? [tip] : chain;
    try {
      return this.judgeWork({ tip, commits, stash, since: this.forkTime(commits) }, loss);
    } catch (error) {
      if (!(error instanceof OverBudget) && !isUnreadable(error)) throw error;
      return { kind: 'missing', missing: commits, total: commits.length, branch: null, doubt: error.message };
    }
  }

  /** Keeps what was found for the next search. */
  save(): void {
    this.parts?.landings.cache.save();
  }

  private judgeWork(work: Work, loss: Loss): Judgement {
    const { index, landings } = this.open();
    const { commits, since } = work;
    const each = commits.map((commit) => landings.find({ commit }, since));
    const landed = (
      how: 'copied' | 'squashed' | 'within',
      found: readonly (Landing | null)[],
    ): Judgement | null => {
      const by = [...new Set(found.flatMap((landing) => landing?.by ?? []))];
      const branch = index.branchWith(by.length > 0 ? by : this.boundaryOf(commits), loss.branch);
      return branch === null ? null : { kind: 'landed', how: by.length > 0 ? how : 'merge', branch, by };
    };
    const isIndexSafe = !work.stash || this.isIndexSafe(work, work.stash);
    const copied = isIndexSafe && each.every((landing) => landing?.isSame) ? landed('copied', each) : null;
    if (copied) return copied;

    const unlanded = commits.filter((_, at) => !each[at]);
    const replaced = this.asReplacedWork(work);
    const replacement = replaced && isIndexSafe ? this.findReplacement(replaced(), unlanded) : null;
    const superseded: Judgement | null =
      replacement?.dropped.length === 0
        ? {
            kind: 'superseded',
            how: replacement.successor.how,
            by: this.lastVersionOf(replacement.successor.commit),
          }
        : null;
    // A later commit that has a branch's changes is better told as its squash.
    if (superseded && (work.stash || superseded.how !== 'commit')) return superseded;

    const squash = this.findSquashed(work);
    const isLeft = (commit: CommitId): boolean => !squash?.commits.has(commit);
    const found = [squash?.landing ?? null, ...each.filter((_, at) => isLeft(commits[at]!))];
    const how = squash?.landing.by.length === 1 ? 'squashed' : 'within';
    const whole = (isIndexSafe && !unlanded.some(isLeft) ? landed(how, found) : null) ?? superseded;
    if (whole) return whole;

    const missing = isIndexSafe ? (replacement?.dropped ?? unlanded).filter(isLeft) : commits;
    const mayBeInWorkTree = replaced && (loss.cause === 'dropped-stash' || loss.cause === 'reset');
    const rest = found.flatMap((landing) => landing?.by.slice(0, 1) ?? []).slice(0, 1);
    return {
      kind: 'missing',
      missing: missing.length > 0 ? missing : commits,
      total: commits.length,
      branch: replacement?.successor.branch ?? index.branchWith(rest, loss.branch),
      replacement,
      isInWorkTree: Boolean(mayBeInWorkTree && this.isInWorkTree(replaced().edits)),
    };
  }

  private open(): NonNullable<Judge['parts']> {
    if (this.parts) return this.parts;
    const { history } = this;
    const { objects } = history.repo;
    const spend = (): void => {
      checkpoint();
      if (objects.reads > this.lastRead) throw new OverBudget('It was not compared with the branches.');
    };
    const index = new BranchIndex(history, this.roots.branches(), spend);
    const landings = new LandingSearch(history, index, spend);
    // Listing the branches' commits is not what the budget is for.
    this.lastRead = objects.reads + this.budget + [...index.commits()].length;
    return (this.parts = { index, landings });
  }

  /** Null for work that was never this user's: no reflog names it, and it is no stash. */
  private asReplacedWork({ tip, commits, stash }: Work): (() => ReplacedWork) | null {
    const { history } = this;
    if (!stash && this.mentions.of(history.commits.oid(tip)).length === 0) return null;
    const base = stash ? stash.base : this.baseOf(commits);
    if (base === null) return null;
    const patch =
      commits.length === 1 && (stash || history.parentCount(tip) < 2)
        ? { commit: tip }
        : { commit: tip, base: base ?? ('root' as const) };
    let edits: Edits | undefined;
    return () => ({ tip, base, commits, edits: (edits ??= editsOf(history, patch)) });
  }

  /** Of the later versions, the one that dropped the fewest of the commits that have not landed. */
  private findReplacement(work: ReplacedWork, unlanded: readonly CommitId[]): Replacement | null {
    let best: Replacement | null = null;
    for (const successor of this.successorsOf(work)) {
      checkpoint();
      const found = this.history.orElse(() => compareWithSuccessor(this.history, work, successor), null);
      const dropped = found?.dropped.filter((commit) => unlanded.includes(commit));
      if (found?.dropped.length === 0) return found;
      // What this version dropped has landed by another way, which says more.
      if (dropped?.length === 0 && unlanded.length === 0) continue;
      if (found && dropped && dropped.length < (best?.dropped.length ?? Infinity))
        best = { ...found, dropped };
    }
    return best;
  }

  private *successorsOf({ tip, commits, edits }: ReplacedWork): Generator<Successor> {
    const { history, successors } = this;
    const { index } = this.open();
    const isLater = ({ commit }: Successor): boolean =>
      index.has(commit) ||
      (!commits.includes(commit) && successors.isLater(commit, tip) && !index.isAncestor(tip, commit));
    yield* successors.rewritesOf(tip).filter(isLater);

    const paths = new Set(edits.map(({ path }) => path));
    const bases = new Map<CommitId | undefined, CommitId | undefined>();
    for (const made of successors.madeSince(tip)) {
      const changes = history.orElse(() => index.changesOf(made.commit), []);
      if (!changes.some(({ change }) => paths.has(change.path)) || !isLater(made)) continue;
      if (index.isAncestor(made.commit, tip)) continue;
      if (bases.size === MAX_LATER_COMMITS) break;
      // Work may be committed in several steps, and each is then measured from the first.
      const [parent] = history.commits.parents(made.commit);
      bases.set(made.commit, bases.get(parent) ?? parent);
      yield { ...made, base: bases.get(made.commit) };
    }
    for (const oid of this.roots.stashes) {
      const commit = history.find(oid);
      const stash =
        commit >= 0 && history.time(commit) >= history.time(tip) ? stashShape(history, commit) : null;
      if (stash && !index.isAncestor(tip, commit))
        yield { commit, how: 'stash', base: stash.base, branch: stash.branch };
    }
  }

  /** The end of the chain of rewrites: the first version that is on a branch, or else the last. */
  private lastVersionOf(commit: CommitId): CommitId {
    const versions = [commit, ...this.successors.rewritesOf(commit).map((each) => each.commit)];
    return versions.find((version) => this.open().index.has(version)) ?? versions.at(-1)!;
  }

  /** The longest first part of the work that has landed as a whole. */
  private findSquashed({
    commits,
    since,
  }: Work): { landing: Landing; commits: ReadonlySet<CommitId> } | null {
    const { history } = this;
    const isLine =
      commits.length <= MAX_SQUASHED_PREFIX && commits.every((commit) => history.parentCount(commit) < 2);
    for (let from = 0; from < (isLine ? commits.length - 1 : Math.min(1, commits.length - 1)); from++) {
      const part = commits.slice(from);
      const base = this.baseOf(part);
      const landing =
        base === null ? null : this.open().landings.find({ commit: part[0]!, base: base ?? 'root' }, since);
      if (landing) return { landing, commits: new Set(part) };
    }
    return null;
  }

  /** What was staged may be in neither the stash's base nor its work tree. */
  private isIndexSafe({ tip, since }: Work, { base, index }: StashShape): boolean {
    const { history } = this;
    const { commits } = history;
    if ([base, tip].some((other) => commits.tree(other) === commits.tree(index))) return true;
    const staged = { tip: index, base, commits: [index], edits: editsOf(history, { commit: index }) };
    const { dropped } = compareWithSuccessor(history, staged, { commit: tip, how: 'amend', branch: null })!;
    return dropped.length === 0 || this.open().landings.find({ commit: index }, since) !== null;
  }

  private isInWorkTree(edits: Edits): boolean {
    const { repo } = this.history;
    if (repo.workTree === null || edits.length === 0) return false;
    const files = new WorkFiles(repo);
    const head = this.history.find(repo.refs.oid('HEAD') ?? repo.hash.zero);
    const versions = new PathVersions(this.history.commits);
    const reworks = edits.map(({ path, edit }) => {
      const { before, after } = edit().change;
      const data = files.read(path, before);
      const oid = data && hashObject(repo.hash, 'blob', data);
      if (data) repo.objects.addTransient(oid!, { type: 'blob', size: data.length, read: () => data });
      const onDisk = oid === null ? null : { ...(after ?? before)!, oid };
      return traceRework(repo, edit(), onDisk, head < 0 ? null : versions.fileAt(head, path));
    });
    return hasGrownOutOf(reworks);
  }

  private boundaryOf(commits: readonly CommitId[]): CommitId[] {
    const own = new Set(commits);
    const parents = new Set(commits.flatMap((commit) => this.history.commits.parents(commit)));
    return [...parents].filter((parent) => !own.has(parent));
  }

  /** The commit that the work is measured from: undefined if it begins at a root, and null if no one commit will do. */
  private baseOf(commits: readonly CommitId[]): CommitId | undefined | null {
    const { history } = this;
    const [newest, ...others] = this.boundaryOf(commits).sort((a, b) => history.time(b) - history.time(a));
    return others.every((other) => this.open().index.isAncestor(other, newest!)) ? newest : null;
  }

  private forkTime(chain: readonly CommitId[]): number {
    const { commits } = this.history;
    let time = Infinity;
    for (const commit of chain) {
      time = Math.min(time, commits.authorTime(commit));
      for (let at = commits.parentCount(commit) - 1; at >= 0; at--)
        time = Math.min(time, commits.time(commits.parent(commit, at)));
    }
    return time;
  }
}
