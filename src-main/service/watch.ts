import { stat } from 'node:fs';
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
/** Changes come in bursts, so for a while after one the next is looked for more often. */
const POLL_MS = { busy: 200, quiet: 1000, hidden: 3000 };
const BUSY_FOR_MS = 10_000;
const SETTLE_MS = 1000;
/** Everything is looked at this often, whatever the sentinels say. */
const SNAPSHOT_MS = 20_000;
/** With thousands of ref folders, polling slows down to stay at this share of the time. */
const MAX_DUTY_CYCLE = 0.1;

type Folders = GitFolders & Pick<Repository, 'refFolders'>;

export interface Watcher {
  /** Takes the present state as seen, after a change that the caller announces itself. */
  catchUp(): Promise<void>;
  /** Nobody is looking at the window, so it can wait. */
  setHidden(isHidden: boolean): void;
  stop(): void;
}

interface Snapshot {
  /** Null if the repository is not there. */
  readonly state: string | null;
  readonly index: string;
  /** The files that are there, and the folders of those that are not. While none of them changes, nothing has. */
  readonly sentinels: readonly string[];
  readonly sentinelStamps: string;
  readonly time: number;
}

export async function watchRepository(
  folders: Folders,
  onChange: (state: 'changed' | 'gone' | 'index') => void,
  extraFiles: readonly string[] = [],
): Promise<Watcher> {
  const takeSnapshot = async (): Promise<Snapshot> => {
    const files = [path.join(folders.gitDir, 'index'), ...(await filesToWatch(folders, extraFiles))];
    const parents = [...new Set(files.map((file) => path.dirname(file)))];
    // The folders go first, so that a file made meanwhile is seen here or by the next poll.
    const parentStamps = await Promise.all(parents.map(stamp));
    const stamps = await Promise.all(files.map(stamp));
    const sentinels = new Map(
      files.map((file, at) =>
        stamps[at]
          ? [file, stamps[at]]
          : [path.dirname(file), parentStamps[parents.indexOf(path.dirname(file))]!],
      ),
    );
    const isThere = await stamp(path.join(folders.gitDir, 'HEAD'));
    const state = isThere ? stamps.slice(1).join() : null;
    return {
      state,
      index: stamps[0]!,
      sentinels: [...sentinels.keys()],
      sentinelStamps: [...sentinels.values()].join(),
      time: Date.now(),
    };
  };
  let seen = await takeSnapshot();
  let [changedAt, isHidden, isPolling] = [Date.now(), false, false];
  let timer: NodeJS.Timeout | null = null;

  const poll = async (): Promise<void> => {
    const started = Date.now();
    isPolling = true;
    // A clock is coarse, so a second change just after a snapshot may leave a folder's time as it was.
    const isQuiet =
      started - changedAt > SETTLE_MS &&
      started - seen.time < SNAPSHOT_MS &&
      (await Promise.all(seen.sentinels.map(stamp))).join() === seen.sentinelStamps;
    const now = isQuiet ? seen : await takeSnapshot();
    isPolling = false;
    if (!timer) return;
    if (now.state !== seen.state) onChange(now.state === null ? 'gone' : 'changed');
    else if (now.index !== seen.index) onChange('index');
    if (now.state !== seen.state || now.index !== seen.index) changedAt = Date.now();
    seen = now;
    const pause = isHidden
      ? POLL_MS.hidden
      : Date.now() - changedAt > BUSY_FOR_MS
        ? POLL_MS.quiet
        : POLL_MS.busy;
    schedule(Math.min(5000, Math.max(pause, (Date.now() - started) / MAX_DUTY_CYCLE)));
  };
  const schedule = (delay: number): void => {
    if (timer) clearTimeout(timer);
    timer = setTimeout(() => void poll(), delay).unref();
  };
  schedule(POLL_MS.busy);

  return {
    catchUp: async () => void ([seen, changedAt] = [await takeSnapshot(), Date.now()]),
    setHidden: (value) => {
      isHidden = value;
      if (!isHidden && timer && !isPolling) schedule(0);
    },
    stop: () => {
      if (timer) clearTimeout(timer);
      timer = null;
    },
  };
}

async function filesToWatch(
  { gitDir, commonDir, refFolders: refs }: Folders,
  extraFiles: readonly string[],
): Promise<string[]> {
  const [refFolders, ownRefFolders, worktrees, submodules] = await Promise.all([
    foldersUnder(path.join(refs.commonDir, 'refs')),
    gitDir === commonDir ? [] : foldersUnder(path.join(refs.gitDir, 'refs')),
    subfolders(path.join(refs.commonDir, 'worktrees')),
    subfolders(path.join(gitDir, 'modules')),
  ]);
  return [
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
}

function stamp(file: string): Promise<string> {
  return new Promise((resolve) =>
    stat(file, (error, stats) => resolve(error ? '' : `${stats.ino} ${stats.size} ${stats.mtimeMs}`)),
  );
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
