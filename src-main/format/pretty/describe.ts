import { MIN_ABBREV } from '../../../src-shared/abbreviation';
import { parseBoolean } from '../../../src-shared/config-values';
import { checkpoint } from '../../base/task';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { abbreviate, defaultAbbreviation } from '../../store/objects/abbreviate';
import { parsePerson } from '../../store/objects/person';
import { readTag } from '../../store/objects/tag';
import { compileWildmatch } from '../../store/wildmatch';

const MAX_CANDIDATES = 10;

interface DescribeOptions {
  usesLightTags: boolean;
  abbrev: number | null;
  readonly match: ((name: string) => boolean)[];
  readonly exclude: ((name: string) => boolean)[];
}

interface TagName {
  readonly name: string;
  /** When it was made; -1 for a lightweight tag, which any annotated one beats. */
  readonly time: number;
  /** A tag object that gives itself another name than its ref does is never shown bare. */
  readonly isRenamed: boolean;
}

/** Makes `%(describe:<options>)` a function of a commit. Null if an option is not known. */
export function compileDescribe(
  given: readonly string[],
  commits: CommitTable,
): ((commit: CommitId) => string) | null {
  const options: DescribeOptions = { usesLightTags: false, abbrev: null, match: [], exclude: [] };
  for (const option of given) {
    const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(option)!;
    if (name === 'tags') options.usesLightTags = parseBoolean(value ?? null) ?? options.usesLightTags;
    else if (name === 'abbrev' && /^[-+]?\d+$/.test(value ?? '')) options.abbrev = Number(value);
    else if ((name === 'match' || name === 'exclude') && value) options[name].push(compileWildmatch(value));
    else return null;
  }
  const { objects, config } = commits.repo;
  const tags = readTags(commits, options);
  const length = Math.max(MIN_ABBREV, options.abbrev ?? defaultAbbreviation(objects, config));
  return (commit) => {
    const nearest = tags.size === 0 ? null : nearestTag(commits, tags, commit);
    if (!nearest) return '';
    const { tag, distance } = nearest;
    if (!tag.isRenamed && (distance === 0 || options.abbrev === 0)) return tag.name;
    return `${tag.name}-${distance}-g${abbreviate(objects, commits.oid(commit), options.abbrev === 0 ? Infinity : length)}`;
  };
}

function readTags(
  commits: CommitTable,
  { usesLightTags, match, exclude }: DescribeOptions,
): Map<CommitId, TagName> {
  const { refs, objects } = commits.repo;
  const tags = new Map<CommitId, TagName>();
  for (const ref of refs.list('refs/tags/')) {
    const name = ref.name.slice('refs/tags/'.length);
    if (exclude.some((test) => test(name)) || (match.length > 0 && !match.some((test) => test(name))))
      continue;
    const commit = commits.peelRef(ref);
    if (commit < 0) continue;
    const object = commits.oid(commit) === ref.oid ? null : readTag(objects, ref.oid);
    const time = object ? (parsePerson(object.tagger ?? '')?.date?.time ?? 0) : -1;
    if ((object || usesLightTags) && time > (tags.get(commit)?.time ?? -2)) {
      tags.set(commit, {
        name: object?.name ?? name,
        time,
        isRenamed: object !== null && object.name !== name,
      });
    }
  }
  return tags;
}

interface Candidate {
  readonly tag: TagName;
  readonly bit: number;
  /** How many of the commits met so far it does not hold. */
  distance: number;
}

/** Of the first ten tags met, newest commit first, the one with the fewest commits since. */
function nearestTag(
  commits: CommitTable,
  tags: ReadonlyMap<CommitId, TagName>,
  start: CommitId,
): Candidate | null {
  if (tags.has(start)) return { tag: tags.get(start)!, bit: 0, distance: 0 };
  const heldBy = new Map([[start, 0]]);
  const queue = [start];
  let candidates: Candidate[] = [];
  let isChosen = false;
  const nearest = (): Candidate =>
    candidates.reduce((best, one) => (one.distance < best.distance ? one : best));

  for (let met = 0; queue.length > 0; met++) {
    checkpoint();
    const commit = queue.shift()!;
    const tag = isChosen ? undefined : tags.get(commit);
    let bits = heldBy.get(commit)!;
    if (tag && candidates.length === MAX_CANDIDATES) [candidates, isChosen] = [[nearest()], true];
    else if (tag) {
      bits |= 1 << candidates.length;
      candidates.push({ tag, bit: 1 << candidates.length, distance: met });
    }
    for (const candidate of candidates) if (!(bits & candidate.bit)) candidate.distance++;
    for (const parent of commits.parents(commit)) {
      if (!heldBy.has(parent)) {
        const place = queue.findIndex((queued) => commits.time(queued) < commits.time(parent));
        queue.splice(place < 0 ? queue.length : place, 0, parent);
      }
      heldBy.set(parent, (heldBy.get(parent) ?? 0) | bits);
    }
    // Once the nearest holds all that is left, its distance is final, and no other's can shrink.
    const bit = candidates.length > 0 ? nearest().bit : 0;
    if (bit && queue.every((queued) => heldBy.get(queued)! & bit)) break;
  }
  return candidates.length > 0 ? nearest() : null;
}
