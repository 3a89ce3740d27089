import { BelayError, conflictingOptions } from '../../../src-shared/errors';
import { nameTerm, type Order, type Query, type RevisionTerm } from '../../../src-shared/query/query';
import { currentTime, parseDate } from '../../base/dates/parse';
import { literalPathspec, parsePathspec, type Pathspec } from '../../diff/paths/pathspec';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { Mailmap } from '../../store/mailmap';
import type { HeadedText } from '../../store/objects/commit';
import type { Repository } from '../../store/repository';
import { stoppedMerge } from '../tips/stopped-merge';
import { resolveTips, type TipOptions, type Tips } from '../tips/tips';

/** What the way of showing commits asks of a walk. As in Git, some of it changes which commits are listed. */
export type CommitTest = (commit: CommitId) => boolean;

export interface PlanOptions extends TipOptions {
  /**
   * `--parents` or `--graph`: parents skip what paths hide, and merges that join listed commits stay.
   * Under `--first-parent` Git rewrites second parents too, and can lose commits by it. `followed` leaves them alone.
   */
  readonly rewriteParents?: boolean | 'followed';
  /** `--graph`: topological order, unless the query names another. */
  readonly topological?: boolean;
  /** Makes `Walk.children` work. */
  readonly children?: boolean;
  /** Makes `Walk.source` work. */
  readonly sources?: boolean;
  /** People are matched under their proper names. */
  readonly mailmap?: Mailmap | null;
  /** Text that `--grep` searches along with the message. */
  readonly notes?: ((commit: CommitId) => string) | null;
  /** Set where output is not UTF-8: `--grep` then searches a message as it would be printed. */
  readonly recoded?: (commit: CommitId) => HeadedText;
  /** For `--simplify-by-decoration`. By default, whether HEAD or any ref names the commit. */
  readonly isDecorated?: (commit: CommitId) => boolean;
  /** False for `--follow`, where the paths do not simplify history. */
  readonly pathsLimit?: boolean;
  /** The caller judges each commit before the filters do, so a range must keep even those that its dates rule out. */
  readonly selects?: boolean;
  /** The caller needs the whole range before any commit is listed. */
  readonly needsRange?: boolean;
  /** Each commit is printed as it comes. Where a wrong clock puts one before its child, Git then links them no more. */
  readonly prints?: boolean;
  /** The caller will read every commit, so the first need not come soon. */
  readonly eager?: boolean;
  /** Stands for the revisions of a query that has none. By default it is HEAD. */
  readonly fallback?: readonly RevisionTerm[];
}

/** A query with its names, dates and paths resolved, and with what its options imply spelt out. */
export interface Plan extends Tips {
  readonly commits: CommitTable;
  readonly query: Query;
  readonly options: PlanOptions;
  readonly pathspec: Pathspec;
  /** In seconds; infinite where there is no bound. */
  readonly since: number;
  readonly sinceAsFilter: number;
  readonly until: number;
  readonly order: Order;
  /** Whether commits are compared with their parents at all. */
  readonly simplifies: boolean;
  readonly simplifiesMerges: boolean;
  /** Whether a merge that equals one of its parents is followed down that parent only. */
  readonly prunesMerges: boolean;
  readonly keepsAncestry: boolean;
  /** Whether an option needs the whole range before it can judge any commit. */
  readonly needsRange: boolean;
}

/**
 * Decides whether later revisions undo a `--no-walk`: they do if they exclude something. The result leaves
 * nothing open, so settling it again resolves no name.
 */
export function settleWalk(commits: CommitTable, query: Query): Query {
  const { resumed, ...rest } = query;
  if (!resumed || resumed.by === null) return query;
  const { tips } = resolveTips(commits, query.revisions.slice(resumed.by));
  if (tips.some(({ excluded }) => excluded)) return { ...query, resumed: { ...resumed, by: null } };
  return { ...rest, walk: resumed.unsorted ? 'tips-unsorted' : 'tips' };
}

export function isDated({ since, until, sinceAsFilter }: Query): boolean {
  return since !== null || until !== null || sinceAsFilter !== null;
}

export function planWalk(commits: CommitTable, asked: Query, options: PlanOptions): Plan {
  const { repo } = commits;
  const query = settleWalk(commits, asked);
  if (query.maximalOnly && query.boundary) throw conflictingOptions('--boundary', '--maximal-only');
  const typedPaths = parsePathspec(repo, query.paths);
  const merge = query.merge ? stoppedMerge(repo, typedPaths) : null;
  const pathspec = merge ? literalPathspec(merge.paths) : typedPaths;
  const terms = merge ? [...query.revisions, nameTerm(merge.range)] : query.revisions;
  const { tips, read } = resolveTips(
    commits,
    terms.length > 0 ? terms : (options.fallback ?? [head(repo)]),
    options,
  );

  const now = currentTime(repo.env);
  const bound = (text: string | null, none: number): number =>
    text === null ? none : (parseDate(text, now) ?? now);
  const simplifiesMerges = query.simplification === 'simplify-merges' || query.simplifyByDecoration;
  if (simplifiesMerges && options.children)
    throw new BelayError(
      'usage',
      "option '--children' cannot be used where merges are simplified",
      '--children',
    );
  const isSorted = simplifiesMerges || options.topological;
  const followsPath = query.ancestryPaths.length > 0;
  // In date order a wrong clock could bring a commit up before its child.
  const needsChildren =
    query.maximalOnly && query.walk === 'ancestry' && query.order === 'default' && !isSorted;
  const comparesSides = query.cherry !== null || query.side !== null || query.merge;
  return {
    commits,
    query,
    options,
    tips,
    read,
    pathspec,
    since: bound(query.since, -Infinity),
    sinceAsFilter: bound(query.sinceAsFilter, -Infinity),
    until: bound(query.until, Infinity),
    order: query.order === 'default' && isSorted ? 'topo' : query.order,
    simplifies: query.simplifyByDecoration || (!pathspec.isEmpty && options.pathsLimit !== false),
    simplifiesMerges,
    prunesMerges: query.simplification === 'default' && !simplifiesMerges && !followsPath,
    keepsAncestry: Boolean(simplifiesMerges || options.rewriteParents || options.children),
    needsRange: Boolean(
      simplifiesMerges ||
      followsPath ||
      comparesSides ||
      needsChildren ||
      options.children ||
      options.needsRange,
    ),
  };
}

function head({ refs }: Repository): RevisionTerm {
  const branch = refs.currentBranch();
  if (branch === null || refs.oid(branch)) return nameTerm('HEAD');
  const name = branch.slice('refs/heads/'.length);
  throw new BelayError('bad-revision', `Nothing has been committed on '${name}' yet.`);
}
