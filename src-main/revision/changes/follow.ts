import type { FileChange } from '../../diff/change';
import { findSource, plainChanges, withRenames } from '../../diff/changes';
import { literalPathspec, type Pathspec } from '../../diff/paths/pathspec';
import { configuredRenames } from '../../diff/renames/detect';
import { narrowChanges, type Selection } from '../../diff/selection';
import { PathVersions } from '../../diff/trees/path-versions';
import type { CommitId, CommitTable } from '../../history/commit-table';

/**
 * Follows one file through a walk (`--follow`). As in Git there is one name for the whole walk, not one for each
 * line of history: it changes at the commit that renamed or copied the file.
 */
export class RenameFollower {
  private readonly versions: PathVersions;

  constructor(
    private readonly commits: CommitTable,
    /** The file's name at this point of the walk. */
    public pathspec: Pathspec,
    private readonly selection: Selection = {},
  ) {
    this.versions = new PathVersions(commits);
  }

  /** What a commit did to the file. Ask in the order of the walk. */
  changes(parent: CommitId | null, commit: CommitId): FileChange[] {
    const { commits, versions } = this;
    // A wildcard matches files but names none, so no rename is looked for. Under `-t` a folder above the file is a change.
    const path = this.pathspec.literalPaths?.[0];
    if (path !== undefined && !this.selection.folders && !versions.differs(commit, parent, path)) return [];

    const { repo } = commits;
    const selection = { renames: configuredRenames(repo.config), ...this.selection, pathspec: this.pathspec };
    const trees = [parent === null ? null : commits.tree(parent), commits.tree(commit)] as const;
    const [before, after] = selection.reverse ? [trees[1], trees[0]] : trees;
    const plain = plainChanges(repo, before, after, selection);
    const isNew = plain.length === 1 && !plain[0]!.before;
    const { minScore, rewrites } = selection.renames;
    const search = { ...configuredRenames(repo.config), find: 'all-copies', minScore, rewrites } as const;
    const source = isNew && path !== undefined ? findSource(repo, ...trees, path, search) : null;
    if (!source) return narrowChanges(withRenames(repo, before, after, plain, selection), selection);

    this.pathspec = literalPathspec([source.before!.path]);
    return narrowChanges([source], selection);
  }
}
