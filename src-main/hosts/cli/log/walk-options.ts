import type { Query } from '../../../../src-shared/query/query';
import { isUtf8Name } from '../../../base/encodings';
import { bareNotes } from '../../../format/pretty/notes-text';
import type { PrettyOptions } from '../../../format/pretty/options';
import { recodeCommit } from '../../../format/text/recode';
import type { WalkOptions } from '../../../revision/walk';
import { parseHeadedText, readCommit } from '../../../store/objects/commit';
import type { CommandContext } from '../command';

/** What the walk has to do, or to know, for commits to be printed in a certain way. */
export function walkOptionsFor(pretty: PrettyOptions, query: Query, { stderr }: CommandContext): WalkOptions {
  const { commits, notes, encoding } = pretty;
  const matchesPeople = query.authors.length + query.committers.length + query.excludedAuthors.length > 0;
  return {
    prints: true,
    rewriteParents: pretty.showsParents || pretty.showsGraph,
    topological: pretty.showsGraph,
    children: pretty.showsChildren,
    sources: pretty.showsSource,
    mailmap: pretty.mapsPeople && matchesPeople ? pretty.mailmap() : undefined,
    notes: notes && !notes.isEmpty ? (commit) => bareNotes(notes.of(commits.oid(commit))) : undefined,
    recoded: isUtf8Name(encoding)
      ? undefined
      : (commit) =>
          parseHeadedText(recodeCommit(readCommit(commits.repo.objects, commits.oid(commit)), encoding)),
    isDecorated: (commit) => pretty.decorations().has(commits.oid(commit)),
    warn: (text) => stderr.write(`warning: ${text}\n`),
  };
}
