import fs from 'node:fs/promises';
import path from 'node:path';
import type { Target } from '../../src-shared/contract/app';
import { BelayError } from '../../src-shared/errors';
import { parseShortcut, SHORTCUT_EXTENSION } from '../../src-shared/shortcut';

const MAX_SHORTCUT_BYTES = 1024 * 1024;

/** What to show for a path: the view that it holds if it is a shortcut, and otherwise the path itself. */
export async function followShortcut(file: string): Promise<Target> {
  const stats = file.toLowerCase().endsWith(SHORTCUT_EXTENSION) && (await fs.stat(file).catch(() => null));
  if (!stats || !stats.isFile()) return { path: file, filter: null };
  if (stats.size > MAX_SHORTCUT_BYTES)
    throw new BelayError('limit', `${file} is too large to be a Belay shortcut.`);
  const { path: written, filter } = parseShortcut(await fs.readFile(file, 'utf8'), file);
  const folder = path.resolve(path.dirname(file), written);
  if (leadsToAnotherMachine(file, folder)) {
    throw new BelayError(
      'refused',
      `${file} points to another computer (${folder}). If you trust it, open that folder directly.`,
    );
  }
  return { path: folder, filter };
}

/** Windows signs in to the server of a `\\server\share` path on first touch, and a shortcut may be a stranger's. */
export function leadsToAnotherMachine(file: string, folder: string): boolean {
  const serverOf = (name: string): string | undefined =>
    /^\\\\(?:[?.]\\(?:UNC\\)?)?([^\\]+)/i.exec(name)?.[1]?.toLowerCase();
  const server = serverOf(folder);
  return server !== undefined && server !== serverOf(file) && !/^(wsl\$|wsl\.localhost|[a-z]:)$/.test(server);
}
