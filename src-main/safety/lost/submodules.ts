import { CommitTable } from '../../history/commit-table';
import { type History, withHistory } from '../history';
import { overSubmodules } from '../submodules';
import { LostWork } from './scan';

/** Searches each checked-out submodule for lost work. What could not be read there is noted in `history`. */
export function scanSubmodules<T>(
  history: History,
  visit: (inner: History, lost: LostWork, submodule: string) => T[],
): T[] {
  return overSubmodules(history.repo, history.note, (repo, submodule) => {
    const commits = new CommitTable(repo);
    try {
      return withHistory(commits, (inner) => {
        const found = visit(inner, new LostWork(inner), submodule);
        for (const problem of inner.problems) history.note(`In ${submodule}: ${problem}`);
        return found;
      });
    } finally {
      commits.release();
    }
  });
}
