import type { LostMatch } from '../../../src-shared/safety/model';
import { BoundedCache } from '../../../src-shared/bounded-cache';
import { reportProgress } from '../../base/task';
import { decodeText } from '../../base/text';
import type { CommitId, CommitTable } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import { MODE } from '../../store/objects/tree';
import type { History } from '../history';
import { Roots } from '../roots';
import { readText } from '../verdict/file-edit';
import { editsOf } from '../verdict/patches';

const MAX_CACHED_CHARACTERS = 32 * 1024 * 1024;

/** Each changed file's path, and that with its changed lines in lower case. */
type ChangedText = readonly (readonly [path: string, text: string])[];

const changedTexts = new WeakMap<CommitTable, BoundedCache<CommitId, ChangedText>>();

/**
 * Finds the tips that reach a lost commit whose id begins with the text, or whose author or message holds it. With
 * `looksInside` it goes on to paths and changed lines, which takes far longer. `onMatch` hears of each tip once.
 */
export function searchLost(
  history: History,
  tips: readonly Oid[],
  text: string,
  looksInside: boolean,
  onMatch: (match: LostMatch) => void,
): void {
  const { commits } = history;
  const sought = text.toLowerCase();
  const isId = /^[0-9a-f]{4,}$/.test(sought);
  const kept = new Roots(history).reachable();
  const byAuthor = commits.people.matcher((identity) => identity.toLowerCase().includes(sought));

  // Chains share their older commits, so each commit is tested once and a match is handed up to its children.
  const children = new Map<CommitId, CommitId[]>(tips.map((tip) => [commits.intern(tip), []]));
  const wanted = new Set(children.keys());
  for (const commit of children.keys()) {
    for (let index = 0; index < history.parentCount(commit); index++) {
      const parent = commits.parent(commit, index);
      if (!kept.has(parent)) (children.get(parent) ?? children.set(parent, []).get(parent)!).push(commit);
    }
  }
  const reached = new Set<CommitId>();
  const pass = (label: string, test: (commit: CommitId) => string | null | undefined): void => {
    let tested = 0;
    for (const commit of children.keys()) {
      reportProgress(label, tested++, children.size);
      const path = reached.has(commit) ? undefined : history.orElse(() => test(commit), undefined);
      if (path === undefined) continue;
      for (const waiting = [commit]; waiting.length > 0;) {
        const above = waiting.pop()!;
        if (reached.has(above)) continue;
        reached.add(above);
        if (wanted.has(above)) onMatch({ tip: commits.oid(above), oid: commits.oid(commit), path });
        waiting.push(...children.get(above)!);
      }
    }
  };
  pass('Searching lost work', (commit) =>
    (isId && commits.oid(commit).startsWith(sought)) ||
    byAuthor(commits.author(commit)) ||
    commits.message(commit).toLowerCase().includes(sought)
      ? null
      : undefined,
  );
  if (looksInside)
    pass(
      'Searching its changes',
      (commit) => changedText(history, commit).find(([, lines]) => lines.includes(sought))?.[0],
    );
}

export function searchLostFiles(
  history: History,
  blobs: readonly Oid[],
  text: string,
  onMatch: (match: LostMatch) => void,
): void {
  for (const [done, oid] of blobs.entries()) {
    reportProgress('Searching lost files', done, blobs.length);
    const file = history.orElse(() => readText(history.repo, { path: '', mode: MODE.file, oid }), null);
    if (file && decodeText(file.data).toLowerCase().includes(text.toLowerCase()))
      onMatch({ tip: oid, oid, path: null });
  }
}

function changedText(history: History, commit: CommitId): ChangedText {
  const weigh = (files: ChangedText): number => files.reduce((sum, [, text]) => sum + text.length + 100, 100);
  const cache =
    changedTexts.get(history.commits) ??
    new BoundedCache<CommitId, ChangedText>(MAX_CACHED_CHARACTERS, weigh);
  changedTexts.set(history.commits, cache);
  const files =
    cache.get(commit) ??
    editsOf(history, { commit }).map(({ path, edit }) => {
      const lines = history.orElse(() => edit().signedLines(), []).map((line) => line.slice(1));
      return [path, `${path}\n${decodeText(Buffer.from(lines.join('\n'), 'latin1'))}`.toLowerCase()] as const;
    });
  cache.set(commit, files);
  return files;
}
