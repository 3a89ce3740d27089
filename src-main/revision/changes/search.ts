import { escapePattern } from '../../../src-shared/filter/literals';
import type { FileChange } from '../../diff/change';
import { listCombinedChanges } from '../../diff/combined/changes';
import { type LineHit, Pickaxe, type SearchTerms } from '../../diff/search/pickaxe';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { Repository } from '../../store/repository';
import { ChangeFilter, type CommitDiff } from './change-filter';
import type { LogWalk } from './log-walk';
import { type ChangePlan, planChanges } from './plan';

export interface ChangeHit {
  readonly change: FileChange;
  /** Null where no line can be named, as in a binary file. */
  readonly at: LineHit | null;
}

/**
 * Gives a function that finds, in the commit that a walk has just listed, what `-S` or `-G` would show of it. The
 * walk's own options say which parents, paths and renames count. The search takes the place of one that it has.
 */
export function hitFinder(
  commits: CommitTable,
  scope: ChangePlan,
  terms: SearchTerms,
): (commit: CommitId, listed: LogWalk) => ChangeHit[] {
  const { repo } = commits;
  const pickaxe = new Pickaxe(repo, terms, { asText: scope.diff.asText });
  const hitsIn = (changes: readonly FileChange[]): ChangeHit[] =>
    changes.map((change) => ({ change, at: pickaxe.firstHit(change) }));
  // Only the walk knows a followed file's name at each commit.
  if (scope.followed !== null || scope.log.lineRanges.length > 0)
    return (_commit, { diffs }) => hitsIn(changesIn(repo, diffs).filter((change) => pickaxe.matches(change)));

  const isCount = terms.kind === 'count';
  const diff = scope.diff.withSearch(
    isCount ? '-S' : '-G',
    isCount || terms.isRegex ? terms.text : escapePattern(terms.text, 'extended'),
    isCount && terms.isRegex,
  );
  const query = { ...scope.query, ignoreCase: terms.ignoreCase };
  const filter = new ChangeFilter(commits, planChanges(repo, query, { diff, log: scope.log }));
  return (commit, { walk }) => hitsIn(changesIn(repo, filter.compare(commit, walk)));
}

/** A file of a combined diff stands for its change from the first parent. */
export function changesIn(repo: Repository, diffs: readonly CommitDiff[]): FileChange[] {
  return diffs.flatMap((diff) => {
    if (diff.kind === 'plain') return diff.changes;
    if (diff.kind === 'lines') return diff.files.map(({ change }) => change);
    return listCombinedChanges(repo, diff.parents, diff.tree, diff.selection).map(
      ({ parents }) => parents[0]!,
    );
  });
}
