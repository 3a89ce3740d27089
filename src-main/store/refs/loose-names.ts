import path from 'node:path';
import { holdsAny, isDirectory, isLink, listFolder, realPath } from '../../base/files';
import { LIMITS, limitError } from '../../base/limits';

/**
 * The names of the ref files or reflogs in `folder`, which lies under `root` and is empty or ends in a slash.
 * A link that leads back to where it was found is passed over: Git goes round until the system stops it.
 */
export function looseNames(root: string, folder: string, followsLinks: boolean): string[] {
  let followed = 0;
  /** `trail` has the real folder of each link on the way here. */
  const visit = (prefix: string, trail: readonly string[]): string[] => {
    const here = path.join(root, prefix);
    return listFolder(here).flatMap((entry) => {
      if (entry.name.startsWith('.') || entry.name.endsWith('.lock')) return [];
      const name = prefix + entry.name;
      if (entry.isFolder) return visit(`${name}/`, trail);
      if (entry.isLink && !followsLinks) return [];
      if (!entry.isLink || !isDirectory(path.join(root, name))) return [name];

      const target = realPath(path.join(root, name));
      const longer = [...trail, realPath(here) ?? here];
      if (target === null || holdsAny(target, longer)) return [];
      if (++followed > LIMITS.refFolderLinks)
        throw limitError(root, 'links to folders', LIMITS.refFolderLinks);
      return visit(`${name}/`, longer);
    });
  };
  return !followsLinks && isLink(root) ? [] : visit(folder, []);
}
