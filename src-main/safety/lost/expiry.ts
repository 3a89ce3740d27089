import { isFailure } from '../../../src-shared/errors';
import type { Expiry } from '../../../src-shared/safety/model';
import { currentTime } from '../../base/dates/parse';
import { checkpoint } from '../../base/task';
import { compareTrees } from '../../diff/trees/compare';
import type { CommitId } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import { peel, readTag } from '../../store/objects/tag';
import { MODE } from '../../store/objects/tree';
import { shortName } from '../head/resolve';
import type { History } from '../history';
import { GcSettings } from './gc-settings';
import { NEVER, ObjectAges } from './object-ages';
import type { ReflogMention, ReflogMentions } from './reflog-mentions';

/** Once a scan has looked up this many trees and files, it takes the rest to be as old as the oldest object. */
const MAX_DATED_OBJECTS = 10_000;

/** Of equals, both give the first. */
function earlier(a: Expiry, b: Expiry): Expiry {
  return (b.at ?? Infinity) < (a.at ?? Infinity) ? b : a;
}

function later(a: Expiry, b: Expiry): Expiry {
  return (b.at ?? Infinity) > (a.at ?? Infinity) ? b : a;
}

/**
 * Predicts the earliest moment at which `git gc` may delete anything that a lost tip needs. A `git gc` before then
 * can only put the date off.
 *
 * Each unreachable object has a date of its own: the time of its file plus `gc.pruneExpire` (`ObjectAges`). A commit's
 * date is put off by a reflog entry that names it, and by a dangling tag object that points at it. Until that date Git
 * also keeps all that the commit reaches, so as a rule the tip's date is the answer, and nothing is walked.
 *
 * A kept pack (`.keep` or promisor) breaks the rule. Its objects never expire, but they protect nothing outside it, and
 * a recent object protects nothing that it reaches only through them:
 *
 *     old <--- kept <--- recent      `old` goes on its own date, and the tip is then no longer whole
 *
 * So if there is a kept pack, the lost commits are visited parents first. Each takes the earliest date among what it
 * reaches through such a pack: the lost parents of a kept commit, and the trees and files that it adds. A reflog entry
 * protects even those, and so puts that date off for the commit that it names. Where objects are
 * missing or too many, the date of the oldest object in the repository stands in: it may be early, but is never late.
 */
export class ExpiryForecast {
  private readonly settings: GcSettings;
  private readonly ages: ObjectAges;
  private readonly tagsByTarget = new Map<Oid, Oid[]>();
  /** For each lost commit, the earliest date of what it reaches by way of a kept pack. */
  private readonly unprotected = new Map<CommitId, Expiry>();
  /** The date of the oldest object, if there is a kept pack. */
  private lowerBound: Expiry | undefined;
  private datedObjects = 0;

  /** `danglingTags` are the tag objects that no ref names. */
  constructor(
    private readonly history: History,
    private readonly mentions: ReflogMentions,
    private readonly isLost: (commit: CommitId) => boolean,
    danglingTags: Iterable<Oid>,
  ) {
    const { config, env, objects } = history.repo;
    this.settings = new GcSettings(config, currentTime(env));
    this.ages = new ObjectAges(objects, this.settings);
    for (const tag of danglingTags) {
      const target = history.attempt(() => peel(objects, tag)?.oid, undefined);
      if (target) this.tagsByTarget.set(target, [...(this.tagsByTarget.get(target) ?? []), tag]);
    }
  }

  of(tip: CommitId): Expiry {
    this.lowerBound ??= this.ages.hasKeptPacks()
      ? this.history.attempt(() => this.ages.earliest(), NEVER)
      : NEVER;
    if (this.lowerBound.at !== null) this.dateUnprotected(tip);
    return this.ofWhole(tip);
  }

  /** For a commit and all that it reaches, as if it had no children to protect it. */
  private ofWhole(commit: CommitId): Expiry {
    const oid = this.history.commits.oid(commit);
    const byTags = (this.tagsByTarget.get(oid) ?? []).flatMap((tag) => this.byTag(tag) ?? []);
    const own = byTags.reduce(later, this.ages.of(oid));
    return this.withReflogs(oid, earlier(own, this.unprotected.get(commit) ?? NEVER));
  }

