import { LIMITS, limitError } from '../../base/limits';
import type { Oid } from '../../store/objects/object';
import type { ObjectStore } from '../../store/objects/object-store';
import { MODE, openTree } from '../../store/objects/tree';

/** A comparison may step through this many entries before its trees are measured. */
const MAX_UNCHECKED_STEPS = 100_000;

/** A few small trees that name one another can stand for billions of paths. This refuses them early. */
export class PathBudget {
  private steps = 0;

  constructor(
    private readonly objects: ObjectStore,
    private readonly roots: readonly (Oid | null)[],
  ) {}

  step(): void {
    if (++this.steps !== MAX_UNCHECKED_STEPS) return;
    const counts = new Map<Oid, number>();
    for (const root of this.roots) {
      if (root !== null && this.countPaths(root, counts, 0) > LIMITS.treePaths)
        throw limitError(`Tree ${root}`, 'paths in a tree', LIMITS.treePaths);
    }
  }

  /** Reads each distinct tree once. One that is missing or too deep is left for the comparison to report. */
  private countPaths(tree: Oid, counts: Map<Oid, number>, depth: number): number {
    let count = counts.get(tree);
    if (count !== undefined) return count;
    count = 0;
    if (depth <= LIMITS.treeDepth && this.objects.has(tree)) {
      for (const entry = openTree(this.objects, tree); entry.next();)
        count += 1 + (entry.mode === MODE.tree ? this.countPaths(entry.oid(), counts, depth + 1) : 0);
    }
    counts.set(tree, count);
    return count;
  }
}
