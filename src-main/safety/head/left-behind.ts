import type { RootTips, LeftBehind } from '../../../src-shared/safety/model';
import type { CommitId } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { History } from '../history';
import { Roots } from '../roots';
import { explainLoss } from '../lost/cause';
import { ReflogMentions } from '../lost/reflog-mentions';
import { chainOutside, type ReachableSet, summarizeChain } from '../reachable';
import { toVerdict } from '../verdict/describe';
import { Judge, MAX_READS_AT_ONCE } from '../verdict/judge';
import { detachesOnPurpose, readOperation } from './operation';

/** Compares what holds the user's work now with what did before. */
export function findLeftBehind(
  history: History,
  before: RootTips | null,
): { holds: RootTips; left: LeftBehind[] } {
  const roots = new Roots(history);
  const holds = listRootTips(history, roots);
  const still = new Set([...holds.tips, ...holds.stashes]);
  const gone = (oids: readonly Oid[] = []): CommitId[] =>
    oids.flatMap((oid) => (still.has(oid) ? [] : history.find(oid))).filter((commit) => commit >= 0);

  const tips = gone(before?.tips).sort((a, b) => history.time(b) - history.time(a));
  const stashes = gone(before?.stashes);
  if (tips.length + stashes.length === 0) return { holds, left: [] };

  const heads = roots.heads.map(({ commit }) => commit);
  const kept = roots.reachableFromPermanentRefs([
    ...heads,
    ...holds.tips.map((oid) => history.commits.intern(oid)),
  ]);
  const chains = [...takeChains(history, tips, kept), ...takeChains(history, stashes, roots.reachable())];
  if (chains.length === 0) return { holds, left: [] };

  const mentions = new ReflogMentions(history);
  const judge = new Judge(history, roots, mentions, MAX_READS_AT_ONCE);
  const left = chains.flatMap((chain): LeftBehind[] => {
    const loss = explainLoss(history, chain[0]!, mentions);
    const verdict = toVerdict(history, mentions, judge.judge(chain, loss));
    return verdict.kind === 'missing' ? [{ ...loss, chain: summarizeChain(history, chain)!, verdict }] : [];
  });
  return { holds, left };
}

/** No chain is told twice: one tip may lie below another. */
function takeChains(history: History, tips: readonly CommitId[], kept: ReachableSet): CommitId[][] {
  const chains = tips.map((tip) => chainOutside(history, tip, kept)).filter((chain) => chain.length > 0);
  const below = new Set(chains.flatMap((chain) => chain.slice(1)));
  return chains.filter((chain) => !below.has(chain[0]!));
}

function listRootTips(history: History, roots: Roots): RootTips {
  const { commits, repo } = history;
  const branches = roots.named('branch').map(({ commit }) => commits.oid(commit));
  const heads = roots.heads.flatMap(({ worktree, commit }) => {
    const operation = readOperation(repo, worktree);
    // The steps of a rebase or bisect come and go. What counts is the commit that it started from.
    return detachesOnPurpose(operation) ? (operation?.origin ?? []) : commits.oid(commit);
  });
  return {
    tips: [...new Set([...heads, ...branches])],
    stashes: [...new Set([...roots.stashes, ...roots.autostashes])],
  };
}
