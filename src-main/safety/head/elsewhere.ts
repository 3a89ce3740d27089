import path from 'node:path';
import type { Chain, RiskElsewhere } from '../../../src-shared/safety/model';
import { type CommitId, CommitTable } from '../../history/commit-table';
import type { Repository } from '../../store/repository';
import { listWorktrees } from '../../store/worktrees';
import { type History, withHistory } from '../history';
import { Roots } from '../roots';
import { chainOutside, summarizeChain } from '../reachable';
import { explainLoss } from '../lost/cause';
import { ReflogMentions } from '../lost/reflog-mentions';
import { overSubmodules } from '../submodules';
import { Judge, MAX_READS_AT_ONCE } from '../verdict/judge';
import { detachesOnPurpose, readOperation } from './operation';
import { resolveHead } from './resolve';

/** The commits that only a detached HEAD holds, in the other worktrees and in submodules at any depth, or only a stash. */
export function findRisksElsewhere(history: History): RiskElsewhere[] {
  return [...inWorktrees(history), ...underStashes(history), ...inSubmodules(history)];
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

/** Dropping a stash, as a pop does, lets go of the commits that it was made on. Those with a later version are no risk. */
function underStashes(history: History): RiskElsewhere[] {
  if (history.repo.refs.oid('refs/stash') === null) return [];
  const roots = new Roots(history);
  const heads = [...roots.heads.map(({ commit }) => commit), ...operationOrigins(history, roots)];
  const kept = roots.reachableFromPermanentRefs(heads);
  let mentions: ReflogMentions | undefined;
  let judge: Judge | undefined;
  return [...roots.stashes].reverse().flatMap((oid, number): RiskElsewhere | [] => {
    const stash = history.find(oid);
    if (stash < 0 || history.parentCount(stash) === 0) return [];
    const base = history.commits.parent(stash, 0);
    const chain = chainOutside(history, base, kept);
    if (chain.length === 0) return [];
    kept.add(base);
    mentions ??= new ReflogMentions(history);
    judge ??= new Judge(history, roots, mentions, MAX_READS_AT_ONCE);
    if (judge.judge(chain, explainLoss(history, base, mentions)).kind !== 'missing') return [];
    return {
      kind: 'stash',
      name: `stash@{${number}}`,
      path: null,
      exists: true,
      chain: summarizeChain(history, chain)!,
    };
  });
}

function operationOrigins(history: History, { heads }: Roots): CommitId[] {
  const origins = heads.flatMap(({ worktree }) => readOperation(history.repo, worktree)?.origin ?? []);
  return origins.map((oid) => history.find(oid)).filter((commit) => commit >= 0);
}

function inSubmodules({ repo: parent, note }: History): RiskElsewhere[] {
  return overSubmodules(parent, note, (repo, name): RiskElsewhere[] => {
    const chain = onlyOnHead(repo, note);
    return chain ? [{ kind: 'submodule', name, path: repo.workTree, exists: true, chain }] : [];
  });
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
