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

/** The command that moves HEAD to `to`, whose commit is `oid`. Refuses what Git would give up half-way through. */
export function switchCommand(repo: Repository, git: InstalledGit, to: Destination, oid: Oid): GitCommand {
  if (repo.workTree === null) throw refusal('A bare repository has no work tree to check anything out in.');
  const treeOf = (commit: Oid): Oid => headerValue(readCommit(repo.objects, commit), 'tree')!;
  const head = repo.refs.oid('HEAD');
  // Git may fetch what a partial clone lacks, and names any damage itself.
  const changes = ifReadable(
    () => compareTrees(repo.objects, head && treeOf(head), treeOf(oid)),
    () => [],
  );
  ifReadable(
    () => requireFilters(repo, git, treeOf(oid), changes),
    () => {},
  );
  const files = changes.map(({ path }) => path);
  const [name, ...rest] = switchArguments(to);
  return { args: [name!, '--quiet', ...rest], files, isDone: () => isHeadAt(repo, to) };
}

function isHeadAt(repo: Repository, to: Destination): boolean {
  if (to.kind === 'branch')
    return repo.refs.currentBranch() === repo.refs.resolve(fullName('branch', to.name))?.name;
  const head = resolveHead(repo);
  return head.kind === 'detached' && head.oid === to.oid;
}
