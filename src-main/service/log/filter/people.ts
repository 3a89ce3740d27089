import type { Candidate } from '../../../../src-shared/contract/log';
import { ifReadable } from '../../../../src-shared/errors';
import { foldText } from '../../../../src-shared/pattern/folded';
import { ALL_BRANCHES, EMPTY_QUERY } from '../../../../src-shared/query/query';
import { reportProgress } from '../../../base/task';
import type { CommitId } from '../../../history/commit-table';
import { CommitColumn } from '../../../revision/commit-list';
import { parsePerson } from '../../../store/objects/person';
import { type Engine, perEngine } from '../../engine';
import { orderedHistoryOf } from '../list/histories';
import { stagesOf } from '../list/stages';
import { mailmapOf } from '../list/walk-options';

export type Author = Candidate & { readonly count: number };

/** Who wrote these commits, under their proper names, the busiest first. */
export function countAuthors(engine: Engine, size: number, commitAt: (index: number) => CommitId): Author[] {
  const { commits } = engine;
  const written = new CommitColumn();
  for (let index = size - 1; index >= 0; index--) {
    if ((index & 4095) === 0) reportProgress('Counting commits', size - index, size);
    ifReadable(
      () => written.add(commits.author(commitAt(index)), 1),
      () => {},
    );
  }
  const counts = new Map<string, number>();
  for (const [person, identity] of commits.people.identities.entries()) {
    if (written.get(person) === 0) continue;
    const proper = mailmapOf(engine)?.mapIdentity(identity) ?? identity;
    counts.set(proper, (counts.get(proper) ?? 0) + written.get(person));
  }
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([value, count]) => {
      const { name, email } = parsePerson(value) ?? { name: value, email: '' };
      return { value, label: name || email, detail: email, count };
    });
}

/** Every author on any branch. */
export const authorsOf = perEngine((engine) => {
  const query = { ...EMPTY_QUERY, revisions: ALL_BRANCHES, order: 'date' } as const;
  const history = orderedHistoryOf(engine, stagesOf(engine, { query, isDefault: true }));
  return countAuthors(engine, history.size, (level) => history.commits[level]!).map((author) => ({
    author,
    folded: foldText(author.value),
  }));
});

export function authorsMatching(engine: Engine, text: string): Author[] {
  const wanted = foldText(text);
  return authorsOf(engine).flatMap(({ author, folded }) => (folded.includes(wanted) ? author : []));
}
