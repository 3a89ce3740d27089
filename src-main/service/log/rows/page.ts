import type { LogPage, LogRow, RowsRequest } from '../../../../src-shared/contract/log';
import { ifReadable } from '../../../../src-shared/errors';
import { compileDecorationFilter } from '../../../format/pretty/decorations';
import type { CommitId } from '../../../history/commit-table';
import { type Engine, perEngine } from '../../engine';
import { mergesAround } from '../list/folds';
import type { Listing } from '../list/listing';
import { shallowEnds } from '../list/walk-options';
import { knownRefs } from '../refs/known-refs';
import { onHead } from '../refs/on-head';
import { stashesOf } from '../refs/stashes';
import { bisectRoles } from './bisection';
import { rowTexts, shownTime } from './row-text';
import { branchName, farEndsOf, nestingOf } from './structure';

const MAX_REFS = 12;

const isDecorating = perEngine(({ repo }) =>
  compileDecorationFilter({
    include: [],
    exclude: [],
    excludeByDefault: repo.config.strings('log.excludeDecoration'),
  }),
);

/** The rows of a listing that a request asks for. */
export function pageOf(
  engine: Engine,
  listing: Listing,
  request: RowsRequest,
  isProvisional: boolean = false,
): LogPage {
  const { commits, repo } = engine;
  const { summary, history } = listing;
  // An id from the settings may be of another repository that was once in this folder.
  const find = (oid: string | undefined): CommitId =>
    oid?.length === repo.hash.zero.length ? commits.find(oid) : -1;
  const anchor = find(request.anchor);
  const around =
    request.anchorsLoosely && listing.folds
      ? mergesAround(listing.folds.order.tree.owners, history.levelOf(anchor))
      : [];
  const anchorRow =
    [anchor, ...around.map((level) => history.commits[level]!)]
      .map((commit) => listing.rowOf(commit))
      .find((row) => row !== null) ?? null;
  const first = Math.max(0, Math.min(summary.rowCount, request.first + (anchorRow ?? 0)));
  const end = Math.min(summary.rowCount, first + request.count);

  const refs = knownRefs(engine);
  const textOf = rowTexts(engine, request.query, request.fullMessages ?? false);
  const { bisect } = request;
  // The bisection's own bar says what it could not read.
  const roleOf =
    bisect &&
    ifReadable(
      () => bisectRoles(engine, bisect),
      () => null,
    );
  const rows = listing.lanes(first, end).map((lanes, index): LogRow => {
    const level = listing.levelAt(first + index);
    const commit = history.commits[level]!;
    const named = refs
      .at(commit)
      .filter(
        ({ kind, name }) =>
          isDecorating(engine)(kind === 'stash' ? 'refs/stash' : name) &&
          !(request.isDefault && kind === 'other'),
      );
    return {
      oid: commits.oid(commit),
      ...textOf(commit),
      time: shownTime(commits, request.query, commit),
      parents: commits.parents(commit).map((parent) => commits.oid(parent)),
      lanes,
      refs: named.slice(0, MAX_REFS).map((ref) => refs.describe(ref)),
      refCount: named.length,
      head: commit !== refs.head ? null : refs.currentBranch ? 'attached' : 'detached',
      mark: history.marks?.of(commit) ?? null,
      isShallow: shallowEnds(engine).has(commit),
      reflog: history.reflog[level] ?? null,
      bisect: roleOf?.(commit) ?? null,
      // To know that takes all of the history, which a provisional page does not wait for.
      isOffHead: !isProvisional && refs.head >= 0 && !onHead(engine).has(commit),
      isStash: stashesOf(engine).commits.has(commit),
      farEnds: lanes.arrows.map((arrow) => farEndsOf(engine, listing, first + index, arrow)),
      matchNumber: listing.matches?.numberOf(level) ?? null,
      nesting: listing.folds && nestingOf(engine, listing.folds, level),
    };
  });
  const branches = new Set(
    rows.flatMap(({ lanes }) => [
      lanes.branch,
      ...lanes.branches,
      ...lanes.arrows.map(({ branch }) => branch),
    ]),
  );
  const names = [...branches].map((branch) => [branch, branchName(engine, listing, branch)] as const);
  const branchNames = Object.fromEntries(
    names.flatMap(([branch, name]) => (name === null ? [] : [[branch, name]])),
  );
  const page = {
    ...summary,
    first,
    rows,
    anchorRow,
    selectedRow: listing.rowOf(find(request.selected)),
    branchNames,
  };
  // A provisional page says nothing of what lies beyond it.
  return isProvisional ? { ...page, rowCount: rows.length, total: null, of: null } : page;
}
