import type { Explanation, LogView } from '../../../src-shared/contract/log';
import { ALL_BRANCHES } from '../../../src-shared/filter/line';
import { printRevisions } from '../../../src-shared/query/print';
import { explainHidden } from '../../revision/explain';
import { resolveCommit } from '../../revision/names/resolve';
import type { Engine } from '../engine';
import { listingOf } from './listing';
import { matchingOptions } from './walk-options';

/** What the filter line added by itself is no part of what the user asked. */
function inUsersWords(reason: string): string {
  return reason
    .replace(printRevisions(ALL_BRANCHES).join(' '), 'any branch or tag')
    .replace(/:\((literal,)?icase\)/g, '');
}

export function explain(engine: Engine, view: LogView, oid: string): Explanation | null {
  const { query, changeArguments = [], withParents } = view;
  const commit = resolveCommit(engine.commits, oid);
  if (listingOf(engine, view).rowOf(commit) !== null) return null;

  const options = { ...matchingOptions(engine), rewriteParents: withParents };
  const found = explainHidden(engine.commits, query, commit, options);
  const causes = (found?.causes ?? []).map(({ reason, remedy }) => ({
    reason: inUsersWords(reason),
    remedy,
  }));
  const dropsChanges = changeArguments.length > 0;
  const typed = changeArguments.join(' ');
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
