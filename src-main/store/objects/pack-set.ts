import path from 'node:path';
import { isFailure } from '../../../src-shared/errors';
import { listFolder, statFile } from '../../base/files';
import { FileGone } from './file-handles';
import { Pack, PackResources } from './pack';
import { PackIndex } from './pack-index';

/** The packs in a repository's object folders, as of the last scan. */
export class PackSet {
  /** The one that last held a sought object comes first. */
  packs: Pack[] = [];
  /** Whether a pack came from a partial clone's server, which has promised the objects left out. */
  isPartial = false;
  /** A message for each pack that could not be opened. */
  problems: string[] = [];
  private readonly resources = new PackResources();

  constructor(
    private readonly folders: readonly string[],
    private readonly width: number,
  ) {
    this.rescan();
  }

  /** Says whether the set changed. */
  rescan(): boolean {
    const known = new Map(this.packs.map((pack) => [pack.file, pack]));
    const files = this.folders.flatMap((folder) =>
      listFolder(path.join(folder, 'pack')).map(({ name }) => path.join(folder, 'pack', name)),
    );
    this.isPartial = files.some((file) => file.endsWith('.promisor'));
    this.problems = [];
    const packs = files
      .filter((file) => file.endsWith('.pack'))
      .flatMap((file) => known.get(file) ?? this.open(file) ?? []);
    if (packs.length === known.size && packs.every((pack) => known.has(pack.file))) return false;
    this.resources.handles.closeAll();
    this.packs = packs.sort((a, b) => b.index.count - a.index.count);
    return true;
  }

  promote(position: number): void {
    if (position > 0) this.packs.unshift(...this.packs.splice(position, 1));
  }

  closeFiles(): void {
    this.resources.handles.closeAll();
  }

  dropCaches(): void {
    this.resources.windows.clear();
    this.resources.bases.clear();
    for (const pack of this.packs) pack.index.forget();
  }

  /** A pack with no index is still being written: Git does not read it either. */
  private open(file: string): Pack | null {
    const indexFile = file.replace(/pack$/, 'idx');
    const [packStats, indexStats] = [statFile(file), statFile(indexFile)];
    if (!packStats || !indexStats) return null;
    try {
      const index = new PackIndex(indexFile, indexStats.size, this.width, this.resources.handles);
      return new Pack(file, packStats.size, index, this.width, this.resources);
    } catch (error) {
      if (isFailure(error, 'corrupt')) this.problems.push(error.message);
      else if (!(error instanceof FileGone)) throw error;
      return null;
    }
  }
}
