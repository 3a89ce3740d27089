import { listChanges } from '../../diff/changes';
import { listCombinedChanges } from '../../diff/combined/changes';
import { DEFAULT_RENAMES, NO_RENAMES } from '../../diff/renames/detect';
import type { CommitId } from '../../history/commit-table';
import type { History } from '../history';
import { stashShape } from '../stash';
import { FileEdit, isSignificant, readText } from './file-edit';

/** The changes from `base` to `commit`. With no base, the commit's own; from `root`, all its files. */
export interface Patch {
  readonly commit: CommitId;
  readonly base?: CommitId | 'root';
}

/** A patch's files. Each is read on first use. */
export type Edits = readonly { readonly path: string; readonly edit: () => FileEdit }[];

/** A stash's patch has its untracked files too. A merge's own has only the files with lines that no parent has. */
export function editsOf(history: History, { commit, base }: Patch): Edits {
  const { commits, repo } = history;
  const parents = commits.parents(commit);
  const from = base ?? parents[0];
  const stash = base === undefined ? stashShape(history, commit) : null;
  const trees = [
    [from === undefined || from === 'root' ? null : commits.tree(from), commits.tree(commit)] as const,
  ];
  if (stash && stash.untracked !== null) trees.push([null, commits.tree(stash.untracked)]);

  const resolved = base === undefined && parents.length > 1 && !stash ? resolvedPaths(history, commit) : null;
  if (resolved?.size === 0) return [];
  const renames = resolved ? NO_RENAMES : DEFAULT_RENAMES;
  return trees
    .flatMap(([before, after]) => listChanges(repo, before, after, { renames }))
    .filter(({ path }) => resolved?.has(path) ?? true)
    .map((change) => {
      let edit: FileEdit | undefined;
      return { path: change.path, edit: () => (edit ??= new FileEdit(repo, change)) };
    });
}

function resolvedPaths({ commits, repo }: History, merge: CommitId): Set<string> {
  const trees = commits.parents(merge).map((parent) => commits.tree(parent));
  const changes = listCombinedChanges(repo, trees, commits.tree(merge), { renames: NO_RENAMES });
  const hasOwnLines = ({ after, parents }: (typeof changes)[number]): boolean => {
    const [result, ...sides] = [after, ...parents.map(({ before }) => before)].map((file) =>
      readText(repo, file),
    );
    if (!after || !result) return true;
    const known = new Set(sides.flatMap((side) => side?.lines ?? []));
    return result.lines.some((line) => isSignificant(line) && !known.has(line));
  };
  return new Set(changes.filter(hasOwnLines).map(({ path }) => path));
}
