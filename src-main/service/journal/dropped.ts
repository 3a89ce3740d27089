import type { DroppingMerge } from '../../../src-shared/contract/journal';
import { nameTerm } from '../../../src-shared/query/query';
import type { CommitId } from '../../history/commit-table';
import { explainHidden } from '../../revision/explain';
import { remerge } from '../../revision/remerge';
import { runQuery } from '../../revision/walk';
import { History } from '../../safety/history';
import { queryFrom } from '../changes/explore/walks';
import type { Engine } from '../engine';

const MAX_MERGES = 20;

/**
 * Git's simplified history of a path follows the parent that a merge took it from, and hides the other side's commits.
 * That is right where both sides made one change, and hides a loss where the merge threw that side's work away.
 */
export function findDroppingMerges({ commits }: Engine, tip: string, path: string): DroppingMerge[] {
  const history = new History(commits);
  const query = queryFrom(tip, { paths: [`:(top,literal)${path}`], maxParents: 1 });
  const full = { ...query, simplification: 'full-history' } as const;
  const shown = new Set(runQuery(commits, query).list);
  const hidden = new Set([...runQuery(commits, full).list].filter((commit) => !shown.has(commit)));
  const found: DroppingMerge[] = [];
  for (let tried = 0; hidden.size > 0 && tried < MAX_MERGES; tried++) {
    const [newest] = hidden;
    const merge = explainHidden(commits, query, newest!)?.causes[0]?.at ?? null;
    const parents = merge === null ? [] : commits.parents(merge).map((parent) => commits.oid(parent));
    const sides: CommitId[] =
      parents.length === 2
        ? [...runQuery(commits, { ...full, revisions: [nameTerm(parents.join('...'))] }).list]
        : [];
    const dropped = sides.filter((commit) => hidden.delete(commit));
    hidden.delete(newest!);
    const isByHand = (): boolean =>
      remerge(commits, merge!).some((change) => `${change.path}/`.startsWith(`${path}/`));
    if (dropped.length > 0 && history.orElse(isByHand, false))
      found.push({
        merge: history.summarize(merge!),
        commits: dropped.map((commit) => history.summarize(commit)),
      });
  }
  return found;
}
