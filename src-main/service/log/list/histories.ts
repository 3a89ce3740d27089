import type { LogRow } from '../../../../src-shared/contract/log';
import { EDGE } from '../../../../src-shared/lanes';
import { Bitset } from '../../../history/bitset';
import type { CommitId, CommitTable } from '../../../history/commit-table';
import type { LogWalk } from '../../../revision/changes/log-walk';
import { drain } from '../../../revision/commit-list';
import { shortenRef } from '../../../revision/names/ref-names';
import { NO_COMMIT, type Walk } from '../../../revision/walk';
import { sortTopologically } from '../../../revision/walk/order';
import type { Engine } from '../../engine';
import { Faults, salvage } from './faults';
import { hasParent, OrderedHistory } from './ordered-history';
import { derive, extend, plainLinks, tipsOf } from './plain-walk';
import { startFirstStage } from './rerun';
import { isPlain, type Stages } from './stages';

interface CachedHistory {
  readonly key: string;
  readonly history: OrderedHistory;
  /** The engine for which it is known to be right. */
  readonly engine: WeakRef<Engine>;
  /** For a plain walk, which can be extended. */
  readonly tips: readonly CommitId[] | null;
  /** The past can be derived from it. */
  readonly isBase: boolean;
}

/** Of plain walks, and of others: typing a path must not push out the walk that Escape returns to. */
const MAX_CACHED = 2;

const cacheByTable = new WeakMap<CommitTable, CachedHistory[]>();

export function hasHistory({ commits }: Engine, stages: Stages): boolean {
  return cacheByTable.get(commits)?.some(({ key }) => key === stages.key) ?? false;
}

export function isKept({ commits }: Engine, history: OrderedHistory): boolean {
  return cacheByTable.get(commits)?.some((each) => each.history === history) ?? false;
}

/** The first stage of a view: kept from before, extended, or walked now. */
export function orderedHistoryOf(engine: Engine, stages: Stages): OrderedHistory {
  const { commits } = engine;
  const { key } = stages;
  const all = cacheByTable.get(commits) ?? [];
  let kept = all.find((each) => each.key === key);
  if (kept?.engine.deref() !== engine) {
    const faults = new Faults();
    const tips =
      isPlain(stages.walk) && stages.walk.revisions.length > 0 ? tipsOf(engine, stages.walk, faults) : null;
    const isExtended =
      kept?.tips &&
      tips &&
      faults.notices.length === 0 &&
      extend(engine, kept.history, stages, kept.tips, tips);
    const isByDate = stages.walk.order === 'date' && !stages.walk.firstParent && tips !== null;
    const base = engine.past && isByDate ? all.find((each) => each.isBase)?.history : undefined;
    kept = {
      key,
      tips,
      isBase: isByDate && !engine.past,
      engine: new WeakRef(engine),
      history: isExtended
        ? kept!.history
        : base?.faults.length === 0
          ? derive(engine, base, stages, tips!, kept?.history.faults.length === 0 ? kept.history : undefined)
          : walkHistory(engine, stages),
    };
  }
  const latest = [kept, ...all.filter((each) => each.key !== key)];
  cacheByTable.set(
    commits,
    [true, false].flatMap((wanted) =>
      latest
        .filter(({ tips }) => (tips !== null) === wanted)
        .slice(0, MAX_CACHED + Number(engine.past !== undefined)),
    ),
  );
  return kept.history;
}

export function walkHistory(engine: Engine, stages: Stages): OrderedHistory {
  const { commits, repo } = engine;
  const faults = new Faults();
  const isReflog = stages.walk.walk === 'reflog';
  const history = isReflog
    ? salvage(commits, faults, () => walkReflogs(engine, startFirstStage(engine, stages, faults)))
    : walkAncestry(engine, stages, faults);
  history.faults = [...(isReflog ? repo.refs.damage : []), ...faults.notices];
  return history;
}

function walkAncestry(engine: Engine, stages: Stages, faults: Faults): OrderedHistory {
  const { commits } = engine;
  const query = stages.walk;
  const { list, walk } = salvage(commits, faults, () => {
    const listed = startFirstStage(engine, stages, faults);
    const list = drain(listed);
    return { list: query.reverse ? list.reverse() : list, walk: listed.walk };
  });
  const isSimplified = !walk.pathspec.isEmpty || query.simplifyByDecoration;
  const links = { ...plainLinks(engine, stages), ...(isSimplified && { ancestry: walk, real: commits }) };
  const isSorted =
    (query.order !== 'default' && !query.boundary && query.walk === 'ancestry') ||
    hasChildrenFirst(list, walk);
  const history = new OrderedHistory(list.length, commits.size);
  history.addAll(isSorted ? list : sortTopologically(commits, links.ancestry, list, 'date'), links);
  const hasSides = query.revisions.some((term) => term.kind === 'name' && term.text.includes('...'));
  if (hasSides || query.boundary) {
    history.marks = {
      hasSides,
      of: (commit) => markOf(walk, commit, hasSides),
      isLeft: (commit) => walk.isLeft(commit),
    };
  }
  return history;
}

function markOf(walk: Walk, commit: CommitId, hasSides: boolean): LogRow['mark'] {
  if (walk.isBoundary(commit)) return 'boundary';
  if (walk.isEquivalent(commit)) return 'equivalent';
  return hasSides ? (walk.isLeft(commit) ? 'left' : 'right') : null;
}

/** Git's default order goes by the clock alone, so a wrong one can put a parent first. */
function hasChildrenFirst(list: Int32Array, walk: Walk): boolean {
  const above = new Bitset();
  return list.every((commit) => {
    above.add(commit);
    return !walk.parents(commit).some((parent) => above.has(parent));
  });
}

/** One lane through the entries: solid where the ref moved to a child, dashed where it jumped. */
function walkReflogs(engine: Engine, listed: LogWalk): OrderedHistory {
  const { commits, repo } = engine;
  const shortNames = new Map<string, string>();
  const entries: { commit: CommitId; selector: string; message: string }[] = [];
  for (let commit = listed.next(); commit !== NO_COMMIT; commit = listed.next()) {
    const { name = '', index = 0, entry } = listed.walk.reflog ?? {};
    if (!shortNames.has(name)) shortNames.set(name, shortenRef(repo, name));
    entries.push({ commit, selector: `${shortNames.get(name)}@{${index}}`, message: entry?.message ?? '' });
  }
  const history = new OrderedHistory(entries.length, commits.size);
  history.reflog = entries.reverse().map(({ selector, message }) => ({ selector, message }));
  for (const [level, { commit }] of entries.entries()) {
    const before = entries[level - 1];
    if (before)
      history.graph.addEdge(
        level - 1,
        hasParent(commits, commit, before.commit) ? EDGE.direct : EDGE.indirect,
      );
    history.finish(commit);
  }
  return history;
}
