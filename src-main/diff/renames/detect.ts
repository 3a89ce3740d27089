import { parseBoolean } from '../../../src-shared/config-values';
import { BelayError } from '../../../src-shared/errors';
import {
  FULL_SCORE,
  type RenameDetection,
  type RewriteOptions,
} from '../../../src-shared/options/diff-terms';
import type { Config } from '../../store/config/config';
import { MODE } from '../../store/objects/tree';
import type { Repository } from '../../store/repository';
import type { FileChange, FileVersion } from '../change';
import { groupBy, pairByName, pairIdentical, pairSimilar, Source, Target } from './pairing';
import { rewriteScore } from './rewrites';
import { Similarity, toPercent } from './similarity';

export interface RenameOptions {
  readonly find: RenameDetection;
  /** How alike two files must be, out of `FULL_SCORE`. */
  readonly minScore: number;
  /** Files that differ are not compared if there are more than this squared pairs. 0 is no limit. */
  readonly limit: number;
  readonly rewrites: RewriteOptions | null;
  /** Whether empty files are left out of the search. */
  readonly skipsEmpty?: boolean;
  /** Only this new file's source is wanted. */
  readonly onlyTarget?: string;
  /** Told the limit that would have been enough, and whether the changed files were still searched for copies. */
  readonly onLimit?: (needed: number, searchedChanged: boolean) => void;
}

export const DEFAULT_RENAMES: RenameOptions = {
  find: 'renames',
  minScore: FULL_SCORE / 2,
  limit: 1000,
  rewrites: null,
};

export const NO_RENAMES: RenameOptions = { ...DEFAULT_RENAMES, find: 'none' };

/** As `diff.renames` and `diff.renameLimit` say. */
export function configuredRenames(config: Config): RenameOptions {
  const setting = config.raw('diff.renames') ?? 'true';
  const enabled = parseBoolean(setting);
  if (enabled === null && !/^cop(y|ies)$/i.test(setting)) {
    throw new BelayError(
      'bad-config',
      `diff.renames is set to '${setting}'. Set it to true, false or copies.`,
    );
  }
  const find = enabled === null ? 'copies' : enabled ? 'renames' : 'none';
  return { ...DEFAULT_RENAMES, find, limit: config.integer('diff.renameLimit') ?? DEFAULT_RENAMES.limit };
}

/** One change, and the parts that it plays in the search. */
interface Entry {
  readonly change: FileChange;
  /** See `rewriteScore`. */
  readonly rewrite: number | null;
  readonly source: Source | null;
  readonly target: Target | null;
}

/** Turns deletions and additions into renames, copies and rewrites. Unchanged files in the list are dropped. */
export function detectRenames(
  repo: Repository,
  changes: readonly FileChange[],
  options: RenameOptions,
): FileChange[] {
  const { find, rewrites, onlyTarget } = options;
  const mayPair = find !== 'none' && changes.some((change) => !change.before);
  if (!mayPair && !rewrites) return changes.filter((change) => !isUnchanged(change));

  const similarity = new Similarity(repo);
  const copies = find === 'copies' || find === 'all-copies';
  const takesPart = (file: FileVersion): boolean =>
    !options.skipsEmpty || file.mode === MODE.tree || similarity.size(file) > 0;
  const entries = changes.map((change): Entry => {
    const { before, after } = change;
    const rewrite = rewrites && rewriteScore(change, similarity, rewrites);
    const isSplit = rewrite !== null;
    const stays = isSplit ? rewrite === 0 : after !== null;
    const isSource = before && (!after || isSplit || copies) && takesPart(before);
    const isTarget =
      after && (!before || isSplit) && (onlyTarget ?? after.path) === after.path && takesPart(after);
    return {
      change,
      rewrite,
      source: isSource ? new Source(before, stays, isUnchanged(change)) : null,
      target: isTarget ? new Target(after) : null,
    };
  });
  if (find !== 'none') pair(entries, similarity, options, copies);
  return describe(entries);
}

function isUnchanged({ before, after }: FileChange): boolean {
  return before?.oid === after?.oid && before?.mode === after?.mode;
}

function pair(
  entries: readonly Entry[],
  similarity: Similarity,
  options: RenameOptions,
  copies: boolean,
): void {
  const { minScore, limit } = options;
  let sources = entries.flatMap(({ source }) => source ?? []);
  let targets = entries.flatMap(({ target }) => target ?? []);
  pairIdentical(sources, targets, copies);
  if (minScore >= FULL_SCORE) return;

  const onlyMoves = !copies && entries.every(({ rewrite }) => rewrite === null);
  const dropPaired = (): void => {
    targets = targets.filter(({ source }) => !source);
    if (onlyMoves) sources = sources.filter(({ isFree }) => isFree);
  };
  dropPaired();
  if (onlyMoves) {
    pairByName(sources, targets, similarity, minScore);
    dropPaired();
  }

  const isTooMany = (): boolean => limit > 0 && sources.length * targets.length > limit * limit;
  if (isTooMany()) {
    const needed = Math.max(sources.length, targets.length);
    sources = sources.filter((source) => !source.isUnchanged);
    options.onLimit?.(needed, !isTooMany());
    if (isTooMany()) return;
  }
  pairSimilar(sources, targets, similarity, minScore, copies);
}

function describe(entries: readonly Entry[]): FileChange[] {
  const isReplaced = ({ source, target }: Entry): boolean =>
    Boolean(target?.source && target.source !== source);
  for (const entry of entries) {
    // A split file that found no other source is put together again.
    if (entry.rewrite !== null && entry.source && !isReplaced(entry)) entry.source.stays = true;
  }
  const unclaimed = new Map<Source, number>();
  return entries.flatMap((entry): FileChange | [] => {
    const { change, rewrite, source, target } = entry;
    if (isReplaced(entry)) {
      // Of several files from one that is gone, the last is its rename.
      const origin = target!.source!;
      const left = (unclaimed.get(origin) ?? origin.uses) - 1;
      unclaimed.set(origin, left);
      const status = left === 0 && !origin.stays ? 'renamed' : 'copied';
      return { ...change, status, before: origin.file, score: toPercent(target!.score) };
    }
    if (isUnchanged(change) || (!change.after && source?.uses)) return [];
    return rewrite ? { ...change, score: toPercent(rewrite) } : change;
  });
}

/**
 * Git names renames after it has searched and sorted the list: of the files from one source, the last is the
 * rename, and only if none of them was filtered out.
 */
export function relabelRenames(all: readonly FileChange[], kept: readonly FileChange[]): FileChange[] {
  const bySource = (changes: readonly FileChange[]): Map<string, FileChange[]> =>
    groupBy(changes.filter(hasSource), ({ before }) => before!.path);
  const [earlier, now] = [bySource(all), bySource(kept)];
  return kept.map((change) => {
    if (!hasSource(change)) return change;
    const [siblings, left] = [earlier.get(change.before!.path)!, now.get(change.before!.path)!];
    const isRename =
      siblings.at(-1)!.status === 'renamed' && left.length === siblings.length && left.at(-1) === change;
    return { ...change, status: isRename ? 'renamed' : 'copied' };
  });
}

export function hasSource({ status }: FileChange): boolean {
  return status === 'renamed' || status === 'copied';
}
