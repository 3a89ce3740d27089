import { BelayError } from '../../src-shared/errors';
import type { StatusFilter } from '../../src-shared/options/diff-values';
import type { Pattern } from '../../src-shared/pattern/pattern';
import { compareText } from '../base/text';
import type { Oid } from '../store/objects/object';
import type { Repository } from '../store/repository';
import { compileWildmatch } from '../store/wildmatch';
import { type FileChange, isRewrite, STATUS_LETTERS } from './change';
import { type ChangeOptions, plainChanges, withRenames } from './changes';
import { relabelRenames } from './renames/detect';

/** Which of the changes between two trees to show, and in what order. */
export interface Selection extends ChangeOptions {
  /** `-R`. */
  readonly reverse?: boolean;
  readonly search?: {
    matches(change: FileChange): boolean;
    /** One match keeps every change (`--pickaxe-all`). */
    readonly keepsAll: boolean;
    /** Set where a change can match only by a changed line that fits this. */
    readonly linePattern?: Pattern | null;
  };
  /** Gives a path's rank (`-O`). */
  readonly order?: (path: string) => number;
  readonly start?: StartingFile;
  readonly statuses?: StatusFilter;
}

/** `--rotate-to` and `--skip-to`. */
export interface StartingFile {
  readonly path: string;
  readonly dropsEarlier: boolean;
  /** Otherwise the list starts at the first path that sorts after it. */
  readonly mustExist: boolean;
}

export function selectChanges(
  repo: Repository,
  from: Oid | null,
  to: Oid | null,
  selection: Selection,
): FileChange[] {
  const [before, after] = selection.reverse ? [to, from] : [from, to];
  const plain = plainChanges(repo, before, after, selection);
  const { search, renames } = selection;
  // A rename can only match where its deletion or its addition does.
  const onlyMoves = renames?.find === 'renames' && !renames.rewrites;
  if (search && onlyMoves && !plain.some(search.matches)) return [];
  return narrowChanges(withRenames(repo, before, after, plain, selection), selection);
}

/** The steps of a selection that come after renames are found. */
export function narrowChanges(
  all: FileChange[],
  { search, order, start, statuses }: Selection,
): FileChange[] {
  let changes = all;
  if (search) changes = keep(changes, search.matches, search.keepsAll);
  if (order) changes = sortByRank(changes, order);
  if (start) changes = startAt(changes, start);
  if (changes !== all) changes = relabelRenames(all, changes);
  if (!statuses) return changes;
  const letterOf = (change: FileChange): string => (isRewrite(change) ? 'B' : STATUS_LETTERS[change.status]);
  return keep(changes, (change) => statuses.has(letterOf(change)), statuses.has('*'));
}

function keep(
  changes: FileChange[],
  test: (change: FileChange) => boolean,
  allOrNone: boolean,
): FileChange[] {
  return !allOrNone ? changes.filter(test) : changes.some(test) ? changes : [];
}

function sortByRank(changes: readonly FileChange[], rankOf: (path: string) => number): FileChange[] {
  const ranked = changes.map((change) => ({ change, rank: rankOf(change.path) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ change }) => change);
}

function startAt(changes: FileChange[], { path, dropsEarlier, mustExist }: StartingFile): FileChange[] {
  const first = changes.findIndex((change) =>
    mustExist ? change.path === path : compareText(change.path, path) >= 0,
  );
  if (first >= 0) return [...changes.slice(first), ...(dropsEarlier ? [] : changes.slice(0, first))];
  if (mustExist && changes.length > 0)
    throw new BelayError('bad-revision', `The diff cannot start at '${path}', which is not among its files.`);
  return changes;
}

/** Reads an order file. A path ranks by the first pattern that matches it or a folder above it. */
export function parseOrderFile(text: string): (path: string) => number {
  const lines = text.replace(/^\ufeff/, '').split(/\r?\n/);
  const patterns = lines.filter((line) => /^[^#]/.test(line)).map((line) => compileWildmatch(line));
  return (path) => {
    const names = path.split('/').map((_, depth, parts) => parts.slice(0, depth + 1).join('/'));
    const rank = patterns.findIndex((matches) => names.some((name) => matches(name)));
    return rank < 0 ? patterns.length : rank;
  };
}
