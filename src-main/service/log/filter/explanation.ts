import type { Explanation, LogView } from '../../../../src-shared/contract/log';
import { ALL_BRANCHES } from '../../../../src-shared/query/query';
import { printRevisions } from '../../../../src-shared/query/print';
import { explainHidden } from '../../../revision/explain';
import { resolveCommit } from '../../../revision/names/resolve';
import type { Engine } from '../../engine';
import { Faults, salvage } from '../list/faults';
import { listingOf } from '../list/listing';
import { stagesOf } from '../list/stages';
import { matchingOptions } from '../list/walk-options';

/** What the filter line added by itself is no part of what the user asked. */
function inUsersWords(reason: string): string {
  return reason
    .replace(printRevisions(ALL_BRANCHES).join(' '), 'any branch or tag')
    .replace(/:\((literal,|glob,)?icase(,exclude)?\)/g, '');
}

export function explain(engine: Engine, view: LogView, oid: string): Explanation | null {
  const commit = resolveCommit(engine.commits, oid);
  if (listingOf(engine, { ...view, openMerges: undefined }).rowOf(commit) !== null) return null;

  const { changes, withParents, output } = stagesOf(engine, view);
  const { simplification, order } = changes.query;
  // A followed path limits no walk, but would once the remedy has dropped `--follow`.
  const paths = changes.followed === null ? view.query.paths : [];
  const query = { ...view.query, simplification, order, paths };
  const options = { ...matchingOptions(engine, output), rewriteParents: withParents };
  const found = salvage(engine.commits, new Faults(), () =>
    explainHidden(engine.commits, query, commit, options),
  );
  const causes = (found?.causes ?? []).map(({ reason, remedy }) => ({
    reason: inUsersWords(reason),
    remedy,
  }));
  const dropsChanges = changes.picksCommits;
  const typed = view.changeArguments?.filter((option) => option !== '--no-follow').join(' ') || 'log.follow';
  if (causes.length === 0) {
    const reason = dropsChanges
      ? `Its changes do not match ${typed}.`
      : 'It lies behind commits that could not be read.';
    return { reason, fix: dropsChanges ? { label: `Drop ${typed}`, query } : null };
  }
  return {
    reason: causes.map(({ reason }) => reason).join(' '),
    fix: {
      label: causes.length === 1 && !dropsChanges ? causes[0]!.remedy : 'Change the filter to show it',
      query: found!.query,
    },
  };
}
