import { LIMITS, limitError } from '../../base/limits';
import type { Oid } from '../../store/objects/object';
import type { ObjectStore } from '../../store/objects/object-store';
import { MODE, type TreeCursor } from '../../store/objects/tree';
import { changeBetween, type FileChange, type FileVersion } from '../change';
import { EVERY_PATH, type Pathspec } from '../paths/pathspec';
import type { PathScope } from '../paths/scope';
import { PathBudget } from './path-budget';
import { TreePair } from './tree-pair';

export interface CompareOptions {
  readonly pathspec?: Pathspec;
  /** List each changed folder too, before what is in it (`-t`). */
  readonly folders?: boolean;
  /** List files that did not change too, as `modified` with equal sides. */
  readonly unchanged?: boolean;
}

const NO_TREE = Buffer.alloc(0);

/** What differs between two trees, in Git's order, with no rename looked for. Null is the empty tree. */
export function compareTrees(
  objects: ObjectStore,
  before: Oid | null,
  after: Oid | null,
  { pathspec = EVERY_PATH, folders = false, unchanged = false }: CompareOptions = {},
): FileChange[] {
  const changes: FileChange[] = [];
  const budget = new PathBudget(objects, [before, after]);
  const record = (old: TreeCursor | null, now: TreeCursor | null, path: string): void => {
    changes.push(changeBetween(versionAt(old, path), versionAt(now, path)));
  };
  const visit = (pair: TreePair, scope: PathScope, folder: string, depth: number): void => {
    while (unchanged ? pair.next() : pair.nextDifferent()) {
      budget.step();
      const entry = (pair.after ?? pair.before)!;
      if (entry.mode !== MODE.tree) {
        // `name/` takes a submodule but not a file, so each side is asked for itself.
        const [old, now] = [taken(scope, pair.before), taken(scope, pair.after)];
        if (old || now) record(old, now, folder + entry.name());
        continue;
      }
      const inner = scope.enter(entry);
      if (!inner && !folders) continue;
      const path = folder + entry.name();
      if (folders && !pair.isSame() && pathspec.coverage(`${path}/`, 'folders') !== 'none')
        record(pair.before, pair.after, path);
      if (inner) visit(descend(objects, pair, depth), inner, `${path}/`, depth + 1);
    }
  };
  if (before !== after || unchanged) visit(openPair(objects, before, after), pathspec.root, '', 0);
  return changes;
}

/** Whether `compareTrees` would list anything. It stops at the first difference. */
export function treesDiffer(
  objects: ObjectStore,
  before: Oid | null,
  after: Oid | null,
  pathspec: Pathspec = EVERY_PATH,
): boolean {
  if (before === after) return false;
  const budget = new PathBudget(objects, [before, after]);
  const differs = (pair: TreePair, scope: PathScope, depth: number): boolean => {
    while (pair.nextDifferent()) {
      budget.step();
      const entry = (pair.after ?? pair.before)!;
      if (entry.mode === MODE.tree) {
        const inner = scope.enter(entry);
        if (inner && differs(descend(objects, pair, depth), inner, depth + 1)) return true;
      } else if (taken(scope, pair.before) || taken(scope, pair.after)) return true;
    }
    return false;
  };
  return differs(openPair(objects, before, after), pathspec.root, 0);
}

function taken(scope: PathScope, entry: TreeCursor | null): TreeCursor | null {
  return entry && scope.takes(entry) ? entry : null;
}

function openPair(objects: ObjectStore, before: Oid | null, after: Oid | null): TreePair {
  const read = (oid: Oid | null): Buffer => (oid === null ? NO_TREE : objects.read(oid, 'tree'));
  return new TreePair(read(before), read(after), objects.hash.bytes);
}

function descend(objects: ObjectStore, { before, after }: TreePair, depth: number): TreePair {
  if (depth >= LIMITS.treeDepth) throw limitError('A tree', 'folder depth', LIMITS.treeDepth);
  return new TreePair(subtree(objects, before), subtree(objects, after), objects.hash.bytes);
}

function subtree(objects: ObjectStore, entry: TreeCursor | null): Buffer {
  return entry ? objects.readAt(entry.data, entry.nameEnd + 1, 'tree') : NO_TREE;
}

function versionAt(entry: TreeCursor | null, path: string): FileVersion | null {
  return entry && { path, mode: entry.mode, oid: entry.oid() };
}
