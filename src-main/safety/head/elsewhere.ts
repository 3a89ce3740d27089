import path from 'node:path';
import { isFailure, isUnreadable } from '../../../src-shared/errors';
import type { Chain, RiskElsewhere } from '../../../src-shared/safety/model';
import { realPath, statFile } from '../../base/files';
import { CommitTable } from '../../history/commit-table';
import { readConfigFile } from '../../store/config/load';
import { openRepository, type Repository } from '../../store/repository';
import { listWorktrees } from '../../store/worktrees';
import { withoutLocation } from '../git-environment';
import { type History, withHistory } from '../history';
import { Roots } from '../roots';
import { chainOutside, summarizeChain } from '../reachable';
import { detachesOnPurpose, readOperation } from './operation';
import { resolveHead } from './resolve';

/** The commits that only a detached HEAD holds, in the other worktrees and in submodules at any depth. */
export function findRisksElsewhere(history: History): RiskElsewhere[] {
  return [...inWorktrees(history), ...inSubmodules(history.repo, '', history.note)];
}

function inWorktrees(history: History): RiskElsewhere[] {
  if (listWorktrees(history.repo).length === 1) return [];
  const roots = new Roots(history);
  const kept = roots.reachableFromPermanentRefs();
  return roots.heads.flatMap(({ worktree, commit, isDetached }) => {
    if (worktree.isCurrent || !isDetached) return [];
    if (worktree.exists && detachesOnPurpose(readOperation(history.repo, worktree))) return [];
    const chain = summarizeChain(history, chainOutside(history, commit, kept));
    const name = path.basename(worktree.path ?? worktree.gitDir);
    return chain ? { kind: 'worktree', name, path: worktree.path, exists: worktree.exists, chain } : [];
  });
}

function inSubmodules(parent: Repository, prefix: string, note: (problem: string) => void): RiskElsewhere[] {
  const { workTree, env } = parent;
  const orNoted = <T>(name: string, read: () => T[]): T[] => {
    try {
      return read();
    } catch (error) {
      if (!isUnreadable(error) && !isFailure(error, 'bad-config', 'not-a-repository', 'unsupported'))
        throw error;
      note(`${name} was not checked. ${error.message}`);
      return [];
    }
  };
  if (workTree === null) return [];

  return orNoted(`${prefix}.gitmodules`, () => checkedOutPaths(workTree)).flatMap((relative) =>
    orNoted(`The submodule ${prefix}${relative}`, (): RiskElsewhere[] => {
      const [name, folder] = [prefix + relative, path.join(workTree, relative)];
      // The parent's refs are not the submodule's.
      const ownEnv = { ...withoutLocation(env), GIT_REFERENCE_BACKEND: undefined };
      const repo = openRepository(folder, { env: ownEnv });
      try {
        // An empty `.git` folder makes discovery climb back out, and `core.worktree` can point anywhere.
        if (repo.workTree !== folder) return [];
        const chain = onlyOnHead(repo, note);
        const nested = inSubmodules(repo, `${name}/`, note);
        return chain ? [{ kind: 'submodule', name, path: folder, exists: true, chain }, ...nested] : nested;
      } finally {
        repo.objects.release();
      }
    }),
  );
}

/** `.gitmodules` is untrusted: a path counts only if it leads, through no link, to a folder below the work tree. */
function checkedOutPaths(workTree: string): string[] {
  const folders = readConfigFile(path.join(workTree, '.gitmodules'))
    .filter(({ key, value }) => /^submodule\..+\.path$/s.test(key) && value && !value.includes('\0'))
    .map(({ value }) => path.resolve(workTree, value!))
    .filter((folder) => folder.startsWith(workTree + path.sep) && realPath(folder) === folder)
    .filter((folder) => statFile(path.join(folder, '.git')));
  return [...new Set(folders)].map((folder) => path.relative(workTree, folder).replaceAll(path.sep, '/'));
}

/** Submodules are nearly always detached, and walking each again after every change would hold up the rest. */
const knownSafe = new Map<string, string>();

function onlyOnHead(repo: Repository, note: (problem: string) => void): Chain | null {
  const place = resolveHead(repo);
  if (place.kind !== 'detached' || detachesOnPurpose(readOperation(repo))) return null;
  const state = [place.oid, ...repo.refs.list().map(({ name, oid }) => name + oid)].join();
  if (knownSafe.get(repo.gitDir) === state) return null;
  return withHistory(new CommitTable(repo), (history) => {
    const head = history.commits.intern(place.oid);
    const chain = summarizeChain(
      history,
      chainOutside(history, head, new Roots(history).reachableFromPermanentRefs()),
    );
    history.problems.forEach(note);
    if (!chain && history.problems.length === 0) knownSafe.set(repo.gitDir, state);
    return chain;
  });
}
