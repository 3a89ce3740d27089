import { BelayError } from '../../../src-shared/errors';
import { decodeText } from '../../base/text';
import type { CommitTable } from '../../history/commit-table';
import type { ObjectType, Oid } from '../../store/objects/object';
import type { ObjectStore } from '../../store/objects/object-store';
import { resolveRevision } from '../names/resolve';
import type { FilterSpec } from './filter-spec';
import { compileIgnorePatterns } from '../../store/ignore-patterns';

/** A filter's verdict is a sum of these. */
export const SHOW = 1;
/** No other path to the object could change the verdict. */
export const FINAL = 2;
/** Nothing in the tree is of interest. */
export const PASS_BY = 4;

/** Judges objects in the order of a walk. Each tree that it judges is then left, after what is in it. */
export interface ObjectFilter {
  /** What it has turned down so far, and not since taken at another path. */
  omitted(): Iterable<Oid>;
  judge(type: ObjectType, oid: Oid, path: string): number;
  /** Says whether the tree's verdict has become final. */
  leave(tree: Oid): boolean;
}

/** `listsOmitted` makes a filter look inside the trees that it omits. */
export function createFilter(
  commits: CommitTable,
  specs: readonly FilterSpec[],
  listsOmitted: boolean,
): ObjectFilter {
  const { objects } = commits.repo;
  const filters = specs.map((spec) => {
    if (spec.kind === 'blobs') return blobFilter(objects, spec.limit);
    if (spec.kind === 'depth') return depthFilter(spec.depth, listsOmitted);
    if (spec.kind === 'type') return typeFilter(spec.type);
    const blob = objects.tryRead(resolveRevision(commits, spec.blob, 'blob').oid);
    if (blob?.type !== 'blob')
      throw new BelayError('bad-revision', `'${spec.blob}' is not a blob of patterns`);
    return sparseFilter(decodeText(blob.data));
  });
  return filters.length === 1 ? filters[0]! : combined(filters);
}

function blobFilter(objects: ObjectStore, limit: number | null): ObjectFilter {
  const omitted: Oid[] = [];
  return {
    omitted: () => omitted,
    leave: () => false,
    judge(type, oid) {
      // A missing blob has no size to judge by. It is let through, to be reported as missing.
      if (type !== 'blob' || (limit !== null && (objects.header(oid)?.size ?? -1) < limit))
        return SHOW | FINAL;
      omitted.push(oid);
      return FINAL;
    },
  };
}

function typeFilter(wanted: ObjectType): ObjectFilter {
  const isAboveTrees = wanted === 'commit' || wanted === 'tag';
  return {
    omitted: () => [],
    leave: () => false,
    judge: (type) => (type === wanted ? SHOW | FINAL : type === 'tree' && isAboveTrees ? PASS_BY : FINAL),
  };
}

/** As in Git, a tree that is met again nearer the top is listed again, since more of it may now pass. */
function depthFilter(limit: number, listsOmitted: boolean): ObjectFilter {
  const omitted = new Set<Oid>();
  const minDepths = new Map<Oid, number>();
  let depth = 0;
  return {
    omitted: () => omitted,
    leave() {
      depth--;
      return false;
    },
    judge(type, oid) {
      if (type === 'commit' || type === 'tag') return SHOW | FINAL;
      const here = type === 'tree' ? depth++ : depth;
      if (type === 'tree') {
        if (here >= (minDepths.get(oid) ?? Infinity)) return PASS_BY;
        minDepths.set(oid, here);
      }
      if (here < limit) {
        omitted.delete(oid);
        return type === 'tree' ? SHOW : SHOW | FINAL;
      }
      const isNews = listsOmitted && !omitted.has(oid);
      if (isNews) omitted.add(oid);
      return type === 'tree' && !isNews ? PASS_BY : 0;
    },
  };
}

function sparseFilter(patterns: string): ObjectFilter {
  const verdictOn = compileIgnorePatterns(patterns);
  const omitted = new Set<Oid>();
  const shownTrees = new Set<Oid>();
  const folders = [{ isTaken: false, hasOmitted: false }];
  return {
    omitted: () => omitted,
    leave() {
      const { hasOmitted } = folders.pop()!;
      folders.at(-1)!.hasOmitted ||= hasOmitted;
      return !hasOmitted;
    },
    judge(type, oid, path) {
      if (type === 'commit' || type === 'tag') return SHOW | FINAL;
      const folder = folders.at(-1)!;
      const isTaken = verdictOn(path, type === 'tree') ?? folder.isTaken;
      if (type === 'tree') {
        folders.push({ isTaken, hasOmitted: false });
        return shownTrees.size < shownTrees.add(oid).size ? SHOW : 0;
      }
      if (isTaken) omitted.delete(oid);
      else omitted.add(oid);
      folder.hasOmitted ||= !isTaken;
      return isTaken ? SHOW | FINAL : 0;
    },
  };
}

/** Each filter sees the walk that it would see alone, and an object gets only what all of them grant. */
function combined(filters: readonly ObjectFilter[]): ObjectFilter {
  const parts = filters.map((filter) => ({ filter, settled: new Set<Oid>(), passing: null as Oid | null }));
  return {
    omitted: () => new Set(filters.flatMap((filter) => [...filter.omitted()])),
    judge(type, oid, path) {
      let shared = SHOW | FINAL | PASS_BY;
      for (const part of parts) {
        const verdict =
          part.passing !== null || part.settled.has(oid) ? 0 : part.filter.judge(type, oid, path);
        if (verdict & FINAL) part.settled.add(oid);
        if (verdict & PASS_BY) part.passing = oid;
        shared &= verdict;
      }
      return shared;
    },
    leave(tree) {
      let isFinal = true;
      for (const part of parts) {
        if (part.passing === tree) part.passing = null;
        const isSettled = part.passing === null && !part.settled.has(tree) && part.filter.leave(tree);
        if (isSettled) part.settled.add(tree);
        isFinal &&= isSettled;
      }
      return isFinal;
    },
  };
}
