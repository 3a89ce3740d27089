import { compileWildmatch } from './wildmatch';

/** The last pattern that matches a path decides; null if none does. */
export type IgnorePatterns = (path: string, isFolder: boolean) => boolean | null;

/** Reads patterns in the syntax of `.gitignore`, which sparse checkouts share. */
export function compileIgnorePatterns(text: string, ignoreCase: boolean = false): IgnorePatterns {
  const lines = text.replace(/^\ufeff/, '').split(/\r?\n/);
  const rules = lines
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => {
      const [, bang, glob, slash] = /^(!?)(.*?)(\/?)$/s.exec(line.replace(/(?<![\\ ]) +$/, ''))!;
      return {
        takes: bang === '',
        foldersOnly: slash !== '',
        isAnchored: glob!.includes('/'),
        matches: compileWildmatch(glob!.replace(/^\//, ''), { pathname: true, ignoreCase }),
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
