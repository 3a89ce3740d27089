import { pathComparer } from '../../diff/path-index/comparer';
import { Bitset } from '../../history/bitset';
import { NO_COMMIT } from '../../history/commit-queue';
import type { CommitId } from '../../history/commit-table';
import { CommitList } from '../commit-list';
import { reachableFrom } from '../reachability';
import { EXPANDED } from '../walk/flags';
import { sortTopologically } from '../walk/order';
import type { Cause, ExplainContext } from './context';

/** Simplification hides the commit. */
export function pathCause(context: ExplainContext): Cause | null {
  const { commits, query, commit, walk } = context;
  const { plan } = walk.frontier;
  if (!plan.simplifies) return null;
  if (query.simplifyByDecoration)
    return context.cause('No branch or tag names it.', 'Show unnamed commits', {
      simplifyByDecoration: false,
    });
  if (query.paths.length === 0) return null;

  const paths = query.paths.join(', ');
  const comparer = pathComparer(commits, plan.pathspec);
  const parents = commits.parents(commit);
  const changes = (parents.length > 0 ? parents : [NO_COMMIT]).map((parent) =>
    comparer.differs(commit, parent),
  );
  const dropPaths = (reason: string): Cause => context.cause(reason, 'Show every path', { paths: [] });
  if (!changes.includes(true) && (!query.sparse || context.wasWalked))
    return dropPaths(`It does not change ${paths}.`);

  const cut = context.wasWalked ? NO_COMMIT : findCut(context);
  if (cut !== NO_COMMIT && query.removeEmpty && walk.unrewrittenParents(cut).length === 0) {
    const reason = `The walk stops at ${context.short(cut)}, where ${paths} did not exist.`;
    return context.cause(reason, 'Walk on past it', { removeEmpty: false }, cut);
  }
  const fullHistory = { simplification: 'full-history' } as const;
  if (cut !== NO_COMMIT && plan.prunesMerges && commits.parentCount(cut) > 1) {
    const reason = `It was pruned at merge ${context.short(cut)}, which took ${paths} from its other parent.`;
    return context.cause(reason, 'Show full history', fullHistory, cut);
  }
  if (parents.length > 1 && query.simplification !== 'full-history' && context.lists(fullHistory))
    return context.cause(
      `This merge took ${paths} from one of its parents.`,
      'Show full history',
      fullHistory,
    );
  return dropPaths(`It adds nothing to the history of ${paths}.`);
}

/** The walked commit nearest above ours at which the walk left every line that leads to it. */
function findCut({ commits, commit, walk, includedTips }: ExplainContext): CommitId {
  const all = new CommitList();
  reachableFrom(commits, includedTips, (each) => all.push(each));
  const descendants = new Bitset();
  descendants.add(commit);
  const leadsThere = (parents: readonly CommitId[]): boolean =>
    parents.some((parent) => descendants.has(parent));
  for (const each of sortTopologically(commits, commits, all.view(), 'date').reverse()) {
    if (!leadsThere(commits.parents(each))) continue;
    descendants.add(each);
    const isWalked = walk.frontier.marks.has(each, EXPANDED) && !walk.isExcluded(each);
    if (isWalked && !leadsThere(walk.unrewrittenParents(each))) return each;
  }
  return NO_COMMIT;
}
