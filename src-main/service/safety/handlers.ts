import type { ActResult, safetyMethods } from '../../../src-shared/contract/safety';
import { toFailure } from '../../../src-shared/errors';
import { findRisksElsewhere } from '../../safety/head/elsewhere';
import { findLeftBehind } from '../../safety/head/left-behind';
import { readHeadState, wouldStrand } from '../../safety/head/state';
import { withHistory } from '../../safety/history';
import { Roots } from '../../safety/roots';
import { searchLost } from '../../safety/lost/search';
import { checkObjects } from '../../safety/missing-objects';
import { suggestNames, TakenNames } from '../../safety/names';
import { chainOutside, summarizeChain } from '../../safety/reachable';
import { listMoves } from '../../safety/reflog/list';
import { perform, switchTo, undo } from '../../safety/write/actions';
import { LinkRefusal } from '../../safety/write/git-files';
import { type EngineHandlers, perEngine } from '../engine';
import { streamScan } from './stream-scan';

const takenNames = {
  branch: perEngine(({ repo }) => new TakenNames(repo, 'branch')),
  tag: perEngine(({ repo }) => new TakenNames(repo, 'tag')),
};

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
    withHistory(commits, (history) => searchLost(history, tips, text)),
  'safety.reflog': ({ ref }, { commits, repo }) =>
    withHistory(commits, (history) => ({
      moves: listMoves(history, ref),
      refs: repo.refs.reflogNames(),
      problems: history.problems,
    })),

  'safety.suggestNames': (input, { commits, repo }) =>
    withHistory(commits, (history) =>
      suggestNames(
        repo,
        input.commits.map((source) => ({
          ...source,
          subject: history.subject(history.commits.intern(source.oid)),
        })),
      ),
    ),
  'safety.checkName': ({ kind, name }, engine) => takenNames[kind](engine).problem(name),
  'safety.checkObjects': ({ oids }, { commits }) =>
    withHistory(commits, (history) => checkObjects(history, oids)),

  'safety.act': ({ actions, useGit, wereLost }, { repo }) => {
    const result: ActResult = { done: [], failures: [], warnings: [], needGit: [] };
    const options = {
      useGit,
      guardsUndo: !wereLost,
      taken: {},
      warn: (warning: string) => void result.warnings.push(warning),
    };
    for (const action of actions) {
      try {
        result.done.push(perform(repo, action, options));
      } catch (error) {
        result.failures.push(toFailure(error).message);
        if (error instanceof LinkRefusal) result.needGit.push({ action, failure: error.message });
      }
    }
    return result;
  },
  'safety.undo': ({ receipts }, { repo }, emit) =>
    [...receipts].reverse().flatMap((receipt) => {
      try {
        undo(repo, receipt, emit);
        return [];
      } catch (error) {
        return toFailure(error).message;
      }
    }),
  'safety.switch': ({ to }, { repo }, emit) => {
    const warnings: string[] = [];
    emit({ cameFrom: switchTo(repo, to, (warning) => warnings.push(warning)), warnings });
    return null;
  },
};
