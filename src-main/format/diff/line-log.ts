import type { Edit } from '../../diff/lines/diff-lines';
import type { Lines } from '../../diff/lines/lines';
import type { LineRange } from '../../diff/lines/ranges';
import type { TracedFile } from '../../revision/line-log/line-log';
import { NO_NEWLINE } from './hunks';
import type { Printing } from './style';

/** The patch of `log -L`: each followed range that changed is one hunk. Git heeds no option of style in it. */
export function writeTracedFile(printing: Printing, { change, diff, ranges }: TracedFile): void {
  const { style, out } = printing;
  const { meta, reset } = style.palette;
  const from = change.before?.path;
  const header = [
    `diff --git a/${from ?? change.path} b/${change.path}`,
    `--- ${from === undefined ? '/dev/null' : `a/${from}`}`,
    `+++ b/${change.path}`,
  ];
  for (const line of header) out.line(meta + line + reset);
  for (const range of ranges) {
    const edits = diff.edits.filter(({ newStart, newEnd }) => newStart < range.end && newEnd > range.start);
    if (edits.length > 0) writeRange(printing, diff.before, diff.after, range, edits);
  }
}

function writeRange(
  { style, out }: Printing,
  before: Lines,
  after: Lines,
  { start, end }: LineRange,
  edits: readonly Edit[],
): void {
  const { palette } = style;
  const write = (color: string, sign: string, lines: Lines, from: number, to: number): void => {
    for (let line = from; line < to; line++) {
      out.text(out.prefix + color + sign);
      out.slice(lines, lines.starts[line]!, lines.contentEnd(line));
      out.text(`${palette.reset}\n${lines.hasNewline(line) ? '' : `${NO_NEWLINE}\n`}`);
    }
  };
  const [first, last] = [edits[0]!, edits.at(-1)!];
  const oldStart = first.oldStart - Math.max(0, first.newStart - start);
  const oldEnd = last.oldEnd + Math.max(0, end - last.newEnd);
  out.line(
    `${palette.frag}@@ -${oldEnd === 0 ? 0 : oldStart + 1},${oldEnd - oldStart} +${start + 1},${end - start} @@${palette.reset}`,
  );
  let shown = start;
  for (const edit of edits) {
    write(palette.context, ' ', after, shown, edit.newStart);
    write(palette.old, '-', before, edit.oldStart, edit.oldEnd);
    shown = Math.min(end, edit.newEnd);
    write(palette.new, '+', after, Math.max(start, edit.newStart), shown);
  }
  write(palette.context, ' ', after, shown, end);
}
