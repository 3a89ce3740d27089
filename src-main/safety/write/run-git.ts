import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import path from 'node:path';
import { errorCode } from '../../store/files';
import type { Repository } from '../../store/repository';
import { withoutLocation } from '../git-environment';
import { refusal } from './git-files';

type Version = readonly [major: number, minor: number];

const HAS_SWITCH: Version = [2, 23];
const HAS_REFTABLE: Version = [2, 45];
const MOST_OUTPUT = 64 * 1024 * 1024;

/** Runs the installed Git in a repository, with no shell. If Git declines, its own words are the error. */
export function runGit(repo: Repository, args: readonly string[]): void {
  requireGit(repo);
  const { status, signal, stderr, stdout, error } = spawnGit(repo, [
    '-C',
    repo.workTree ?? repo.gitDir,
    ...args,
  ]);
  if (status === 0) return;
  const reason = error?.message ?? (signal ? `it was stopped by ${signal}` : `it exited with ${status}`);
  throw refusal(stderr?.trim() || stdout?.trim() || `git ${args[0]} failed: ${reason}.`);
}

function requireGit(repo: Repository): void {
  const isReftable = repo.format.refStorage === 'reftable';
  const [major, minor] = isReftable ? HAS_REFTABLE : HAS_SWITCH;
  const need = isReftable
    ? `This repository keeps its refs in a reftable, and changing them takes Git ${major}.${minor} or later.`
    : `Changing the work tree takes Git ${major}.${minor} or later.`;
  const { stdout, error } = spawnGit(repo, ['version']);
  if (errorCode(error) === 'ENOENT') throw refusal(`${need} Git is not installed, or is not on the PATH.`);
  const found = /(\d+)\.(\d+)\S*/.exec(stdout ?? '');
  if (!found) throw refusal(`${need} The installed Git does not start${error ? `: ${error.message}` : ''}.`);
  if ((Number(found[1]) - major || Number(found[2]) - minor) < 0)
    throw refusal(`${need} The installed Git is ${found[0]}.`);
}

function spawnGit(repo: Repository, args: readonly string[]): Partial<SpawnSyncReturns<string>> {
  // Git finds the repository by itself where it can, so that its check of who owns the folder still applies.
  const location = repo.env.GIT_DIR
    ? { GIT_DIR: repo.gitDir, GIT_WORK_TREE: repo.workTree ?? undefined }
    : {};
  return spawnSync('git', args, {
    // Windows, and a relative entry in PATH, would find a `git` that lies in the repository itself.
    cwd: path.dirname(process.execPath),
    env: { ...withoutLocation(repo.env), ...location, GIT_TERMINAL_PROMPT: '0' },
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: MOST_OUTPUT,
    windowsHide: true,
  });
}
