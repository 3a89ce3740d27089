import { changeBetween, type FileChange, type FileVersion, isRewrite } from '../../diff/change';
import { readContent } from '../../diff/content';
import { diffFile, headingsFor, readTexts } from '../../diff/file-diff';
import type { LineDiff } from '../../diff/lines/diff-lines';
import { groupHunks, type Hunk } from '../../diff/lines/hunks';
import { hasSource } from '../../diff/renames/detect';
import { writeBinaryPatch } from './binary';
import { lineBodyWriter, writeHunkHeader } from './hunks';
import { type DiffStyle, octalMode, type Printing, quoted, relativePath, shortId } from './style';
import { wordBodyWriter } from './word-diff';

const NO_FILE = '/dev/null';

/** A file that became a link or a submodule, or the reverse, has two patches: its deletion and its addition. */
export function patchedAs(change: FileChange): FileChange[] {
  return change.status === 'type-changed'
    ? [changeBetween(change.before, null), changeBetween(null, change.after)]
    : [change];
}

/** Prints one of `patchedAs`. False if all that changed is ignored, and so nothing was printed. */
export function writePatch(
  printing: Printing,
  given: FileChange,
  findHunks: (diff: LineDiff) => Hunk[] = (diff) => hunksOf(printing, given, diff),
): boolean {
  const { repo, style, out } = printing;
  const { before, after } = given;
  // Under `-a`, a binary file that was rewritten says so in its header, but gets ordinary hunks.
  const isPlain = isRewrite(given) && style.asText && !readTexts(repo, given, { convert: style.convert });
  const change = isPlain ? changeBetween(before, after) : given;
  const writeHeader = (isBinary: boolean): true => {
    const { meta, reset } = style.palette;
    for (const line of headerLines(printing, given, isBinary)) out.line(meta + line + reset);
    return true;
  };
  if (before?.oid === after?.oid && !style.convert) return writeHeader(false);
  if (!after && style.irreversibleDelete) return writeHeader(style.binaryPatches && !readTexts(repo, change));

  const diff = diffFile(
    repo,
    change,
    style.context === 0 && !style.functionContext ? { ...style, contextFree: true } : style,
  );
  const naming = isRewrite(change) && diff.kind === 'text' ? { ...style, swapsPrefixes: false } : style;
  const labels = [label(naming, before, 0), label(naming, after, 1)] as const;
  if (diff.kind === 'binary') {
    writeHeader(true);
    if (before?.oid === after?.oid || diff.sizes.every((size) => size === 0)) return true;
    if (style.binaryPatches) writeBinaryPatch(out, readContent(repo, before), readContent(repo, after));
    else out.line(`Binary files ${labels[0]} and ${labels[1]} differ`);
    return true;
  }

  const hunks = isRewrite(change) ? [rewriteHunk(diff, style)] : findHunks(diff);
  if (hunks.length === 0 && change.status === 'modified' && before!.mode === after!.mode) return false;
  writeHeader(style.binaryPatches && Boolean(style.asText || style.convert) && !readTexts(repo, change));
  if (hunks.length > 0) writeHunks(printing, change, diff, hunks, labels);
  return true;
}

function hunksOf({ repo, style }: Printing, change: FileChange, diff: LineDiff): Hunk[] {
  const { context, interHunkContext, functionContext, negligible } = style;
  return groupHunks(diff, {
    context,
    interHunkContext,
    functionContext,
    negligible,
    headings: headingsFor(repo, change),
  });
}

function rewriteHunk({ edits }: LineDiff, { irreversibleDelete }: DiffStyle): Hunk {
  const edit = irreversibleDelete ? { ...edits[0]!, oldEnd: 0 } : edits[0]!;
  return { ...edit, edits: [edit], heading: '' };
}

function writeHunks(
  printing: Printing,
  change: FileChange,
  diff: LineDiff,
  hunks: readonly Hunk[],
  labels: readonly [string, string],
): void {
  const { style, out } = printing;
  const { meta, reset } = style.palette;
  // The tab tells `patch` where a name with a space ends.
  labels.forEach((name, side) =>
    out.line(`${meta}${side ? '+++' : '---'} ${name}${reset}${name.includes(' ') ? '\t' : ''}`),
  );
  const mode = isRewrite(change) ? null : style.wordMode;
  const writeBody = mode
    ? wordBodyWriter(printing, mode, change, diff)
    : lineBodyWriter(printing, diff, change.path);
  for (const hunk of hunks) {
    writeHunkHeader(printing, hunk, isRewrite(change) && style.irreversibleDelete ? '?,?' : undefined);
    writeBody(hunk);
  }
}

function label(style: DiffStyle, file: FileVersion | null, side: 0 | 1): string {
  return file
    ? quoted(style, style.prefixes[style.swapsPrefixes ? 1 - side : side]! + relativePath(style, file.path))
    : NO_FILE;
}

function headerLines(printing: Printing, change: FileChange, isBinary: boolean): string[] {
  const { style } = printing;
  const { before, after } = change;
  const lines = [`diff --git ${label(style, before ?? after, 0)} ${label(style, after ?? before, 1)}`];
  if (!before) lines.push(`new file mode ${octalMode(after!.mode)}`);
  else if (!after) lines.push(`deleted file mode ${octalMode(before.mode)}`);
  else if (before.mode !== after.mode)
    lines.push(`old mode ${octalMode(before.mode)}`, `new mode ${octalMode(after.mode)}`);
  return [...lines, ...detailLines(printing, change, isBinary)];
}

/** The header's lines on similarity and ids. */
export function detailLines(
  { repo, style }: Printing,
  change: FileChange,
  isBinary: boolean = false,
): string[] {
  const { before, after, score } = change;
  const lines: string[] = [];
  if (hasSource(change)) {
    const verb = change.status === 'renamed' ? 'rename' : 'copy';
    const name = (file: FileVersion): string => quoted(style, relativePath(style, file.path));
    lines.push(`similarity index ${score}%`, `${verb} from ${name(before!)}`, `${verb} to ${name(after!)}`);
  } else if (isRewrite(change)) lines.push(`dissimilarity index ${score}%`);
  if (before?.oid !== after?.oid) {
    const digits = style.fullIndex || (isBinary && style.binaryPatches) ? Infinity : style.indexDigits;
    const mode = before?.mode === after?.mode ? ` ${octalMode(after!.mode)}` : '';
    lines.push(`index ${shortId(repo, before?.oid, digits)}..${shortId(repo, after?.oid, digits)}${mode}`);
  }
  return lines;
}
