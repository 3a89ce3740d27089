import { isUnreadable } from '../../../src-shared/errors';
import { Decorations, logDecorationFilter } from '../../format/decorations';
import { bareNotes } from '../../format/notes-text';
import type { CommitId } from '../../history/commit-table';
import type { WalkOptions } from '../../revision/walk';
import { type Mailmap, readMailmap } from '../../store/mailmap';
import { displayedNotesRefs, openNotes } from '../../store/notes';
import { type Engine, perEngine } from '../engine';

/** A damaged mailmap is no reason to show no history. */
export const mailmapOf = perEngine(({ repo }): Mailmap | null => {
  try {
    return repo.config.boolean('log.mailmap') === false ? null : readMailmap(repo);
  } catch (error) {
    if (isUnreadable(error)) return null;
    throw error;
  }
});

const notesOf = perEngine(({ repo, commits }) => {
  const notes = openNotes(repo, displayedNotesRefs(repo));
  if (notes.isEmpty) return null;
  return (commit: CommitId): string => bareNotes(notes.of(commits.oid(commit)));
});

const decorationsOf = perEngine(({ repo }) => new Decorations(repo, logDecorationFilter(repo), false));

/** As in `git log`, people match under their proper names, a message includes its notes, and only the usual refs decorate. */
export function matchingOptions(engine: Engine): WalkOptions {
  return {
    mailmap: mailmapOf(engine),
    notes: notesOf(engine),
    isDecorated: (commit) => decorationsOf(engine).has(engine.commits.oid(commit)),
  };
}

export const shallowEnds = perEngine(
  ({ repo, commits }): ReadonlySet<CommitId> =>
    new Set([...repo.substitutions.shallow].map((oid) => commits.intern(oid))),
);
