import type { LineKind } from '../../../src-shared/options/diff-terms';
import type { LineDiff } from '../../diff/lines/diff-lines';
import { forEachRun, type Hunk } from '../../diff/lines/hunks';
import type { Lines } from '../../diff/lines/lines';
import type { Printing } from './style';
import { addedBlankEnding, checkLine, whitespaceRulesFor, writeChecked } from './whitespace-errors';

export const NO_NEWLINE = '\\ No newline at end of file';

const KINDS = { ' ': 'context', '-': 'old', '+': 'new' } as const;

/** An empty range is named by the line before it. */
export function formatRange(start: number, end: number): string {
  return end - start === 1 ? `${end}` : `${end === start ? start : start + 1},${end - start}`;
}

export function writeHunkHeader(
  { style, out }: Printing,
  hunk: Hunk,
  oldRange: string = formatRange(hunk.oldStart, hunk.oldEnd),
): void {
  const { frag, context, func, reset } = style.palette;
  const heading = hunk.heading && `${context} ${reset}${func}${hunk.heading}${reset}`;
  const ranges = hunk.ranges ?? `-${oldRange} +${formatRange(hunk.newStart, hunk.newEnd)}`;
  out.line(`${frag}@@ ${ranges} @@${reset}${heading}`);
}

/** Prints the lines of one file's hunks. */
export type HunkBodyWriter = (hunk: Hunk) => void;

export function lineBodyWriter(printing: Printing, diff: LineDiff, path: string): HunkBodyWriter {
  const { style, out } = printing;
  if (style.palette.reset !== '') return coloredBodyWriter(printing, diff, path);
  const { signs, baresEmptyLines } = style;
  return (hunk) =>
    forEachRun(diff, hunk, (sign, lines, from, to) => {
      const { starts } = lines;
      const lead = out.prefix + signs[KINDS[sign]];
      const maySkipSign = baresEmptyLines && sign === ' ';
      for (let line = from; line < to; line++) {
        out.text(maySkipSign && isEmpty(lines, line) ? out.prefix : lead);
        out.slice(lines, starts[line]!, starts[line + 1]!);
      }
      if (!lines.hasNewline(to - 1)) out.text(`\n${out.prefix}${NO_NEWLINE}\n`);
    });
}

function isEmpty(lines: Lines, line: number): boolean {
  return lines.contentEnd(line) === lines.starts[line];
}

function coloredBodyWriter(printing: Printing, diff: LineDiff, path: string): HunkBodyWriter {
  const { repo, style, out } = printing;
  const { palette, signs, highlighted } = style;
  const rules = whitespaceRulesFor(repo, path);
  const ending = addedBlankEnding(diff, rules);

  const writeLine = (kind: LineKind, lines: Lines, line: number, oldLine: number): void => {
    const sign = kind === 'context' && style.baresEmptyLines && isEmpty(lines, line) ? '' : signs[kind];
    if (!highlighted.has(kind) || palette.whitespace === '') {
      return writePainted(printing, palette[kind], sign, lines, line);
    }
    // Git's line counters run one ahead here.
    if (kind === 'new' && ending && oldLine >= ending[0] && line + 1 >= ending[1] && lines.isBlank(line)) {
      return writePainted(printing, palette.whitespace, sign, lines, line);
    }
    out.text(out.prefix + (sign && palette[kind] + sign + palette.reset));
    writeChecked(out, lines, line, checkLine(lines, line, rules), palette[kind], palette);
    out.text('\n');
  };

  return (hunk) => {
    let oldLine = hunk.oldStart - Number(hunk.oldEnd === hunk.oldStart);
    forEachRun(diff, hunk, (sign, lines, from, to) => {
      if (sign !== '+') oldLine += to - from;
      for (let line = from; line < to; line++) writeLine(KINDS[sign], lines, line, oldLine);
      if (!lines.hasNewline(to - 1)) out.line(palette.context + NO_NEWLINE + palette.reset);
    });
  };
}

/** One line in one colour, which ends before any carriage return. */
export function writePainted(
  { style, out }: Printing,
  color: string,
  sign: string,
  lines: Lines,
  line: number,
): void {
  const start = lines.starts[line]!;
  let end = lines.contentEnd(line);
  const hasReturn = end > start && lines.data[end - 1] === 0x0d;
  if (hasReturn) end--;
  const isPainted = sign !== '' || end > start;
  out.text(isPainted ? out.prefix + color + sign : out.prefix);
  out.slice(lines, start, end);
  out.text(`${isPainted ? style.palette.reset : ''}${hasReturn ? '\r\n' : '\n'}`);
}
