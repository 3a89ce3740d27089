import { CommitQueue, NO_COMMIT } from '../../history/commit-queue';
import type { CommitId } from '../../history/commit-table';
import { CommitList, type CommitStream } from '../commit-list';
import type { Frontier } from './frontier';
import { EXCLUDED } from './flags';

/** Git walks this many excluded commits past the point where dates say it is done, in case a clock was wrong. */
const SKEW_ALLOWANCE = 5;

function queueOfStarts({ starts, graph }: Frontier): CommitQueue {
  const queue = new CommitQueue();
  for (const commit of starts) queue.push(commit, graph.time(commit));
  return queue;
}

/** The newest waiting commit each time. It reads no further than it is asked to, so it cannot serve a range. */
export class DateStream implements CommitStream {
  readonly queue: CommitQueue;

  constructor(private readonly frontier: Frontier) {
    this.queue = queueOfStarts(frontier);
  }

  next(): CommitId {
    const { queue, frontier } = this;
    // Every commit that waits is as old as the first, so the walk ends there.
    if (queue.topKey < frontier.plan.since) return NO_COMMIT;
    const commit = queue.pop();
    if (commit !== NO_COMMIT) frontier.expand(commit, queue);
    return commit;
  }
}

/** Walks until only excluded commits are left. Some of those that it lists may have been excluded since. */
export function walkRange(frontier: Frontier): Int32Array {
  const { marks, graph } = frontier;
  const { since, sinceAsFilter, until, options } = frontier.plan;
  const queue = queueOfStarts(frontier);
  const list = new CommitList();
  const isIncluded = (commit: CommitId): boolean => !marks.has(commit, EXCLUDED);
  let lastListed = Infinity;
  for (let allowance = SKEW_ALLOWANCE; allowance > 0 && queue.size > 0;) {
    const time = queue.topKey;
    const commit = queue.pop();
    if (time < since) marks.add(commit, EXCLUDED);
    frontier.expand(commit, queue);
    if (marks.has(commit, EXCLUDED)) {
      frontier.excludeAncestors(commit);
      allowance = queue.topKey >= lastListed || queue.holds(isIncluded) ? SKEW_ALLOWANCE : allowance - 1;
    } else if ((time <= until && time >= sinceAsFilter) || options.selects) {
      lastListed = graph.time(commit);
      list.push(commit);
    }
  }
  return list.view();
}
