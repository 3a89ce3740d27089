import { ifReadable } from '../../../src-shared/errors';
import { type Destination, switchArguments } from '../../../src-shared/safety/actions';
import { compareTrees } from '../../diff/trees/compare';
import { headerValue, readCommit } from '../../store/objects/commit';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { resolveHead } from '../head/resolve';
import { fullName } from '../names';
import { requireFilters } from './filters';
import { refusal } from './git-files';
import type { InstalledGit } from './installed-git';
import type { GitCommand } from './run-git';

export function treeOf({ objects }: Repository, commit: Oid): Oid {
  return headerValue(readCommit(objects, commit), 'tree')!;
}

/** Refuses a checkout of a commit that Git would give up half-way through. Gives the paths that it changes. */
export function requireCheckout(repo: Repository, git: InstalledGit, oid: Oid): string[] {
  if (repo.workTree === null) throw refusal('A bare repository has no work tree to check anything out in.');
  const head = repo.refs.oid('HEAD');
  // Git may fetch what a partial clone lacks, and names any damage itself.
  const changes = ifReadable(
    () => compareTrees(repo.objects, head && treeOf(repo, head), treeOf(repo, oid)),
    () => [],
  );
  ifReadable(
    () => requireFilters(repo, git, treeOf(repo, oid), changes),
    () => {},
  );
  return changes.map(({ path }) => path);
}

/** The command that moves HEAD to `to`, whose commit is `oid`. */
export function switchCommand(repo: Repository, git: InstalledGit, to: Destination, oid: Oid): GitCommand {
  const files = requireCheckout(repo, git, oid);
  const [name, ...rest] = switchArguments(to);
  return { args: [name!, '--quiet', ...rest], files, isDone: () => isHeadAt(repo, to) };
}

function isHeadAt(repo: Repository, to: Destination): boolean {
  if (to.kind === 'branch')
    return repo.refs.currentBranch() === repo.refs.resolve(fullName('branch', to.name))?.name;
  const head = resolveHead(repo);
  return head.kind === 'detached' && head.oid === to.oid;
}
