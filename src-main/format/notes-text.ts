import { DEFAULT_NOTES_REF, type Note } from '../store/notes';
import { beforeNul } from './commit-text';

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
