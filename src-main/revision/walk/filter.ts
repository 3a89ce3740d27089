import type { Query } from '../../../src-shared/query/query';
import type { CommitId } from '../../history/commit-table';
import { isPacked } from '../objects/packs';
import type { ReflogStream } from './by-reflog';
import { HAS_CHILD } from './flags';
import type { Frontier } from './frontier';
import type { CommitTest } from './plan';
import { textTests } from './text-filter';

/** The tests that judge a commit by itself, cheapest first, each under the part of the query that asks for it. */
export function commitTests(
  { plan, graph, marks, simplifier }: Frontier,
  reflogs: () => ReflogStream | undefined,
): Map<keyof Query, CommitTest> {
  const { query, commits, until, sinceAsFilter } = plan;
  const { minParents, maxParents } = query;
  const timeOf =
    query.walk === 'reflog'
      ? () => reflogs()?.place?.entry.time ?? 0
      : (commit: CommitId) => commits.time(commit);

  const tests = new Map<keyof Query, CommitTest>();
  if (query.until !== null) tests.set('until', (commit) => timeOf(commit) <= until);
  if (query.sinceAsFilter !== null) tests.set('sinceAsFilter', (commit) => timeOf(commit) >= sinceAsFilter);
  if (query.authorDates) {
    const [first, last] = [query.authorDates.since ?? -Infinity, query.authorDates.until ?? Infinity];
    tests.set(
      'authorDates',
      (commit) => !(commits.authorTime(commit) < first || commits.authorTime(commit) > last),
    );
  }
  if (query.maximalOnly) tests.set('maximalOnly', (commit) => !marks.has(commit, HAS_CHILD));
  if (minParents > 0) tests.set('minParents', (commit) => graph.parentCount(commit) >= minParents);
  if (maxParents !== null) tests.set('maxParents', (commit) => graph.parentCount(commit) <= maxParents);
  if (simplifier?.hidesCommits) tests.set('paths', (commit) => simplifier.keeps(commit));
  if (query.unpacked) tests.set('unpacked', (commit) => !isPacked(commits.repo.objects, commits.oid(commit)));
  return new Map([...tests, ...textTests(plan, reflogs)]);
}

export function allOf(tests: ReadonlyMap<keyof Query, CommitTest>): CommitTest {
  const [first = () => true, ...rest] = tests.values();
  return rest.reduce((earlier, test) => (commit) => earlier(commit) && test(commit), first);
}
