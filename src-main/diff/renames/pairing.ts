import { FULL_SCORE } from '../../../src-shared/options/diff-terms';
import { reportProgress } from '../../base/task';
import type { Oid } from '../../store/objects/object';
import { type FileVersion, isRegularFile } from '../change';
import type { Similarity } from './similarity';

/** A file that another may have come from. */
export class Source {
  readonly name: string;
  /** How many targets came from it. */
  uses = 0;

  constructor(
    readonly file: FileVersion,
    /** Whether it lives on under its own path, and so can only be copied. */
    public stays: boolean,
    readonly isUnchanged: boolean,
  ) {
    this.name = baseName(file.path);
  }

  get isFree(): boolean {
    return this.uses === 0 && !this.stays;
  }
}

/** A new file, in search of its source. */
export class Target {
  readonly name: string;
  source: Source | null = null;
  score = 0;

  constructor(readonly file: FileVersion) {
    this.name = baseName(file.path);
  }

  take(source: Source, score: number): void {
    this.source = source;
    this.score = score;
    source.uses++;
  }
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Git settles for the best of this many identical sources. */
const MAX_IDENTICAL_SOURCES = 100;

/** Pairs files of the same content. A free source is better than a used one, and so is one of the same name. */
export function pairIdentical(sources: readonly Source[], targets: readonly Target[], copies: boolean): void {
  // Reversed, so that a source which is used up leaves from near the end of its list.
  const sourcesById = groupBy<Source, Oid>([...sources].reverse(), ({ file }) => file.oid);
  for (const target of targets) {
    const { oid, mode } = target.file;
    const group = sourcesById.get(oid) ?? [];
    let best = -1;
    let bestRank = -1;
    for (let at = group.length - 1, seen = 0; at >= 0 && seen < MAX_IDENTICAL_SOURCES && bestRank < 2; at--) {
      const source = group[at]!;
      const fits = source.file.mode === mode || (isRegularFile(source.file.mode) && isRegularFile(mode));
      if (!fits || !(copies || source.isFree)) continue;
      seen++;
      const rank = Number(source.isFree) + Number(source.name === target.name);
      if (rank > bestRank) [best, bestRank] = [at, rank];
    }
    if (best < 0) continue;
    target.take(group[best]!, FULL_SCORE);
    if (!copies) group.splice(best, 1);
  }
}

/** Pairs a file that moved to another folder, if its name is the only such on each side and it is alike enough. */
export function pairByName(
  sources: readonly Source[],
  targets: readonly Target[],
  similarity: Similarity,
  minScore: number,
): void {
  const needed = minScore + Math.floor((FULL_SCORE - minScore) / 2);
  const targetsByName = groupBy(targets, ({ name }) => name);
  for (const [name, namesakes] of groupBy(sources, ({ name }) => name)) {
    const found = targetsByName.get(name);
    if (namesakes.length > 1 || found?.length !== 1) continue;
    const score = similarity.score(namesakes[0]!.file, found[0]!.file, minScore);
    if (score >= needed) found[0]!.take(namesakes[0]!, score);
  }
}

interface Candidate {
  readonly source: Source;
  readonly target: Target;
  readonly score: number;
  /** The score, with a shared name to break ties. */
  readonly rank: number;
}

const MAX_CANDIDATES = 4;

/** Scores every source against every target, and pairs the best first: renames, and then copies. */
export function pairSimilar(
  sources: readonly Source[],
  targets: readonly Target[],
  similarity: Similarity,
  minScore: number,
  copies: boolean,
): void {
  const candidates = targets.flatMap((target, done) => {
    reportProgress('Looking for renames', done, targets.length);
    return bestCandidates(sources, target, similarity, minScore).filter(({ score }) => score >= minScore);
  });
  candidates.sort((a, b) => b.rank - a.rank);
  for (const mayReuse of copies ? [false, true] : [false]) {
    for (const { source, target, score } of candidates) {
      if (!target.source && (mayReuse || source.isFree)) target.take(source, score);
    }
  }
}

/** A better source takes the place of the first of the worst, and that order later breaks ties, as in Git. */
function bestCandidates(
  sources: readonly Source[],
  target: Target,
  similarity: Similarity,
  minScore: number,
): Candidate[] {
  const list: Candidate[] = [];
  let worst = 0;
  for (const source of sources) {
    const score = similarity.score(source.file, target.file, minScore);
    const rank = score * 2 + Number(source.name === target.name);
    if (list.length < MAX_CANDIDATES) list.push({ source, target, score, rank });
    else if (rank > list[worst]!.rank) list[worst] = { source, target, score, rank };
    else continue;
    worst = list.reduce((lowest, candidate, at) => (candidate.rank < list[lowest]!.rank ? at : lowest), 0);
  }
  return list;
}
