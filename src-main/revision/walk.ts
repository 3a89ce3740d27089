import { EMPTY_QUERY, type Query } from '../../src-shared/query/query';
import { checkpoint } from '../base/task';
import type { Pathspec } from '../diff/paths/pathspec';
import { NO_COMMIT } from '../history/commit-queue';
import type { CommitId, CommitTable } from '../history/commit-table';
import type { Ancestry } from './ancestry';
import { type CommitStream, drain, ListStream } from './commit-list';
import { ParentRewriter } from './simplify/rewrite';
import { Boundary } from './walk/boundary';
import type { ReflogPlace } from './walk/by-reflog';
import { type Candidates, findCandidates } from './walk/candidates';
import { Children } from './walk/children';
import { allOf, commitTests } from './walk/filter';
import { Frontier } from './walk/frontier';
import { BOUNDARY, DONE, EQUIVALENT, EXCLUDED, HAS_LISTED_CHILD, LEFT, PRINTED, READ } from './walk/flags';
import { type CommitTest, planWalk, type PlanOptions } from './walk/plan';

export { NO_COMMIT } from '../history/commit-queue';
export { settleWalk } from './walk/plan';
export type { ReflogPlace };

export interface WalkOptions extends Omit<PlanOptions, 'selects' | 'needsRange'> {
  /** Is asked about each commit walked, in order, before the filters are. False hides it. */
  readonly select?: (commit: CommitId, walk: Walk) => boolean;
  /** Is given the whole range, in order and before the filters, and says which commits take its place. */
  readonly narrow?: (range: Int32Array, frontier: Frontier) => Int32Array;
}

/** Resolves a query, and begins to answer it. It reads only as much history as the commits taken need. */
export function startWalk(commits: CommitTable, query: Query, options: WalkOptions = {}): Walk {
  const needs = { selects: options.select !== undefined, needsRange: options.narrow !== undefined };
  return new Walk(new Frontier(planWalk(commits, query, { ...options, ...needs })), options);
}

/** All that a query lists, and the walk, which knows their marks and parents. */
export function runQuery(
  commits: CommitTable,
  query: Query,
  options: WalkOptions = {},
): { readonly list: Int32Array; readonly walk: Walk } {
  const walk = startWalk(commits, query, { eager: true, ...options });
  return { list: drain(walk), walk };
}

/** The parts of a query on people and messages. */
export const TEXT_PARTS = [
  'authors',
  'committers',
  'messages',
  'excludedAuthors',
  'patternSyntax',
  'ignoreCase',
  'allMatch',
  'invertGrep',
  'conditions',
] as const;
const JUDGED_ALONE = [
  ...TEXT_PARTS,
  'authorDates',
  'until',
  'sinceAsFilter',
  'minParents',
  'maxParents',
  'unpacked',
] as const;

/** The parts of a query that judge a commit by itself. */
export function commitFilter(commits: CommitTable, query: Query, options: WalkOptions = {}): CommitTest {
  const alone = { ...EMPTY_QUERY, ...Object.fromEntries(JUDGED_ALONE.map((part) => [part, query[part]])) };
  return allOf(
    commitTests(new Frontier(planWalk(commits, alone, { ...options, fallback: [] })), () => undefined),
  );
}

interface Listed {
  readonly commit: CommitId;
  readonly place: ReflogPlace | null;
}

/** The commits of a query: candidates, filtered, then paged, then with their boundary, then reversed. */
export class Walk implements CommitStream, Ancestry {
  readonly pathspec: Pathspec;
  readonly tests: ReadonlyMap<keyof Query, CommitTest>;
  readonly candidates: Candidates;
  private readonly stream: CommitStream;
  private readonly passes: CommitTest;
  private readonly rewriter: ParentRewriter | null;
  private readonly childLists: Children | null;
  private readonly boundary: Boundary | null;
  private boundaryStream: CommitStream | null = null;
  private reversed: CommitStream | null = null;
  private oldest: Listed[] | null = null;
  private place: ReflogPlace | null = null;
  private toSkip: number;
  private toList: number;
  private steps = 0;

  /** `frontier` is for the code in this folder. */
  constructor(
    readonly frontier: Frontier,
    private readonly hooks: Pick<WalkOptions, 'select' | 'narrow'>,
  ) {
    const { plan, simplifier, graph } = frontier;
    const { query, options } = plan;
    this.pathspec = plan.pathspec;
    this.tests = commitTests(frontier, () => this.candidates.reflogs);
    this.passes = allOf(this.tests);
    this.candidates = findCandidates(frontier);

    const { list, queue = null, stream } = this.candidates;
    this.stream = hooks.narrow && list ? new ListStream(hooks.narrow(list, frontier)) : stream;
    const expand = list ? null : (commit: CommitId) => frontier.expandEarly(commit, queue);
    const rewrites = simplifier?.hidesCommits && plan.keepsAncestry;
    this.rewriter = rewrites ? new ParentRewriter(frontier, simplifier, expand) : null;
    this.childLists =
      options.children && list && query.walk === 'ancestry' ? new Children(graph, list) : null;
    this.boundary = query.boundary ? new Boundary(frontier) : null;
    this.toSkip = query.skip;
    this.toList = query.maxCount ?? Infinity;
  }

