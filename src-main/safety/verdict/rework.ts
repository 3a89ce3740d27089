import type { FileVersion } from '../../diff/change';
import { diffLines } from '../../diff/lines/diff-lines';
import type { Repository } from '../../store/repository';
import { type FileEdit, isSignificant, readText, type TextFile } from './file-edit';

/** So few lines, written over in their place, count as reworked whatever took their place. */
const MAX_FREELY_REWRITTEN = 2;
/** More must share this part of their words with what took their place. */
const MIN_SHARED_WORDS = 0.3;

/** What a later version of a file did with an edit, in changed lines. */
export interface Rework {
  /** Lines that it has, as they were or reformatted, and did not inherit from its own base. */
  readonly kept: number;
  /** Lines in whose place its author wrote others, each with its sign. */
  readonly reworked: readonly string[];
  /** Lines that are gone with nothing in their place, each with its sign; or all of the edit. */
  readonly dropped: readonly string[] | 'all';
}

const DROPPED: Rework = { kept: 0, reworked: [], dropped: 'all' };

/** Tidying up deletes a line or two. Work of so many lines may lose this many, and still count as kept. */
export function toleratedLoss(lines: number): number {
  return Math.min(3, lines / 10);
}

/** Whether later versions that nothing ties to some edits show, by their content alone, that they grew out of them. */
export function isEvidentRework(reworks: readonly Rework[]): boolean {
  const kept = reworks.reduce((sum, each) => sum + each.kept, 0);
  return kept >= Math.max(1, reworks.flatMap(({ reworked }) => reworked).length);
}

/** That, and they dropped no more than tidying up does. */
export function hasGrownOutOf(reworks: readonly Rework[]): boolean {
  const lost = reworks.reduce((sum, { dropped }) => sum + (dropped === 'all' ? Infinity : dropped.length), 0);
  return isEvidentRework(reworks) && lost <= toleratedLoss(reworks.reduce((sum, { kept }) => sum + kept, 0));
}

/** `base` is the version that `later` was made from. A line that came from there is nobody's rework. */
export function traceRework(
  repo: Repository,
  edit: FileEdit,
  later: FileVersion | null,
  base: FileVersion | null,
): Rework {
  const { before, after } = edit.change;
  const isOwn = later?.oid !== base?.oid || later?.mode !== base?.mode;
  if (!after || !later) return after === later ? { kept: Number(isOwn), reworked: [], dropped: [] } : DROPPED;
  if (before && before.mode !== after.mode && later.mode !== after.mode) return DROPPED;
  const text = edit.texts && readText(repo, later);
  if (text && edit.added.length + edit.removed.length > 0)
    return traceLines(edit, text, readText(repo, base)?.lines ?? []);
  if (edit.findIn(later)) return { kept: Number(isOwn), reworked: [], dropped: [] };
  return isOwn && later.oid !== before?.oid ? { kept: 0, reworked: [after.oid], dropped: [] } : DROPPED;
}

function traceLines(edit: FileEdit, later: TextFile, baseLines: readonly string[]): Rework {
  const { before, after } = edit.texts!;
  const matters = edit.signedLines().some(isSignificant) ? isSignificant : () => true;
  const [inLater, inBase] = [edit.count(later.lines), edit.count(baseLines)];
  const dropped: string[] = [];
  const reworked: string[] = [];
  let kept = 0;

  // Of a line that was replaced, it is the replacement's fate that tells.
  for (const line of edit.deleted) {
    const isGone = matters(before.lines[line]!) ? edit.isGone(line, inLater) : null;
    if (isGone === false) dropped.push(`-${before.lines[line]}`);
    else if (isGone && !edit.isGone(line, inBase)) kept++;
  }

  const absent = new Set<number>();
  for (const line of edit.added) {
    const found = matters(after.lines[line]!) ? edit.findAdded(line, inLater) : 'not-new';
    if (found === null) absent.add(line);
    else if (found !== 'not-new' && edit.findAdded(line, inBase) === null) kept++;
  }
  const inherited = new Set([...baseLines, ...before.lines, ...after.lines]);
  for (const hunk of absent.size > 0 ? diffLines(after.data, later.data).edits : []) {
    const own = later.lines.slice(hunk.newStart, hunk.newEnd).filter((line) => !inherited.has(line));
    const ownWords = new Set(own.flatMap(wordsOf));
    const others: string[] = [];
    for (let line = hunk.oldStart; line < hunk.oldEnd; line++) {
      if (!absent.delete(line)) continue;
      const text = after.lines[line]!;
      if (own.length > 0 && wordsOf(text).every((word) => ownWords.has(word))) kept++;
      else others.push(text);
    }
    const fate = isRewriteOf(others, own.length, ownWords) ? reworked : dropped;
    for (const line of others) fate.push(`+${line}`);
  }
  // What is left is unchanged in the later version, between other neighbours.
  return { kept, reworked, dropped };
}

function isRewriteOf(lines: readonly string[], newLineCount: number, newWords: ReadonlySet<string>): boolean {
  if (newLineCount === 0 || newLineCount * 2 < lines.length) return false;
  const words = [...new Set(lines.flatMap(wordsOf))];
  const shared = words.filter((word) => newWords.has(word)).length;
  return lines.length <= MAX_FREELY_REWRITTEN || shared >= words.length * MIN_SHARED_WORDS;
}

function wordsOf(line: string): string[] {
  return line.match(/[\w\x80-\xff]+/g) ?? [];
}
