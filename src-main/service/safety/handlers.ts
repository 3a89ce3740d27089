import type { ActResult, safetyMethods } from '../../../src-shared/contract/safety';
import { toFailure } from '../../../src-shared/errors';
import type { LostMatch } from '../../../src-shared/safety/model';
import type { CommitTable } from '../../history/commit-table';
import { findRisksElsewhere } from '../../safety/head/elsewhere';
import { findLeftBehind } from '../../safety/head/left-behind';
import { readHeadState, wouldStrand } from '../../safety/head/state';
import { type History, withHistory } from '../../safety/history';
import { Roots } from '../../safety/roots';
import { searchLost, searchLostFiles } from '../../safety/lost/search';
import { checkObjects } from '../../safety/missing-objects';
import { suggestNames, TakenNames } from '../../safety/names';
import { chainOutside, summarizeChain } from '../../safety/reachable';
import { listMoves } from '../../safety/reflog/list';
import { diagnose } from '../../safety/repair/diagnose';
import { inSubmodule } from '../../safety/submodules';
import { perform, undo } from '../../safety/write/actions';
import { switchTo } from '../../safety/write/keep';
import { requireOwnership } from '../../safety/write/ownership';
import { abortPick } from '../../safety/write/pick';
import { inFreshHistory } from '../../safety/write/refs';
import { LinkRefusal } from '../../safety/write/git-files';
import { Batcher } from '../batches';
import { type Engine, type EngineHandlers, perEngine } from '../engine';
import { matchLostWork } from './filter-matches';
import { preview } from './preview';
import { streamScan } from './stream-scan';

const takenNames = {
  branch: perEngine(({ repo }) => new TakenNames(repo, 'branch')),
  tag: perEngine(({ repo }) => new TakenNames(repo, 'tag')),
};

/** An object never changes, so one that was seen whole is not read again. */
const soundObjects = new WeakMap<CommitTable, Set<string>>();

function inHistory<T>(
  { repo, commits }: Engine,
  submodule: string | undefined,
  work: (history: History) => T,
): T {
  return submodule === undefined
    ? withHistory(commits, work)
    : inSubmodule(repo, submodule, (inner) => inFreshHistory(inner, work));
}

export const safetyHandlers: EngineHandlers<typeof safetyMethods> = {
  'safety.head': (_input, { commits }) => withHistory(commits, readHeadState),
  'safety.elsewhere': (_input, { commits }) =>
    withHistory(commits, (history) => ({ risks: findRisksElsewhere(history), problems: history.problems })),
  'safety.leftBehind': ({ before }, { commits }) =>
    withHistory(commits, (history) => findLeftBehind(history, before)),
  'safety.wouldStrand': ({ to }, { commits }) => withHistory(commits, (history) => wouldStrand(history, to)),

  'safety.scan': (_input, { commits }, emit) => {
    withHistory(commits, (history) => streamScan(history, emit));
    return null;
  },
  'safety.chain': ({ tip }, { commits }) =>
    withHistory(commits, (history) => {
      const chain = chainOutside(history, history.commits.intern(tip), new Roots(history).reachable());
      return summarizeChain(
        history,
        chain.filter((commit) => history.repo.objects.has(history.commits.oid(commit))),
      );
    }),
  'safety.search': ({ tips, text }, { commits }) =>
    withHistory(commits, (history) => {
      const found = new Set<string>();
      searchLost(history, tips, text, false, ({ tip }) => found.add(tip));
      return tips.filter((tip) => found.has(tip));
    }),
  'safety.find': ({ tips, files, text }, { commits }, emit) =>
    withHistory(commits, (history) => {
      const batcher = new Batcher<LostMatch>(emit);
      searchLostFiles(history, files, text, (match) => batcher.add(match));
      searchLost(history, tips, text, true, (match) => batcher.add(match));
      batcher.flush();
      return null;
    }),
  'safety.matches': (view, engine) => matchLostWork(engine, view),
  'safety.reflog': ({ ref }, { commits, repo }) =>
    withHistory(commits, (history) => ({
      moves: listMoves(history, ref),
      refs: repo.refs.reflogNames(),
      problems: history.problems,
    })),

  'safety.suggestNames': (input, engine) =>
    inHistory(engine, input.submodule, (history) =>
      suggestNames(
        history.repo,
        input.commits.map((source) => ({
          ...source,
          subject: history.subject(history.commits.intern(source.oid)),
        })),
      ),
    ),
  'safety.checkName': ({ kind, name }, engine) => takenNames[kind](engine).problem(name),
  'safety.checkObjects': ({ oids, submodule }, engine) =>
    inHistory(engine, submodule, (history) => checkObjects(history, oids)),
  'safety.preview': ({ action }, { commits }) => withHistory(commits, (history) => preview(history, action)),
  'safety.damage': (_input, { repo, commits }) => {
    if (!soundObjects.has(commits)) soundObjects.set(commits, new Set());
    return [...diagnose(repo, soundObjects.get(commits)).damage];
  },

  'safety.act': ({ actions, useGit, wereLost, submodule }, { repo }) => {
    const result: ActResult = { done: [], failures: [], warnings: [], needGit: [] };
    const options = {
      useGit,
      guardsUndo: !wereLost,
      taken: {},
      warn: (warning: string) => void result.warnings.push(warning),
    };
    for (const action of actions) {
      try {
        result.done.push(inSubmodule(repo, submodule, (target) => perform(target, action, options)));
      } catch (error) {
        result.failures.push(toFailure(error).message);
        if (error instanceof LinkRefusal) result.needGit.push({ action, failure: error.message });
      }
    }
    return result;
  },
  'safety.undo': ({ receipts, submodule }, { repo }, emit) =>
    [...receipts].reverse().flatMap((receipt) => {
      try {
        inSubmodule(repo, submodule, (target) => undo(target, receipt, emit));
        return [];
      } catch (error) {
        return toFailure(error).message;
      }
    }),
  'safety.abort': (_input, { repo }) => {
    const warnings: string[] = [];
    requireOwnership(repo);
    abortPick(repo, (warning) => warnings.push(warning));
    return warnings;
  },
  'safety.switch': ({ to }, { repo }, emit) => {
    const warnings: string[] = [];
    emit({ cameFrom: switchTo(repo, to, (warning) => warnings.push(warning)), warnings });
    return null;
  },
};
