import { isFailure, isUnreadable } from '../../src-shared/errors';
import { reportProgress } from '../base/task';
import type { CommitId } from '../history/commit-table';
import type { Oid } from '../store/objects/object';
import { MODE } from '../store/objects/tree';
import { type History } from './history';
import { Roots } from './roots';
import { chainOutside } from './reachable';

/**
 * A warning for each commit that reaches an object that is gone or damaged: a ref there makes `git gc` and
 * `git push` fail. What other refs reach is taken to be whole, so only what each further commit adds is looked at.
 */
export function checkObjects(history: History, oids: readonly Oid[]): string[] {
  const checked = new Roots(history).reachable();
  let done = 0;
  return oids.flatMap((oid) => {
    const tip = history.commits.intern(oid);
    const chain = chainOutside(history, tip, checked);
    checked.add(tip);
    for (const commit of chain) {
      reportProgress('Checking commits', done++, null);
      const fault = faultIn(history, commit);
      if (fault) return fault;
    }
    return [];
  });
}

function faultIn(history: History, commit: CommitId): string | null {
  const { commits } = history;
  const { objects } = history.repo;
  try {
    // The table may remember a commit that has since been pruned.
    objects.read(commits.oid(commit), 'commit');
    objects.read(commits.tree(commit), 'tree');
    // A partial clone's server has promised what was left out.
    const gone = history
      .changes(commit)
      .find(
        ({ after }) =>
          after && after.mode !== MODE.submodule && !objects.isPartial && !objects.type(after.oid),
      );
    return gone
      ? `The file ${gone.path} of commit ${commits.oid(commit)} is missing from the repository.`
      : null;
  } catch (error) {
    if (!isUnreadable(error)) throw error;
    return isFailure(error, 'not-downloaded') ? null : error.message;
  }
}
