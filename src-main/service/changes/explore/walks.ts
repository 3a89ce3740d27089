import type { WalkReport } from '../../../../src-shared/contract/changes';
import { ifReadable } from '../../../../src-shared/errors';
import { EMPTY_QUERY, nameTerm, type Query } from '../../../../src-shared/query/query';
import { reportProgress } from '../../../base/task';
import type { CommitId } from '../../../history/commit-table';
import type { CommitStream } from '../../../revision/commit-list';
import { NO_COMMIT } from '../../../revision/walk';
import { Batcher } from '../../batches';

export function queryFrom(oid: string, more: Partial<Query> = {}): Query {
  return { ...EMPTY_QUERY, revisions: [nameTerm(oid)], ...more };
}

export function* commitsOf(walk: CommitStream): Generator<CommitId> {
  for (let commit = walk.next(); commit !== NO_COMMIT; commit = walk.next()) yield commit;
}

/** Sends what `find` makes of some commits as it comes, with progress. What was found before a failure is sent too. */
export function streamResults<Item>(
  commits: Iterable<CommitId>,
  total: number | null,
  emit: (part: Item[]) => void,
  find: (commits: Iterable<CommitId>) => Iterable<Item>,
): void {
  const batcher = new Batcher(emit);
  function* watched(): Generator<CommitId> {
    let done = 0;
    for (const commit of commits) {
      reportProgress('Searching', done++, total);
      batcher.tick();
      yield commit;
    }
  }
  try {
    for (const item of find(watched())) batcher.add(item);
  } finally {
    batcher.flush();
  }
}

/** Counts the commits that a search could not read. */
export class SkipReport implements WalkReport {
  skipped = 0;
  problem: string | null = null;

  skip({ message }: Pick<Error, 'message'>): never[] {
    this.skipped++;
    this.problem ??= message;
    return [];
  }
}

/** `streamResults` for a search that judges each commit alone, and so can go on past one that it cannot read. */
export function searchEach<Item>(
  commits: Iterable<CommitId>,
  total: number | null,
  emit: (part: Item[]) => void,
  find: (commit: CommitId) => readonly Item[],
  report: SkipReport = new SkipReport(),
): WalkReport {
  streamResults(commits, total, emit, function* (walked) {
    for (const commit of walked)
      yield* ifReadable(
        () => find(commit),
        (error) => report.skip(error),
      );
  });
  return { skipped: report.skipped, problem: report.problem };
}
