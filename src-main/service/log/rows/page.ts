import type { LogPage, LogRow, RowsRequest } from '../../../../src-shared/contract/log';
import { ifReadable } from '../../../../src-shared/errors';
import type { Engine } from '../../engine';
import type { Listing } from '../list/listing';
import { shallowEnds } from '../list/walk-options';
import { knownRefs } from '../refs/known-refs';
import { bisectRoles } from './bisection';
import { rowTexts } from './row-text';

const MAX_REFS = 12;

/** The rows of a listing that a request asks for. */
export function pageOf(engine: Engine, listing: Listing, request: RowsRequest): LogPage {
  const { commits, repo } = engine;
  const { summary, history } = listing;
  // An id from the settings may be of another repository that was once in this folder.
  const rowOf = (oid: string | undefined): number | null =>
    oid?.length === repo.hash.zero.length ? listing.rowOf(commits.find(oid)) : null;
  const anchorRow = rowOf(request.anchor);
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
    const named = refs.at(commit);
    return {
      oid: commits.oid(commit),
      ...textOf(commit),
      time: commits.time(commit),
      parents: commits.parents(commit).map((parent) => commits.oid(parent)),
      lanes,
      refs: named.slice(0, MAX_REFS).map((ref) => refs.describe(ref)),
      refCount: named.length,
      head: commit !== refs.head ? null : refs.currentBranch ? 'attached' : 'detached',
      mark: history.marks?.of(commit) ?? null,
      isShallow: shallowEnds(engine).has(commit),
      reflog: history.reflog[level] ?? null,
      bisect: roleOf?.(commit) ?? null,
    };
  });
  return { ...summary, first, rows, anchorRow, selectedRow: rowOf(request.selected) };
}

/** A page that says nothing of what lies beyond it. */
export function provisional(page: LogPage): LogPage {
  return { ...page, rowCount: page.rows.length, total: null, of: null };
}
