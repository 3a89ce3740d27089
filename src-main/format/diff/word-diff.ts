import type { LineKind, WordMode } from '../../../src-shared/options/diff-terms';
import { limitError, LIMITS } from '../../base/limits';
import { decodeText } from '../../base/text';
import { driverFor } from '../../diff/attributes/drivers';
import type { FileChange } from '../../diff/change';
import type { LineDiff } from '../../diff/lines/diff-lines';
import { forEachRun } from '../../diff/lines/hunks';
import type { Lines } from '../../diff/lines/lines';
import { diffWords, type WordFinder } from '../../diff/lines/words';
import { type HunkBodyWriter, writePainted } from './hunks';
import type { Printing } from './style';

type Brackets = Readonly<Record<LineKind, readonly [open: string, close: string]>>;

const BRACKETS: Readonly<Record<WordMode, Brackets>> = {
  plain: { context: ['', ''], old: ['[-', '-]'], new: ['{+', '+}'] },
  color: { context: ['', ''], old: ['', ''], new: ['', ''] },
  porcelain: { context: [' ', '\n'], old: ['-', '\n'], new: ['+', '\n'] },
};

export function wordBodyWriter(
  printing: Printing,
  mode: WordMode,
  change: FileChange,
  diff: LineDiff,
): HunkBodyWriter {
  const { repo, style, out } = printing;
  const driverWords = [change.before, change.after].flatMap(
    (file) => (file && driverFor(repo, file).words) ?? [],
  );
  const findWords = style.givenWords ?? driverWords[0] ?? style.defaultWords;
  return (hunk) => {
    let [removed, added] = ['', ''];
    const flush = (): void => {
      if (removed || added) writeWords(printing, mode, removed, added, findWords);
      removed = added = '';
    };
    forEachRun(diff, hunk, (sign, lines, from, to) => {
      if (sign === '-') removed += textOf(lines, from, to);
      else if (sign === '+') added += textOf(lines, from, to);
      else {
        flush();
        for (let line = from; line < to; line++) {
          const isBare = mode !== 'porcelain' || (style.baresEmptyLines && lines.text(line) === '');
          writePainted(printing, style.palette.context, isBare ? '' : ' ', lines, line);
          if (mode === 'porcelain') out.text('~\n');
        }
      }
    });
    flush();
  };
}

function textOf(lines: Lines, from: number, to: number): string {
  const [start, end] = [lines.starts[from]!, lines.contentEnd(to - 1)];
  if (end - start > LIMITS.wordDiffBytes)
    throw limitError('A word diff', 'changed bytes in one place', LIMITS.wordDiffBytes);
  return `${decodeText(lines.data, start, end)}\n`;
}

/** What the two texts share is printed as the new one has it. */
function writeWords(
  { style, out }: Printing,
  mode: WordMode,
  removed: string,
  added: string,
  findWords: WordFinder,
): void {
  const write = (kind: LineKind, text: string): void => {
    const [open, close] = BRACKETS[mode][kind];
    const color = style.palette[kind];
    const pieces = text.split('\n');
    pieces.forEach((piece, index) => {
      if (index > 0) out.text(mode === 'porcelain' ? '~\n' : '\n');
      if (index > 0 && (piece !== '' || index < pieces.length - 1)) out.text(out.prefix);
      if (piece !== '') out.text(color + open + piece + close + (color && style.palette.reset));
    });
  };
  if (added === '') {
    out.text(out.prefix);
    return write('old', removed);
  }
  let shown = 0;
  let hasRemoved = false;
  const beginPiece = (): void => {
    if (shown === 0 ? !hasRemoved : added[shown - 1] === '\n') out.text(out.prefix);
  };
  for (const { oldStart, oldEnd, newStart, newEnd } of diffWords(removed, added, findWords)) {
    beginPiece();
    write('context', added.slice(shown, newStart));
    write('old', removed.slice(oldStart, oldEnd));
    write('new', added.slice(newStart, newEnd));
    shown = newEnd;
    hasRemoved = oldEnd > 0;
  }
  if (shown < added.length) beginPiece();
  write('context', added.slice(shown));
}
