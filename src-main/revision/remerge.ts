import type { HandChange } from '../../src-shared/contract/journal';
import { compareText } from '../base/text';
import { changeBetween, type FileChange, type FileVersion } from '../diff/change';
import { readContent } from '../diff/content';
import { diffLines } from '../diff/lines/diff-lines';
import { isSameVersion, type MergedFile, mergedTree, mergeTrees } from '../diff/merge/trees';
import { compareTrees } from '../diff/trees/compare';
import { PathVersions } from '../diff/trees/path-versions';
import type { CommitId, CommitTable } from '../history/commit-table';
import type { Oid } from '../store/objects/object';
import type { Repository } from '../store/repository';
import { mergeBases } from './merge-base';

/** A file that a commit has otherwise than a three-way merge would. */
export interface Departure {
  /** From the automatic result to the commit's. */
  readonly change: FileChange;
  /** Undefined if the merge left the file as our side had it. */
  readonly merged: MergedFile | undefined;
}

/** Several merge bases are merged first, the oldest first, as Git's manual says. Null if there is none. */
function baseTree(commits: CommitTable, ours: readonly CommitId[], theirs: CommitId): Oid | null {
  const [first, ...rest] = mergeBases(commits, theirs, ours).reverse();
  if (first === undefined) return null;
  const done = [first];
  return rest.reduce((tree, next) => {
    const merged = mergeTrees(commits.repo, baseTree(commits, done, next), tree, commits.tree(next), [
      'base 1',
      'base 2',
    ]);
    done.push(next);
    return mergedTree(commits.repo, tree, merged);
  }, commits.tree(first));
}

/** How a commit differs from `merged`, which was made on its first parent. */
export function departuresFrom(
  commits: CommitTable,
  commit: CommitId,
  merged: ReadonlyMap<string, MergedFile>,
): Departure[] {
  const [parent] = commits.parents(commit);
  const actual = new Map(
    compareTrees(
      commits.repo.objects,
      parent === undefined ? null : commits.tree(parent),
      commits.tree(commit),
    ).map((change) => [change.path, change]),
  );
  const versions = new PathVersions(commits);
  return [...new Set([...actual.keys(), ...merged.keys()])].sort(compareText).flatMap((path) => {
    const [change, file] = [actual.get(path), merged.get(path)];
    const automatic = file ? file.version : change!.before;
    const result = change ? change.after : versions.fileAt(commit, path);
    if (!(automatic ?? result) || (isSameVersion(automatic, result) && !file?.hasConflict)) return [];
    return { change: changeBetween(automatic, result), merged: file };
  });
}

/** What was done by hand in a merge of two parents. */
export function remerge(
  commits: CommitTable,
  merge: CommitId,
): (FileChange & { readonly how: HandChange })[] {
  const { repo } = commits;
  const [ours, theirs] = commits.parents(merge) as [CommitId, CommitId];
  const base = baseTree(commits, [ours], theirs);
  const label = (parent: CommitId, number: number): string =>
    `parent ${number}: ${commits.oid(parent).slice(0, 8)}`;
  const merged = mergeTrees(repo, base, commits.tree(ours), commits.tree(theirs), [
    label(ours, 1),
    label(theirs, 2),
  ]);
  const ourChanges = new Map(
    compareTrees(repo.objects, base, commits.tree(ours)).map((change) => [change.path, change]),
  );
  return departuresFrom(commits, merge, merged).map(({ change, merged: file }) => {
    const original = file ? file.base : ourChanges.get(change.path)?.before;
    const how = file?.hasConflict
      ? 'conflict'
      : original !== undefined && goesBack(repo, change, original)
        ? 'dropped'
        : 'edit';
    return { ...change, how };
  });
}

/** Whether a change only takes out lines that the base lacked, and puts in lines that it had. */
function goesBack(repo: Repository, { before, after }: FileChange, base: FileVersion | null): boolean {
  if (isSameVersion(after, base)) return true;
  if (!before || !after || !base || before.oid === after.oid) return false;
  const distance = (file: FileVersion, other: FileVersion): number =>
    diffLines(readContent(repo, file), readContent(repo, other)).edits.reduce(
      (sum, { oldStart, oldEnd, newStart, newEnd }) => sum + oldEnd - oldStart + newEnd - newStart,
      0,
    );
  return distance(base, after) + distance(after, before) <= distance(base, before);
}
