import type { ActionOf, Receipt } from '../../../src-shared/safety/actions';
import { readIndex } from '../../store/index-file/read';
import { headerValue, readCommit } from '../../store/objects/commit';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { readOperation } from '../head/operation';
import { resolveHead } from '../head/resolve';
import { treeOf } from './checkout';
import { requireFilters } from './filters';
import { refusal } from './git-files';
import { InstalledGit } from './installed-git';
import type { Plan } from './plan';
import { runGit, type Warn } from './run-git';

export function conflictedPaths(repo: Repository): string[] {
  return [...new Set(readIndex(repo).entries.flatMap(({ path, stage }) => (stage > 0 ? path : [])))];
}

/** Cherry-picks or reverts. Where Git stops, for a conflict or because nothing is left to commit, its state stays. */
export function pick(
  repo: Repository,
  { kind, oids }: ActionOf<'cherry-pick'>,
  plan: Plan,
  warn: Warn,
): Partial<Receipt> {
  const git = new InstalledGit(repo);
  const from = repo.refs.oid('HEAD')!;
  requireFilters(repo, git, treeOf(repo, from), plan.changes);
  const isStopped = (): boolean => readOperation(repo)?.kind === kind;
  let said = '';
  runGit(
    repo,
    git,
    {
      args: plan.commands[0]!,
      files: plan.changes.map(({ path }) => path),
      isTalkative: true,
      isDone: ({ stderr, wasKilled }) => {
        said = stderr;
        return isStopped() ? !wasKilled : countSince(repo, from, oids.length) === oids.length;
      },
    },
    warn,
  );
  const conflicts = isStopped() ? conflictedPaths(repo) : null;
  if (said !== '' && !conflicts?.length) warn(said);
  if (conflicts) return { conflicts };
  const place = resolveHead(repo);
  return { moved: { name: place.kind === 'branch' ? place.branch : null, from, to: repo.refs.oid('HEAD')! } };
}

/** How many commits HEAD is above `base`, if no more than `max`. */
function countSince({ refs, objects }: Repository, base: Oid, max: number): number | null {
  let oid = refs.oid('HEAD');
  for (let count = 0; oid !== null && count <= max; count++) {
    if (oid === base) return count;
    oid = headerValue(readCommit(objects, oid), 'parent');
  }
  return null;
}

/** With `oids`, only if Git has stopped at one of those commits. */
export function abortPick(repo: Repository, warn: Warn, oids?: readonly Oid[]): void {
  const operation = readOperation(repo);
  const isPick = operation?.kind === 'cherry-pick' || operation?.kind === 'revert';
  if (!isPick || (oids && !oids.includes(operation.commit ?? '')))
    throw refusal('That cherry-pick or revert is no longer under way.');
  const isDone = (): boolean => readOperation(repo)?.kind !== operation.kind;
  runGit(
    repo,
    new InstalledGit(repo),
    { args: [operation.kind, '--abort'], files: conflictedPaths(repo), isDone },
    warn,
  );
}
