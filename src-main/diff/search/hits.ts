import type { CommitId, CommitTable } from '../../history/commit-table';
import type { FileChange } from '../change';
import type { Pathspec } from '../paths/pathspec';
import { configuredRenames } from '../renames/detect';
import { type Selection, selectChanges } from '../selection';
import { type LineHit, Pickaxe, type SearchTerms } from './pickaxe';

export interface ChangeHit {
  readonly change: FileChange;
  /** Null where no line can be named, as in a binary file. */
  readonly at: LineHit | null;
}

/** Gives a function that finds what `git log -S` or `-G` shows of a commit. A merge has no hits. */
export function hitFinder(
  commits: CommitTable,
  terms: SearchTerms,
  pathspec?: Pathspec,
): (commit: CommitId) => ChangeHit[] {
  const { repo } = commits;
  const pickaxe = new Pickaxe(repo, terms);
  const selection: Selection = {
    pathspec,
    renames: configuredRenames(repo.config),
    search: { matches: (change) => pickaxe.matches(change), keepsAll: false },
  };
  return (commit) => {
    const parents = commits.parents(commit);
    if (parents.length > 1) return [];
    const before = parents.length === 0 ? null : commits.tree(parents[0]!);
    const changes = selectChanges(repo, before, commits.tree(commit), selection);
    return changes.map((change) => ({ change, at: pickaxe.firstHit(change) }));
  };
}
