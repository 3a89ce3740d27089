import { FULL_SCORE, type RewriteOptions } from '../../../src-shared/options/diff-terms';
import { MODE } from '../../store/objects/tree';
import { type FileChange, isRegularFile } from '../change';
import type { Similarity } from './similarity';

const MIN_REWRITE_BYTES = 400;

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
  if (oldSize === 0 || larger < MIN_REWRITE_BYTES) return null;

  const { kept, added } = similarity.compareBytes(before, after);
  const removed = oldSize - kept;
  const lost = Math.floor((removed * FULL_SCORE) / oldSize);
  if (lost <= options.split) {
    if (((removed + added) * FULL_SCORE) / larger < options.split) return null;
    const onlyShrank = added < Math.floor(Math.min(removed, kept) / 20);
    if (onlyShrank && oldSize * options.split < removed * FULL_SCORE) return null;
  }
  return lost < options.show ? 0 : lost;
}
