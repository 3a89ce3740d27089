import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import type { FileChange, FileVersion } from '../change';
import { type Selection, selectChanges } from '../selection';
import { NO_RENAMES } from '../renames/detect';

/** A path at which a merge differs from every one of its parents. */
export interface CombinedChange {
  readonly path: string;
  readonly after: FileVersion | null;
  /** The change from each parent, in order. */
  readonly parents: readonly FileChange[];
}

/** The files that `git show -c` lists for a merge. */
export function listCombinedChanges(
  repo: Repository,
  parentTrees: readonly Oid[],
  tree: Oid,
  selection: Selection = {},
): CombinedChange[] {
  const inCommon = (chosen: Selection): CombinedChange[] =>
    intersect(parentTrees, (parent) => selectChanges(repo, parent, tree, chosen));
  // Most merges have no such path, and renames can add none. So the costly search for them comes second.
  const { pathspec, admits, reverse, folders } = selection;
  const plain = inCommon({ pathspec, admits, reverse, folders, renames: NO_RENAMES });
  const onlyEdits = plain.every(({ parents }) => parents.every(({ before, after }) => before && after));
  const isRefined = selection.renames?.rewrites || selection.search || selection.statuses || selection.order;
  return plain.length === 0 || (onlyEdits && !isRefined) ? plain : inCommon(selection);
}

function intersect(parents: readonly Oid[], changesFrom: (parent: Oid) => FileChange[]): CombinedChange[] {
  let common = changesFrom(parents[0]!).map((change) => [change]);
  for (const parent of parents.slice(1)) {
    if (common.length === 0) break;
    const byPath = new Map(changesFrom(parent).map((change) => [change.path, change]));
    common = common.flatMap((earlier) => {
      const change = byPath.get(earlier[0]!.path);
      return change ? [[...earlier, change]] : [];
    });
  }
  return common.map((changes) => ({ path: changes[0]!.path, after: changes[0]!.after, parents: changes }));
}
