import type { logMethods } from '../../../src-shared/contract/log';
import type { WordKind } from '../../../src-shared/filter/line';
import { findRevision, resolveCommit } from '../../revision/names/resolve';
import { couldBePath, isRevision } from '../../revision/names/words';
import { splitMessage } from '../../store/objects/commit';
import { findEntry } from '../../store/objects/tree';
import type { Engine, EngineHandlers } from '../engine';
import { knownRefs } from './known-refs';
import { listingOf, previewOf } from './listing';
import { pageOf, provisional } from './page';
import { sidebarPage } from './sidebar';
import { suggest } from './suggestions';

export const logHandlers: EngineHandlers<typeof logMethods> = {
  'log.rows': (request, engine, emit) => {
    const preview = request.first <= 0 ? previewOf(engine, request) : null;
    if (preview?.summary.rowCount)
      emit(provisional(pageOf(engine, preview, { ...request, first: 0, anchor: undefined })));
    return pageOf(engine, listingOf(engine, request), request);
  },
  'log.head': (_input, { repo: { refs } }) => ({
    branch: refs.currentBranch()?.slice('refs/heads/'.length) ?? null,
    oid: refs.oid('HEAD'),
  }),
  'log.sidebar': (request, engine) => sidebarPage(engine, request),
  'log.words': ({ words }, engine) => words.map((word) => kindOf(engine, word)),
  'log.resolve': ({ revision }, { commits }) => {
    const commit = resolveCommit(commits, revision);
    return { oid: commits.oid(commit), subject: splitMessage(commits.message(commit)).subject };
  },
  'log.suggest': ({ source, text }, engine) => suggest(engine, source, text),
};

function kindOf(engine: Engine, word: string): WordKind {
  const { repo, commits } = engine;
  // Four hex letters make words too (`added`), and in a large repository most of them begin some blob's id.
  const isBareId = /^[0-9a-f]+$/i.test(word);
  if (isRevision(commits, word) && (!isBareId || namesCommit(engine, word))) return 'revision';
  if (repo.workTree !== null) return couldBePath(repo, repo.workTree, word) ? 'path' : null;
  const { head } = knownRefs(engine);
  return head >= 0 && findEntry(repo.objects, commits.tree(head), word) ? 'path' : null;
}

function namesCommit({ commits }: Engine, word: string): boolean {
  const found = findRevision(commits, word, 'committish');
  return found !== null && commits.peel(found.oid) >= 0;
}
