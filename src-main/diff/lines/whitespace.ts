import type { WhitespaceMode } from '../../../src-shared/options/diff-terms';
import { isSpace } from '../bytes';
import { Lines, NEWLINE } from './lines';

/** The same lines without the whitespace that the mode ignores, so that equal lines have equal bytes. */
export function comparableLines(lines: Lines, mode: WhitespaceMode): Lines {
  if (mode === 'exact') return lines;
  const { data, count } = lines;
  const keepsInner = mode === 'ignore-cr' || mode === 'ignore-trailing';
  const keepsOne = mode === 'ignore-amount';
  const kept = Buffer.allocUnsafe(data.length + 1);
  const starts = new Int32Array(count + 1);
  let filled = 0;
  for (let line = 0; line < count; line++) {
    const start = lines.starts[line]!;
    let end = lines.contentEnd(line);
    if (mode !== 'ignore-cr') while (end > start && isSpace(data[end - 1]!)) end--;
    else if (end > start && data[end - 1] === 0x0d && lines.hasNewline(line)) end--;
    for (let at = start; at < end; at++) {
      const byte = data[at]!;
      if (keepsInner || !isSpace(byte)) kept[filled++] = byte;
      else if (keepsOne && !isSpace(data[at + 1]!)) kept[filled++] = 0x20;
    }
    kept[filled++] = NEWLINE;
    starts[line + 1] = filled;
  }
  return new Lines(kept.subarray(0, filled), starts);
}
