import type { DiffPart, FileDiff, LineEdit, TextFacts } from '../../../../src-shared/contract/changes';
import type { Input } from '../../../../src-shared/contract/contract';
import { BelayError } from '../../../../src-shared/errors';
import { checkpoint } from '../../../base/task';
import { changeBetween } from '../../../diff/change';
import { type CombinedLine, combineFile } from '../../../diff/combined/combine';
import type { TextConverter } from '../../../diff/content';
import { headingsFor } from '../../../diff/file-diff';
import { diffLines } from '../../../diff/lines/diff-lines';
import type { Lines } from '../../../diff/lines/lines';
import type { Repository } from '../../../store/repository';
import { emitInParts } from '../../batches';
import { loadContent, type Text } from './content';
import { decode, isKnownEncoding } from './encoding';
import { asTwoSides, type TwoSides } from './two-sides';

type Request = Input<'changes.diff'>;

type Compared = TwoSides & Pick<TextFacts, 'headings'>;

const NO_TEXT: Text = { data: Buffer.alloc(0), encoding: 'UTF-8', isCut: false };
const MAX_HEADINGS = 50_000;
/** The context of `git show --cc`, which also decides what counts as one hunk. */
const COMBINED_CONTEXT = 3;
const MEASURED_CHARACTERS = 4000;

export function showDiff(repo: Repository, request: Request, emit: (part: DiffPart) => void): FileDiff {
  if (!request.after && !request.before.some(Boolean)) throw new BelayError('usage', 'No file was named.');
  if (request.encoding !== null && !isKnownEncoding(request.encoding))
    throw new BelayError('usage', 'That encoding is not known.');
  const [after, ...parents] = [request.after, ...request.before].map(
    (version) => version && loadContent(repo, version, request),
  );
  // Of a merge's parents, the one described is one that explains why there is no text.
  const before = parents.find((parent) => parent && !parent.text) ?? parents.find(Boolean);
  const contents = { before: before?.content ?? null, after: after?.content ?? null };
  if ([before, after].some((side) => side && !side.text)) return { contents, text: null };

  const [result, olds] = [after?.text ?? NO_TEXT, parents.map((parent) => parent?.text ?? NO_TEXT)];
  const old = olds[0] ?? NO_TEXT;
  const { lines, edits, headings, signs } =
    olds.length > 1 ? combine(repo, request, olds, result) : compare(repo, request, old, result);
  const endings = { before: endingsOf(lines.before, old), after: endingsOf(lines.after, result) };
  // Carriage returns are not shown when every line has one.
  const hidesReturns = Object.values(endings).every((ending) => ending === null || ending === 'CRLF');
  const widest = { columns: 0, tabs: 0 };
  for (const side of ['before', 'after'] as const) {
    const shown = hidesReturns
      ? lines[side].map((line) => (line.endsWith('\r') ? line.slice(0, -1) : line))
      : lines[side];
    for (const line of shown) measure(line, widest);
    emitInParts(
      shown,
      ({ length }) => length,
      (part) => emit({ side, lines: part }),
    );
  }
  emitInParts(
    edits,
    () => 0,
    (part) => emit({ edits: part }),
  );
  const lacksNewline = { before: !signs && isUnended(old), after: isUnended(result) };
  const isCut = [result, ...olds].some((text) => text.isCut);
  return { contents, text: { lacksNewline, endings, ...widest, isCut, headings, signs } };
}

function linesOf({ data, encoding }: Text): string[] {
  const lines = decode(data, encoding).split('\n');
  if (data.length === 0 || data.at(-1) === 0x0a) lines.pop();
  return lines;
}

function isUnended({ data, isCut }: Text): boolean {
  return !isCut && data.length > 0 && data.at(-1) !== 0x0a;
}

function endingsOf(lines: readonly string[], text: Text): TextFacts['endings']['before'] {
  const ended = text.data.at(-1) === 0x0a ? lines : lines.slice(0, -1);
  const returns = ended.reduce((count, line) => count + Number(line.endsWith('\r')), 0);
  return ended.length === 0 ? null : returns === 0 ? 'LF' : returns === ended.length ? 'CRLF' : 'mixed';
}

/** At least as many columns as the page will draw: it only sets how far the view scrolls sideways. */
function measure(line: string, widest: { columns: number; tabs: number }): void {
  let [width, tabs] = [line.length, 0];
  for (let at = 0; at < line.length && at < MEASURED_CHARACTERS; at++) {
    const code = line.charCodeAt(at);
    if (code === 0x09) tabs++;
    else if (code < 0x20 || (code >= 0xdc80 && code <= 0xdcff)) width += 3;
    else if (code >= 0x1100) width += code >= 0x200b && code <= 0x2069 ? 5 : 1;
  }
  widest.columns = Math.max(widest.columns, width);
  widest.tabs = Math.max(widest.tabs, tabs);
}

function compare(repo: Repository, request: Request, old: Text, result: Text): Compared {
  const lines = { before: linesOf(old), after: linesOf(result) };
  if (request.before.length === 0) return { lines, edits: [], headings: [], signs: null };
  const diff = diffLines(old.data, result.data, { whitespace: request.whitespace });
  const headings = findHeadings(repo, request, diff.after, diff.edits.at(-1)?.newStart ?? 0);
  const edits = diff.edits.map(({ oldStart, oldEnd, newStart, newEnd }): LineEdit => [
    oldStart,
    oldEnd,
    newStart,
    newEnd,
  ]);
  return { lines, edits, headings, signs: null };
}

/** Unfolding can bring any line to the top of a hunk, so the page needs every heading above the last edit. */
function findHeadings(repo: Repository, { before, after }: Request, lines: Lines, end: number): number[] {
  const headingOf = headingsFor(repo, { before: before[0]!, after }, { byFileName: true });
  const headings: number[] = [];
  for (let line = 0; line < end && headings.length <= MAX_HEADINGS; line++) {
    checkpoint();
    if (headingOf(lines, line) !== null) headings.push(line);
  }
  return headings.length > MAX_HEADINGS ? [] : headings;
}

function combine(repo: Repository, request: Request, olds: readonly Text[], result: Text): Compared {
  const { before, after, whitespace } = request;
  const texts = new Map(
    [after, ...before].map((version, index) => [version, [result, ...olds][index]!.data]),
  );
  const some = (after ?? before.find(Boolean))!;
  const parents = before.map((version) => ({ ...changeBetween(some, after), before: version }));
  const convert: TextConverter = (file) => texts.get(file) ?? null;
  const options = { dense: true, context: COMBINED_CONTEXT, whitespace, convert };
  const hunks = combineFile(repo, { path: some.path, after, parents }, options)!;
  const lostText = ({ bytes, signs }: CombinedLine): string =>
    decode(bytes, olds[signs.indexOf('-')]!.encoding).replace(/\n$/, '');
  return { ...asTwoSides(hunks, linesOf(result), lostText), headings: [] };
}
