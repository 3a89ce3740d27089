import type { Tracking } from '../../../../src-shared/contract/log';
import { ifReadable } from '../../../../src-shared/errors';
import { EMPTY_QUERY, nameTerm } from '../../../../src-shared/query/query';
import type { CommitTable } from '../../../history/commit-table';
import { UntrackedError, requireUpstream } from '../../../revision/names/tracking';
import { runQuery } from '../../../revision/walk';
import { shortName } from '../../../safety/head/resolve';
import type { Engine } from '../../engine';

/** By the two ids, since most branches stay where they are from one change to the next. */
const countsByTable = new WeakMap<CommitTable, Map<string, number>>();

export function countRange(commits: CommitTable, from: string, to: string): number {
  return from === to
    ? 0
    : runQuery(commits, { ...EMPTY_QUERY, revisions: [nameTerm(`${from}..${to}`)] }).list.length;
}

/** How far each local branch is ahead of its upstream, and behind it. */
export function trackingOf({ repo, commits }: Engine): Record<string, Tracking> {
  const known = countsByTable.get(commits);
  const counts = new Map<string, number>();
  const count = (from: string, to: string): number => {
    const range = `${from}..${to}`;
    const found = known?.get(range) ?? countRange(commits, from, to);
    counts.set(range, found);
    return found;
  };
  const entries = repo.refs.list('refs/heads/').flatMap(({ name, oid }): [string, Tracking][] => {
    let upstream: string;
    try {
      upstream = requireUpstream(repo, shortName(name));
    } catch (error) {
      if (error instanceof UntrackedError) return [];
      throw error;
    }
    const there = repo.refs.oid(upstream);
    return ifReadable(
      () => [
        [
          name,
          {
            upstream: shortName(upstream),
            counts: there === null ? null : { ahead: count(there, oid), behind: count(oid, there) },
          },
        ],
      ],
      () => [],
    );
  });
  countsByTable.set(commits, counts);
  return Object.fromEntries(entries);
}
