import fs from 'node:fs/promises';
import path from 'node:path';
import { holdsAny } from '../base/files';
import type { GitFolders } from '../store/discover';
import type { Repository } from '../store/repository';

/*
 * Changes are found by polling a few dozen times of change, not by the system's file events: those are lost on
 * network drives, run out on Linux, and on Windows keep a folder from being moved. Git replaces a ref by
 * renaming, which touches its folder, so no ref file has to be looked at.
 */

const SHARED_FILES = ['config', 'shallow', 'info/grafts', 'objects/pack'];
const SHARED_REF_FILES = ['packed-refs', 'logs/refs/stash'];
const WORKTREE_FILES = [
  'config.worktree',
  'locked',
  'MERGE_HEAD',
  'BISECT_LOG',
  'BISECT_START',
  'rebase-merge',
  'rebase-merge/msgnum',
  'rebase-apply',
  'rebase-apply/next',
  'sequencer',
  'sequencer/todo',
];
const WORKTREE_REF_FILES = ['HEAD', 'logs/HEAD', 'reftable', 'CHERRY_PICK_HEAD', 'REVERT_HEAD'];
const POLL_MS = 200;
/** With thousands of ref folders, polling slows down to stay at this share of the time. */
const MAX_DUTY_CYCLE = 0.1;

type Folders = GitFolders & Pick<Repository, 'refFolders'>;

export interface Watcher {
  /** Takes the present state as seen, after a change that the caller announces itself. */
  catchUp(): Promise<void>;
  stop(): void;
}

export async function watchRepository(
  folders: Folders,
  onChange: (state: 'changed' | 'gone' | 'index') => void,
  extraFiles: readonly string[] = [],
): Promise<Watcher> {
  const look = (): Promise<string | null> => fingerprint(folders, extraFiles);
  const lookAtIndex = (): Promise<string> => stamp(path.join(folders.gitDir, 'index'));
  let [seen, seenIndex] = await Promise.all([look(), lookAtIndex()]);
  let timer: NodeJS.Timeout | null = null;

  const poll = async (): Promise<void> => {
    const started = Date.now();
    const [now, index] = await Promise.all([look(), lookAtIndex()]);
    if (!timer) return;
    if (now !== seen) onChange(now === null ? 'gone' : 'changed');
    else if (index !== seenIndex) onChange('index');
    [seen, seenIndex] = [now, index];
    schedule(Math.min(5000, Math.max(POLL_MS, (Date.now() - started) / MAX_DUTY_CYCLE)));
  };
  const schedule = (delay: number): void => {
    timer = setTimeout(() => void poll(), delay).unref();
  };
  schedule(POLL_MS);

  return {
    catchUp: async () => void ([seen, seenIndex] = await Promise.all([look(), lookAtIndex()])),
    stop: () => {
      if (timer) clearTimeout(timer);
      timer = null;
    },
  };
}

/** Null if the repository is not there. */
async function fingerprint(
  { gitDir, commonDir, refFolders: refs }: Folders,
  extraFiles: readonly string[],
): Promise<string | null> {
  if (!(await stamp(path.join(gitDir, 'HEAD')))) return null;
  const [refFolders, ownRefFolders, worktrees, submodules] = await Promise.all([
    foldersUnder(path.join(refs.commonDir, 'refs')),
    gitDir === commonDir ? [] : foldersUnder(path.join(refs.gitDir, 'refs')),
    subfolders(path.join(refs.commonDir, 'worktrees')),
    subfolders(path.join(gitDir, 'modules')),
  ]);
  const files = [
    ...extraFiles,
    ...SHARED_FILES.map((file) => path.join(commonDir, file)),
    ...WORKTREE_FILES.map((file) => path.join(gitDir, file)),
    ...SHARED_REF_FILES.map((file) => path.join(refs.commonDir, file)),
    ...WORKTREE_REF_FILES.map((file) => path.join(refs.gitDir, file)),
    ...[refs.commonDir, ...worktrees, ...submodules].flatMap((folder) => [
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

/** With links, which may lead to folders. */
async function subfolders(folder: string): Promise<string[]> {
  const entries = await fs.readdir(folder, { withFileTypes: true }).catch(() => []);
  return entries
    .filter((entry) => entry.isDirectory() || entry.isSymbolicLink())
    .map(({ name }) => path.join(folder, name));
}

/** The real paths of a folder, of those under it, and of whatever its links lead to, each once and in order. */
async function foldersUnder(top: string): Promise<string[]> {
  const found = new Set<string>();
  const visit = async (folder: string): Promise<void> => {
    if (found.has(folder)) return;
    found.add(folder);
    const entries = await fs.readdir(folder, { withFileTypes: true }).catch(() => []);
    await Promise.all(
      entries.map(async (entry) => {
        const inner = path.join(folder, entry.name);
        if (entry.isDirectory()) return visit(inner);
        const target = entry.isSymbolicLink() ? await fs.realpath(inner).catch(() => null) : null;
        if (target !== null && !holdsAny(target, [folder])) return visit(target);
      }),
    );
  };
  await visit(await fs.realpath(top).catch(() => top));
  return [...found].sort();
}
