import type { logMethods } from '../../../src-shared/contract/log';
import { ifReadable } from '../../../src-shared/errors';
import type { WordKind } from '../../../src-shared/filter/context';
import { nameTerm } from '../../../src-shared/query/query';
import { fullNamesFor } from '../../revision/names/ref-names';
import { resolveCommit } from '../../revision/names/resolve';
import { couldBePath, isRevision } from '../../revision/names/words';
import { resolveTips } from '../../revision/tips/tips';
import { splitMessage } from '../../store/objects/commit';
import { findEntry } from '../../store/objects/tree';
import type { Engine, EngineHandlers } from '../engine';
import { inPast } from '../journal/past';
import { activityOf, commitBefore, leadersOf, spanOf } from './activity';
import { expand } from './filter/expansions';
import { explain } from './filter/explanation';
import { gitCommand } from './filter/git-command';
import { suggest } from './filter/suggestions';
import { branchTreeOf } from './list/branches';
import { mergesAround, wholeHistoryOf } from './list/folds';
import { type Listing, listingOf, previewOf } from './list/listing';
import { knownRefs } from './refs/known-refs';
import { sidebarPage } from './refs/sidebar';
import { trackingOf } from './refs/tracking';
import { bisectionOf } from './rows/bisection';
import { pageOf } from './rows/page';
import { stepFrom } from './rows/structure';

type Handlers = EngineHandlers<typeof logMethods>;
type AnyHandler = (input: { readonly moment?: number }, engine: Engine, emit: unknown) => unknown;

const handlers: Handlers = {
  'log.rows': (request, engine, emit) => {
    const preview = request.first <= 0 ? previewOf(engine, request) : null;
    const show = (early: Listing): void =>
      emit(pageOf(engine, early, { ...request, first: 0, anchor: undefined }, true));
    if (preview?.summary.rowCount) show(preview);
    return pageOf(
      engine,
      listingOf(engine, request, request.first <= 0 && request.count > 0 ? show : undefined),
      request,
    );
  },
  'log.explain': ({ oid, ...view }, engine) => explain(engine, view, oid),
  'log.command': (view, engine) => gitCommand(engine, view),
  'log.bisect': ({ marks }, engine) => bisectionOf(engine, marks),
  'log.merges': ({ oid, ...view }, engine) => {
    const history = wholeHistoryOf(engine, view);
    const level = history.levelOf(resolveCommit(engine.commits, oid));
    return mergesAround(branchTreeOf(engine, history).owners, level).map((merge) =>
      engine.commits.oid(history.commits[merge]!),
    );
  },
  'log.step': ({ oid, to, ...view }, engine) => {
    const listing = listingOf(engine, view);
    const row = listing.rowOf(resolveCommit(engine.commits, oid));
    const found = row === null ? null : stepFrom(listing, row, to);
    return found === null ? null : engine.commits.oid(found);
  },
  'log.match': ({ oid, to, ...view }, engine) => {
    const found =
      listingOf(engine, view).matches?.step(oid === null ? -1 : engine.commits.find(oid), to) ?? null;
    return found === null ? null : engine.commits.oid(found);
  },
  'log.span': (view, engine) => spanOf(engine, view),
  'log.activity': ({ edges, ...view }, engine) => activityOf(engine, view, edges),
  'log.before': ({ time, ...view }, engine) => {
    const found = commitBefore(engine, view, time);
    return found === null ? null : engine.commits.oid(found);
  },
  'log.leaders': (view, engine) => leadersOf(engine, view),
  'log.tracking': (_input, engine) => trackingOf(engine),
  'log.head': (_input, { repo: { refs } }) => ({
    branch: refs.currentBranch()?.slice('refs/heads/'.length) ?? null,
    oid: refs.oid('HEAD'),
  }),
  'log.sidebar': (request, engine) => sidebarPage(engine, request),
  'log.words': ({ words }, engine) => words.map((word) => kindOf(engine, word)),
  'log.expand': ({ kind, name }, engine) => expand(engine, kind, name),
  'log.resolve': ({ revision }, { commits }) => {
    const commit = resolveCommit(commits, revision);
    return { oid: commits.oid(commit), subject: splitMessage(commits.message(commit)).subject };
  },
  'log.suggest': ({ source, text }, engine) => suggest(engine, source, text),
};

export const logHandlers = Object.fromEntries(
  Object.entries(handlers as unknown as Record<string, AnyHandler>).map(
    ([name, handle]): [string, AnyHandler] => [
      name,
      (input, engine, emit) =>
        input.moment === undefined
          ? handle(input, engine, emit)
          : inPast(engine, input.moment, (past) => handle(input, past, emit)),
    ],
  ),
) as unknown as Handlers;

function kindOf(engine: Engine, word: string): WordKind {
  const { repo, commits } = engine;
  if (
    ifReadable(
      () => namesCommits(engine, word),
      () => true,
    )
  )
    return 'revision';
  if (repo.workTree !== null) return couldBePath(repo, repo.workTree, word) ? 'path' : null;
  const { head } = knownRefs(engine);
  const isInHead = (): boolean => head >= 0 && Boolean(findEntry(repo.objects, commits.tree(head), word));
  return ifReadable(isInHead, () => false) ? 'path' : null;
}

/** A ref whose commit is gone still counts, so that the list says so and does not search for its name. */
function namesCommits({ repo, commits }: Engine, word: string): boolean {
  if (!isRevision(commits, word)) return fullNamesFor(word).some((name) => repo.refs.oid(name) !== null);
  // Git takes blobs too, but `added` or `face` is far more likely a word than the start of some blob's id.
  return resolveTips(commits, [{ ...nameTerm(word), ignoreMissing: true }]).tips.every(
    ({ commit }) => commit >= 0,
  );
}
