import { BelayError } from '../../src-shared/errors';

/** Bounds on what a repository can make Belay do. Each is far above what real repositories bring. */
export const LIMITS = {
  objectBytes: 2 ** 31 - 2,
  fileBytes: 2 ** 31 - 2,
  deltaDepth: 10_000,
  treeDepth: 2048,
  treePaths: 10_000_000,
  includeDepth: 10,
  alternateDepth: 5,
  symbolicRefDepth: 5,
  refFolderLinks: 10_000,
  replaceDepth: 5,
  tagDepth: 1000,
  submoduleDepth: 16,
  combinedLinePairs: 2 ** 28,
  wordDiffBytes: 2 ** 26,
} as const;

export function limitError(subject: string, limit: string, value: number): BelayError {
  return new BelayError('limit', `${subject} is past the limit on ${limit} (${value.toLocaleString('en')}).`);
}
