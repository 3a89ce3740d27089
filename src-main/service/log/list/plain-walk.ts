import type { RefKind } from '../../../../src-shared/contract/log';
import { nameTerm, type Query, type RefsTerm, type RevisionTerm } from '../../../../src-shared/query/query';
import { Bitset } from '../../../history/bitset';
import { CommitQueue } from '../../../history/commit-queue';
import type { CommitId, CommitTable } from '../../../history/commit-table';
import { CommitList } from '../../../revision/commit-list';
import { resolveTips } from '../../../revision/tips/tips';
import { sortTopologically } from '../../../revision/walk/order';
import type { Engine } from '../../engine';
import { knownRefs } from '../refs/known-refs';
import { Faults, salvage } from './faults';
import { type ParentLinks, OrderedHistory } from './ordered-history';
import type { Stages } from './stages';
import { shallowEnds } from './walk-options';

/* Shortcuts for a plain walk: its newest commits without the rest, and new commits put on top of an old result. */

/** So few that adding them meets no checkpoint, which could leave a history half extended. */
const MAX_ADDED = 50_000;

export function plainLinks(engine: Engine, { walk, hidden }: Stages): ParentLinks {
  return { ancestry: engine.commits, firstParent: walk.firstParent, hidden, shallow: shallowEnds(engine) };
}

const KINDS: Partial<Record<RefsTerm['set'], RefKind>> = {
  branches: 'branch',
  remotes: 'remote',
  tags: 'tag',
};

/** Set where a term is all the refs of one kind. */
function kindOf(term: RevisionTerm): RefKind | undefined {
  return term.kind === 'refs' && term.pattern === null && term.excludes.length === 0 && !term.hiddenFrom
    ? KINDS[term.set]
    : undefined;
}

/** Those that can be read. Whole kinds of refs are known already, unless one of them is at fault. */
export function tipsOf(engine: Engine, { revisions }: Query, faults: Faults = new Faults()): CommitId[] {
  const { commits } = engine;
  const refs = knownRefs(engine);
  const terms = revisions.length > 0 ? revisions : [nameTerm('HEAD')];
  const kinds = terms.map(kindOf);
  const count = refs.faults.notices.length > 0 ? 0 : kinds.indexOf(undefined);
  const known = terms[count]?.kind === 'refs' ? kinds.slice(0, count) : [];
  const { tips } = salvage(commits, faults, () => resolveTips(commits, terms.slice(known.length)));
  const found: CommitId[] = [];
  for (const listed of [...known.map((kind) => refs.ofKind(kind!)), tips])
    for (const { commit } of listed) if (commit >= 0) found.push(commit);
  return found;
}

interface Bounds {
  readonly maxCount?: number;
  readonly stopsAt?: (commit: CommitId) => boolean;
}

/** The newest commits that can be read, and after them the parents of the last that did not make the cut. */
function newestFirst(
  commits: CommitTable,
  tips: readonly CommitId[],
  { firstParent }: Query,
  faults: Faults,
  { maxCount = Infinity, stopsAt }: Bounds,
): Int32Array {
  const queue = new CommitQueue();
  const [met, readable, listed] = [new Bitset(), new Bitset(), new Bitset()];
  const list = new CommitList();
  const meet = (commit: CommitId): void => {
    if (!met.add(commit) || stopsAt?.(commit)) return;
    try {
      queue.push(commit, commits.time(commit));
      readable.add(commit);
    } catch (error) {
      faults.note(error);
    }
  };
  const parentsOf = (commit: CommitId): CommitId[] =>
    commits.parents(commit).slice(0, firstParent ? 1 : undefined);
  tips.forEach(meet);
  while (queue.size > 0 && list.length < maxCount) {
    const commit = queue.pop();
    list.push(commit);
    listed.add(commit);
    parentsOf(commit).forEach(meet);
  }
  if (queue.size > 0) {
    for (const parent of [...list.view()].flatMap(parentsOf))
      if (readable.has(parent) && listed.add(parent)) list.push(parent);
  }
  return list.view();
}

