import { BelayError } from '../../../src-shared/errors';
import { BOUNDS, FUNCTION } from '../../../src-shared/options/line-range';
import { compilePattern } from '../../../src-shared/pattern/pattern';
import type { HeadingFinder } from '../attributes/headings';
import type { Lines } from './lines';
import type { LineRange } from './ranges';

export interface RangeSubject {
  readonly path: string;
  readonly lines: Lines;
  readonly headings: HeadingFinder;
}

/** Finds the lines that one `-L` names. A pattern is looked for from the line `anchor` on. */
export function resolveRange(spec: string, file: RangeSubject, anchor: number): LineRange {
  const named = FUNCTION.exec(spec);
  if (named?.[0] === spec) return findFunction(named[2]!, file, named[1] ? 0 : anchor);
  const [whole, from, to] = BOUNDS.exec(spec)!;
  if (whole !== spec) {
    throw new BelayError('usage', `-L cannot read '${spec}' as a range. Write <start>,<end> or :<function>.`);
  }

  // These count from 1, as they are typed, and 0 is "not given".
  const { count } = file.lines;
  let first =
    from === undefined ? 0 : locate(from.replace(/^\^/, ''), file, from.startsWith('^') ? 0 : anchor);
  let last =
    to === undefined ? 0 : /^[-+]/.test(to) ? offsetFrom(first, Number(to)) : locate(to, file, first);
  if (last > 0 && last < first) [first, last] = [last, first];
  if (count < first || (count === 0 && last > 0)) {
    throw failure(
      `-L ${spec} is past the end of ${file.path}, which has ${count} line${count === 1 ? '' : 's'}.`,
    );
  }
  return { start: Math.max(first, 1) - 1, end: last < 1 ? count : Math.min(last, count) };
}

function offsetFrom(first: number, offset: number): number {
  if (offset === 0) throw failure('An offset of 0 gives -L no lines. Use +1 for a single line.');
  return offset > 0 ? first + offset - 1 : Math.max(1, first + offset + 1);
}

function locate(bound: string, file: RangeSubject, from: number): number {
  if (bound.startsWith('/')) return search(bound.slice(1, -1), file, from, () => true) + 1;
  if (Number(bound) <= 0) throw failure(`-L counts lines from 1, so there is no line ${Number(bound)}.`);
  return Number(bound);
}

function findFunction(name: string, file: RangeSubject, from: number): LineRange {
  const { lines, headings } = file;
  const isHeading = (line: number): boolean => headings(lines, line) !== null;
  const start = search(name, file, from, isHeading);
  let end = start + 1;
  while (end < lines.count && !isHeading(end)) end++;
  return { start, end };
}

function search(
  source: string,
  { path, lines }: RangeSubject,
  from: number,
  accepts: (line: number) => boolean,
): number {
  const pattern = compilePattern(source, { syntax: 'basic', ignoreCase: false });
  for (let line = from; line < lines.count; line++)
    if (accepts(line) && pattern.test(lines.text(line))) return line;
  throw failure(`-L found nothing that matches '${source}' in ${path}, from line ${from + 1} on.`);
}

function failure(message: string): BelayError {
  return new BelayError('bad-pattern', message);
}
