import type { Expiry } from '../../../src-shared/safety/model';
import { currentTime } from '../../store/dates/parse';
import { readFile, statFile } from '../../store/files';
import { lowerBound } from '../../store/objects/id-search';
import { loosePath } from '../../store/objects/loose';
import type { Oid } from '../../store/objects/object';
import type { Pack } from '../../store/objects/pack';
import { peel, readTag } from '../../store/objects/tag';
import { shortName } from '../head/place';
import type { History } from '../history';
import { GcSettings } from './gc-settings';
import { isOwnPack } from './inventory';
import type { Sighting, Sightings } from './sightings';

interface PackFacts {
  readonly forGood: 'kept-pack' | 'promised' | null;
  readonly time: number;
  /** A cruft pack's `.mtimes`: a header, then four bytes for each object, in the order of the index. */
  readonly objectTimes: Buffer | null;
}

const MTIMES_HEADER = 12;
const NEVER: Expiry = { at: null, reason: 'config' };

/**
 * Predicts the earliest moment at which `git gc` may delete a lost tip. Whatever keeps a tip keeps all that it
 * reaches, so that is the date for its whole chain. A `git gc` before then can only put the date off.
 */
export class ExpiryForecast {
  private readonly settings: GcSettings;
  private readonly packs = new Map<Pack, PackFacts>();
  private readonly tagsByTarget = new Map<Oid, Oid[]>();

  /** `strayTags` are the tag objects that no ref names. */
  constructor(
    private readonly history: History,
    private readonly sightings: Sightings,
    strayTags: Iterable<Oid>,
  ) {
    const { config, env, objects } = history.repo;
    this.settings = new GcSettings(config, currentTime(env));
    for (const tag of strayTags) {
      const target = history.attempt(() => peel(objects, tag)?.oid, undefined);
      if (target) this.tagsByTarget.set(target, [...(this.tagsByTarget.get(target) ?? []), tag]);
    }
  }

  /** It lasts as long as the last thing that keeps it. */
  of(tip: Oid): Expiry {
    const keepers = [
      this.byAge(tip),
      ...this.sightings.of(tip).flatMap((sighting) => this.byReflog(sighting) ?? []),
      ...(this.tagsByTarget.get(tip) ?? []).flatMap((tag) => this.byTag(tag) ?? []),
    ];
    return keepers.reduce((last, next) => ((next.at ?? Infinity) > (last.at ?? Infinity) ? next : last));
  }

  private byReflog({ ref, worktree, entry }: Sighting): Expiry | null {
    // `git gc` removes what is left of a deleted worktree, its logs included.
    if (worktree && !worktree.exists && !worktree.isLocked) return null;
    const at = this.settings.reflogExpiry(worktree ? [ref, worktree.refPrefix + ref] : [ref], entry.time);
    const name = worktree && !worktree.isCurrent ? worktree.refPrefix + ref : shortName(ref);
    return at === Infinity ? NEVER : { at, reason: 'reflog', name };
  }

  private byTag(tag: Oid): Expiry | null {
    const { at } = this.byAge(tag);
    return at === null ? null : { at, reason: 'tag', name: readTag(this.history.repo.objects, tag).name };
  }

  /** Of several copies the oldest counts: a repack that finds an old loose copy does not renew it. */
  private byAge(oid: Oid): Expiry {
    const { objects } = this.history.repo;
    const id = Buffer.from(oid, 'hex');
    const copies = objects.overPacks((packs) =>
      packs
        .filter((pack) => isOwnPack(objects, pack) && pack.index.find(id, 0) >= 0)
        .map((pack) => ({ ...this.factsOf(pack), time: this.timeIn(pack, id) })),
    );
    const forGood = copies.find((copy) => copy.forGood)?.forGood;
    if (forGood) return { at: null, reason: forGood };
    const loose = statFile(loosePath(objects.folders[0]!, oid));
    const times = [...copies.map(({ time }) => time), ...(loose ? [Math.floor(loose.mtimeMs / 1000)] : [])];
    if (times.length === 0) return { at: null, reason: 'borrowed' };
    const at = this.settings.objectExpiry(Math.min(...times));
    return at === Infinity ? NEVER : { at, reason: 'age' };
  }

  /** A Git that does not write cruft packs goes by the time of the pack itself. */
  private timeIn(pack: Pack, id: Buffer): number {
    const { time, objectTimes } = this.factsOf(pack);
    if (!objectTimes) return time;
    const { first, count, ids } = pack.index.bucket(id[0]!);
    const at = MTIMES_HEADER + 4 * (first + lowerBound(ids, id.length, 0, count, id, 0));
    const isWhole = objectTimes.toString('latin1', 0, 4) === 'MTME' && at + 4 <= objectTimes.length;
    return isWhole ? Math.min(time, objectTimes.readUInt32BE(at)) : 0;
  }

  private factsOf(pack: Pack): PackFacts {
    let facts = this.packs.get(pack);
    if (!facts) {
      const beside = (extension: string): string => pack.file.replace(/pack$/, extension);
      facts = {
        forGood: statFile(beside('keep')) ? 'kept-pack' : statFile(beside('promisor')) ? 'promised' : null,
        time: Math.floor((statFile(pack.file)?.mtimeMs ?? 0) / 1000),
        objectTimes: readFile(beside('mtimes')),
      };
      this.packs.set(pack, facts);
    }
    return facts;
  }
}
