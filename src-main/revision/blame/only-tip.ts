import { BelayError } from '../../../src-shared/errors';
import { nameTerm, type RevisionTerm } from '../../../src-shared/query/query';
import type { CommitTable } from '../../history/commit-table';
import { resolveTips, type Tip } from '../tips/tips';

/** The commit that lines are traced from: the only revision that is not excluded, or HEAD if none is named. */
export function onlyTip(commits: CommitTable, terms: readonly RevisionTerm[]): Tip {
  const { tips } = resolveTips(commits, terms.length > 0 ? terms : [nameTerm('HEAD')]);
  const [tip, other] = tips.filter(({ excluded }) => !excluded);
  if (!tip)
    throw new BelayError('bad-revision', 'No commit to trace lines from: every revision is excluded.');
  if (other)
    throw new BelayError(
      'bad-revision',
      `Lines are traced from one commit. Name either ${tip.name} or ${other.name}.`,
    );
  if (tip.commit < 0) throw new BelayError('bad-revision', `'${tip.name}' is not a commit`);
  return tip;
}
