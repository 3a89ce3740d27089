import fs from 'node:fs';
import path from 'node:path';
import { ifReadable } from '../../../src-shared/errors';
import { statFile } from '../../base/files';
import { encodeText } from '../../base/text';
import { locateRef } from '../../store/refs/ref';
import type { Repository } from '../../store/repository';
import { listWorktrees } from '../../store/worktrees';
import { readOperation } from '../head/operation';

const MAX_NAMED = 5;
const STASH = 'refs/stash';

/** What a command is expected to write, beyond HEAD and the index. */
export interface Scope {
  /** Full names, so that their locks are looked for. */
  readonly refs?: readonly string[];
  /** Paths in the work tree. */
  readonly files?: readonly string[];
}

type Values = ReadonlyMap<string, string>;

/** Enough of a repository at one moment to tell later what a write did to it. */
export interface Snapshot {
  readonly refs: Values;
  readonly operation: string | null;
  /** Only the files of the scope, each by its inode, size and time. */
  readonly files: Values;
  readonly locks: readonly string[];
}

export function readSnapshot(repo: Repository, { refs = [], files = [] }: Scope): Snapshot {
  const { refFolders, workTree } = repo;
  const { gitDir, commonDir } = refFolders;
  const lockable = [
    ...['HEAD', ...refs]
      .map((ref) => locateRef(refFolders, ref))
      .map(({ folder, name }) => path.join(folder, name)),
    path.join(repo.gitDir, 'index'),
    path.join(commonDir, 'packed-refs'),
    ...[...new Set([gitDir, commonDir])].map((folder) => path.join(folder, 'reftable', 'tables.list')),
  ];
  return {
    refs: readRoots(repo),
    operation: readOperation(repo)?.kind ?? null,
    files: new Map(workTree === null ? [] : files.map((file) => [file, stampOf(path.join(workTree, file))])),
    locks: lockable.map((file) => `${file}.lock`).filter((lock) => statFile(lock) !== null),
  };
}

/** The roots of reachability: every ref, every worktree's HEAD, and the stash list. */
export function readRoots(repo: Repository): Values {
  const values = new Map(repo.refs.list().map(({ name, oid }) => [name, oid]));
  for (const { refPrefix, isCurrent } of listWorktrees(repo)) {
    const name = isCurrent ? 'HEAD' : `${refPrefix}HEAD`;
    const head = repo.refs.read(name);
    if (head && head.kind !== 'broken') values.set(name, head.kind === 'direct' ? head.oid : head.target);
  }
  for (const [index, { to }] of [...(repo.refs.reflog(STASH) ?? [])].reverse().entries())
    values.set(`stash@{${index}}`, to);
  return values;
}

export function changedKeys(before: Values, after: Values): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].filter(
    (key) => before.get(key) !== after.get(key),
  );
}

/** A sentence for each difference. */
export function describeChanges(before: Snapshot, after: Snapshot): string[] {
  const refs = changedKeys(before.refs, after.refs).map((name) =>
    after.refs.has(name) ? `${name} is now at ${after.refs.get(name)}` : `${name} is gone`,
  );
  const files = changedKeys(before.files, after.files);
  return [
    refs.length > 0 && `${someOf(refs)}.`,
    after.operation !== null && after.operation !== before.operation && `A ${after.operation} is under way.`,
    files.length > 0 && `The work tree has changed, as git status shows: ${someOf(files)}.`,
  ].filter((sentence) => sentence !== false);
}

export function describeNewLocks(before: Snapshot, after: Snapshot): string[] {
  return after.locks
    .filter((lock) => !before.locks.includes(lock))
    .map((lock) => `${lock} is still there. If no Git is running, delete that file.`);
}

export function someOf(items: readonly string[]): string {
  const more = items.length - MAX_NAMED;
  return items.slice(0, MAX_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function stampOf(file: string): string {
  return ifReadable(
    () => {
      const stats = fs.lstatSync(encodeText(file), { bigint: true, throwIfNoEntry: false });
      return stats ? `${stats.ino} ${stats.size} ${stats.ctimeNs}` : '';
    },
    () => '',
  );
}