  next(): CommitId {
    const { plan, marks } = this.frontier;
    if (plan.query.reverse) {
      this.reversed ??= new ListStream(drain({ next: () => this.nextForwards() }).reverse());
      return this.reversed.next();
    }
    const commit = this.nextForwards();
    if (plan.options.prints && commit !== NO_COMMIT && !this.candidates.reflogs) marks.add(commit, PRINTED);
    return commit;
  }

  /** The last commit was not shown after all, so it does not count towards `--max-count`. */
  uncount(): void {
    if (!this.oldest) this.toList++;
  }

  /** In a reflog walk, the entry of the last commit. */
  get reflog(): ReflogPlace | null {
    return this.place ?? this.candidates.reflogs?.place ?? null;
  }

  time(commit: CommitId): number {
    return this.frontier.graph.time(commit);
  }

  /** Parents are as simplified and, once the commit has been listed, as rewritten. */
  parentCount(commit: CommitId): number {
    return this.frontier.graph.parentCount(commit);
  }

  parent(commit: CommitId, index: number): CommitId {
    return this.frontier.graph.parent(commit, index);
  }

  parents(commit: CommitId): CommitId[] {
    return this.frontier.graph.parents(commit);
  }

  /** Comparing a commit with its parents reads it, even if the walk did not. */
  read(commit: CommitId): void {
    this.frontier.marks.add(commit, READ);
  }

  /** For `--parents`. Git prints none for a boundary commit that its walk passed by without reading. */
  knownParents(commit: CommitId): CommitId[] {
    return this.frontier.isRead(commit) ? this.parents(commit) : [];
  }

  /** For `--timestamp`, which is zero for such a commit. */
  knownTime(commit: CommitId): number {
    return this.frontier.isRead(commit) ? this.time(commit) : 0;
  }

  /** What `--full-diff` compares a commit with. */
  unrewrittenParents(commit: CommitId): CommitId[] {
    return this.rewriter?.before.get(commit) ?? this.parents(commit);
  }

  children(commit: CommitId): CommitId[] {
    return this.childLists?.of(commit) ?? [];
  }

  /** The name from which the walk first reached the commit. */
  source(commit: CommitId): string {
    return this.frontier.source(commit);
  }

  isBoundary(commit: CommitId): boolean {
    return this.frontier.marks.has(commit, BOUNDARY);
  }

  isExcluded(commit: CommitId): boolean {
    return this.frontier.marks.has(commit, EXCLUDED);
  }

  isLeft(commit: CommitId): boolean {
    return this.frontier.marks.has(commit, LEFT);
  }

  isEquivalent(commit: CommitId): boolean {
    return this.frontier.marks.has(commit, EQUIVALENT);
  }

  /** What Git prints before the commit's id. `%m` asks for its side whatever the query says. */
  mark(commit: CommitId, withSide: boolean = this.frontier.plan.query.leftRight): string {
    if (this.isBoundary(commit)) return '-';
    if (this.isExcluded(commit)) return '^';
    if (this.isEquivalent(commit)) return '=';
    if (withSide) return this.isLeft(commit) ? '<' : '>';
    return this.frontier.plan.query.cherry === 'mark' ? '+' : '';
  }

  /** Whether a commit that has not come yet would be listed, for all that is known now. */
  wouldShow(commit: CommitId): boolean {
    const marks = this.frontier.marks.of(commit);
    if (marks & HAS_LISTED_CHILD) return true;
    const isRecent = this.knownTime(commit) >= this.frontier.plan.sinceAsFilter;
    const hasParents = this.frontier.isRead(commit) || this.frontier.plan.query.minParents === 0;
    return !(marks & (DONE | EXCLUDED)) && isRecent && hasParents && this.passes(commit);
  }

  private nextForwards(): CommitId {
    const { boundary } = this;
    let commit = this.boundaryStream ? NO_COMMIT : this.nextOfPage();
    if (boundary && commit === NO_COMMIT)
      commit = (this.boundaryStream ??= new ListStream(boundary.finish())).next();
    if (commit === NO_COMMIT) return commit;
    this.frontier.marks.add(commit, DONE);
    if (!this.boundaryStream) boundary?.noteListed(commit);
    return commit;
  }

  private nextOfPage(): CommitId {
    if (this.toList === 0) return NO_COMMIT;
    if (this.frontier.plan.query.countsOldest) return this.nextOfOldest();
    this.toList--;
    let commit = this.nextMatch();
    for (; this.toSkip > 0 && commit !== NO_COMMIT; this.toSkip--) commit = this.nextMatch();
    return commit;
  }

  private nextOfOldest(): CommitId {
    if (!this.oldest) {
      const all: Listed[] = [];
      for (let commit = this.nextMatch(); commit !== NO_COMMIT; commit = this.nextMatch())
        if (all.push({ commit, place: this.reflog }) > 2 * this.toList) all.splice(0, this.toList);
      this.oldest = all.slice(-this.toList).reverse();
    }
    const next = this.oldest.pop();
    this.place = next?.place ?? null;
    return next?.commit ?? NO_COMMIT;
  }

  private nextMatch(): CommitId {
    const { marks } = this.frontier;
    const { stream } = this;
    const { select } = this.hooks;
    for (let commit = stream.next(); commit !== NO_COMMIT; commit = stream.next()) {
      if ((++this.steps & 255) === 0) checkpoint();
      if (marks.has(commit, DONE | EXCLUDED) || (select && !select(commit, this)) || !this.passes(commit))
        continue;
      this.rewriter?.rewrite(commit);
      return commit;
    }
    return NO_COMMIT;
  }
}
