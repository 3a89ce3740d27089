import { printRevisions } from '../../../src-shared/query/print';
import { nameTerm, type Query, type RevisionTerm } from '../../../src-shared/query/query';
import type { Ancestry } from '../ancestry';
import type { CommitTable } from '../../history/commit-table';
import { reachableFrom } from '../reachability';
import { resolveTips, type Tip } from '../tips/tips';
import type { Cause, ExplainContext } from './context';

const MERGED_IN = 'It came in through a merge, and only first parents are followed.';

/** The commit is not among those that the revisions ask for. */
export function rangeCause(context: ExplainContext): Cause | null {
  const { commits, query, commit, includedTips } = context;
  const terms = termsOf(query);
  if (query.walk === 'reflog' && !context.walk.frontier.isRead(commit))
    return context.cause('No entry of this reflog names it.', 'Follow parents', {
      walk: 'ancestry',
      reflogMessages: [],
    });
  if (query.walk.startsWith('tips') && !includedTips.includes(commit))
    return context.cause('Only the named commits are listed.', 'List their ancestors', { walk: 'ancestry' });
  if (query.walk === 'reflog') return null;

  if (!reachableFrom(commits, includedTips).has(commit)) {
    const name = context.short(commit);
    const reason = `It is not in the history of ${printRevisions(terms).join(' ') || 'the stopped merge'}.`;
    return context.cause(reason, `Add ${name}`, { revisions: [...terms, nameTerm(commits.oid(commit))] });
  }
  const isOffLine = query.firstParent && !reachableFrom(firstParents(commits), includedTips).has(commit);
  if (!isOffLine && !context.walk.isExcluded(commit) && context.wasWalked) return null;
  const isAllParents = !query.excludeFirstParentOnly || context.walk.isExcluded(commit);
  const exclusion = exclusionCause(context, isAllParents ? commits : firstParents(commits));
  if (exclusion) return exclusion;
  return isOffLine ? context.cause(MERGED_IN, 'Follow every parent', { firstParent: false }) : null;
}

/** An excluded revision reaches the commit. Even `--exclude-first-parent-only` can spread past a first parent. */
export function exclusionCause(context: ExplainContext, ancestry: Ancestry = context.commits): Cause | null {
  const terms = termsOf(context.query);
  for (const [index, term] of terms.entries()) {
    const cause = exclusionBy(context, ancestry, term, (kept) => [
      ...terms.slice(0, index),
      ...kept,
      ...terms.slice(index + 1),
    ]);
    if (cause) return cause;
  }
  return null;
}

function termsOf(query: Query): readonly RevisionTerm[] {
  return query.revisions.length > 0 || query.merge ? query.revisions : [nameTerm('HEAD')];
}

function exclusionBy(
  context: ExplainContext,
  ancestry: Ancestry,
  term: RevisionTerm,
  replaced: (kept: readonly RevisionTerm[]) => RevisionTerm[],
): Cause | null {
  const { commits, query, commit } = context;
  const tips = resolveTips(commits, [term]).tips.filter((tip) => tip.commit >= 0);
  const excluded = tips.filter((tip) => tip.excluded).map((tip) => tip.commit);
  if (!reachableFrom(ancestry, excluded).has(commit)) return null;

  const text = printRevisions([term]).join(' ');
  const reason = tips.some(({ left }) => left)
    ? `Both sides of ${text} have it.`
    : `It is excluded by ${text}.`;
  const revisions = replaced(tips.filter((tip) => !tip.excluded).map((tip) => termFor(commits, tip)));
  // Without an excluded end, a bare `--ancestry-path` would be an error.
  const ancestryPaths = query.ancestryPaths.filter((name) => name !== null);
  return context.cause(reason, 'Drop that exclusion', { revisions, ancestryPaths });
}

/** The parents in `a^@` bear the name `a`, so a name is kept only if it leads to the same commit. */
function termFor(commits: CommitTable, { name, oid, commit }: Tip): RevisionTerm {
  const named = resolveTips(commits, [{ ...nameTerm(name), ignoreMissing: true }]).tips[0]?.commit;
  return nameTerm(named === commit ? name : oid);
}

function firstParents(commits: CommitTable): Ancestry {
  return {
    time: (commit) => commits.time(commit),
    parentCount: (commit) => Math.min(1, commits.parentCount(commit)),
    parent: (commit) => commits.parent(commit, 0),
  };
}
