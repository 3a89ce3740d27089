import type { LogView } from '../../../src-shared/contract/log';
import { BelayError } from '../../../src-shared/errors';
import type { Query } from '../../../src-shared/query/query';
import { splitRangeAndPath } from '../../diff/lines/range-spec';
import { parsePathspec } from '../../diff/paths/pathspec';
import { configuredRenames } from '../../diff/renames/detect';
import { Pickaxe } from '../../diff/search/pickaxe';
import { parseStatusFilter, selectChanges, type Selection } from '../../diff/selection';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { CommitList } from '../../revision/commit-list';
import { Follower } from '../../revision/follow';
import { LineWalk } from '../../revision/line-log/line-walk';
import { NO_COMMIT, startWalk } from '../../revision/walk';
import type { Repository } from '../../store/repository';
import { reportProgress } from '../../store/task';
import type { Engine } from '../engine';
import { matchingOptions } from './walk-options';

/** The commits that `git log` lists for a view, by running all of its query and judging their changes. */
export function rerun(
  engine: Engine,
  { withParents, changeArguments = [] }: LogView,
  query: Query,
): Int32Array {
  const { commits } = engine;
  const follows = changeArguments.includes('--follow');
  const lines = lineWalkOf(commits, query, valuesOf(changeArguments, '-L'));
  const selection = selectionOf(engine.repo, query, changeArguments);
  const changes =
    follows || selection.search || selection.statuses ? changeTest(commits, query, selection, follows) : null;
  const options = {
    ...matchingOptions(engine),
    eager: true,
    rewriteParents: withParents,
    pathsLimit: !follows,
    select: lines?.select,
  };
  const walk = startWalk(
    commits,
    lines && query.order === 'default' ? { ...query, order: 'topo' } : query,
    options,
  );
  const list = new CommitList();
  for (let commit = walk.next(), seen = 0; commit !== NO_COMMIT; commit = walk.next()) {
    if (changes) reportProgress('Searching changes', ++seen, null);
    if (!changes || changes(commit, walk.parents(commit))) list.push(commit);
    else walk.uncount();
  }
  return list.view();
}

function valuesOf(args: readonly string[], prefix: string): string[] {
  return args.filter((arg) => arg.startsWith(prefix)).map((arg) => arg.slice(prefix.length));
}

function lineWalkOf(commits: CommitTable, query: Query, typed: readonly string[]): LineWalk | null {
  if (typed.length === 0) return null;
  if (query.paths.length > 0) throw new BelayError('usage', "'-L' cannot be used with a path");
  const ranges = typed.map((text) => {
    const range = splitRangeAndPath(text);
    if (!range) throw new BelayError('usage', `-L takes start,end:file or :function:file, not '${text}'`);
    return range;
  });
  return new LineWalk(commits, query, ranges, configuredRenames(commits.repo.config));
}

function selectionOf(repo: Repository, { paths, ignoreCase }: Query, args: readonly string[]): Selection {
  const [counted, inLines] = [valuesOf(args, '-S').at(-1), valuesOf(args, '-G').at(-1)];
  if (counted !== undefined && inLines !== undefined)
    throw new BelayError('usage', "options '-G' and '-S' cannot be used together");
  const text = counted ?? inLines;
  const isRegex = counted === undefined || args.includes('--pickaxe-regex');
  const pickaxe =
    text === undefined
      ? null
      : new Pickaxe(repo, { kind: counted === undefined ? 'lines' : 'count', text, isRegex, ignoreCase });
  return {
    pathspec: parsePathspec(repo, paths),
    renames: configuredRenames(repo.config),
    search: pickaxe ? { matches: (change) => pickaxe.matches(change), keepsAll: false } : undefined,
    statuses: parseStatusFilter(valuesOf(args, '--diff-filter=').join('')) ?? undefined,
  };
}

function changeTest(
  commits: CommitTable,
  query: Query,
  selection: Selection,
  follows: boolean,
): (commit: CommitId, parents: readonly CommitId[]) => boolean {
  if (follows && query.paths.length !== 1) throw new BelayError('usage', "'--follow' takes exactly one path");
  const follower = follows
    ? new Follower(commits, query.paths[0]!.replace(/^:\([^)]*\)|^\.\//, ''), selection)
    : null;
  return (commit, [parent = null, ...others]) => {
    // Git compares a merge with nothing, unless only first parents are followed.
    if (others.length > 0 && !query.firstParent) return false;
    if (follower) return follower.changes(parent, commit).length > 0;
    return (
      selectChanges(
        commits.repo,
        parent === null ? null : commits.tree(parent),
        commits.tree(commit),
        selection,
      ).length > 0
    );
  };
}
