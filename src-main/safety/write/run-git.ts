import { BelayError } from '../../../src-shared/errors';
import type { Repository } from '../../store/repository';
import { refusal } from './git-files';
import type { GitOptions, GitResult, InstalledGit } from './installed-git';
import { describeChanges, describeNewLocks, readSnapshot, type Scope } from './snapshot';

const MAX_QUOTED_CHARACTERS = 1500;

/** Hears what the user should know about a write that succeeded. */
export type Warn = (warning: string) => void;

export interface GitCommand extends Scope {
  /** Quiet where Git has a flag for that, since whatever it prints is passed on. */
  readonly args: readonly string[];
  /** Reads the repository, and says whether it is as the command should leave it. */
  readonly isDone: (result: GitResult) => boolean;
  /** Git reports on its work even when all goes well, so only a failure is passed on. */
  readonly isTalkative?: boolean;
  readonly options?: GitOptions;
}

/**
 * Runs a Git command that writes, and judges it by the state that it left. The exit status cannot tell: a failing
 * `post-checkout` hook sets it after all is done, and a hook that succeeds may have taken everything back.
 *
 *   done                        returns, and what Git printed is a warning
 *   not done, nothing changed   throws `refused`, in Git's words
 *   not done, something did     throws `io`, in Git's words and with what changed
 *
 * It takes nothing back itself, and leaves Git's locks alone.
 */
export function runGit(repo: Repository, git: InstalledGit, command: GitCommand, warn: Warn): void {
  const before = readSnapshot(repo, command);
  const result = git.inRepository(command.args, command.options);
  const isDone = command.isDone(result);
  const said = isDone && command.isTalkative && !result.wasKilled ? [] : wordsOf(command, result);
  if (isDone && said.length === 0) return;

  const after = readSnapshot(repo, command);
  const locks = describeNewLocks(before, after);
  if (isDone) return warn([...said, ...locks].join('\n'));

  const changes = [...describeChanges(before, after), ...locks];
  if (result.failure === null)
    said.push(
      `git ${command.args[0]} reported success, but that is not what it left. A hook may have interfered.`,
    );
  if (changes.length === 0) throw refusal(said.join('\n'));
  throw new BelayError('io', [...said, 'Git did not finish, and left this:', ...changes].join('\n'));
}

function wordsOf({ args }: GitCommand, { stdout, stderr, failure, wasKilled }: GitResult): string[] {
  const printed = stderr || stdout;
  // The reason comes last, after any progress.
  const quoted =
    printed.length > MAX_QUOTED_CHARACTERS ? `…${printed.slice(-MAX_QUOTED_CHARACTERS)}` : printed;
  const ending = failure !== null && (wasKilled || !printed) ? `git ${args[0]} ${failure}.` : '';
  return [quoted, ending].filter(Boolean);
}
