import { BelayError, conflictingOptions } from '../../../src-shared/errors';
import { type CommitStream, ListStream } from '../commit-list';
import type { CommitQueue } from '../../history/commit-queue';
import { simplifyMerges } from '../simplify/merges';
import { keepAncestryPath, markPathAnchors } from './ancestry-path';
import { DateStream, walkRange } from './by-date';
import { GenerationStream } from './by-generation';
import { ReflogStream } from './by-reflog';
import type { Frontier } from './frontier';
import { sortTopologically } from './order';
import { isDated, type Plan } from './plan';
import { keepSide, matchCherries } from './sides';

/** The commits that a walk meets, in their final order but before the filters. */
export interface Candidates {
  readonly stream: CommitStream;
  /** All of them, if they had to be found before the first could be given. */
  readonly list: Int32Array | null;
  /** Where a commit goes that is found ahead of its turn. */
  readonly queue?: CommitQueue;
  readonly reflogs?: ReflogStream;
}

/** Picks the way of walking that Git would, since with skewed clocks each has answers of its own. */
export function findCandidates(frontier: Frontier): Candidates {
  const { plan } = frontier;
  const { query, order } = plan;
  const hasExclusions = plan.tips.some(({ excluded, commit }) => excluded && commit >= 0);
  const isSortedWhole = plan.needsRange || (query.walk === 'ancestry' && !hasExclusions && sortsAlike(plan));
  const byGeneration = order !== 'default' && !isSortedWhole && hasGenerations(plan);
  const needsList = !byGeneration && (plan.needsRange || hasExclusions || order !== 'default');

  if (query.walk === 'reflog') {
    if (query.reverse) throw conflictingOptions('-g', '--reverse');
    if (needsList)
      throw new BelayError(
        'usage',
        'A reflog is walked entry by entry, so options that sort or simplify a history do not apply to it.',
        '--walk-reflogs',
      );
    const reflogs = new ReflogStream(frontier);
    return { stream: reflogs, list: null, reflogs };
  }
  if (query.walk !== 'ancestry') return tipsAlone(frontier, needsList);
  if (needsList) return listed(wholeRange(frontier));
  if (byGeneration) return { stream: new GenerationStream(frontier), list: null };
  const stream = new DateStream(frontier);
  return { stream, list: null, queue: stream.queue };
}

function listed(list: Int32Array): Candidates {
  return { stream: new ListStream(list), list };
}

function hasGenerations({ commits }: Plan): boolean {
  return commits.graph !== null;
}

/** Whether sorting the whole range, which is faster if all of it is wanted, gives what generations would. */
function sortsAlike({ query, options, tips }: Plan): boolean {
  const isMarked = options.sources || tips.some(({ left }) => left);
  const isPartial = query.maxCount !== null || query.firstParent || query.removeEmpty;
  return options.eager === true && !query.resumed && !isDated(query) && !isMarked && !isPartial;
}

/** `--no-walk`. Where a walk would have needed the whole range, Git skips `--since` and the paths along with it. */
function tipsAlone(frontier: Frontier, needsList: boolean): Candidates {
  const { plan, graph } = frontier;
  const tips = Int32Array.from(frontier.orderedStarts());
  if (needsList) return listed(tips);
  const recent = tips.filter((commit) => graph.time(commit) >= plan.since);
  for (const commit of recent) frontier.expand(commit, null);
  return { stream: new ListStream(recent), list: null };
}

function wholeRange(frontier: Frontier): Int32Array {
  const { plan, graph, simplifier } = frontier;
  const { query, commits, order } = plan;
  const anchors = markPathAnchors(frontier);
  let range = walkRange(frontier);
  if (query.cherry) matchCherries(frontier, range);
  if (query.side) keepSide(frontier, range, query.side);
  if (anchors.length > 0) keepAncestryPath(frontier, range, anchors);
  simplifier?.rejudgeMerges(range);
  const runs = simplifier?.runs;
  if (order !== 'default')
    range = sortTopologically(commits, graph, runs?.withEntered(range) ?? range, order, runs);
  return simplifier && plan.simplifiesMerges ? simplifyMerges(frontier, simplifier, range) : range;
}
