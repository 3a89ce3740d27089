import type { SearchHit, SearchResult, WalkReport } from '../../../src-shared/contract/changes';
import type { Input } from '../../../src-shared/contract/contract';
import { compilePattern, type Pattern } from '../../../src-shared/pattern/pattern';
import { type ChangeHit, hitFinder } from '../../diff/search/hits';
import { runQuery } from '../../revision/walk';
import { readMailmap } from '../../store/mailmap';
import type { Engine } from '../engine';
import { toChangedFile } from './files';
import { summarize } from './summary';
import { searchEach } from './walks';

const MOST_FILES = 20;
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
  { query, ...terms }: Input<'changes.search'>,
  emit: (part: SearchResult[]) => void,
): WalkReport {
  const { repo, commits } = engine;
  const pattern = compilePattern(terms.text, {
    syntax: terms.isRegex ? 'extended' : 'fixed',
    ignoreCase: terms.ignoreCase,
  });
  const { list, walk } = runQuery(commits, query, { mailmap: readMailmap(repo) });
  const hitsIn = hitFinder(commits, terms, walk.pathspec);
  return searchEach(list, list.length, emit, (commit) => {
    const found = hitsIn(commit);
    if (found.length === 0) return [];
    const hits = found.slice(0, MOST_FILES).map((hit) => toHit(hit, pattern));
    return [{ commit: summarize(engine, commit), hits, more: found.length - hits.length }];
  });
}
