import type { changesMethods } from '../../../src-shared/contract/changes';
import { ifReadable } from '../../../src-shared/errors';
import { mergeBases } from '../../revision/merge-base';
import { shortenRef } from '../../revision/names/ref-names';
import { resolveCommit } from '../../revision/names/resolve';
import { emitInParts } from '../batches';
import { type EngineHandlers, perEngine } from '../engine';
import { makeVersions } from '../journal/made-files';
import { commitStats, countSome } from './commit/counts';
import { checkSignature, describeCommit } from './commit/details';
import { listFiles } from './commit/files';
import { makePatch } from './commit/patch';
import { findRelations } from './commit/relations';
import { commitNamed, summarize } from './commit/summary';
import { blameFile, mapLine } from './explore/blame';
import { streamDeleted, streamHistory } from './explore/history';
import { streamSearch } from './explore/search';
import { findItem, findPaths, listFolder, readPiece } from './explore/tree';
import { showDiff } from './file/file-diff';
import { shownPair, shownVersion } from './file/shown-version';
import { markWords } from './file/words';
import { listUncommitted } from './uncommitted';

const MAX_REF_NAMES = 30;
const PATCH_PIECE_BYTES = 512 * 1024;

const namedRefs = perEngine(({ repo }) =>
  ['heads', 'remotes', 'tags'].flatMap((kind) => repo.refs.list(`refs/${kind}/`)),
);

/** An item's ids and field names, and its path, which it holds up to three times. */
const weighItem = ({ path }: { path: string }): number => 200 + 3 * path.length;

export const changesHandlers: EngineHandlers<typeof changesMethods> = {
  'changes.commit': ({ oid }, engine) => describeCommit(engine, oid),
  'changes.signature': ({ oid }, engine) => checkSignature(engine, oid),
  'changes.relations': ({ oid }, engine) => findRelations(engine, oid),
  'changes.stats': ({ oids }, engine, emit) => {
    for (const oid of oids)
      emit({
        oid,
        stats: ifReadable(
          () => commitStats(engine, oid),
          () => null,
        ),
      });
    return null;
  },
  'changes.resolve': ({ revision }, engine) => summarize(engine, resolveCommit(engine.commits, revision)),
  'changes.refNames': ({ text }, engine) =>
    namedRefs(engine)
      .filter(({ name }) =>
        name.slice(name.indexOf('/', 'refs/'.length)).toLowerCase().includes(text.toLowerCase()),
      )
      .slice(0, MAX_REF_NAMES)
      .map(({ name }) => shortenRef(engine.repo, name, true)),
  'changes.mergeBases': ({ a, b }, engine) =>
    mergeBases(engine.commits, commitNamed(engine, a), [commitNamed(engine, b)]).map((base) =>
      summarize(engine, base),
    ),

  'changes.uncommitted': ({ worktree }, { repo }) => listUncommitted(repo, worktree),
  'changes.files': (comparison, engine, emit) => {
    const { found, notice } = listFiles(engine, comparison);
    emitInParts(found, weighItem, emit);
    return { notice };
  },
  'changes.counts': ({ files }, engine) => {
    makeVersions(
      engine,
      files.flatMap(({ before, after }) => [...before, after]),
    );
    return countSome(engine.repo, files);
  },
  'changes.diff': (request, engine, emit) => {
    makeVersions(engine, [...request.before, request.after]);
    return showDiff(engine.repo, shownPair(engine.repo, request), emit);
  },
  'changes.words': ({ blocks }) => blocks.map(markWords),
  'changes.patch': (request, engine, emit) => {
    const patch = makePatch(engine, request);
    for (let at = 0; at < patch.length; at += PATCH_PIECE_BYTES)
      emit(patch.toString('base64', at, at + PATCH_PIECE_BYTES));
    return null;
  },

  'changes.tree': ({ commit, path }, engine, emit) => {
    emitInParts(listFolder(engine, commit, path), weighItem, emit);
    return null;
  },
  'changes.item': ({ commit, path }, engine) => findItem(engine, commit, path),
  'changes.findPaths': ({ commit, text }, engine) => findPaths(engine, commit, text),
  'changes.bytes': ({ oid, offset, version }, engine) => {
    makeVersions(engine, [version]);
    return readPiece(engine.repo.objects, version ? shownVersion(engine.repo, version).oid : oid, offset);
  },

  'changes.history': (request, engine, emit) => {
    streamHistory(engine, request, emit);
    return null;
  },
  'changes.deleted': ({ commit }, engine, emit) => streamDeleted(engine, commit, emit),
  'changes.blame': (request, engine) => blameFile(engine, request),
  'changes.mapLine': (request, engine) => mapLine(engine, request),
  'changes.search': (request, engine, emit) => streamSearch(engine, request, emit),
};
