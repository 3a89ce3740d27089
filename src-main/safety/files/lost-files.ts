import type { LostFile } from '../../../src-shared/safety/model';
import { reportProgress } from '../../base/task';
import { changeBetween, type FileChange, type FileVersion, isRegularFile } from '../../diff/change';
import { PathVersions } from '../../diff/trees/path-versions';
import type { CommitTable } from '../../history/commit-table';
import { readIndex } from '../../store/index-file/read';
import type { Oid } from '../../store/objects/object';
import { MODE } from '../../store/objects/tree';
import type { History } from '../history';
import type { LostWork } from '../lost/scan';
import { FileEdit, readText } from '../verdict/file-edit';
import { hasGrownOutOf, traceRework } from '../verdict/rework';
import { type Dangling, findDangling } from './dangling';
import { guessPaths } from './guess-path';

/** How many of the last commits to a file are tried as its base, and of the next ones as its later stage. */
const MAX_VERSIONS = 5;
const CONFLICT = /^<{7} .*^={7}\r?$.*^>{7} /ms;

/** Guessing reads every tracked file, so it is done once for each blob. */
const guessesByTable = new WeakMap<CommitTable, Map<Oid, FileVersion | null>>();

type DatedChange = FileChange & { readonly writtenAt: number };

/** The files that were staged and never committed, newest first. */
export function listLostFiles(history: History, lost: LostWork): LostFile[] {
  const { repo, commits } = history;
  const dangling = findDangling(history, lost);
  const sizes = new Map(
    dangling.blobs.map(({ oid }) => [oid, history.attempt(() => repo.objects.header(oid)?.size, 0)]),
  );
  const blobs = dangling.blobs.filter(({ oid }) => sizes.get(oid));
  if (blobs.length === 0) return [];

  const index = history.attempt(() => readIndex(repo), null);
  const tracked = (index?.entries ?? []).filter(({ mode, stage }) => isRegularFile(mode) && stage === 0);
  const changes = recentChanges(history, dangling);
  const guesses = guessesByTable.get(commits) ?? new Map<Oid, FileVersion | null>();
  guessesByTable.set(commits, guesses);
  const committed = [...changes.values()].flatMap((versions) => versions.at(-1)!.after ?? []);
  const unnamed = blobs.filter(({ oid, named }) => !named && !guesses.get(oid)).map(({ oid }) => oid);
  // A blob with no guess may come to resemble a file that is committed later.
  const isAnyNew = unnamed.some((oid) => !guesses.has(oid));
  const guessed = guessPaths(history, unnamed, [...(isAnyNew ? tracked : []), ...committed]);
  for (const oid of unnamed) guesses.set(oid, guessed.get(oid) ?? null);

  const head = history.find(repo.refs.oid('HEAD') ?? repo.hash.zero);
  const staged = new Map(tracked.map((entry) => [entry.path, entry]));
  const laterChanges = (path: string, since: number): FileChange[] => {
    const later = (changes.get(path) ?? [])
      .filter(({ writtenAt }) => writtenAt >= since)
      .slice(0, MAX_VERSIONS);
    const inHead = head < 0 ? null : new PathVersions(commits).fileAt(head, path);
    const inIndex = staged.get(path);
    return inIndex && inIndex.oid !== inHead?.oid ? [...later, changeBetween(inHead, inIndex)] : later;
  };
  return blobs
    .sort((a, b) => b.writtenAt - a.writtenAt)
    .map(({ oid, writtenAt, named }, done): LostFile => {
      reportProgress('Looking at lost files', done, blobs.length);
      const { path = null, mode = MODE.file } = named ?? guesses.get(oid) ?? {};
      const isEarlierStage = history.orElse(() => {
        const file = { path: path ?? '', mode, oid };
        if (named && CONFLICT.test(readText(repo, file)?.data.toString('latin1') ?? '')) return true;
        if (path === null) return false;
        const earlier = (changes.get(path) ?? []).filter((change) => change.writtenAt < writtenAt);
        return hasGrown(history, file, earlier.slice(-MAX_VERSIONS), laterChanges(path, writtenAt));
      }, false);
      const modifiedAt = Math.floor(writtenAt / 1000);
      return {
        oid,
        path,
        isPathCertain: named !== null,
        mode,
        size: sizes.get(oid)!,
        modifiedAt,
        isEarlierStage,
      };
    });
}

/** By path, oldest first. */
function recentChanges(history: History, { recentCommits }: Dangling): Map<string, DatedChange[]> {
  const byPath = new Map<string, DatedChange[]>();
  for (const { commit, writtenAt } of recentCommits) {
    for (const change of history.orElse(() => history.changes(commit), []))
      (byPath.get(change.path) ?? byPath.set(change.path, []).get(change.path)!).push({
        ...change,
        writtenAt,
      });
  }
  return byPath;
}

/**
 * Whether a later version kept what is the file's own: its difference from the nearest version that it can have been
 * made from. Against an older one, work that was committed long before would pass for the file's, and outweigh it.
 */
function hasGrown(
  { repo }: History,
  file: FileVersion,
  earlier: readonly FileChange[],
  later: readonly FileChange[],
): boolean {
  const isOlder = (base: FileVersion | null): boolean =>
    !base || later.every(({ after }) => after?.oid !== base.oid);
  const bases = [...earlier.map(({ after }) => after), ...later.map(({ before }) => before).filter(isOlder)];
  const sizeOf = ({ added, removed }: FileEdit): number => added.length + removed.length;
  const [own] = bases
    .map((base) => new FileEdit(repo, changeBetween(base, { ...file, mode: base?.mode ?? file.mode })))
    .sort((a, b) => sizeOf(a) - sizeOf(b));
  return (
    own !== undefined &&
    later.some(({ before, after }) => hasGrownOutOf([traceRework(repo, own, after, before)]))
  );
}
