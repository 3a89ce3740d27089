import { isFailure } from '../../../src-shared/errors';
import type { Expiry } from '../../../src-shared/safety/model';
import { currentTime } from '../../base/dates/parse';
import { checkpoint } from '../../base/task';
import { compareTrees } from '../../diff/trees/compare';
import type { CommitId } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import { peel, readTag } from '../../store/objects/tag';
import { MODE } from '../../store/objects/tree';
import { shortName } from '../head/place';
import type { History } from '../history';
import { GcSettings } from './gc-settings';
import { NEVER, ObjectAges } from './object-ages';
import type { Sighting, Sightings } from './sightings';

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
 * A reflog entry keeps all that its commit reaches. A kept pack (`.keep` or promisor) keeps only what is in it. A
 * recent object keeps what it reaches, but not by way of a kept pack:
 *
 *     old <--- kept <--- recent      `old` goes on its own date, and the tip is then no longer whole
 */
export class ExpiryForecast {
  private readonly settings: GcSettings;
  private readonly ages: ObjectAges;
  private readonly tagsByTarget = new Map<Oid, Oid[]>();
  /** For each lost commit, the earliest date of what it reaches by way of a kept pack. */
  private readonly exposed = new Map<CommitId, Expiry>();
  /** Nothing behind a kept pack goes before this. */
  private floor: Expiry | undefined;
  private datedObjects = 0;

  /** `strayTags` are the tag objects that no ref names. */
  constructor(
    private readonly history: History,
    private readonly sightings: Sightings,
    private readonly isLost: (commit: CommitId) => boolean,
    strayTags: Iterable<Oid>,
  ) {
    const { config, env, objects } = history.repo;
    this.settings = new GcSettings(config, currentTime(env));
    this.ages = new ObjectAges(objects, this.settings);
    for (const tag of strayTags) {
      const target = history.attempt(() => peel(objects, tag)?.oid, undefined);
      if (target) this.tagsByTarget.set(target, [...(this.tagsByTarget.get(target) ?? []), tag]);
    }
  }

  of(tip: CommitId): Expiry {
    this.floor ??= this.ages.hasKeptPacks() ? this.history.attempt(() => this.ages.earliest(), NEVER) : NEVER;
    if (this.floor.at !== null) this.findExposed(tip);
    return this.ofWhole(tip);
  }

  /** For a commit and all that it reaches, with no help from its children. */
  private ofWhole(commit: CommitId): Expiry {
    const oid = this.history.commits.oid(commit);
    const byTags = (this.tagsByTarget.get(oid) ?? []).flatMap((tag) => this.byTag(tag) ?? []);
    const own = byTags.reduce(later, this.ages.of(oid));
    return this.withReflogs(oid, earlier(own, this.exposed.get(commit) ?? NEVER));
  }

  /** Parents first, and each commit once for all the tips that share it. */
  private findExposed(tip: CommitId): void {
    const { commits } = this.history;
    const stack: { readonly commit: CommitId; parents?: CommitId[] }[] = [{ commit: tip }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      checkpoint();
      const { commit } = top;
      if (top.parents) {
        this.exposed.set(commit, this.exposedBy(commit, top.parents));
        stack.pop();
      } else if (this.exposed.has(commit)) {
        stack.pop();
      } else {
        // Set at once, since grafts can make a loop.
        this.exposed.set(commit, NEVER);
        top.parents = Array.from({ length: commits.parentCount(commit) }, (_, index) =>
          commits.parent(commit, index),
        );
        for (const parent of top.parents) if (this.isLost(parent)) stack.push({ commit: parent });
      }
    }
  }

  private exposedBy(commit: CommitId, parents: readonly CommitId[]): Expiry {
    const { history, ages } = this;
    const oid = history.commits.oid(commit);
    const isKept = ages.isKept(oid);
    const byParents = parents
      .filter(this.isLost)
      .map((parent) => (isKept ? this.ofWhole(parent) : this.exposed.get(parent)!));
    const byFiles = history.attempt(
      () => (isKept || ages.isKept(history.commits.tree(commit)) ? this.ofAdded(commit, parents) : NEVER),
      this.floor!,
    );
    return this.withReflogs(oid, byParents.reduce(earlier, byFiles));
  }

  /** For the trees and files that a commit has and its parents lack. A ref may happen to reach one of them too. */
  private ofAdded(commit: CommitId, parents: readonly CommitId[]): Expiry {
    if (this.datedObjects++ >= MAX_DATED_OBJECTS) return this.floor!;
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
      if (this.datedObjects > MAX_DATED_OBJECTS) return this.floor!;
      return [tree, ...added.filter((oid) => others.every((other) => other.has(oid)))]
        .map((oid) => this.ages.of(oid))
        .reduce(earlier);
    } catch (error) {
      // A tree that is not here is no fault of a lost commit, but it hides what else the commit needs.
      if (!isFailure(error, 'missing-object', 'not-downloaded')) throw error;
      return this.floor!;
    }
  }

  private withReflogs(oid: Oid, expiry: Expiry): Expiry {
    if (expiry.at === null) return expiry;
    return this.sightings
      .of(oid)
      .flatMap((sighting) => this.byReflog(sighting) ?? [])
      .reduce(later, expiry);
  }

  private byReflog({ ref, worktree, entry, isBehindLink }: Sighting): Expiry | null {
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
