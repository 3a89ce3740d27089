import type { Oid } from '../store/objects/object';
import type { Repository } from '../store/repository';
import type { FileChange } from './change';
import type { Pathspec } from './paths/pathspec';
import { configuredRenames, detectRenames, type RenameOptions } from './renames/detect';
import { compareTrees } from './trees/compare';

export interface ChangeOptions {
  readonly pathspec?: Pathspec;
  /** By default, as the repository's config says. */
  readonly renames?: RenameOptions;
  readonly folders?: boolean;
}

/** The files that changed between two trees, with renames, as `git diff` lists them. Null is the empty tree. */
export function listChanges(
  repo: Repository,
  before: Oid | null,
  after: Oid | null,
  { pathspec, renames = configuredRenames(repo.config), folders }: ChangeOptions = {},
): FileChange[] {
  let changes = compareTrees(repo.objects, before, after, { pathspec, folders });
  if (renames.find === 'all-copies' && (renames.rewrites || changes.some((change) => !change.before))) {
    changes = compareTrees(repo.objects, before, after, { pathspec, folders, unchanged: true });
  }
  return detectRenames(repo, changes, renames);
}
