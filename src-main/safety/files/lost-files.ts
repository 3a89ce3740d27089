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

/** How many of the next commits to a file are tried as its later stage. */
const MAX_LATER_VERSIONS = 5;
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
      .slice(0, MAX_LATER_VERSIONS);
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
        return path !== null && laterChanges(path, writtenAt).some((later) => grewInto(history, file, later));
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

function grewInto({ repo }: History, file: FileVersion, { before, after }: FileChange): boolean {
  const edit = new FileEdit(repo, changeBetween(before, { ...file, mode: before?.mode ?? file.mode }));
  return hasGrownOutOf([traceRework(repo, edit, after, before)]);
}
