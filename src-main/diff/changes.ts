import type { Oid } from '../store/objects/object';
import type { Repository } from '../store/repository';
import type { FileChange } from './change';
import type { Pathspec } from './paths/pathspec';
import { configuredRenames, detectRenames, hasSource, type RenameOptions } from './renames/detect';
import { compareTrees } from './trees/compare';

export interface ChangeOptions {
  readonly pathspec?: Pathspec;
  /** By default, as the repository's config says. */
  readonly renames?: RenameOptions;
  readonly folders?: boolean;
  /** What this turns down takes no part in renames either. */
  readonly admits?: (change: FileChange) => boolean;
}

/** The files that changed between two trees, with renames, as `git diff` lists them. Null is the empty tree. */
export function listChanges(
  repo: Repository,
  before: Oid | null,
  after: Oid | null,
  options: ChangeOptions = {},
): FileChange[] {
  return withRenames(repo, before, after, plainChanges(repo, before, after, options), options);
}

/** The first half of `listChanges`: no rename is looked for. */
export function plainChanges(
  repo: Repository,
  before: Oid | null,
  after: Oid | null,
  { pathspec, folders, admits }: ChangeOptions,
  unchanged: boolean = false,
): FileChange[] {
  const changes = compareTrees(repo.objects, before, after, { pathspec, folders, unchanged });
  return admits ? changes.filter(admits) : changes;
}

/** The second half. */
export function withRenames(
  repo: Repository,
  before: Oid | null,
  after: Oid | null,
  plain: readonly FileChange[],
  options: ChangeOptions,
): FileChange[] {
  const { renames = configuredRenames(repo.config) } = options;
  const needsAll =
    renames.find === 'all-copies' && (renames.rewrites || plain.some((change) => !change.before));
  return detectRenames(repo, needsAll ? plainChanges(repo, before, after, options, true) : plain, renames);
}

/** The rename or copy that made a new file; null if it came from none. */
export function findSource(
  repo: Repository,
  before: Oid | null,
  after: Oid | null,
  path: string,
  renames: RenameOptions,
): FileChange | null {
  const changes = listChanges(repo, before, after, { renames: { ...renames, onlyTarget: path } });
  return changes.find((change) => change.path === path && hasSource(change)) ?? null;
}
