import { decodeText } from '../base/text';
import { headerValue, readCommit } from './objects/commit';
import type { Oid } from './objects/object';
import type { ObjectStore } from './objects/object-store';
import { peel } from './objects/tag';
import { MODE, readTree, type TreeEntry } from './objects/tree';
import type { Repository } from './repository';
import { compileWildmatch } from './wildmatch';

export const DEFAULT_NOTES_REF = 'refs/notes/commits';

export interface Note {
  /** The full name of the notes ref that holds it. */
  readonly ref: string;
  readonly text: string;
}

export interface Notes {
  readonly isEmpty: boolean;
  of(oid: Oid): Note[];
}

/** The notes refs, and globs of them, that `git log` shows unless told otherwise. */
export function displayedNotesRefs({ env, config }: Repository): string[] {
  const main = env.GIT_NOTES_REF ?? config.string('core.notesRef') ?? DEFAULT_NOTES_REF;
  return [main, ...(env.GIT_NOTES_DISPLAY_REF?.split(':') ?? config.strings('notes.displayRef'))].filter(
    Boolean,
  );
}

/** Opens the notes under refs or globs of refs. One that does not exist has none. */
export function openNotes({ refs, objects }: Repository, patterns: readonly string[]): Notes {
  const names = patterns.flatMap((pattern) => {
    if (!/[*?[]/.test(pattern)) return [pattern];
    const matches = compileWildmatch(pattern.startsWith('refs/') ? pattern : `refs/${pattern}`);
    return refs.list().flatMap(({ name }) => (matches(name) ? [name] : []));
  });
  const roots = [...new Set(names)].flatMap((ref) => {
    const tip = refs.oid(ref);
    const peeled = tip === null ? null : peel(objects, tip);
    const tree =
      peeled?.type === 'commit' ? headerValue(readCommit(objects, peeled.oid), 'tree') : peeled?.oid;
    return tree ? [{ ref, folder: new NotesFolder(objects, tree) }] : [];
  });
  return {
    isEmpty: roots.length === 0,
    of: (oid) =>
      roots.flatMap(({ ref, folder }) => {
        const blob = folder.find(oid);
        return blob === null ? [] : [{ ref, text: decodeText(objects.read(blob, 'blob')) }];
      }),
  };
}

/** A note's path is its commit's id, with any number of leading digit pairs split off as folders. */
class NotesFolder {
  private entries: Map<string, TreeEntry> | undefined;
  private readonly folders = new Map<string, NotesFolder>();

  constructor(
    private readonly objects: ObjectStore,
    private readonly tree: Oid,
  ) {}

  find(digits: string): Oid | null {
    this.entries ??= new Map(
      readTree(this.objects, this.tree).map((entry) => [entry.name.toLowerCase(), entry]),
    );
    const note = this.entries.get(digits);
    if (note?.mode === MODE.file || note?.mode === MODE.executable) return note.oid;
    const inner = this.entries.get(digits.slice(0, 2));
    if (inner?.mode !== MODE.tree) return null;
    if (!this.folders.has(inner.name)) this.folders.set(inner.name, new NotesFolder(this.objects, inner.oid));
    return this.folders.get(inner.name)!.find(digits.slice(2));
  }
}
