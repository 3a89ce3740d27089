import type { Blame, BlameOrigin, TreeItem } from '../../../../src-shared/contract/changes';
import type { Input } from '../../../../src-shared/contract/contract';
import { BelayError, isFailure } from '../../../../src-shared/errors';
import { diffLines } from '../../../diff/lines/diff-lines';
import type { CommitId, CommitTable } from '../../../history/commit-table';
import { blame, type BlameOrigin as FoundOrigin, type BlameRun } from '../../../revision/blame/blame';
import { readIgnoredRevs } from '../../../revision/blame/ignored-revs';
import type { Engine } from '../../engine';
import { commitNamed, summarize } from '../commit/summary';
import { loadContent } from '../file/content';
import { numberingOf } from '../file/line-numbers';
import { findItem } from './tree';

type FileAt = Input<'changes.item'>;

const MAX_CACHED = 16;

/** The latest blames. A later one stops where it meets one of them. */
const blamesByTable = new WeakMap<
  CommitTable,
  { commit: CommitId; path: string; options: string; runs: readonly BlameRun[] }[]
>();

function fileAt(engine: Engine, { commit, path }: FileAt): TreeItem {
  const item = findItem(engine, commit, path);
  if (!item || item.kind === 'folder' || item.kind === 'submodule')
    throw new BelayError('usage', `Commit ${commit} has no file ${path}.`);
  return item;
}

/** Git refuses to blame at all when the list is missing or malformed. Here the blame goes on without it. */
function readIgnoredRevisions({ commits }: Engine): { ignored: Set<CommitId>; problem: string | null } {
  try {
    return { ignored: readIgnoredRevs(commits), problem: null };
  } catch (error) {
    if (!isFailure(error, 'bad-config', 'io', 'limit')) throw error;
    return { ignored: new Set(), problem: `blame.ignoreRevsFile was not used: ${error.message}` };
  }
}

export function blameFile(engine: Engine, request: Input<'changes.blame'>): Blame {
  const { repo, commits } = engine;
  const { toShown } = numberingOf(repo, fileAt(engine, request));
  const { ignored, problem } = readIgnoredRevisions(engine);
  const version = { commit: commitNamed(engine, request.commit), path: request.path };
  const options = JSON.stringify([request.ignoreWhitespace, request.ignoreRevs ? [...ignored] : []]);
  const earlier = blamesByTable.get(commits) ?? [];
  const found = blame(commits, {
    ...version,
    known: ({ commit, path }) =>
      earlier.find((each) => each.commit === commit && each.path === path && each.options === options)?.runs,
    whitespace: request.ignoreWhitespace ? 'ignore-all' : 'exact',
    ignoredRevs: request.ignoreRevs ? ignored : undefined,
  });
  blamesByTable.set(commits, [{ ...version, options, runs: found.runs }, ...earlier].slice(0, MAX_CACHED));
  const numbers = new Map<FoundOrigin, number>();
  const runs = found.runs.flatMap(({ origin, originStart, isIgnored, ...stored }) => {
    const { start, end } = toShown(stored);
    if (start === end) return [];
    if (!numbers.has(origin)) numbers.set(origin, numbers.size);
    return { start, end, origin: numbers.get(origin)!, originStart, isIgnored };
  });
  const origins = [...numbers.keys()].map(({ commit, path, previous }): BlameOrigin => ({
    commit: summarize(engine, commit),
    path,
    previous: previous && { oid: commits.oid(previous.commit), path: previous.path },
  }));
  return { origins, runs, ignorable: ignored.size, problem };
}

/** A changed line leads to the line that it replaced, or to the place where it was put in. */
export function mapLine(engine: Engine, { from, to, line }: Input<'changes.mapLine'>): number {
  const textOf = (at: FileAt): Buffer =>
    loadContent(engine.repo, fileAt(engine, at), { encoding: null, force: true }).text?.data ??
    Buffer.alloc(0);
  const { before, edits } = diffLines(textOf(to), textOf(from));
  const edit = edits.findLast(({ newStart }) => newStart <= line);
  let mapped = line;
  if (edit && line >= edit.newEnd) mapped = edit.oldEnd + line - edit.newEnd;
  else if (edit)
    mapped = Math.max(edit.oldStart, Math.min(edit.oldEnd - 1, edit.oldStart + line - edit.newStart));
  return Math.max(0, Math.min(mapped, before.count - 1));
}
