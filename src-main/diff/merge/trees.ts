import { checkpoint } from '../../base/task';
import { compareText } from '../../base/text';
import { buildTree, hashObject } from '../../store/objects/hash-object';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { type FileChange, type FileVersion, isRegularFile } from '../change';
import { plainChanges, withRenames } from '../changes';
import { looksBinary, readContent } from '../content';
import { DEFAULT_RENAMES } from '../renames/detect';
import { compareTrees } from '../trees/compare';
import { mergeLines } from './lines';

/** What a merge makes of a path that the other side changed. */
export interface MergedFile {
  /** Null if it is deleted. A blob that no commit has is transient. */
  readonly version: FileVersion | null;
  readonly hasConflict: boolean;
  readonly base: FileVersion | null;
}

type Sides = readonly [base: FileVersion | null, ours: FileVersion | null, theirs: FileVersion | null];
type Labels = readonly [ours: string, theirs: string];

export const isSameVersion = (a: FileVersion | null, b: FileVersion | null): boolean =>
  a?.oid === b?.oid && a?.mode === b?.mode;

/**
 * A three-way merge, as the files in which it may differ from `ours`. It follows renames of files, but not of
 * folders, and runs no merge driver. Where two versions cannot be joined, ours stands, marked as a conflict.
 */
export function mergeTrees(
  repo: Repository,
  base: Oid | null,
  ours: Oid | null,
  theirs: Oid,
  labels: Labels,
): Map<string, MergedFile> {
  const plain = [ours, theirs].map((tree) => plainChanges(repo, base, tree, {}));
  // A rename matters only if the other side has touched the file.
  const [ourChanges, theirChanges] = plain.map((changes, side) => {
    const touched = new Set(plain[1 - side]!.map(({ path }) => path));
    const relevant = changes.filter(({ after, path }) => after || touched.has(path));
    if (relevant.every(({ after }) => after)) return changes;
    const unrelated = changes.filter(({ after, path }) => !after && !touched.has(path));
    return [
      ...withRenames(repo, base, side === 0 ? ours : theirs, relevant, { renames: DEFAULT_RENAMES }),
      ...unrelated,
    ];
  }) as [FileChange[], FileChange[]];
  const keyOf = ({ before, path }: FileChange): string => before?.path ?? path;
  const oursByBasePath = new Map(ourChanges.map((change) => [keyOf(change), change]));
  const oursByPath = new Map(ourChanges.map((change) => [change.path, change]));

  const merged = new Map<string, MergedFile>();
  for (const change of theirChanges) {
    checkpoint();
    const own =
      oursByBasePath.get(keyOf(change)) ?? (change.before ? undefined : oursByPath.get(change.path));
    const ourVersion = own ? own.after : change.before;
    const isRenamed = change.status === 'renamed';
    const path = isRenamed || !ourVersion ? change.path : ourVersion.path;
    const isRenamedApart = isRenamed
      ? own?.status === 'deleted' || (own?.status === 'renamed' && own.path !== path)
      : !change.after && own?.status === 'renamed';
    const file = mergeFile(repo, path, [change.before, ourVersion, change.after], labels);
    if (ourVersion && ourVersion.path !== path && !isRenamedApart && !merged.has(ourVersion.path))
      merged.set(ourVersion.path, { version: null, hasConflict: false, base: change.before });
    merged.set(
      path,
      isRenamedApart
        ? { ...file, version: file.version ?? (isRenamed ? change.after : ourVersion), hasConflict: true }
        : file,
    );
  }
  return merged;
}

export function mergeFile(
  repo: Repository,
  path: string,
  [base, ours, theirs]: Sides,
  labels: Labels,
): MergedFile {
  const result = (version: FileVersion | null, hasConflict: boolean): MergedFile => ({
    version: version && { ...version, path },
    hasConflict,
    base,
  });
  if (isSameVersion(ours, theirs) || isSameVersion(base, theirs)) return result(ours, false);
  if (isSameVersion(base, ours)) return result(theirs, false);
  if (!ours || !theirs || !isRegularFile(ours.mode) || !isRegularFile(theirs.mode))
    return result(ours ?? theirs, true);
  const mode = base?.mode === ours.mode ? theirs.mode : ours.mode;
  const [original, one, other] = [base && isRegularFile(base.mode) ? base : null, ours, theirs].map((file) =>
    readContent(repo, file),
  ) as [Buffer, Buffer, Buffer];
  if (original.equals(one) || original.equals(other) || one.equals(other))
    return result({ ...(original.equals(one) ? theirs : ours), mode }, false);
  if ([original, one, other].some(looksBinary)) return result(ours, true);
  const { data, hasConflict } = mergeLines(original, one, other, labels);
  return result(transientFile(repo, { path, mode }, data), hasConflict);
}

export function transientFile(repo: Repository, place: Omit<FileVersion, 'oid'>, data: Buffer): FileVersion {
  const oid = hashObject(repo.hash, 'blob', data);
  repo.objects.addTransient(oid, { type: 'blob', size: data.length, read: () => data });
  return { ...place, oid };
}

/** The whole of a merge's result, as a transient tree. */
export function mergedTree(repo: Repository, ours: Oid, merged: ReadonlyMap<string, MergedFile>): Oid {
  const kept = compareTrees(repo.objects, null, ours).flatMap(({ after }) =>
    merged.has(after!.path) ? [] : after!,
  );
  const files = [...kept, ...[...merged.values()].flatMap(({ version }) => version ?? [])];
  return buildTree(
    repo.objects,
    files.sort((a, b) => compareText(a.path, b.path)),
  );
}
