import { reportProgress } from '../../base/task';
import type { CommitId } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { History } from '../history';
import { Roots } from '../roots';

/** Those of the tips that reach a lost commit whose id begins with the text, or whose author or message holds it. */
export function searchLost(history: History, tips: readonly Oid[], text: string): Oid[] {
  const { commits } = history;
  const sought = text.toLowerCase();
  const isId = /^[0-9a-f]{4,}$/.test(sought);
  const kept = new Roots(history).reachable();
  const byAuthor = commits.people.matcher((identity) => identity.toLowerCase().includes(sought));
  const matches = (commit: CommitId): boolean =>
    (isId && commits.oid(commit).startsWith(sought)) ||
    history.attempt(
      () => byAuthor(commits.author(commit)) || commits.message(commit).toLowerCase().includes(sought),
      false,
    );

  // Chains share their older commits, so each commit is tested once and a match is handed up to its children.
  const children = new Map<CommitId, CommitId[]>(tips.map((tip) => [commits.intern(tip), []]));
  const found = new Set<CommitId>();
  let tested = 0;
  for (const commit of children.keys()) {
    if (tested++ % 512 === 0) reportProgress('Searching lost work', tested, null);
    if (matches(commit)) found.add(commit);
    for (let index = 0; index < history.parentCount(commit); index++) {
      const parent = commits.parent(commit, index);
      if (!kept.has(parent)) (children.get(parent) ?? children.set(parent, []).get(parent)!).push(commit);
    }
  }
  for (const commit of found) for (const child of children.get(commit)!) found.add(child);
  return tips.filter((tip) => found.has(commits.intern(tip)));
}
