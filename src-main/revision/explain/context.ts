import { type Condition, EMPTY_QUERY, type Query } from '../../../src-shared/query/query';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { abbreviate, defaultAbbreviation } from '../../store/objects/abbreviate';
import { commitFilter, runQuery, type Walk, type WalkOptions } from '../walk';
import { EXPANDED } from '../walk/flags';

/** One reason why a query hides a commit. */
export interface Cause {
  readonly part: keyof Query;
  /** A sentence about the commit. */
  readonly reason: string;
  /** The change that removes this cause, as a button would name it. */
  readonly remedy: string;
  readonly query: Query;
  /** The other commit that the reason speaks of, such as the merge that pruned this one. */
  readonly at: CommitId | null;
}

/** A query that has been run to its end without paging, and the commit that is asked about. */
export class ExplainContext {
  readonly walk: Walk;
  readonly isListed: boolean;
  /** Where the commit would stand if there were no `--skip` or `--max-count`; -1 if nowhere. */
  readonly position: number;

  constructor(
    readonly commits: CommitTable,
    readonly query: Query,
    readonly commit: CommitId,
    private readonly options: WalkOptions,
  ) {
    const whole = runQuery(commits, { ...query, skip: 0, maxCount: null, reverse: false }, options);
    this.walk = whole.walk;
    this.position = whole.list.indexOf(commit);
    const isPaged = query.skip > 0 || query.maxCount !== null;
    this.isListed = isPaged ? this.lists({}) : this.position >= 0;
  }

  /** Whether the walk got as far as the commit. */
  get wasWalked(): boolean {
    return this.walk.frontier.marks.has(this.commit, EXPANDED);
  }

  get includedTips(): CommitId[] {
    const { tips } = this.walk.frontier.plan;
    return tips.filter(({ excluded, commit }) => !excluded && commit >= 0).map(({ commit }) => commit);
  }

  /** Whether the query would list the commit after a change. */
  lists(change: Partial<Query>): boolean {
    return runQuery(this.commits, { ...this.query, ...change }, this.options).list.includes(this.commit);
  }

  meets(condition: Condition): boolean {
    const { patternSyntax, ignoreCase } = this.query;
    const query = { ...EMPTY_QUERY, patternSyntax, ignoreCase, conditions: [condition] };
    return commitFilter(this.commits, query, this.options)(this.commit);
  }

  short(commit: CommitId): string {
    const { objects, config } = this.commits.repo;
    return abbreviate(objects, this.commits.oid(commit), defaultAbbreviation(objects, config));
  }

  /** The first key of `change` is the part to blame. */
  cause(reason: string, remedy: string, change: Partial<Query>, at: CommitId | null = null): Cause {
    const part = Object.keys(change)[0] as keyof Query;
    return { part, reason, remedy, query: { ...this.query, ...change }, at };
  }
}
