import type { SearchHit, SearchResult, WalkReport } from '../../../../src-shared/contract/changes';
import type { Input } from '../../../../src-shared/contract/contract';
import { compilePattern, type Pattern } from '../../../../src-shared/pattern/pattern';
import type { CommitId } from '../../../history/commit-table';
import { LogWalk } from '../../../revision/changes/log-walk';
import { type ChangeHit, hitFinder } from '../../../revision/changes/search';
import { drain } from '../../../revision/commit-list';
import type { Engine } from '../../engine';
import { Faults, salvage } from '../../log/list/faults';
import { stagesOf } from '../../log/list/stages';
import { matchingOptions } from '../../log/list/walk-options';
import { toChangedFile } from '../commit/files';
import { summarize } from '../commit/summary';
import { commitsOf, searchEach, SkipReport } from './walks';

const MAX_FILES = 20;
/** In characters: how much of a line is sent, and how much of that stands before the match. */
const [EXCERPT, LEAD_IN] = [200, 16];

function toHit({ change, at }: ChangeHit, pattern: Pattern): SearchHit {
  const file = toChangedFile(change);
  if (!at) return { file, side: change.after ? 'after' : 'before', line: null, text: '', match: [0, 0] };
  const [start, end] = pattern.ranges(at.text)[0] ?? [0, 0];
  const from = Math.min(start, Math.max(at.text.search(/\S|$/), start - LEAD_IN));
  const lead = /\S/.test(at.text.slice(0, from)) ? '…' : '';
  const text = lead + at.text.slice(from, from + EXCERPT);
  const shift = lead.length - from;
  return {
    file,
    side: at.side === 'new' ? 'after' : 'before',
    line: at.line,
    text,
    match: [start + shift, Math.min(text.length, end + shift)],
  };
}

export function streamSearch(
  engine: Engine,
  { query, changeArguments, withParents, ...terms }: Input<'changes.search'>,
  emit: (part: SearchResult[]) => void,
): WalkReport {
  const pattern = compilePattern(terms.text, {
    syntax: terms.isRegex ? 'extended' : 'fixed',
    ignoreCase: terms.ignoreCase,
  });
  const { changes, output } = stagesOf(engine, { query, changeArguments, withParents });
  const plan = { ...changes, query: { ...changes.query, reverse: query.reverse } };
  const hitsIn = hitFinder(engine.commits, plan, terms);
  const report = new SkipReport();
  const faults = new Faults();
  const { listed, all } = salvage(engine.commits, faults, () => {
    const listed = new LogWalk(engine.commits, plan, {
      ...matchingOptions(engine, output),
      rewriteParents: withParents,
      eager: true,
      onUnreadable: (error) => report.skip(error),
    });
    // Where no change is needed to list the commits, they are listed first, so that progress has a total.
    return { listed, all: plan.picksCommits ? null : drain(listed) };
  });
  for (const message of faults.notices) report.skip({ message });
  const find = (commit: CommitId): SearchResult[] => {
    const found = hitsIn(commit, listed);
    if (found.length === 0) return [];
    const hits = found.slice(0, MAX_FILES).map((hit) => toHit(hit, pattern));
    return [{ commit: summarize(engine, commit), hits, more: found.length - hits.length }];
  };
  return searchEach(all ?? commitsOf(listed), all?.length ?? null, emit, find, report);
}
