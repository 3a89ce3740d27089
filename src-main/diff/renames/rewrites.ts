import { MODE } from '../../store/objects/tree';
import { type FileChange, isRegularFile } from '../change';
import { FULL_SCORE, type Similarity } from './similarity';

/** The two numbers of `-B<n>/<m>`, as scores. */
export interface RewriteOptions {
  /** A file changed this much may be the source or the target of a rename. */
  readonly split: number;
  /** A file that lost this much is shown as a complete rewrite. */
  readonly show: number;
}

export const DEFAULT_REWRITES: RewriteOptions = { split: FULL_SCORE * 0.5, show: FULL_SCORE * 0.6 };

const SMALLEST_REWRITE = 400;

/**
 * Null if the change is an ordinary edit. Otherwise it is to be taken as a deletion and an addition, and this is
 * the share of the old file that was lost, or 0 if that is too little to show it as a rewrite.
 */
export function rewriteScore(
  change: FileChange,
  similarity: Similarity,
  options: RewriteOptions,
): number | null {
  const { before, after } = change;
  const isBlob = (mode: number): boolean => mode === MODE.link || isRegularFile(mode);
  if (!before || !after || !isBlob(before.mode) || !isBlob(after.mode)) return null;
  if (change.status === 'type-changed') return FULL_SCORE;
  if (before.oid === after.oid) return null;
  const oldSize = similarity.size(before);
  const larger = Math.max(oldSize, similarity.size(after));
  if (oldSize === 0 || larger < SMALLEST_REWRITE) return null;

  const { kept, added } = similarity.turnover(before, after);
  const removed = oldSize - kept;
  const lost = Math.floor((removed * FULL_SCORE) / oldSize);
  if (lost <= options.split) {
    if (((removed + added) * FULL_SCORE) / larger < options.split) return null;
    const onlyShrank = added < Math.floor(Math.min(removed, kept) / 20);
    if (onlyShrank && oldSize * options.split < removed * FULL_SCORE) return null;
  }
  return lost < options.show ? 0 : lost;
}
