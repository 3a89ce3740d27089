import path from 'node:path';
import { ifReadable, isFailure } from '../../../src-shared/errors';
import { readFile, statFile } from '../../base/files';
import { checkpoint } from '../../base/task';
import { compareTrees } from '../../diff/trees/compare';
import { WorkFiles } from '../../diff/worktree/work-files';
import { type Index, readIndex } from '../../store/index-file/read';
import { headerValue, readCommit } from '../../store/objects/commit';
import { hashObject } from '../../store/objects/hash-object';
import { listLoose, loosePath } from '../../store/objects/loose';
import type { Oid } from '../../store/objects/object';
import { MODE } from '../../store/objects/tree';
import { locateRef } from '../../store/refs/ref';
import type { Repository } from '../../store/repository';

/* After a power cut, the files that were written last are often there with no content, or with zeros for it. */

/** A crash harms only what was written just before it, so no more commits than this are checked below a tip. */
const MAX_CHECKED_COMMITS = 50;

function isBlank(file: string): boolean {
  return ifReadable(
    () => readFile(file, 16)?.every((byte) => byte === 0) ?? false,
    () => false,
  );
}

export function isBlankRef(repo: Repository, ref: string): boolean {
  const { folder, name } = locateRef(repo.refFolders, ref);
  return repo.format.refStorage !== 'reftable' && isBlank(path.join(folder, name));
}

export function readableIndex(repo: Repository): Index | 'damaged' | null {
  try {
    return readIndex(repo);
  } catch (error) {
    if (isFailure(error, 'corrupt')) return 'damaged';
    if (isFailure(error, 'unsupported')) return null;
    throw error;
  }
}

/** `sound` has the objects that need not be read, and gains those that are found whole. */
export function blankObjects({ objects, hash }: Repository, sound: Set<Oid>): Oid[] {
  const folder = objects.folders[0]!;
  return Array.from({ length: 256 }, (_, firstByte) => firstByte.toString(16).padStart(2, '0'))
    .flatMap((prefix) => (checkpoint(), listLoose(folder, prefix, hash.bytes)))
    .filter((oid) => !sound.has(oid) && (isBlank(loosePath(folder, oid)) || !sound.add(oid)));
}

export function hasOtherCopy({ objects }: Repository, oid: Oid): boolean {
  return ifReadable(
    () => objects.type(oid) !== null,
    () => false,
  );
}

export function sourceOf(repo: Repository, oid: Oid, index: Index | 'damaged' | null): string | null {
  const entry = index === 'damaged' ? undefined : index?.entries.find((each) => each.oid === oid);
  const data =
    entry &&
    ifReadable(
      () => new WorkFiles(repo).read(entry.path, null),
      () => null,
    );
  return data && entry.mode !== MODE.link && hashObject(repo.hash, 'blob', data) === oid ? entry.path : null;
}

export function brokenCommitTest(
  { objects }: Repository,
  blank: ReadonlySet<Oid>,
  gone: ReadonlySet<Oid>,
): (oid: Oid) => boolean {
  const known = new Map<Oid, boolean>();
  const isLoose = (oid: Oid): boolean => statFile(loosePath(objects.folders[0]!, oid)) !== null;
  const test = (oid: Oid, depth: number): boolean => {
    if (!objects.has(oid)) return depth === 0;
    if (blank.size === 0 || !isLoose(oid) || depth > MAX_CHECKED_COMMITS) return false;
    let isBroken = known.get(oid);
    isBroken ??= ifReadable(
      () => {
        if (objects.type(oid) !== 'commit') return false;
        const commit = readCommit(objects, oid);
        const parents = commit.headers.flatMap(([name, value]) =>
          name === 'parent' && objects.has(value) ? value : [],
        );
        if (parents.some((parent) => test(parent, depth + 1))) return true;
        const before = parents[0] ? headerValue(readCommit(objects, parents[0]), 'tree') : null;
        return compareTrees(objects, before, headerValue(commit, 'tree')).some(
          ({ after }) => after && gone.has(after.oid),
        );
      },
      () => true,
    );
    known.set(oid, isBroken);
    return isBroken;
  };
  return (oid) => test(oid, 0);
}
