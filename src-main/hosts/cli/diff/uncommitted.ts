import { BelayError } from '../../../../src-shared/errors';
import { EVERY_PATH, type Pathspec } from '../../../diff/paths/pathspec';
import { WorkTree } from '../../../diff/worktree/work-tree';
import type { CommitTable } from '../../../history/commit-table';
import { mergeBases } from '../../../revision/merge-base';
import { resolveCommit } from '../../../revision/names/resolve';
import type { Tip } from '../../../revision/tips/tips';
import type { Oid } from '../../../store/objects/object';

interface UncommittedSides {
  readonly trees: readonly [before: Oid, after: Oid];
  /** The paths at which the work tree is not as the index has it. */
  readonly changed: ReadonlySet<string>;
}

/** The two sides of a `diff` that names one revision or none. */
export function uncommittedSides(
  commits: CommitTable,
  tip: Tip | undefined,
  { isCached, fromMergeBase }: { readonly isCached: boolean; readonly fromMergeBase: boolean },
  pathspec: Pathspec = EVERY_PATH,
): UncommittedSides {
  const { repo } = commits;
  if (repo.workTree === null)
    throw new BelayError('refused', 'There is no work tree here. Name two revisions, or a range.');
  const state = new WorkTree(repo);
  const conflict =
    isCached || !tip ? [...state.conflicts.keys()].find((path) => pathspec.matches(path)) : undefined;
  if (conflict !== undefined) {
    const advice = "Leave it out, or compare the work tree with a commit: 'belay diff HEAD'.";
    throw new BelayError(
      'unsupported',
      `${conflict} has a conflict, so the index has no one version of it. ${advice}`,
    );
  }
  const named = tip && (fromMergeBase ? mergeBaseWithHead(commits, tip) : tip.oid);
  if (isCached)
    return { trees: [named ?? state.headTree ?? repo.hash.emptyTree, state.indexTree()], changed: new Set() };
  const { tree, changed, announced } = state.workTree();
  return { trees: [named ?? state.indexTree(announced), tree], changed };
}

function mergeBaseWithHead(commits: CommitTable, { name, commit }: Tip): Oid {
  const bases = commit < 0 ? [] : mergeBases(commits, commit, [resolveCommit(commits, 'HEAD')]);
  if (bases.length === 1) return commits.oid(bases[0]!);
  throw new BelayError(
    'bad-revision',
    `${name} and HEAD have ${bases.length} merge bases, and exactly one is needed.`,
  );
}
