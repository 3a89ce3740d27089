import { decodeText, encodeText } from '../../base/text';
import type { PathSegment } from '../../history/cache/path-segment';
import { MODE } from '../../store/objects/tree';
import type { Pathspec } from '../paths/pathspec';

const keyOf = (path: string): string => encodeText(path).toString('latin1');
export const pathOf = (key: string): string => decodeText(Buffer.from(key, 'latin1'));
export const isFolderKey = (key: string): boolean => key.endsWith('/');

/**
 * The files and folders, of all that were ever changed, that together are the pathspec.
 * Null for the whole tree, which is quicker to compare by its id.
 */
export function selectKeys(pathspec: Pathspec, segments: readonly PathSegment[]): string[] | null {
  if (pathspec.coverage('') === 'all') return null;
  const { items } = pathspec;
  const arePlain = items.every(
    ({ exclude, attributes, pattern, literalLength }) =>
      !exclude && attributes.length === 0 && literalLength === pattern.length,
  );
  const included = items.filter(({ exclude }) => !exclude);
  const prefixes =
    included.length > 0 ? included.map((item) => keyOf(item.pattern.slice(0, item.literalLength))) : [''];
  const near = (segment: PathSegment, prefix: string): string[] => {
    const bare = prefix.replace(/\/$/, '');
    if (!arePlain) return segment.keysUnder(bare).filter((key) => !isFolderKey(key));
    return [...segment.keysLike(bare), ...segment.keysLike(`${bare}/`)];
  };
  const keys = new Set(segments.flatMap((segment) => prefixes.flatMap((prefix) => near(segment, prefix))));
  return [...keys].filter((key) =>
    isFolderKey(key)
      ? pathspec.coverage(pathOf(key)) === 'all'
      : pathspec.matches(pathOf(key)) || pathspec.matches(pathOf(key), MODE.submodule),
  );
}
