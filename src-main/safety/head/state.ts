import type { Destination } from '../../../src-shared/safety/actions';
import type { Chain, Detachment, HeadState, NearestRef } from '../../../src-shared/safety/model';
import type { CommitId } from '../../history/commit-table';
import { isOid } from '../../store/objects/object';
import type { History } from '../history';
import { Roots, readLog } from '../roots';
import { chainOutside, ReachableSet, summarizeChain } from '../reachable';
import { parseReflogMessage } from '../reflog/message';
import { detachesOnPurpose, readOperation } from './operation';
import { resolveHead } from './resolve';

export function readHeadState(history: History): HeadState {
  const { repo } = history;
  const place = resolveHead(repo);
  const operation = readOperation(repo);
  if (place.kind === 'broken') history.note('HEAD cannot be read.');
  const isPlainDetached = place.kind === 'detached' && !detachesOnPurpose(operation);
  const detachment = isPlainDetached ? describeDetachment(history, history.commits.intern(place.oid)) : null;
  return { place, operation, detachment, problems: history.problems };
}

function describeDetachment(history: History, head: CommitId): Detachment {
  const { commits } = history;
  const roots = new Roots(history);
  const chain = chainOutside(history, head, roots.reachableFromPermanentRefs());
  const unvisited = new Set(chain);
  let base = head;
  while (unvisited.delete(base)) base = history.parentCount(base) > 0 ? commits.parent(base, 0) : -1;
  const left = lastBranch(history);
  return {
    atRisk: summarizeChain(history, chain),
    atRiskIds: chain.map((commit) => commits.oid(commit)),
    base: base < 0 ? null : history.summarize(base),
    landmark: base < 0 ? null : findNearestRef(history, roots, base, left?.branch ?? null),
    left,
  };
}

function lastBranch(history: History): Detachment['left'] {
  for (const { message, time } of readLog(history, 'HEAD').reverse()) {
    const move = parseReflogMessage(message);
    if (move.kind === 'checkout' && !isOid(move.from, history.repo.hash))
      return { branch: move.from, time, exists: history.repo.refs.oid(`refs/heads/${move.from}`) !== null };
  }
  return null;
}

function findNearestRef(
  history: History,
  roots: Roots,
  commit: CommitId,
  preferred: string | null,
): NearestRef | null {
  const branches = roots.branches(preferred);
  const candidates = [...roots.named('tag'), ...branches];
  const exact = candidates.find((named) => named.commit === commit);
  if (exact) return { kind: exact.kind, name: exact.name, isExact: true };
  const reach = new ReachableSet(history);
  for (const { kind, name, commit: tip } of branches) {
    reach.add(tip);
    if (reach.has(commit)) return { kind, name, isExact: false };
  }
  return null;
}

export function wouldStrand(history: History, to: Destination): Chain | null {
  const place = resolveHead(history.repo);
  if (place.kind !== 'detached') return null;
  const target = to.kind === 'commit' ? history.find(to.oid) : -1;
  const kept = new Roots(history).reachableFromPermanentRefs(target < 0 ? [] : [target]);
  return summarizeChain(history, chainOutside(history, history.commits.intern(place.oid), kept));
}
