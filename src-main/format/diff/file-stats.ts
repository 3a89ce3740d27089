import { type FileChange, isRewrite } from '../../diff/change';
import { countEdits, diffFile, type LineCounts } from '../../diff/file-diff';
import { shownEdits } from '../../diff/lines/hunks';
import { MODE } from '../../store/objects/tree';
import { renameLabel } from './listing';
import { type DiffStyle, type Printing, quoted, relativePath } from './style';

/** For a binary file, the counts are its sizes after and before. */
export interface FileStat extends LineCounts {
  readonly change: FileChange;
  readonly isBinary: boolean;
}

/** Leaves out a file if all that changed in it is ignored. Git counts without `-a` and without textconv. */
export function measureFiles(
  { repo, style, unhashed }: Printing,
  changes: readonly FileChange[],
): FileStat[] {
  const options = { ...style, asText: false, convert: undefined, contextFree: style.context === 0 };
  return changes.flatMap((change): FileStat | [] => {
    const { before, after } = change;
    const diff = diffFile(repo, change, options);
    if (diff.kind === 'binary') {
      const isKnownSame = before?.oid === after?.oid && !unhashed?.paths.has(change.path);
      const [deleted, added] = isKnownSame ? [0, 0] : diff.sizes;
      return { change, isBinary: true, added, deleted };
    }
    const edits = isRewrite(change) ? diff.edits : shownEdits(diff, style);
    const isIgnored = edits.length === 0 && change.status === 'modified' && before!.mode === after!.mode;
    return isIgnored ? [] : { change, isBinary: false, ...countEdits(edits) };
  });
}

export function statName(style: DiffStyle, change: FileChange): string {
  const [from, to] = [relativePath(style, (change.before ?? change).path), relativePath(style, change.path)];
  const note = style.stat.annotates ? annotation(change) : null;
  return (from === to ? quoted(style, to) : renameLabel(style, from, to)) + (note ? ` (${note})` : '');
}

function annotation({ before, after }: FileChange): string | null {
  if (!after) return 'gone';
  if (!before) return after.mode === MODE.link ? 'new +l' : after.mode === MODE.executable ? 'new +x' : 'new';
  if (before.mode === after.mode) return null;
  if (before.mode === MODE.link || after.mode === MODE.link)
    return after.mode === MODE.link ? 'mode +l' : 'mode -l';
  if (before.mode === MODE.file && after.mode === MODE.executable) return 'mode +x';
  return before.mode === MODE.executable && after.mode === MODE.file ? 'mode -x' : null;
}
