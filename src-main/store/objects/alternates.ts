import path from 'node:path';
import { readTextFile, realPath } from '../../base/files';
import { LIMITS } from '../../base/limits';

/** An object folder, then every folder that it borrows from, each once. */
export function listObjectFolders(own: string, extra: readonly string[]): string[] {
  const folders = new Set<string>();
  const visit = (candidate: string, depth: number): void => {
    const folder = realPath(candidate);
    if (folder === null || folders.has(folder)) return;
    folders.add(folder);
    if (depth > LIMITS.alternateDepth) return;
    for (const line of (readTextFile(path.join(folder, 'info', 'alternates')) ?? '').split(/\r?\n/)) {
      if (line && !line.startsWith('#')) visit(path.resolve(folder, line), depth + 1);
    }
  };
  for (const folder of [own, ...extra]) visit(folder, 0);
  return [...folders];
}