/** The top of the history. */
export function walkBestEffort(engine: Engine, stages: Stages, maxCount: number): OrderedHistory {
  const { commits } = engine;
  const query = stages.walk;
  const faults = new Faults();
  const found = newestFirst(commits, tipsOf(engine, query, faults), query, faults, { maxCount });
  const list = sortTopologically(commits, commits, found, query.order === 'default' ? 'date' : query.order);
  const history = new OrderedHistory(list.length, commits.size).addAll(list, plainLinks(engine, stages));
  history.faults = faults.notices;
  return history;
}

/**
 * Brings a history in date order up to date by putting new commits on top. False, with nothing changed, if that
 * would not give what a new walk would: a commit was left behind, or a new one is not the newest.
 */
export function extend(
  engine: Engine,
  history: OrderedHistory,
  stages: Stages,
  oldTips: readonly CommitId[],
  tips: readonly CommitId[],
): boolean {
  const { commits } = engine;
  const query = stages.walk;
  if (query.order !== 'date' || history.faults.length > 0 || history.size === 0) return false;
  const faults = new Faults();
  const held = new Bitset();
  const stopsAt = (commit: CommitId): boolean => history.levelOf(commit) >= 0 && held.add(commit);
  const added = newestFirst(commits, tips, query, faults, { stopsAt });
  const top = commits.time(history.commits[history.size - 1]!);
  if (faults.notices.length > 0 || added.some((commit) => commits.time(commit) <= top)) return false;
  if (!oldTips.every((tip) => held.has(tip)) || added.length > MAX_ADDED) return false;
  history.replaceTop(
    history.size,
    sortTopologically(commits, commits, added, 'date'),
    plainLinks(engine, stages),
  );
  return true;
}

/**
 * What other tips reach, in the order of a history that has nearly all of it. The rest is put in by its dates. Where
 * clocks were wrong a new walk might order it otherwise, so this serves only the past, which Git cannot be asked about.
 * From one moment to the next little changes, so the history of the `last` is used up.
 */
export function derive(
  engine: Engine,
  base: OrderedHistory,
  stages: Stages,
  tips: readonly CommitId[],
  last?: OrderedHistory,
): OrderedHistory {
  const { commits } = engine;
  const faults = new Faults();
  const isReached = new Uint8Array(base.size);
  const stopsAt = (commit: CommitId): boolean =>
    base.levelOf(commit) >= 0 && Boolean((isReached[base.levelOf(commit)] = 1));
  const added = sortTopologically(
    commits,
    commits,
    newestFirst(commits, tips, stages.walk, faults, { stopsAt }),
    'date',
  );
  const links = plainLinks(engine, stages);
  const list = weave(commits, base, isReached, added);
  const same = last ? countSameBottom(last, list) : 0;
  const history =
    last && list.length - same <= MAX_ADDED
      ? last.replaceTop(same, list.subarray(0, list.length - same), links)
      : new OrderedHistory(list.length, commits.size).addAll(list, links);
  history.faults = faults.notices;
  return history;
}

/** The levels of `base` that those reached lead to, with the `added` commits among them. */
function weave(
  commits: CommitTable,
  base: OrderedHistory,
  isReached: Uint8Array,
  added: Int32Array,
): Int32Array {
  const { starts, targets } = base.graph;
  // By level: how many of the added commits must come before it, being its children.
  const due = new Map<number, number>();
  added.forEach((commit, at) =>
    commits.parents(commit).forEach((parent) => due.set(base.levelOf(parent), at + 1)),
  );
  const list = new Int32Array(base.size + added.length);
  let [length, next] = [0, 0];
  for (let level = base.size - 1; level >= 0; level--) {
    if (!isReached[level]) continue;
    const commit = base.commits[level]!;
    while (
      next < added.length &&
      (next < (due.get(level) ?? 0) || commits.time(added[next]!) >= commits.time(commit))
    )
      list[length++] = added[next++]!;
    list[length++] = commit;
    for (let edge = starts[level]!; edge < starts[level + 1]!; edge++) isReached[targets[edge]!] = 1;
  }
  list.set(added.subarray(next), length);
  return list.subarray(0, length + added.length - next);
}

function countSameBottom({ commits, size }: OrderedHistory, list: Int32Array): number {
  let same = 0;
  while (same < size && same < list.length && commits[same] === list[list.length - 1 - same]) same++;
  return same;
}
