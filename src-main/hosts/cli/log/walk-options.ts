import type { Query } from '../../../../src-shared/query/query';
import { bareNotes } from '../../../format/pretty/notes-text';
import type { Look } from '../../../format/pretty/options';
import type { WalkOptions } from '../../../revision/walk';
import type { CommandContext } from '../command';

/** What the walk has to do, or to know, for commits to be printed in a certain way. */
export function walkOptionsFor(look: Look, query: Query, { stderr }: CommandContext): WalkOptions {
  const { commits, notes } = look;
  const matchesPeople = query.authors.length + query.committers.length + query.excludedAuthors.length > 0;
  return {
    prints: true,
    rewriteParents: look.showsParents || look.showsGraph,
    topological: look.showsGraph,
    children: look.showsChildren,
    sources: look.showsSource,
    mailmap: look.mapsPeople && matchesPeople ? look.mailmap() : undefined,
    notes: notes && !notes.isEmpty ? (commit) => bareNotes(notes.of(commits.oid(commit))) : undefined,
    isDecorated: (commit) => look.decorations().has(commits.oid(commit)),
    warn: (text) => stderr.write(`warning: ${text}\n`),
  };
}
