import { checkpoint } from '../../base/task';
import { type CacheFile, UnusableCache } from './cache-file';
import type { CacheFolder } from './cache-folder';
import { ChangeSegment } from './change-segment';
import { CommitSegment } from './commit-segment';
import { PathSegment } from './path-segment';

/** Reads every cache file whole, and deletes those that are damaged. */
export function verifySegments(folder: CacheFolder, width: number): void {
  const verify = (open: () => CacheFile): void => {
    checkpoint();
    let file: CacheFile | undefined;
    try {
      (file = open()).verify();
    } catch (error) {
      if (!(error instanceof UnusableCache)) throw error;
      folder.remove(error.file);
    } finally {
      file?.close();
    }
  };
  for (const name of folder.segments()) {
    verify(() => new CommitSegment(name, width).file);
    if (name.hasPaths) verify(() => PathSegment.openFile(name.pathsFile));
    if (name.hasChanges) verify(() => ChangeSegment.openFile(name.changesFile));
  }
}
