import type { Oid } from '../../store/objects/object';
import { MODE } from '../../store/objects/tree';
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

export interface CombinedSelection extends Selection {
  /** In `git diff`, a rename from any parent but the first can come from outside the pathspec. */
  readonly limitsFirstOnly?: boolean;
}

/** The files that `git show -c` lists for a merge. */
export function listCombinedChanges(
  repo: Repository,
  parentTrees: readonly Oid[],
  tree: Oid,
  selection: CombinedSelection = {},
): CombinedChange[] {
  const inCommon = (chosen: CombinedSelection): CombinedChange[] =>
    intersect(parentTrees, (parent, isFirst) =>
      selectChanges(
        repo,
        parent,
        tree,
        chosen.limitsFirstOnly && !isFirst ? { ...chosen, pathspec: undefined } : chosen,
      ),
    );
  // Most merges have no such path, and renames can add none. So the costly search for them comes second.
  const { pathspec, reverse, folders, renames } = selection;
  const isRefined = renames?.rewrites || selection.search || selection.statuses || selection.order;
  // With nothing to detect, Git compares all the trees at once, and heeds neither `--relative` nor `--ignore-submodules`.
  const isBare = renames?.find === 'none' && !renames.rewrites && !selection.search && !selection.statuses;
  const admits = isBare ? undefined : selection.admits;
  const plain = inCommon({ pathspec, admits, reverse, folders, renames: NO_RENAMES });
  const onlyEdits = plain.every(({ parents }) => parents.every(({ before, after }) => before && after));
  return plain.length === 0 || (onlyEdits && !isRefined) ? plain : inCommon({ ...selection, admits });
}

/** Under `-t`, a file and the folder that took its name are both listed. */
function placeOf({ path, before, after }: FileChange): string {
  return (after ?? before)!.mode === MODE.tree ? `${path}/` : path;
}

function intersect(
  parents: readonly Oid[],
  changesFrom: (parent: Oid, isFirst: boolean) => FileChange[],
): CombinedChange[] {
  let common = changesFrom(parents[0]!, true).map((change) => [change]);
  for (const parent of parents.slice(1)) {
    if (common.length === 0) break;
    const byPath = new Map(changesFrom(parent, false).map((change) => [placeOf(change), change]));
    common = common.flatMap((earlier) => {
      const change = byPath.get(placeOf(earlier[0]!));
      return change ? [[...earlier, change]] : [];
    });
  }
  return common.map((changes) => ({ path: changes[0]!.path, after: changes[0]!.after, parents: changes }));
}
