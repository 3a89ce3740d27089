import fs from 'node:fs/promises';
import path from 'node:path';
import type { FolderListing } from '../../src-shared/contract/app';
import { BelayError } from '../../src-shared/errors';
import { errorCode } from '../base/files';

/** The folders in a folder, for the browser's stand-in for the system dialog. */
export async function listFolders(folder: string): Promise<FolderListing> {
  const entries = await fs.readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw new BelayError(
      'io',
      `${folder} ${errorCode(error) === 'ENOENT' ? 'does not exist' : 'cannot be listed'}.`,
    );
  });
  const exists = (...parts: string[]): Promise<boolean> =>
    fs.access(path.join(...parts)).then(
      () => true,
      () => false,
    );
  const folders = await Promise.all(
    entries
      .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'))
      .sort((a, b) => a.name.localeCompare(b.name))
      .map(async ({ name }) => {
        const inner = path.join(folder, name);
        const isRepository =
          (await exists(inner, '.git')) ||
          ((await exists(inner, 'HEAD')) && (await exists(inner, 'objects')));
        return { name, path: inner, isRepository };
      }),
  );
  const parent = path.dirname(folder);
  return { path: folder, parent: parent === folder ? null : parent, folders };
}
