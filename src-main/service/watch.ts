import fs from 'node:fs/promises';
import path from 'node:path';
import type { GitFolders } from '../store/discover';

/*
 * Changes are found by polling a few dozen times of change, not by the system's file events: those are lost on
 * network drives, run out on Linux, and on Windows keep a folder from being moved. Git replaces a ref by
 * renaming, which touches its folder, so no ref file has to be looked at.
 */

const SHARED_FILES = ['packed-refs', 'config', 'shallow', 'info/grafts', 'objects/pack', 'logs/refs/stash'];
const WORKTREE_FILES = [
  'HEAD',
  'logs/HEAD',
  'reftable',
  'config.worktree',
  'locked',
  'MERGE_HEAD',
  'CHERRY_PICK_HEAD',
  'REVERT_HEAD',
  'BISECT_LOG',
  'BISECT_START',
  'rebase-merge',
  'rebase-merge/msgnum',
  'rebase-apply',
  'rebase-apply/next',
  'sequencer',
  'sequencer/todo',
];
const POLL_MS = 200;
/** With thousands of ref folders, polling slows down to stay at this share of the time. */
const MOST_BUSY = 0.1;

export interface Watcher {
  /** Takes the present state as seen, after a change that the caller announces itself. */
  catchUp(): Promise<void>;
  stop(): void;
}

export async function watchRepository(
  folders: GitFolders,
  onChange: (state: 'changed' | 'gone') => void,
  extraFiles: readonly string[] = [],
): Promise<Watcher> {
  const look = (): Promise<string | null> => fingerprint(folders, extraFiles);
  let seen = await look();
  let timer: NodeJS.Timeout | null = null;

  const poll = async (): Promise<void> => {
    const started = Date.now();
    const now = await look();
    if (!timer) return;
    if (now !== seen) onChange(now === null ? 'gone' : 'changed');
    seen = now;
    schedule(Math.min(5000, Math.max(POLL_MS, (Date.now() - started) / MOST_BUSY)));
  };
  const schedule = (delay: number): void => {
    timer = setTimeout(() => void poll(), delay).unref();
  };
  schedule(POLL_MS);

  return {
    catchUp: async () => void (seen = await look()),
    stop: () => {
      if (timer) clearTimeout(timer);
      timer = null;
    },
  };
}

/** Null if the repository is not there. */
async function fingerprint(
  { gitDir, commonDir }: GitFolders,
  extraFiles: readonly string[],
): Promise<string | null> {
  if (!(await stamp(path.join(gitDir, 'HEAD')))) return null;
  const [refFolders, ownRefFolders, worktrees, submodules] = await Promise.all([
    foldersUnder(path.join(commonDir, 'refs')),
    gitDir === commonDir ? [] : foldersUnder(path.join(gitDir, 'refs')),
    subfolders(path.join(commonDir, 'worktrees')),
    subfolders(path.join(gitDir, 'modules')),
  ]);
  const files = [
    ...extraFiles,
    ...SHARED_FILES.map((file) => path.join(commonDir, file)),
    ...WORKTREE_FILES.map((file) => path.join(gitDir, file)),
    ...[commonDir, ...worktrees, ...submodules].flatMap((folder) => [
      path.join(folder, 'HEAD'),
      path.join(folder, 'reftable'),
    ]),
    ...refFolders,
    ...ownRefFolders,
  ];
  return (await Promise.all(files.map(stamp))).join();
}

async function stamp(file: string): Promise<string> {
  const stats = await fs.stat(file).catch(() => null);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : '';
}

async function subfolders(folder: string): Promise<string[]> {
  const entries = await fs.readdir(folder, { withFileTypes: true }).catch(() => []);
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => path.join(folder, name));
}

async function foldersUnder(folder: string): Promise<string[]> {
  const below = await Promise.all((await subfolders(folder)).map(foldersUnder));
  return [folder, ...below.flat()];
}
