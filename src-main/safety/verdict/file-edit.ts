import CRC32 from 'crc-32';
import type { FileChange, FileVersion } from '../../diff/change';
import { looksBinary, readContent, sizeOf } from '../../diff/content';
import { diffLines, type LineDiff } from '../../diff/lines/diff-lines';
import { type Lines, NEWLINE } from '../../diff/lines/lines';
import type { Repository } from '../../store/repository';

/** A larger file is compared whole, as a binary one is. */
const MAX_TEXT_BYTES = 8 * 1024 * 1024;

/** A file's lines, one character for each byte. They are split on first use. */
export interface TextFile {
  readonly data: Buffer;
  readonly lines: readonly string[];
}

/** An absent file is empty. Null if it is not text. */
export function readText(repo: Repository, file: FileVersion | null): TextFile | null {
  if (sizeOf(repo, file) > MAX_TEXT_BYTES) return null;
  const data = readContent(repo, file);
  if (looksBinary(data)) return null;
  let lines: string[] | undefined;
  return {
    data,
    get lines(): string[] {
      return (lines ??=
        data.length === 0
          ? []
          : data.toString('latin1', 0, data.length - Number(data.at(-1) === NEWLINE)).split('\n'));
    },
  };
}

/** Blank lines and lone brackets are not. */
export function isSignificant(line: string): boolean {
  return /[\w\x80-\xff]/.test(line);
}

export function hashText(text: string): number {
  return CRC32.bstr(text);
}

/** A changed line's text, and that text with each of its neighbours that is not blank. */
type Keys = readonly [alone: string, withPrevious: string, withNext: string];
export type Counts = ReadonlyMap<string, number>;

function keysAt(lines: readonly string[], at: number): Keys {
  const neighbour = (step: number): string => {
    for (let other = at + step, left = 20; left > 0; other += step, left--)
      if (lines[other]?.trim() !== '') return lines[other] ?? '\0';
    return '';
  };
  return [`=${lines[at]}`, `<${neighbour(-1)}\n${lines[at]}`, `>${lines[at]}\n${neighbour(1)}`];
}

/**
 * What one change did to one file, in a form that can be looked for in any other version of it.
 *
 * An added line is there if the version has it more often than the old file did, beside one of the same two
 * neighbours. A line that is new to the file may also have moved. A removed line must be gone. Whitespace counts,
 * and line numbers do not, so the test holds across a rebase, a squash, or a commit that did more.
 */
export class FileEdit {
  /** Null unless both sides are text. */
  readonly texts: { readonly before: TextFile; readonly after: TextFile } | null;
  /** Line numbers: in the new file, and in the old. */
  readonly added: number[] = [];
  readonly removed: number[] = [];
  /** Those of the removed lines that nothing took the place of. */
  readonly deleted: number[] = [];
  private readonly diff: LineDiff | null;
  private changedLines: ReadonlySet<string> | undefined;
  private sideCounts: { readonly before: Counts; readonly after: Counts } | undefined;

  constructor(
    private readonly repo: Repository,
    readonly change: FileChange,
  ) {
    const [before, after] = [readText(repo, change.before), readText(repo, change.after)];
    this.texts = before && after && { before, after };
    this.diff = before && after && diffLines(before.data, after.data, { indentHeuristic: false });
    for (const edit of this.diff?.edits ?? []) {
      for (let line = edit.oldStart; line < edit.oldEnd; line++) {
        this.removed.push(line);
        if (edit.newStart === edit.newEnd) this.deleted.push(line);
      }
      for (let line = edit.newStart; line < edit.newEnd; line++) this.added.push(line);
    }
  }

  /** Each changed line with its sign, as a patch has it. */
  signedLines(): string[] {
    const text = (lines: Lines, line: number): string =>
      lines.data.toString('latin1', lines.starts[line], lines.contentEnd(line));
    return [
      ...this.removed.map((line) => `-${text(this.diff!.before, line)}`),
      ...this.added.map((line) => `+${text(this.diff!.after, line)}`),
    ];
  }

