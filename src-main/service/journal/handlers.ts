import type { journalMethods } from '../../../src-shared/contract/journal';
import type { EntryDetails, JournalEntry, RefMove, VersionPairing } from '../../../src-shared/journal';
import { History } from '../../safety/history';
import { describeOperation, rewriteOf } from '../../safety/journal/summaries';
import { interdiff } from '../../safety/versions/interdiff';
import { pairVersions } from '../../safety/versions/pairing';
import { type Engine, type EngineHandlers, perEngine } from '../engine';
import { findDroppingMerges } from './dropped';
import { listHandChanges, listInterdiff } from './made-files';
import { journalOf } from './past';
import { traceCommit } from './trace';

/** A fetch may move thousands of refs. */
const MAX_MOVES = 200;

const described = perEngine(() => new Map<number, JournalEntry>());

function entryAt(engine: Engine, index: number): JournalEntry {
  const journal = journalOf(engine);
  if (!described(engine).has(index)) {
    const entry = describeOperation(journal, journal.operations[index]!);
    described(engine).set(index, { ...entry, moves: entry.moves.slice(0, MAX_MOVES) });
  }
  return described(engine).get(index)!;
}

function detailsOf(engine: Engine, index: number): EntryDetails | null {
  const { refs, objects } = engine.repo;
  const journal = journalOf(engine);
  const operation = journal.operations[index];
  if (!operation) return null;
  const entry = entryAt(engine, index);
  const restores = journal.movesOf(operation).flatMap(({ ref, from }): RefMove | [] => {
    const now = refs.oid(ref);
    // A branch is put back even if it is gone. One that the operation made is not deleted.
    const isRestorable = /^refs\/(heads|remotes)\//.test(ref) && from !== null && objects.has(from);
    return isRestorable && now !== from ? { ref, from: now, to: from } : [];
  });
  const rewrites = entry.moves.flatMap((move) => {
    const rewrite = rewriteOf(journal.history, operation, move);
    return rewrite ? [[move.ref, rewrite] as const] : [];
  });
  const countUncertain = (at: number): number => {
    const past = journal.refsAt({ index: at });
    return [...past.uncertain].filter((name) => past.refs.has(name)).length;
  };
  return {
    entry,
    rewrites: Object.fromEntries(rewrites),
    restores,
    uncertain: [countUncertain(index - 1), countUncertain(index)],
  };
}

export const journalHandlers: EngineHandlers<typeof journalMethods> = {
  'journal.entries': ({ first, count }, engine) => {
    const { operations, history } = journalOf(engine);
    const total = operations.length;
    const entries = Array.from({ length: Math.max(0, Math.min(count, total - first)) }, (_, at) =>
      entryAt(engine, total - 1 - first - at),
    );
    return { total, first, entries, problems: history.problems };
  },
  'journal.entry': ({ index }, engine) => detailsOf(engine, index),
  'versions.pairs': (rewrite, { commits }) => {
    const history = new History(commits);
    return pairVersions(history, rewrite).map(({ status, before, after }): VersionPairing => ({
      status:
        status === 'same' &&
        history.orElse(() => interdiff(history, before!, after!).changes.length > 0, true)
          ? 'changed'
          : status,
      before: before === null ? null : history.summarize(before),
      after: after === null ? null : history.summarize(after),
    }));
  },
  'versions.interdiff': ({ before, after }, engine) => listInterdiff(engine, before, after),
  'changes.trace': ({ oid }, engine) => traceCommit(engine, oid),
  'changes.remerge': ({ oid }, engine) => listHandChanges(engine, oid),
  'changes.dropped': ({ commit, path }, engine) => findDroppingMerges(engine, commit, path),
};
