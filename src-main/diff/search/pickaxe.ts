import { BelayError } from '../../../src-shared/errors';
import { compilePattern, type Pattern } from '../../../src-shared/pattern/pattern';
import { BoundedCache } from '../../../src-shared/bounded-cache';
import { checkpoint } from '../../base/task';
import { decodeText, encodeText } from '../../base/text';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import type { FileChange, FileVersion } from '../change';
import { type FileDiffOptions, readText, readTexts } from '../file-diff';
import { diffLines, type LineDiff } from '../lines/diff-lines';
import { type Lines, NEWLINE } from '../lines/lines';

export interface SearchTerms {
  /** `count` (`-S`) finds a change in how often the text stands in a file; `lines` (`-G`), a changed line with it. */
  readonly kind: 'count' | 'lines';
  readonly text: string;
  /** POSIX extended. */
  readonly isRegex: boolean;
  readonly ignoreCase: boolean;
}

/** A line that was removed from the old side, or added to the new. */
export interface LineHit {
  readonly side: 'old' | 'new';
  readonly line: number;
  readonly text: string;
}

const MAX_CACHED_BLOBS = 200_000;
/** Text is matched in pieces of about this size, cut at newlines: a blob can be longer than any string. */
const PIECE_BYTES = 1024 * 1024;

/** The diff in which `-G` looks. */
export function changedLinesOf(before: Buffer, after: Buffer): LineDiff {
  return diffLines(before, after, { indentHeuristic: false, contextFree: true });
}

/** Searches inside changes. Each version of a file is met twice in a walk, so make one for a query and keep it. */
export class Pickaxe {
  private readonly pattern: Pattern;
  /** Set for plain text, which can be sought without decoding. */
  private readonly needle: Buffer | null;
  private readonly counts = new BoundedCache<Oid, number>(MAX_CACHED_BLOBS);

  constructor(
    private readonly repo: Repository,
    private readonly terms: SearchTerms,
    private readonly options: Pick<FileDiffOptions, 'asText' | 'convert'> = {},
  ) {
    const { kind, text, isRegex, ignoreCase } = terms;
    if (text === '')
      throw new BelayError(
        'usage',
        `-${kind === 'count' ? 'S' : 'G'} was given no text. Add the text to look for.`,
      );
    this.pattern = compilePattern(text, { syntax: isRegex ? 'extended' : 'fixed', ignoreCase });
    const isPlain = !ignoreCase && !(isRegex && /[\\^$.*+?|()[{]/.test(text));
    this.needle = isPlain ? encodeText(text) : null;
  }

  /** A pattern that one changed line of every matching change fits. Null if a match may span lines, or be of converted text. */
  get linePattern(): Pattern | null {
    const { kind, text } = this.terms;
    return this.options.convert || text.includes('\n') || (kind === 'count' && !this.pattern.isLiteral)
      ? null
      : this.pattern;
  }

  matches(change: FileChange): boolean {
    const { before, after } = change;
    if (before?.oid === after?.oid && !this.options.convert) return false;
    if (this.terms.kind === 'count') return this.count(before) !== this.count(after);
    return (this.mayHold(before) || this.mayHold(after)) && this.firstHit(change) !== null;
  }

  /** The first changed line that matches; null if there is none, as in a binary file. */
  firstHit(change: FileChange): LineHit | null {
    const texts = readTexts(this.repo, change, this.options);
    if (!texts) return null;
    const { before, after, edits } = changedLinesOf(...texts);
    const among = (side: LineHit['side'], lines: Lines, from: number, to: number): LineHit | null => {
      for (let line = from; line < to; line++) {
        checkpoint();
        const text = lines.text(line);
        if (this.pattern.test(text)) return { side, line, text };
      }
      return null;
    };
    for (const { oldStart, oldEnd, newStart, newEnd } of edits) {
      const hit = among('new', after, newStart, newEnd) ?? among('old', before, oldStart, oldEnd);
      if (hit) return hit;
    }
    return null;
  }

  private mayHold(file: FileVersion | null): boolean {
    const { needle } = this;
    return !needle || this.remember(file, (data) => Number(data.includes(needle))) > 0;
  }

  private count(file: FileVersion | null): number {
    const { needle, pattern } = this;
    return this.remember(file, (data) => {
      if (needle) return countBytes(data, needle);
      let count = 0;
      for (let at = 0, end; at < data.length; at = end) {
        checkpoint();
        end = data.indexOf(NEWLINE, at + PIECE_BYTES) + 1 || data.length;
        count += pattern.ranges(decodeText(data, at, end)).length;
      }
      return count;
    });
  }

  private remember(file: FileVersion | null, measure: (data: Buffer) => number): number {
    if (!file) return 0;
    const { convert } = this.options;
    const key = convert ? file.oid + file.path : file.oid;
    let count = this.counts.get(key);
    if (count === undefined)
      this.counts.set(key, (count = measure(readText(this.repo, file, { asText: true, convert })!)));
    return count;
  }
}

function countBytes(data: Buffer, needle: Buffer): number {
  let count = 0;
  for (let at = data.indexOf(needle); at >= 0; at = data.indexOf(needle, at + needle.length)) {
    if (++count % 65_536 === 0) checkpoint();
  }
  return count;
}