  /** Parents first, and each commit once for all the tips that share it. */
  private dateUnprotected(tip: CommitId): void {
    const { commits } = this.history;
    const stack: { readonly commit: CommitId; parents?: CommitId[] }[] = [{ commit: tip }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      checkpoint();
      const { commit } = top;
      if (top.parents) {
        this.unprotected.set(commit, this.unprotectedBelow(commit, top.parents));
        stack.pop();
      } else if (this.unprotected.has(commit)) {
        stack.pop();
      } else {
        // Set at once, since grafts can make a loop.
        this.unprotected.set(commit, NEVER);
        top.parents = Array.from({ length: commits.parentCount(commit) }, (_, index) =>
          commits.parent(commit, index),
        );
        for (const parent of top.parents) if (this.isLost(parent)) stack.push({ commit: parent });
      }
    }
  }

  private unprotectedBelow(commit: CommitId, parents: readonly CommitId[]): Expiry {
    const { history, ages } = this;
    const oid = history.commits.oid(commit);
    const isKept = ages.isKept(oid);
    const byParents = parents
      .filter(this.isLost)
      .map((parent) => (isKept ? this.ofWhole(parent) : this.unprotected.get(parent)!));
    const byFiles = history.attempt(
      () => (isKept || ages.isKept(history.commits.tree(commit)) ? this.ofAdded(commit, parents) : NEVER),
      this.lowerBound!,
    );
    return this.withReflogs(oid, byParents.reduce(earlier, byFiles));
  }

  /** For the trees and files that a commit has and its parents lack. A ref may happen to reach one of them too. */
  private ofAdded(commit: CommitId, parents: readonly CommitId[]): Expiry {
    if (this.datedObjects++ >= MAX_DATED_OBJECTS) return this.lowerBound!;
    const { commits, repo } = this.history;
    const { objects } = repo;
    const tree = commits.tree(commit);
    const bases = parents
      .filter((parent) => objects.has(commits.oid(parent)))
      .map((parent) => commits.tree(parent));
    if (bases.includes(tree) || !objects.has(tree)) return NEVER;
    const addedTo = (base: Oid | null): Oid[] =>
      compareTrees(objects, base, tree, { folders: true }).flatMap(({ after }) =>
        after && after.mode !== MODE.submodule ? after.oid : [],
      );
    try {
      const added = addedTo(bases[0] ?? null);
      const others = bases.slice(1).map((base) => new Set(addedTo(base)));
      this.datedObjects += added.length;
      if (this.datedObjects > MAX_DATED_OBJECTS) return this.lowerBound!;
      return [tree, ...added.filter((oid) => others.every((other) => other.has(oid)))]
        .map((oid) => this.ages.of(oid))
        .reduce(earlier);
    } catch (error) {
      // A tree that is not here is no fault of a lost commit, but it hides what else the commit needs.
      if (!isFailure(error, 'missing-object', 'not-downloaded')) throw error;
      return this.lowerBound!;
    }
  }

  private withReflogs(oid: Oid, expiry: Expiry): Expiry {
    if (expiry.at === null) return expiry;
    return this.mentions
      .of(oid)
      .flatMap((mention) => this.byReflog(mention) ?? [])
      .reduce(later, expiry);
  }

  private byReflog({ ref, worktree, entry, isBehindLink }: ReflogMention): Expiry | null {
    // `git gc` removes what is left of a deleted worktree, its logs included.
    if (isBehindLink || (worktree && !worktree.exists && !worktree.isLocked)) return null;
    const at = this.settings.reflogExpiry(worktree ? [ref, worktree.refPrefix + ref] : [ref], entry.time);
    const name = worktree && !worktree.isCurrent ? worktree.refPrefix + ref : shortName(ref);
    return at === Infinity ? NEVER : { at, reason: 'reflog', name };
  }

  private byTag(tag: Oid): Expiry | null {
    const { at } = this.ages.of(tag);
    return at === null ? null : { at, reason: 'tag', name: readTag(this.history.repo.objects, tag).name };
  }
}
