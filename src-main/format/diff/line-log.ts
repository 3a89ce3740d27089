import { headingsFor } from '../../diff/file-diff';
import type { Edit, LineDiff } from '../../diff/lines/diff-lines';
import { forEachRun, groupHunks, type Hunk } from '../../diff/lines/hunks';
import type { LineRange } from '../../diff/lines/ranges';
import type { TracedFile } from '../../revision/line-log/line-log';
import { LISTINGS, wants, writeSeparator, writeStatistics } from './changes';
import { NO_NEWLINE } from './hunks';
import { writeListed } from './listing';
import { patchedAs, writePatch } from './patch';
import type { Printing } from './style';

const COLORS = { ' ': 'context', '-': 'old', '+': 'new' } as const;

/** What `log -L` prints below a commit: in the plain form, unless an option asks for what only a full patch can show. */
export function writeTracedFiles(
  printing: Printing,
  files: readonly TracedFile[],
  isBelowMessage: boolean,
): void {
  const { repo, style, out } = printing;
  if (!wants(style, ...LISTINGS, 'summary') && !style.wordMode && style.whitespace === 'exact') {
    out.line('');
    return files.forEach((file) => writePlain(printing, file));
  }
  if (files.length === 0) return;
  if (isBelowMessage) out.line('');
  const changes = files.map(({ change }) => change);
  const isListed = wants(style, ...LISTINGS);
  if (isListed) for (const change of changes) writeListed(printing, change);
  const isSummed = writeStatistics(printing, changes);
  if (!wants(style, 'patch')) return;
  if (isListed || isSummed) writeSeparator(printing);
  for (const { change, ranges } of files) {
    const context = Math.max(style.context, ...ranges.map(({ start, end }) => end - start));
    for (const part of patchedAs(change))
      writePatch(printing, part, (diff) => {
        // A range has the heading of the hunk that would show all of it.
        const whole = groupHunks(diff, { context, headings: headingsFor(repo, part) });
        return (part.after ? ranges : [])
          .flatMap((range) => hunkOf(range, editsAt(range, diff)))
          .map((hunk) => ({
            ...hunk,
            heading: whole.find(({ newEnd }) => newEnd > hunk.newStart)?.heading ?? '',
            ranges: spellRanges(hunk, diff.before.count === 0),
          }));
      });
  }
}

/** Removed lines belong to the line below them, or at the end of the file to the last one. */
function editsAt({ start, end }: LineRange, { edits, after }: LineDiff): Edit[] {
  return edits
    .filter(
      ({ newStart, newEnd }) =>
        (newStart < end || end === after.count) && (newEnd > start || newStart === start),
    )
    .map((edit) => (edit.newStart < start ? { ...edit, oldStart: edit.oldEnd } : edit));
}

/** A followed range that changed is one hunk. */
function hunkOf({ start, end }: LineRange, edits: readonly Edit[]): Hunk[] {
  const [first, last] = [edits[0], edits.at(-1)];
  if (!first || !last) return [];
  return [
    {
      oldStart: first.oldStart - Math.max(0, first.newStart - start),
      oldEnd: last.oldEnd + Math.max(0, end - last.newEnd),
      newStart: start,
      newEnd: end,
      edits: edits.map((edit) => ({
        ...edit,
        newStart: Math.max(start, edit.newStart),
        newEnd: Math.min(end, edit.newEnd),
      })),
      heading: '',
    },
  ];
}

function spellRanges({ oldStart, oldEnd, newStart, newEnd }: Hunk, wasEmpty: boolean): string {
  return `-${wasEmpty ? 0 : oldStart + 1},${oldEnd - oldStart} +${newStart + 1},${newEnd - newStart}`;
}

/** Three header lines, and no option of style: the form of Git 2.39. */
function writePlain({ style, out }: Printing, { change, diff, ranges }: TracedFile): void {
  const { palette } = style;
  const from = change.before?.path;
  const header = [
    `diff --git a/${from ?? change.path} b/${change.path}`,
    `--- ${from === undefined ? '/dev/null' : `a/${from}`}`,
    `+++ b/${change.path}`,
  ];
  for (const line of header) out.line(palette.meta + line + palette.reset);
  const overlapping = ({ start, end }: LineRange): Edit[] =>
    diff.edits.filter(({ newStart, newEnd }) => newStart < end && newEnd > start);
  for (const hunk of ranges.flatMap((range) => hunkOf(range, overlapping(range)))) {
    out.line(`${palette.frag}@@ ${spellRanges(hunk, hunk.oldEnd === 0)} @@${palette.reset}`);
    forEachRun(diff, hunk, (sign, lines, first, end) => {
      for (let line = first; line < end; line++) {
        out.text(out.prefix + palette[COLORS[sign]] + sign);
        out.slice(lines, lines.starts[line]!, lines.contentEnd(line));
        out.text(`${palette.reset}\n${lines.hasNewline(line) ? '' : `${NO_NEWLINE}\n`}`);
      }
    });
  }
}
