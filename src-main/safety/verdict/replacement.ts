import { BoundedCache } from '../../../src-shared/bounded-cache';
import type { FileVersion } from '../../diff/change';
import { listChanges } from '../../diff/changes';
import { DEFAULT_RENAMES } from '../../diff/renames/detect';
import { PathVersions } from '../../diff/trees/path-versions';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { History } from '../history';
import { stashShape } from '../stash';
import { isSignificant } from './file-edit';
import { type Edits, editsOf } from './patches';
import { isEvidentRework, type Rework, toleratedLoss, traceRework } from './rework';
import type { Successor } from './successors';

/** What a successor left out of the work that it replaced. */
export interface Replacement {
  readonly successor: Successor;
  /** The commits with changes that it threw away. */
  readonly dropped: readonly CommitId[];
  readonly paths: readonly string[];
}

export interface ReplacedWork {
  readonly tip: CommitId;
  readonly base: CommitId | undefined;
  /** All that the work changed, from its base to its tip. */
  readonly edits: Edits;
  readonly commits: readonly CommitId[];
}

const MAX_CACHED = 20_000;

const comparedByTable = new WeakMap<
  CommitTable,
  BoundedCache<string, Omit<Replacement, 'successor'> | null>
>();

/** Null if no reflog says that the successor replaced the work, and its content does not show that either. */
export function compareWithSuccessor(
  history: History,
  work: ReplacedWork,
  successor: Successor,
): Replacement | null {
  const cache =
    comparedByTable.get(history.commits) ??
    new BoundedCache<string, Omit<Replacement, 'successor'> | null>(MAX_CACHED);
  comparedByTable.set(history.commits, cache);
  const key = [
    work.tip,
    work.base,
    work.commits.length,
    successor.commit,
    successor.base,
    successor.how,
  ].join();
  let found = cache.get(key);
  if (found === undefined) cache.set(key, (found = compare(history, work, successor)));
  return found && { ...found, successor };
}

function compare(
  history: History,
  work: ReplacedWork,
  successor: Successor,
): Omit<Replacement, 'successor'> | null {
  const { repo, commits } = history;
  const versions = new PathVersions(commits);
  const untracked = stashShape(history, successor.commit)?.untracked ?? null;
  const base = successor.base ?? work.base;
  let renamed: Map<string, FileVersion | null> | undefined;
  const laterVersion = (path: string): FileVersion | null => {
    const same =
      versions.fileAt(successor.commit, path) ??
      (untracked === null ? null : versions.fileAt(untracked, path));
    if (same) return same;
    renamed ??= new Map(
      listChanges(repo, commits.tree(work.tip), commits.tree(successor.commit), { renames: DEFAULT_RENAMES })
        .filter(({ status }) => status === 'renamed')
        .map(({ before, after }) => [before!.path, after]),
    );
    return renamed.get(path) ?? null;
  };

  const isRecorded = successor.how === 'amend' || successor.how === 'rebase';
  const reworks = new Map<string, Rework>();
  for (const { path, edit } of work.edits) {
    const { before, status } = edit().change;
    const found = laterVersion(path);
    const later = status === 'renamed' && found?.path === before!.path ? null : found;
    const inBase = base === undefined ? null : versions.fileAt(base, later?.path ?? path);
    const rework = traceRework(repo, edit(), later, inBase);
    // Without a record or a line that was kept, other lines in the same place may be anybody's work.
    const isChance = !isRecorded && rework.kept === 0 && rework.reworked.length > 0;
    reworks.set(path, isChance ? { kept: 0, reworked: [], dropped: 'all' } : rework);
  }
  if (!isRecorded && !isEvidentRework([...reworks.values()])) return null;

  const losses = new Map([...reworks].filter(([, { dropped }]) => dropped.length > 0));
  return { dropped: losses.size > 0 ? commitsHitBy(history, work, losses) : [], paths: [...losses.keys()] };
}

function commitsHitBy(history: History, work: ReplacedWork, losses: ReadonlyMap<string, Rework>): CommitId[] {
  let isTraced = false;
  const hit = work.commits.filter((commit) => {
    let [lost, total] = [0, 0];
    for (const { path, edit } of work.commits.length > 1 ? editsOf(history, { commit }) : work.edits) {
      const dropped = losses.get(path)?.dropped ?? [];
      const lines = edit().signedLines();
      const gone = new Set(dropped);
      lost += dropped === 'all' ? Infinity : lines.filter((line) => gone.has(line)).length;
      total += lines.filter(isSignificant).length;
    }
    isTraced ||= lost > 0;
    return lost > toleratedLoss(total);
  });
  // A rename among the commits can hide which of them it was.
  return isTraced ? hit : [...work.commits];
}
