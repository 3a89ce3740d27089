import { isFailure } from '../../src-shared/errors';
import { compareTrees } from '../diff/trees/compare';
import type { Oid } from '../store/objects/object';
import { MODE } from '../store/objects/tree';
import { reportProgress } from '../store/task';
import { type History, isUnreadable } from './history';
import { Holders } from './holders';
import { chainOutside } from './reach';

/**
 * A warning if a ref at this commit would reach an object that is gone or damaged, which makes `git gc` and
 * `git push` fail. What other refs reach is taken to be whole, so only what each further commit adds is looked at.
 */
export function checkObjects(history: History, oid: Oid): string | null {
  const { commits, repo } = history;
  const { objects } = repo;
  const chain = chainOutside(history, commits.intern(oid), new Holders(history).all());
  for (const [done, commit] of chain.entries()) {
    reportProgress('Checking objects', done, chain.length);
    try {
      // The table may remember a commit that has since been pruned.
      objects.read(commits.oid(commit), 'commit');
      const before = commits.parentCount(commit) > 0 ? commits.tree(commits.parent(commit, 0)) : null;
      objects.read(commits.tree(commit), 'tree');
      for (const { after } of compareTrees(objects, before, commits.tree(commit))) {
        if (after && after.mode !== MODE.submodule && objects.type(after.oid) === null && !objects.isPartial)
          return `The file ${after.path} of commit ${commits.oid(commit)} is missing from the repository.`;
      }
    } catch (error) {
      if (!isUnreadable(error)) throw error;
      // A partial clone's server has promised what was left out.
      if (!isFailure(error, 'not-downloaded')) return error.message;
    }
  }
  return null;
}
