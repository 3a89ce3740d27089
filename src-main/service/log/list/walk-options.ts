import { ifReadable } from '../../../../src-shared/errors';
import { OutputChoices } from '../../../../src-shared/options/output-options';
import { Decorations, logDecorationFilter } from '../../../format/pretty/decorations';
import { bareNotes, displayedNotes } from '../../../format/pretty/notes-text';
import type { CommitId } from '../../../history/commit-table';
import type { WalkOptions } from '../../../revision/walk';
import { type Mailmap, readMailmap } from '../../../store/mailmap';
import { type Engine, perEngine } from '../../engine';

/** A damaged mailmap is no reason to show no history. */
const readableMailmap = perEngine(({ repo }): Mailmap | null =>
  ifReadable(
    () => readMailmap(repo),
    () => null,
  ),
);

export function mailmapOf(engine: Engine, given: boolean | null = null): Mailmap | null {
  return (given ?? engine.repo.config.boolean('log.mailmap') ?? true) ? readableMailmap(engine) : null;
}

const usualOptions = perEngine((engine) => optionsFor(engine, new OutputChoices()));

/**
 * As in `git log`, people match under their proper names, a message includes its notes, and only the usual refs
 * decorate, unless the options of a pasted command say otherwise.
 */
export function matchingOptions(engine: Engine, output: OutputChoices | null = null): WalkOptions {
  return output ? optionsFor(engine, output) : usualOptions(engine);
}

function optionsFor(engine: Engine, output: OutputChoices): WalkOptions {
  const { repo, commits } = engine;
  const notes = ifReadable(
    () => displayedNotes(repo, output),
    () => null,
  );
  let decorations: Decorations | undefined;
  return {
    mailmap: mailmapOf(engine, output.mailmap),
    notes:
      notes && !notes.isEmpty
        ? (commit) =>
            ifReadable(
              () => bareNotes(notes.of(commits.oid(commit))),
              () => '',
            )
        : null,
    isDecorated: (commit) =>
      (decorations ??= new Decorations(repo, logDecorationFilter(repo, output), false)).has(
        commits.oid(commit),
      ),
  };
}

export const shallowEnds = perEngine(
  ({ repo, commits }): ReadonlySet<CommitId> =>
    new Set([...repo.substitutions.shallow].map((oid) => commits.intern(oid))),
);
