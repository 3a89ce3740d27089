import type { Query } from '../../../../src-shared/query/query';
import { bareNotes } from '../../../format/pretty/notes-text';
import type { PrettyOptions } from '../../../format/pretty/options';
import type { WalkOptions } from '../../../revision/walk';
import type { CommandContext } from '../command';

/** What the walk has to do, or to know, for commits to be printed in a certain way. */
export function walkOptionsFor(pretty: PrettyOptions, query: Query, { stderr }: CommandContext): WalkOptions {
  const { commits, notes } = pretty;
  const matchesPeople = query.authors.length + query.committers.length + query.excludedAuthors.length > 0;
  return {
    prints: true,
    rewriteParents: pretty.showsParents || pretty.showsGraph,
    topological: pretty.showsGraph,
    children: pretty.showsChildren,
    sources: pretty.showsSource,
    mailmap: pretty.mapsPeople && matchesPeople ? pretty.mailmap() : undefined,
    notes: notes && !notes.isEmpty ? (commit) => bareNotes(notes.of(commits.oid(commit))) : undefined,
    isDecorated: (commit) => pretty.decorations().has(commits.oid(commit)),
    warn: (text) => stderr.write(`warning: ${text}\n`),
  };
}
