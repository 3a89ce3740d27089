import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { ActionOf, Receipt } from '../../../src-shared/safety/actions';
import { listFolder } from '../../base/files';
import { encodeText } from '../../base/text';
import { changeBetween } from '../../diff/change';
import { compareTrees } from '../../diff/trees/compare';
import { WorkFiles } from '../../diff/worktree/work-files';
import { WorkTree } from '../../diff/worktree/work-tree';
import { hashObject } from '../../store/objects/hash-object';
import { findEntry, MODE } from '../../store/objects/tree';
import type { Repository } from '../../store/repository';
import { foldersOf } from '../names';
import { treeOf } from './checkout';
import { requireFilters } from './filters';
import { refusal } from './git-files';
import { type GitResult, InstalledGit } from './installed-git';
import { conflictedPaths } from './pick';
import type { Plan } from './plan';
import { runGit, type Warn } from './run-git';
import { someOf } from './snapshot';

/* The actions that write files and make no commit. Each file was as committed, or absent, so Undo needs no copy. */

type Written = NonNullable<Receipt['written']>;

function readWritten(repo: Repository, paths: Iterable<string>): Written {
  const files = new WorkFiles(repo);
  return [...new Set(paths)].map((file) => {
    const data = files.read(file, null);
    return { path: file, oid: data && hashObject(repo.hash, 'blob', data) };
  });
}

function nulSeparated(items: readonly string[]): Buffer {
  return encodeText(items.map((item) => `${item}\0`).join(''));
}

export function applyStash(repo: Repository, plan: Plan, warn: Warn): Partial<Receipt> {
  const git = new InstalledGit(repo);
  requireFilters(repo, git, treeOf(repo, repo.refs.oid('HEAD')!), plan.changes);
  const dirtyPaths = (): string[] => {
    const state = new WorkTree(repo);
    const changes = [...compareTrees(repo.objects, state.headTree, state.indexTree()), ...state.unstaged()];
    return [...changes.map((change) => change.path), ...state.conflicts.keys()];
  };
  const wereDirty = new Set(dirtyPaths());
  const files = plan.changes.map((change) => change.path);
  runGit(
    repo,
    git,
    {
      args: plan.commands[0]!,
      files,
      isTalkative: true,
      isDone: ({ failure, wasKilled }) =>
        failure === null || (!wasKilled && conflictedPaths(repo).length > 0),
    },
    warn,
  );
  const conflicts = conflictedPaths(repo);
  // Git follows renames, so it may have written to other paths than the stash has.
  const written = readWritten(repo, [...files, ...dirtyPaths().filter((file) => !wereDirty.has(file))]);
  return { written, ...(conflicts.length > 0 && { conflicts }) };
}

/** Git writes them from an index of their own, so that its filters, line ends and checks of a path all apply. */
export function restoreFiles(repo: Repository, { files }: ActionOf<'restore'>, warn: Warn): Partial<Receipt> {
  const git = new InstalledGit(repo);
  const head = repo.refs.oid('HEAD');
  const versions = files.map((file) => ({ ...file, mode: file.isExecutable ? MODE.executable : MODE.file }));
  const changes = versions.map((version) => changeBetween(null, version));
  requireFilters(repo, git, head === null ? repo.hash.emptyTree : treeOf(repo, head), changes);
  const paths = files.map((file) => file.path);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'belay-'));
  try {
    const env = { GIT_INDEX_FILE: path.join(folder, 'index') };
    const own = ['-c', 'core.splitIndex=false', '-c', 'core.sparseCheckout=false'];
    const input = nulSeparated(versions.map((file) => `${file.mode.toString(8)} ${file.oid}\t${file.path}`));
    const listed = git.inRepository([...own, 'update-index', '-z', '--index-info'], { env, input });
    if (listed.failure !== null || listed.stderr !== '')
      throw refusal(listed.stderr || `git update-index ${listed.failure}.`);
    const args = ['checkout-index', '--all', ...(files.some(({ replaces }) => replaces) ? ['--force'] : [])];
    runGit(
      repo,
      git,
      { args, options: { env }, files: paths, isDone: ({ failure }) => failure === null },
      warn,
    );
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
  return { written: readWritten(repo, paths) };
}

/** Puts the files back as HEAD has them, and deletes those that it lacks, unless any has been edited since. */
export function undoWrites(repo: Repository, written: Written, warn: Warn): void {
  const paths = written.map((file) => file.path);
  const edited = readWritten(repo, paths).filter(({ oid }, at) => oid !== written[at]!.oid);
  if (edited.length > 0)
    throw refusal(
      `These have been edited since, so nothing was undone: ${someOf(edited.map((file) => file.path))}.`,
    );
  const git = new InstalledGit(repo);
  const state = new WorkTree(repo);
  const isCommitted = (file: string): boolean =>
    Boolean(state.headTree && findEntry(repo.objects, state.headTree, file));
  const tracked = new Set(state.entries.map((entry) => entry.path));
  const known = paths.filter((file) => isCommitted(file) || tracked.has(file));
  const withPaths = (args: readonly string[], files: readonly string[]): void => {
    const options = { input: nulSeparated(files), env: { GIT_LITERAL_PATHSPECS: '1' } };
    const isDone = ({ failure }: GitResult): boolean => failure === null;
    if (files.length > 0) runGit(repo, git, { args, options, files, isDone, isTalkative: true }, warn);
  };
  withPaths(['reset', '--quiet', '--pathspec-from-file=-', '--pathspec-file-nul'], known);
  for (const file of paths.filter((each) => !isCommitted(each) && state.files.stat(each))) {
    fs.rmSync(encodeText(path.join(state.files.root, file)));
    for (const folder of foldersOf(file)
      .reverse()
      .map((name) => path.join(state.files.root, name)))
      if (listFolder(folder).length === 0) fs.rmdirSync(encodeText(folder));
  }
  withPaths(['checkout-index', '--force', '--index', '-z', '--stdin'], paths.filter(isCommitted));
}
