import type { HistoryEntry, LineRange, WalkReport } from '../../../../src-shared/contract/changes';
import type { Input } from '../../../../src-shared/contract/contract';
import { BelayError } from '../../../../src-shared/errors';
import { readLogChoices } from '../../../../src-shared/options/log-choices';
import { changeBetween, type FileChange } from '../../../diff/change';
import { plainChanges, withRenames } from '../../../diff/changes';
import { PathVersions } from '../../../diff/trees/path-versions';
import type { CommitId } from '../../../history/commit-table';
import { ChangeFilter } from '../../../revision/changes/change-filter';
import { planChanges } from '../../../revision/changes/plan';
import { changesIn } from '../../../revision/changes/search';
import { traceLines } from '../../../revision/line-log/line-log';
import { startWalk } from '../../../revision/walk';
import { findEntry, MODE } from '../../../store/objects/tree';
import type { Engine } from '../../engine';
import { toChangedFile, withBestRenames } from '../commit/files';
import { commitNamed, firstParentTree, summarize } from '../commit/summary';
import { numberingOf } from '../file/line-numbers';
import { findItem } from './tree';
import { commitsOf, queryFrom, searchEach, streamResults } from './walks';

type Emit = (part: HistoryEntry[]) => void;

function entryFor(
  engine: Engine,
  commit: CommitId,
  change: FileChange | null,
  ranges: readonly LineRange[] = [],
): HistoryEntry {
  return { commit: summarize(engine, commit), file: change && toChangedFile(change), ranges };
}

export function streamHistory(
  engine: Engine,
  { commit, path, lines }: Input<'changes.history'>,
  emit: Emit,
): void {
  const { repo, commits } = engine;
  if (lines) return streamLineHistory(engine, commit, path, lines, emit);
  const query = queryFrom(commit, { paths: [`:(top,literal)${path}`] });
  const limited = (): Generator<CommitId> => commitsOf(startWalk(commits, query));
  if (isFolder(engine, commit, path, limited)) {
    return streamResults(limited(), null, emit, function* (walked) {
      for (const each of walked) yield entryFor(engine, each, null);
    });
  }
  const filter = new ChangeFilter(commits, planChanges(repo, query, readLogChoices(['--follow', '--root'])));
  const walk = startWalk(commits, query, filter.walkOptions);
  streamResults(commitsOf(walk), null, emit, function* (walked) {
    for (const each of walked) {
      const [change] = changesIn(repo, filter.diffsOf(each, walk) ?? []);
      if (change) yield entryFor(engine, each, change);
    }
  });
}

/** A path that is gone is what it was just before the last commit to touch it. */
function isFolder(engine: Engine, commit: string, path: string, touching: () => Iterable<CommitId>): boolean {
  const item = findItem(engine, commit, path);
  if (item) return item.kind === 'folder';
  const [last] = touching();
  const tree = last === undefined ? null : firstParentTree(engine, last);
  return tree !== null && findEntry(engine.repo.objects, tree, path)?.mode === MODE.tree;
}

function streamLineHistory(engine: Engine, oid: string, path: string, lines: LineRange, emit: Emit): void {
  const { repo, commits } = engine;
  const start = commitNamed(engine, oid);
  const versions = new PathVersions(commits);
  const file = versions.fileAt(start, path);
  if (!file) throw new BelayError('usage', `Commit ${oid} has no file ${path}.`);
  const ranges = [numberingOf(repo, file).toStored(lines)];
  streamResults(
    commitsOf(startWalk(commits, queryFrom(oid, { order: 'topo' }))),
    null,
    emit,
    function* (walked) {
      let name = path;
      for (const {
        commit,
        parents,
        files: [traced],
      } of traceLines(commits, walked, { commit: start, path, ranges })) {
        if (traced) {
          const { toShown } = numberingOf(repo, traced.change.after!);
          yield entryFor(engine, commit, traced.change, traced.ranges.map(toShown));
          name = traced.change.before?.path ?? name;
        } else {
          // A merge that changed the lines is shown against its first parent.
          const after = versions.fileAt(commit, name);
          yield entryFor(engine, commit, after && changeBetween(versions.fileAt(parents[0]!, name), after));
        }
      }
    },
  );
}

/** A file that was only renamed is not listed, and nor is one whose path has been taken again. */
export function streamDeleted(engine: Engine, oid: string, emit: Emit): WalkReport {
  const { repo, commits } = engine;
  const [tip, versions, seen] = [commitNamed(engine, oid), new PathVersions(commits), new Set<string>()];
  const walk = startWalk(commits, queryFrom(oid, { maxParents: 1, minParents: 1 }));
  return searchEach(commitsOf(walk), null, emit, (commit) => {
    const trees = [firstParentTree(engine, commit), commits.tree(commit)] as const;
    const plain = plainChanges(repo, ...trees, {});
    const gone = new Set(
      plain
        .filter(({ after, path }) => !after && !seen.has(path) && !versions.fileAt(tip, path))
        .map(({ path }) => path),
    );
    if (gone.size === 0) return [];
    const { found } = withBestRenames(repo, (renames) => withRenames(repo, ...trees, plain, { renames }));
    for (const path of gone) seen.add(path);
    return found
      .filter(({ after, path }) => !after && gone.has(path))
      .map((change) => entryFor(engine, commit, change));
  });
}