  /** Sorted hashes of all that changed. Equal for equal patches. */
  signature(): Int32Array {
    const { before, after } = this.change;
    const whole = this.texts ? [] : [after?.oid ?? ''];
    const mode = before?.mode === after?.mode ? [] : [`${before?.mode} ${after?.mode}`];
    return Int32Array.from([...this.signedLines(), ...whole, ...mode], hashText).sort();
  }

  /** Hashes of the changed lines that say most. A commit that brings this edit has one of them in its signature. */
  probes(): number[] {
    const lines = this.signedLines().filter(isSignificant);
    const isUnique = (line: string): boolean =>
      !this.counts()[line.startsWith('+') ? 'before' : 'after'].has(`=${line.slice(1)}`);
    const unique = lines.filter(isUnique);
    return (unique.length > 0 ? unique : lines).map(hashText);
  }

  /** Whether a version of the file has this edit: in its place, or with its lines all somewhere else. */
  findIn(version: FileVersion | null): 'in-place' | 'moved' | null {
    const { before, after, status } = this.change;
    if (!after || !version) return after === version ? 'in-place' : null;
    if (before?.mode !== after.mode && version.mode !== after.mode) return null;
    if (version.oid === after.oid) return 'in-place';
    // Only the name or the mode changed.
    if (before?.oid === after.oid) return 'in-place';
    const text = this.texts && readText(this.repo, version);
    if (!text) return null;

    const counts = this.count(text.lines);
    const added = this.added
      .map((line) => this.findAdded(line, counts))
      .filter((found) => found !== 'not-new');
    const removed = this.removed.map((line) => this.isGone(line, counts)).filter((gone) => gone !== null);
    if (added.includes(null) || removed.includes(false)) return null;
    if (added.length + removed.length === 0) return status === 'added' ? 'in-place' : null;
    return removed.length > 0 || added.includes('in-place') ? 'in-place' : 'moved';
  }

  /** How often a file has each changed line, alone and with its neighbours. */
  count(lines: readonly string[]): Counts {
    this.changedLines ??= new Set(this.signedLines().map((line) => line.slice(1)));
    const counts = new Map<string, number>();
    for (let at = 0; at < lines.length; at++)
      if (this.changedLines.has(lines[at]!))
        for (const key of keysAt(lines, at)) counts.set(key, (counts.get(key) ?? 0) + 1);
    return counts;
  }

  /** `not-new` is a line inside a block that was only moved. */
  findAdded(line: number, counts: Counts): 'in-place' | 'moved' | 'not-new' | null {
    const { before, after } = this.counts();
    const keys = keysAt(this.texts!.after.lines, line);
    const fresh = keys.filter((key) => after.get(key)! > (before.get(key) ?? 0));
    const isThere = (key: string): boolean =>
      (counts.get(key) ?? 0) >= (before.get(key) ?? after.get(key)! - 1) + 1;
    if (fresh.some((key) => key !== keys[0] && isThere(key))) return 'in-place';
    if (fresh.length === 0) return 'not-new';
    const mayMove = !before.has(keys[0]) || fresh.every((key) => key === keys[0]);
    return mayMove && isThere(keys[0]) ? 'moved' : null;
  }

  /** Null for a line inside a block that was only moved. */
  isGone(line: number, counts: Counts): boolean | null {
    const { before, after } = this.counts();
    const keys = keysAt(this.texts!.before.lines, line);
    if (!after.has(keys[0])) return !counts.has(keys[0]);
    const lost = keys.filter((key) => before.get(key)! > (after.get(key) ?? 0));
    return lost.length === 0 ? null : lost.some((key) => (counts.get(key) ?? 0) <= (after.get(key) ?? 0));
  }

  private counts(): { readonly before: Counts; readonly after: Counts } {
    const { before, after } = this.texts!;
    return (this.sideCounts ??= { before: this.count(before.lines), after: this.count(after.lines) });
  }
}
