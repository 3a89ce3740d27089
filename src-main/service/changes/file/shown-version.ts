import type { Version, VersionPair } from '../../../../src-shared/contract/changes';
import { BelayError, ifReadable } from '../../../../src-shared/errors';
import { FILE_LIMITS } from '../../../../src-shared/file-limits';
import { readFile, statFile } from '../../../base/files';
import { isRegularFile } from '../../../diff/change';
import { WorkFiles } from '../../../diff/worktree/work-files';
import { lfsObjectPath, MAX_POINTER_BYTES, parseLfsPointer } from '../../../store/lfs';
import { hashObject } from '../../../store/objects/hash-object';
import type { Repository } from '../../../store/repository';
import { inWorktree } from '../uncommitted';

/** Makes the sides of a change readable as blobs. */
export function shownPair<Pair extends VersionPair>(repo: Repository, pair: Pair): Pair {
  const before = pair.before.map((version) => version && shownVersion(repo, version));
  return { ...pair, before, after: pair.after && shownVersion(repo, pair.after, pair.before[0]) };
}

/** What is shown for a version: a file on disk, and the content of an LFS pointer if that has been downloaded. */
export function shownVersion(repo: Repository, version: Version, stored: Version | null = null): Version {
  const { objects, hash } = repo;
  const { path, worktree } = version;
  if (worktree !== undefined) {
    const inFiles = <T>(read: (files: WorkFiles) => T): T =>
      inWorktree(repo, worktree, (opened) => read(new WorkFiles(opened)));
    const read = (): Buffer => {
      const data = inFiles((files) => files.read(path, stored));
      if (!data) throw new BelayError('missing-object', `${path} is no longer in the work tree.`);
      return data;
    };
    const size = inFiles((files) => files.stat(path)?.size) ?? 0;
    // The size on disk will do for a file that is too large to be shown.
    objects.addTransient(version.oid, {
      type: 'blob',
      size:
        size > FILE_LIMITS.most
          ? size
          : ifReadable(
              () => read().length,
              () => 0,
            ),
      read,
    });
    return version;
  }
  const start = isRegularFile(version.mode)
    ? ifReadable(
        () => objects.start(version.oid, MAX_POINTER_BYTES),
        () => null,
      )
    : null;
  const pointer = start && parseLfsPointer(start);
  const file = pointer && lfsObjectPath(repo, pointer);
  if (!pointer || statFile(file!)?.size !== pointer.size) return version;
  const oid = hashObject(hash, 'tag', Buffer.from(pointer.id));
  objects.addTransient(oid, {
    type: 'blob',
    size: pointer.size,
    read: () => readFile(file!) ?? Buffer.alloc(0),
  });
  return { ...version, oid };
}
