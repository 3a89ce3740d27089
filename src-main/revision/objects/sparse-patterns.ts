import { compileWildmatch } from '../../store/wildmatch';

/** Reads patterns in the syntax of `.gitignore`. The last that matches a path decides; null if none does. */
export function compileSparsePatterns(text: string): (path: string, isFolder: boolean) => boolean | null {
  const lines = text.replace(/^\ufeff/, '').split(/\r?\n/);
  const rules = lines
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => {
      const [, bang, glob, slash] = /^(!?)(.*?)(\/?)$/s.exec(line.replace(/(?<![\\ ]) +$/, ''))!;
      return {
        takes: bang === '',
        foldersOnly: slash !== '',
        isAnchored: glob!.includes('/'),
        matches: compileWildmatch(glob!.replace(/^\//, ''), { pathname: true }),
      };
    });
  return (path, isFolder) => {
    if (path === '') return null;
    const name = path.slice(path.lastIndexOf('/') + 1);
    const rule = rules.findLast(
      ({ foldersOnly, isAnchored, matches }) =>
        (isFolder || !foldersOnly) && matches(isAnchored ? path : name),
    );
    return rule?.takes ?? null;
  };
}
