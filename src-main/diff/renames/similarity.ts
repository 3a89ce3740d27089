import { FULL_SCORE } from '../../../src-shared/options/diff-terms';
import { BoundedCache } from '../../../src-shared/bounded-cache';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { type FileVersion, isRegularFile } from '../change';
import { isBinary, readContent, sizeOf } from '../content';
import { type Fingerprint, sharedBytes, takeFingerprint } from './fingerprint';

export function toPercent(score: number): number {
  return Math.floor((score * 100) / FULL_SCORE);
}

export interface ByteCounts {
  /** Bytes of the old file that are in the new one too, and bytes that are only in the new one. */
  readonly kept: number;
  readonly added: number;
}

const MAX_FINGERPRINT_BYTES = 256 * 1024 * 1024;

/** Compares the content of files, and reads each once. */
export class Similarity {
  private readonly sizes = new Map<Oid, number>();
  private readonly fingerprints = new BoundedCache<Oid, Fingerprint>(
    MAX_FINGERPRINT_BYTES,
    ({ buckets }) => buckets.length * 8 + 300,
  );

  constructor(private readonly repo: Repository) {}

  size(file: FileVersion): number {
    let size = this.sizes.get(file.oid);
    if (size === undefined) this.sizes.set(file.oid, (size = sizeOf(this.repo, file)));
    return size;
  }

  /** Zero, without a look at the content, if the sizes alone rule out a score of `minScore`. */
  score(source: FileVersion, target: FileVersion, minScore: number): number {
    if (!isRegularFile(source.mode) || !isRegularFile(target.mode)) return 0;
    const sourceSize = this.size(source);
    const targetSize = this.size(target);
    const larger = Math.max(sourceSize, targetSize);
    if (targetSize === 0 || Math.min(sourceSize, targetSize) * FULL_SCORE < larger * minScore) return 0;
    return Math.floor(
      (sharedBytes(this.fingerprint(source), this.fingerprint(target)) * FULL_SCORE) / larger,
    );
  }

  compareBytes(before: FileVersion, after: FileVersion): ByteCounts {
    const target = this.fingerprint(after);
    const kept = sharedBytes(this.fingerprint(before), target);
    return { kept, added: target.total - kept };
  }

  private fingerprint(file: FileVersion): Fingerprint {
    let fingerprint = this.fingerprints.get(file.oid);
    if (!fingerprint) {
      const data = readContent(this.repo, file);
      fingerprint = takeFingerprint(data, !isBinary(this.repo, file, data));
      this.fingerprints.set(file.oid, fingerprint);
    }
    return fingerprint;
  }
}
