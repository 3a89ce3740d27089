import { attributesOf } from '../../diff/attributes/attributes';
import { isSpace } from '../../diff/bytes';
import type { FileChange } from '../../diff/change';
import { readText } from '../../diff/file-diff';
import { diffLines } from '../../diff/lines/diff-lines';
import type { Lines } from '../../diff/lines/lines';
import { type Printing, relativePath } from './style';
import {
  addedBlankEnding,
  checkLine,
  type WhitespaceError,
  whitespaceRulesFor,
  writeChecked,
} from './whitespace-errors';

const MESSAGES: ReadonlyMap<WhitespaceError, string> = new Map([
  ['blank-at-eol', 'trailing whitespace'],
  ['space-before-tab', 'space before tab in indent'],
  ['indent-with-non-tab', 'indent with spaces'],
  ['tab-in-indent', 'tab in indent'],
]);

const MARKER_SIZE = 7;

/** Reports the whitespace errors and conflict markers that a change adds (`--check`). True if there are any. */
export function writeCheck({ repo, style, out }: Printing, change: FileChange): boolean {
  const newText = readText(repo, change.after);
  if (!newText) return false;
  const diff = diffLines(readText(repo, change.before, { asText: true })!, newText, {
    indentHeuristic: false,
  });
  const { after } = diff;
  const { palette } = style;
  const name = relativePath(style, change.path);
  const rules = whitespaceRulesFor(repo, change.path);
  const markerSize =
    Number(attributesOf(repo).of(change.path).get('conflict-marker-size')?.toString()) || MARKER_SIZE;

  let failed = false;
  const report = (line: number, message: string): void => {
    out.line(`${name}:${line + 1}: ${message}`);
    failed = true;
  };
  for (const { newStart, newEnd } of diff.edits) {
    for (let line = newStart; line < newEnd; line++) {
      if (isConflictMarker(after, line, markerSize)) report(line, 'leftover conflict marker');
      const checked = checkLine(after, line, rules);
      if (checked.errors.size === 0) continue;
      const messages = [...MESSAGES].flatMap(([error, message]) =>
        checked.errors.has(error) ? message : [],
      );
      report(line, `${messages.join(', ')}.`);
      out.text(`${out.prefix}${palette.new}+${palette.reset}`);
      writeChecked(out, after, line, checked, palette.new, palette);
      out.text('\n');
    }
  }
  const ending = addedBlankEnding(diff, rules);
  // Git leaves the line prefix off this one.
  if (ending) out.text(`${name}:${ending[1] + 1}: new blank line at EOF.\n`);
  return failed || ending !== null;
}

function isConflictMarker(lines: Lines, line: number, size: number): boolean {
  const { data } = lines;
  const start = lines.starts[line]!;
  if (start + size > lines.contentEnd(line) || !'<=>|'.includes(String.fromCharCode(data[start]!)))
    return false;
  return (
    data.subarray(start, start + size).every((byte) => byte === data[start]) &&
    isSpace(data[start + size] ?? 0x0a)
  );
}
