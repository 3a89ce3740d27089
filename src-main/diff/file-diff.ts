import type { Repository } from '../store/repository';
import { driverFor } from './attributes/drivers';
import type { HeadingFinder } from './attributes/headings';
import { type FileChange, type FileVersion, isRewrite } from './change';
import { isBinary, readContent, sizeOf, type TextConverter } from './content';
import { languageOfFile } from './languages/languages';
import { diffLines, type Edit, type LineDiff, type LineDiffOptions } from './lines/diff-lines';
import { splitLines } from './lines/lines';
import { spanning } from './lines/sequence';

export interface FileDiffOptions extends LineDiffOptions {
  /** Compare binary files line by line too (`-a`). */
  readonly asText?: boolean;
  readonly convert?: TextConverter;
}

export interface BinaryDiff {
  readonly kind: 'binary';
  /** In bytes: before and after. */
  readonly sizes: readonly [number, number];
}

export type FileDiff = BinaryDiff | ({ readonly kind: 'text' } & LineDiff);

export interface LineCounts {
  readonly added: number;
  readonly deleted: number;
}

/** What to compare of one side; null if it is binary. */
export function readText(
  repo: Repository,
  file: FileVersion | null,
  { asText = false, convert }: FileDiffOptions = {},
): Buffer | null {
  const converted = file && convert?.(file);
  if (converted) return converted;
  if (file && !asText && driverFor(repo, file).binary) return null;
  const content = readContent(repo, file);
  return !asText && isBinary(repo, file, content) ? null : content;
}

/** The text of both sides; null if either is binary. */
export function readTexts(
  repo: Repository,
  { before, after }: Pick<FileChange, 'before' | 'after'>,
  options: FileDiffOptions = {},
): readonly [Buffer, Buffer] | null {
  const oldText = readText(repo, before, options);
  const newText = oldText && readText(repo, after, options);
  return oldText && newText && [oldText, newText];
}

export function diffFile(repo: Repository, change: FileChange, options: FileDiffOptions = {}): FileDiff {
  const texts = readTexts(repo, change, options);
  if (!texts) return { kind: 'binary', sizes: [sizeOf(repo, change.before), sizeOf(repo, change.after)] };
  if (!isRewrite(change)) return { kind: 'text', ...diffLines(texts[0], texts[1], options) };
  const [before, after] = [splitLines(texts[0]), splitLines(texts[1])];
  return { kind: 'text', before, after, edits: [spanning(0, before.count, 0, after.count)] };
}

/** As `--numstat` gives them; null for a binary file. */
export function countLines(
  repo: Repository,
  change: FileChange,
  options: FileDiffOptions = {},
): LineCounts | null {
  const diff = diffFile(repo, change, options);
  return diff.kind === 'text' ? countEdits(diff.edits) : null;
}

export function countEdits(edits: readonly Edit[]): LineCounts {
  let added = 0;
  let deleted = 0;
  for (const edit of edits) {
    added += edit.newEnd - edit.newStart;
    deleted += edit.oldEnd - edit.oldStart;
  }
  return { added, deleted };
}

/**
 * What `groupHunks` needs to name the function that each hunk of this file is in. With `byFileName`, a file to which
 * no attribute gives headings gets those of the language that its name suggests, in place of Git's default.
 */
export function headingsFor(
  repo: Repository,
  { before, after }: Pick<FileChange, 'before' | 'after'>,
  { byFileName = false }: { readonly byFileName?: boolean } = {},
): HeadingFinder {
  const drivers = [before, after].flatMap((file) => (file ? driverFor(repo, file) : []));
  const chosen = drivers.find((driver) => driver.hasOwnHeadings);
  const guessed = byFileName && !chosen ? languageOfFile((after ?? before)!.path) : undefined;
  return (chosen ?? guessed ?? drivers[0]!).headings;
}
