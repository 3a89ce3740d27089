import type { OutputChoices } from '../../../src-shared/options/output-options';
import { DEFAULT_NOTES_REF, displayedNotesRefs, type Note, type Notes, openNotes } from '../../store/notes';
import type { Repository } from '../../store/repository';
import { beforeNul } from './commit-text';
import { templateUses } from './pretty-format';

/** The notes that `log` prints under these options, which are also those that `--grep` searches. */
export function displayedNotes(repo: Repository, choices: OutputChoices): Notes | null {
  const isShown =
    choices.notes ??
    (choices.notesByDefault || choices.formats.length === 0 || templateUses(choices, repo.config, /^N/));
  if (!isShown) return null;
  const showsUsual = choices.usualNotes ?? choices.notesRefs.length === 0;
  return openNotes(repo, [...(showsUsual ? displayedNotesRefs(repo) : []), ...choices.notesRefs]);
}

function linesOf({ text }: Note): string[] {
  const body = beforeNul(text).replace(/\n$/, '');
  return body === '' ? [] : body.replace(/\n$/, '').split('\n');
}

/** As `%N` shows them, and as `--grep` searches them. */
export function bareNotes(notes: readonly Note[]): string {
  return notes.flatMap((note) => linesOf(note).map((line) => `${line}\n`)).join('');
}

/** As built-in formats show them. */
export function headedNotes(notes: readonly Note[]): string {
  return notes
    .map((note) => {
      const name = note.ref === DEFAULT_NOTES_REF ? '' : ` (${note.ref.replace(/^(refs\/)?(notes\/)?/, '')})`;
      return `\nNotes${name}:\n${linesOf(note)
        .map((line) => `    ${line}\n`)
        .join('')}`;
    })
    .join('');
}
