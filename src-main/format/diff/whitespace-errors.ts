import { attributesOf } from '../../diff/attributes/attributes';
import { isSpace } from '../../diff/bytes';
import type { LineDiff } from '../../diff/lines/diff-lines';
import type { Lines } from '../../diff/lines/lines';
import type { Repository } from '../../store/repository';
import type { Palette } from './palette';
import type { DiffWriter } from './writer';

export type WhitespaceError = 'blank-at-eol' | 'space-before-tab' | 'indent-with-non-tab' | 'tab-in-indent';

export interface WhitespaceRules {
  readonly active: ReadonlySet<string>;
  readonly tabWidth: number;
}

const USUAL = 'trailing-space,space-before-tab';
const [TAB, CR, SPACE] = [0x09, 0x0d, 0x20];

/** By the path's `whitespace` attribute, or else by `core.whitespace`. */
export function whitespaceRulesFor(repo: Repository, path: string): WhitespaceRules {
  const attribute = attributesOf(repo).of(path).get('whitespace') ?? null;
  const configured = parseRules(repo.config.string('core.whitespace') ?? '');
  if (typeof attribute === 'string') return parseRules(attribute);
  if (attribute === null) return configured;
  return { ...configured, active: attribute ? parseRules('indent-with-non-tab').active : new Set() };
}

function parseRules(text: string): WhitespaceRules {
  const active = new Set<string>();
  let tabWidth = 8;
  for (const word of `${USUAL},${text}`.split(/[,\s]+/)) {
    const name = word.replace(/^-/, '');
    const width = Number(/^tabwidth=(\d+)/.exec(name)?.[1]);
    if (width > 0 && width < 64) tabWidth = width;
    for (const rule of name === 'trailing-space' ? ['blank-at-eol', 'blank-at-eof'] : [name]) {
      if (name === word) active.add(rule);
      else active.delete(rule);
    }
  }
  return { active, tabWidth };
}

/** A line, cut where its colour changes. The pieces run from the line's start to `end`. */
export interface CheckedLine {
  readonly errors: ReadonlySet<WhitespaceError>;
  readonly pieces: readonly (readonly [end: number, kind: 'indent' | 'text' | 'error'])[];
}

export function checkLine(lines: Lines, line: number, { active, tabWidth }: WhitespaceRules): CheckedLine {
  const { data } = lines;
  const errors = new Set<WhitespaceError>();
  const pieces: [number, 'indent' | 'text' | 'error'][] = [];
  let done = lines.starts[line]!;
  const take = (to: number, kind: 'indent' | 'text' | WhitespaceError): void => {
    if (to <= done) return;
    if (kind !== 'indent' && kind !== 'text') errors.add(kind);
    pieces.push([(done = to), kind === 'indent' || kind === 'text' ? kind : 'error']);
  };

  let end = lines.contentEnd(line);
  if (active.has('cr-at-eol') && end > done && data[end - 1] === CR) end--;
  let textEnd = end;
  while (active.has('blank-at-eol') && textEnd > done && isSpace(data[textEnd - 1]!)) textEnd--;

  let at = done;
  for (; at < textEnd && (data[at] === SPACE || data[at] === TAB); at++) {
    if (data[at] === SPACE) continue;
    const followsSpace = at > done && active.has('space-before-tab');
    take(at, followsSpace ? 'space-before-tab' : 'indent');
    take(at + 1, !followsSpace && active.has('tab-in-indent') ? 'tab-in-indent' : 'indent');
  }
  if (active.has('indent-with-non-tab') && at - done >= tabWidth) take(at, 'indent-with-non-tab');
  take(textEnd, 'text');
  take(end, 'blank-at-eol');
  take(lines.contentEnd(line), 'indent');
  return { errors, pieces };
}

/** Without its sign and its newline. */
export function writeChecked(
  out: DiffWriter,
  lines: Lines,
  line: number,
  { pieces }: CheckedLine,
  color: string,
  palette: Palette,
): void {
  let from = lines.starts[line]!;
  for (const [to, kind] of pieces) {
    if (kind !== 'indent') out.text(kind === 'text' ? color : palette.whitespace);
    out.slice(lines, from, to);
    if (kind !== 'indent') out.text(palette.reset);
    from = to;
  }
}

/** The first of the blank lines that end each side, if the change made them more; otherwise null. */
export function addedBlankEnding(
  { before, after }: LineDiff,
  rules: WhitespaceRules,
): readonly [number, number] | null {
  if (!rules.active.has('blank-at-eof')) return null;
  const [old, now] = [blankEnding(before), blankEnding(after)];
  return after.count - now > before.count - old ? [old, now] : null;
}

function blankEnding(lines: Lines): number {
  let first = lines.count;
  // Git does not count a first line of under two bytes.
  while (first > 0 && lines.isBlank(first - 1) && lines.contentEnd(first - 1) > 1) first--;
  return first;
}
