import { statFile } from '../../base/files';
import { reportProgress } from '../../base/task';
import type { CommitId } from '../../history/commit-table';
import { readIndex } from '../../store/index-file/read';
import { loosePath } from '../../store/objects/loose';
import type { ObjectType, Oid } from '../../store/objects/object';
import { peel } from '../../store/objects/tag';
import { MODE, readTree, type TreeEntry } from '../../store/objects/tree';
import { listWorktrees } from '../../store/worktrees';
import type { History } from '../history';
import { ObjectAges } from '../lost/object-ages';
import type { LostWork } from '../lost/scan';
import { listLooseTypes } from '../lost/stored-objects';

/** A committer's clock may be this far behind the disk's. */
const DAY = 86_400;

export interface DanglingBlob {
  readonly oid: Oid;
  /** In milliseconds. */
  readonly writtenAt: number;
  /** Its place in a tree that no commit has, as a commit that was given up leaves. */
  readonly named: { readonly path: string; readonly mode: number } | null;
}

export interface Dangling {
  readonly blobs: readonly DanglingBlob[];
  /** The commits that were written here lately, oldest first, each with when, in milliseconds. */
  readonly recentCommits: readonly { readonly commit: CommitId; readonly writtenAt: number }[];
}

/**
 * The blobs that no commit, tag or index holds. `git add` writes a loose object, and `git gc` leaves it loose or moves
 * it to a cruft pack, so only those two places are searched, and only their trees are read. An object in any other
 * pack was reachable when it was packed.
 */
export function findDangling(history: History, lost: LostWork): Dangling {
  const { repo, commits } = history;
  const { objects } = repo;
  const ages = new ObjectAges(objects);
  const cruft = ages.cruftObjects();
  const types = new Map<Oid, ObjectType | null>(listLooseTypes(history));
  for (const oid of cruft.keys())
    types.set(
      oid,
      history.attempt(() => objects.type(oid), null),
    );
  const writtenAt = (oid: Oid): number =>
    statFile(loosePath(objects.folders[0]!, oid))?.mtimeMs ?? (cruft.get(oid) ?? 0) * 1000;
  const ofType = (wanted: ObjectType): Oid[] =>
    [...types].filter(([, type]) => type === wanted).map(([oid]) => oid);

  const unheld = new Set([...ofType('tree'), ...ofType('blob')].filter((oid) => !ages.isInOrdinaryPack(oid)));
  const entriesOf = (tree: Oid): TreeEntry[] => history.orElse(() => readTree(objects, tree), []);
  const hold = (top: Oid): void => {
    for (const waiting = [top]; waiting.length > 0;) {
      const oid = waiting.pop()!;
      if (unheld.delete(oid) && types.get(oid) === 'tree')
        for (const entry of entriesOf(oid)) if (unheld.has(entry.oid)) waiting.push(entry.oid);
    }
  };
  const recent = ofType('commit').map((oid) => ({ commit: commits.intern(oid), writtenAt: writtenAt(oid) }));
  for (const [done, { commit }] of recent.entries()) {
    reportProgress('Looking for lost files', done, recent.length);
    history.orElse(() => hold(commits.tree(commit)), undefined);
  }
  for (const { oid } of repo.refs.list()) hold(oid);
  for (const tag of lost.objects.tags) hold(history.orElse(() => peel(objects, tag)?.oid, undefined) ?? tag);
  for (const { gitDir } of listWorktrees(repo)) {
    const index = history.attempt(() => readIndex(repo, gitDir), null);
    for (const { oid } of [...(index?.entries ?? []), ...(index?.resolved ?? [])]) hold(oid);
  }
  // A fetch leaves out of its pack what is here already, so a packed commit may hold a loose file too.
  const oldest = [...unheld].reduce((time, oid) => Math.min(time, writtenAt(oid) / 1000 - DAY), Infinity);
  for (const commit of unheld.size > 0 ? lost.objects.commits : [])
    if (history.time(commit) >= oldest && !types.has(commits.oid(commit)))
      for (const { after } of history.orElse(() => history.changes(commit), [])) if (after) hold(after.oid);

  const names = nameFromTrees(
    [...unheld].filter((oid) => types.get(oid) === 'tree'),
    entriesOf,
  );
  return {
    blobs: [...unheld]
      .filter((oid) => types.get(oid) === 'blob')
      .map((oid) => ({ oid, writtenAt: writtenAt(oid), named: names.get(oid) ?? null })),
    recentCommits: recent.sort(
      (a, b) => a.writtenAt - b.writtenAt || history.time(a.commit) - history.time(b.commit),
    ),
  };
}

function nameFromTrees(
  trees: readonly Oid[],
  entriesOf: (tree: Oid) => TreeEntry[],
): Map<Oid, DanglingBlob['named']> {
  const entries = new Map(trees.map((oid) => [oid, entriesOf(oid)]));
  const inner = new Set([...entries.values()].flat().map(({ oid }) => oid));
  const names = new Map<Oid, DanglingBlob['named']>();
  const folders = new Map(trees.filter((oid) => !inner.has(oid)).map((oid) => [oid, '']));
  for (const [tree, folder] of folders) {
    for (const { name, mode, oid } of entries.get(tree) ?? []) {
      if (mode === MODE.tree && !folders.has(oid)) folders.set(oid, `${folder}${name}/`);
      else if (mode !== MODE.tree && !names.has(oid)) names.set(oid, { path: folder + name, mode });
    }
  }
  return names;
}
